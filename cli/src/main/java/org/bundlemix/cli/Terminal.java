package org.bundlemix.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.bundlemix.api.Message;
import org.bundlemix.api.Wording;
import org.bundlemix.study.Progress;

/** Progress and warnings on standard error: bars on a terminal, and one line for each finished stage in a log. */
final class Terminal implements Progress {

    private final PrintWriter err;
    private final boolean quiet;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Wording wording;

    private final Optional<Progress> shownElsewhere;

    Terminal(PrintWriter err, boolean quiet, Wording wording, Optional<Progress> shownElsewhere) {
        this.shownElsewhere = shownElsewhere;
        this.wording = wording;
        this.err = err;
        this.quiet = quiet;
    }

    /** Returns text on one line, with no control character from a file left to act on the terminal. */
    static String printable(String text) {
        return text.replaceAll("\\p{Cc}+", " ");
    }

    @Override
    public void warn(String warning) {
        if (warned.add(warning)) {
            err.println("warning: " + printable(warning));
        }
    }

    @Override
    public void warn(Message warning) {
        warn(warning.in(wording));
    }

    /** Shows the warnings of a result. */
    void warnAll(List<String> warnings) {
        Message.behind(warnings).forEach(this::warn);
    }

    void note(String note) {
        if (!quiet) {
            err.println(printable(note));
        }
    }

    @Override
    public Stage start(String name, long total) {
        if (quiet || total == 0) {
            return steps -> {};
        }
        if (shownElsewhere.isPresent()) {
            return shownElsewhere.get().start(name, total);
        }
        // Java cannot tell whether standard error alone is a terminal, but the launcher can.
        return Boolean.getBoolean("bundlemix.terminal") ? new ProgressBar(err, name, total) : line(name, total);
    }

    private Stage line(String name, long total) {
        AtomicLong done = new AtomicLong();
        long start = System.nanoTime();
        return steps -> {
            if (done.addAndGet(steps) == total) {
                note(String.format(
                        Locale.ROOT, "%s: %,d in %.1f s", name, total, (double) (System.nanoTime() - start) / 1e9));
            }
        };
    }
}

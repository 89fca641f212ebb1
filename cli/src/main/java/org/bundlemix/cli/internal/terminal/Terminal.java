package org.bundlemix.cli.internal.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bundlemix.api.Message;
import org.bundlemix.api.Wording;
import org.bundlemix.study.Progress;

/** Shows progress and warnings on standard error. Progress appears as bars on a terminal, and as lines in a log. */
public final class Terminal implements Progress {

    private final PrintWriter err;
    private final boolean quiet;
    private final Set<String> warned = ConcurrentHashMap.newKeySet();
    private final Wording wording;
    private final Heartbeat heartbeat = new Heartbeat(this::note, System::nanoTime);

    private final Optional<Progress> shownElsewhere;

    public Terminal(PrintWriter err, boolean quiet, Wording wording, Optional<Progress> shownElsewhere) {
        this.shownElsewhere = shownElsewhere;
        this.wording = wording;
        this.err = err;
        this.quiet = quiet;
    }

    /**
     * Replaces each run of control characters with a space, so that text from an input file stays on one line and
     * cannot control the terminal.
     */
    public static String printable(String text) {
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

    public void note(String note) {
        if (!quiet) {
            err.println(printable(note));
        }
    }

    @Override
    public Stage start(String name, long total) {
        return start(name, total, Duration.ZERO, other -> other.start(name, total));
    }

    @Override
    public Stage startLate(String name, Duration begunAgo) {
        return start(name, 1, begunAgo, other -> other.startLate(name, begunAgo));
    }

    private Stage start(String name, long total, Duration begunAgo, Function<Progress, Stage> elsewhere) {
        if (quiet || total == 0) {
            return steps -> {};
        }
        if (shownElsewhere.isPresent()) {
            return elsewhere.apply(shownElsewhere.get());
        }
        // Java cannot detect whether standard error alone is a terminal, so the launcher passes that as a property.
        return heartbeat.watch(
                Boolean.getBoolean("bundlemix.terminal")
                        ? new ProgressBar(err, name, total, begunAgo)
                        : new ProgressLines(this::note, name, total, begunAgo, System::nanoTime));
    }

    /** Runs a command's work, and shows the progress of any slow step in it. */
    public <T> T watching(Supplier<T> work) {
        return quiet || shownElsewhere.isPresent() ? showing(work) : heartbeat.during(() -> showing(work));
    }

    /**
     * Runs {@code work} as one stage of {@code total} steps, which the work advances itself. The progress of nested
     * steps is not shown.
     */
    public <T> T counted(String name, long total, Function<Stage, T> work) {
        try (Stage stage = start(name, total)) {
            return Progress.NONE.showing(() -> work.apply(stage));
        }
    }
}

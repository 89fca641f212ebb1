package org.bundlemix.cli.internal.terminal;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;

/** Shows a stage's progress as a bar on one terminal line, which is redrawn as the stage advances. */
final class ProgressBar extends StageClock {
    private static final int CELLS = 30;
    private static final double SECONDS_BETWEEN_DRAWINGS = 0.2;

    private final PrintWriter err;
    private double drawn;

    ProgressBar(PrintWriter err, String name, long total, Duration begunAgo) {
        super(name, total, begunAgo, System::nanoTime);
        this.err = err;
        draw();
    }

    @Override
    void changed() {
        if (seconds() - drawn > SECONDS_BETWEEN_DRAWINGS) {
            draw();
        }
    }

    @Override
    public synchronized void close() {
        super.close();
        draw();
        err.println();
    }

    private void draw() {
        drawn = seconds();
        String line = String.format(
                Locale.ROOT,
                "%-18s %3d%% [%-" + CELLS + "s]%s%s",
                name,
                percent(),
                "=".repeat((int) (CELLS * share())),
                total == 1 ? "" : " " + done() + "/" + total,
                timeLeft().isEmpty() && !isFinished() && drawn >= 1
                        ? String.format(Locale.ROOT, ", after %.0f s", drawn)
                        : timeLeft());
        // The escape sequence erases the remainder of a longer previous line.
        err.append('\r').append(line).append("\u001b[K").flush();
    }
}

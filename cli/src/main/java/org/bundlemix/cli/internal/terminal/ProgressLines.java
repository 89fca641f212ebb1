package org.bundlemix.cli.internal.terminal;

import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * Shows a stage's progress as lines in a log: estimates at increasing intervals while the stage runs, and one line when
 * it finishes.
 */
final class ProgressLines extends StageClock {
    private static final double FIRST_SECONDS = 2;
    private static final double SECONDS_WITH_NO_ESTIMATE = 5;
    private static final double MAX_SECONDS_BETWEEN = 30;

    private final Consumer<String> log;
    private double due = FIRST_SECONDS;

    ProgressLines(Consumer<String> log, String name, long total, Duration begunAgo, LongSupplier nanos) {
        super(name, total, begunAgo, nanos);
        this.log = log;
    }

    @Override
    void changed() {
        double seconds = seconds();
        if (isFinished() && due < Double.POSITIVE_INFINITY) {
            log.accept(String.format(
                    Locale.ROOT,
                    "%s: %s in %.1f s",
                    name,
                    total == 1 ? "done" : String.format(Locale.ROOT, "%,d", total),
                    seconds));
            due = Double.POSITIVE_INFINITY;
        } else if (seconds >= due && (!timeLeft().isEmpty() || seconds >= SECONDS_WITH_NO_ESTIMATE)) {
            log.accept(name + ": " + percent() + "%"
                    + (timeLeft().isEmpty() ? String.format(Locale.ROOT, ", after %.0f s", seconds) : timeLeft()));
            due = seconds + Math.min(MAX_SECONDS_BETWEEN, seconds);
        }
    }
}

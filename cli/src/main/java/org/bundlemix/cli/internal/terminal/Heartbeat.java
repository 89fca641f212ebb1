package org.bundlemix.cli.internal.terminal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Keeps a long command from falling silent. It refreshes the progress of the current stage and, between stages, logs
 * how long the command has been running.
 */
final class Heartbeat {
    private static final double FIRST_SECONDS = 5;
    private static final double MAX_SECONDS_BETWEEN = 60;

    private final Consumer<String> log;
    private final LongSupplier nanos;
    private final long start;
    private final Deque<StageClock> stages = new ArrayDeque<>();
    private double lastReportSeconds;
    private double intervalSeconds = FIRST_SECONDS;

    Heartbeat(Consumer<String> log, LongSupplier nanos) {
        this.log = log;
        this.nanos = nanos;
        this.start = nanos.getAsLong();
    }

    /** Runs {@code work}, and calls {@link #beat} once a second until the work ends. */
    <T> T during(Supplier<T> work) {
        Timer timer = new Timer("progress", true);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        try {
                            beat();
                        } catch (OutOfMemoryError reportedByTheWork) {
                            cancel();
                        }
                    }
                },
                1000,
                1000);
        try {
            return work.get();
        } finally {
            timer.cancel();
        }
    }

    synchronized StageClock watch(StageClock stage) {
        stages.removeIf(StageClock::isOver);
        stages.push(stage);
        return stage;
    }

    synchronized void beat() {
        double seconds = (double) (nanos.getAsLong() - start) / 1e9;
        if (!stages.isEmpty()) {
            stages.removeIf(StageClock::isOver);
            Stream.ofNullable(stages.peek()).forEach(stage -> stage.advance(0));
            lastReportSeconds = seconds;
            intervalSeconds = FIRST_SECONDS;
        } else if (seconds - lastReportSeconds >= intervalSeconds) {
            log.accept(String.format(Locale.ROOT, "Still working, after %.0f s", seconds));
            lastReportSeconds = seconds;
            intervalSeconds = Math.min(MAX_SECONDS_BETWEEN, 2 * intervalSeconds);
        }
    }
}

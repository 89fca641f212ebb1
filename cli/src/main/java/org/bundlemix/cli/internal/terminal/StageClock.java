package org.bundlemix.cli.internal.terminal;

import java.time.Duration;
import java.util.Locale;
import java.util.function.LongSupplier;
import org.bundlemix.study.Progress;

/** Tracks the progress of a stage, and estimates the time remaining from the rate so far. Any thread may advance it. */
abstract class StageClock implements Progress.Stage {
    /** The minimum time over which the rate must be measured before the time remaining is estimated. */
    private static final double MIN_SECONDS = 0.5;

    final String name;
    final long total;
    private final LongSupplier nanos;
    private final long start;
    private long done;
    private double estimated;
    private volatile boolean closed;

    /**
     * The time of the first progress; {@code firstShare} is the fraction done then. The rate is measured from there,
     * since earlier work, such as reading a header, is not representative.
     */
    private double firstSeconds;

    private double firstShare;

    StageClock(String name, long total, Duration begunAgo, LongSupplier nanos) {
        this.name = name;
        this.total = total;
        this.nanos = nanos;
        this.start = nanos.getAsLong() - begunAgo.toNanos();
    }

    /** Called after each change in progress, while this object's lock is held. */
    abstract void changed();

    @Override
    public final synchronized void advance(long steps) {
        done = Math.min(total, done + steps);
        noteChange();
    }

    @Override
    public final synchronized void estimate(double steps) {
        estimated = Math.max(estimated, steps);
        noteChange();
    }

    private void noteChange() {
        if (closed) {
            return;
        }
        if (firstShare == 0) {
            firstShare = share();
            firstSeconds = seconds();
        }
        changed();
    }

    @Override
    public void close() {
        closed = true;
    }

    final synchronized boolean isOver() {
        return closed || isFinished();
    }

    final long done() {
        return done;
    }

    final boolean isFinished() {
        return done == total;
    }

    final double seconds() {
        return (double) (nanos.getAsLong() - start) / 1e9;
    }

    /** Returns the fraction of the stage that is done. It is at most 0.99 until every step has actually finished. */
    final double share() {
        return isFinished() ? 1 : Math.min(0.99, Math.max((double) done, estimated) / (double) total);
    }

    final int percent() {
        return (int) (100 * share());
    }

    /** Returns a phrase such as ", about 12 s left", or an empty string if there is no estimate. */
    final String timeLeft() {
        double since = seconds() - firstSeconds;
        if (isFinished() || share() <= firstShare || since < MIN_SECONDS) {
            return "";
        }
        double left = Math.ceil(since * (1 - share()) / (share() - firstShare));
        return left < 120
                ? String.format(Locale.ROOT, ", about %.0f s left", left)
                : String.format(Locale.ROOT, ", about %.0f min left", left / 60);
    }
}

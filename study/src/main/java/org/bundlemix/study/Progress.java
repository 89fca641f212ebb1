package org.bundlemix.study;

import java.time.Duration;
import java.util.function.Supplier;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.study.internal.visits.LateStages;

/** A listener that receives progress reports and warnings from long computations. */
@FunctionalInterface
public interface Progress {
    /** A listener that ignores progress reports. Warnings are still logged. */
    Progress NONE = (name, total) -> steps -> {};

    /**
     * Called when a stage of work called {@code name}, with {@code total} steps, begins. Returns the object that
     * receives that stage's progress.
     */
    Stage start(String name, long total);

    /**
     * Called in place of {@link #start} when an operation that is already running turns out to be slow. The operation
     * has already been running for {@code begunAgo}. Returns a stage with a single step. The operation then reports its
     * completed fraction, from 0 to 1, to that stage's {@link Stage#estimate} method.
     */
    default Stage startLate(String name, Duration begunAgo) {
        return start(name, 1);
    }

    /**
     * Runs {@code work} on the calling thread and returns its result. Meanwhile, this listener receives the progress of
     * any library operation that takes more than a second, such as reading files or fitting a mixture. A {@link Study}
     * that runs inside {@code work} is an exception: it reports to the listener in its own {@link Settings#withProgress
     * settings}.
     */
    default <T> T showing(Supplier<T> work) {
        return equals(NONE) ? Meter.silently(work) : Meter.shownIn(new LateStages(this), work);
    }

    /**
     * Receives a warning from an operation that cannot return warnings as part of its result. The default
     * implementation logs it to the {@code org.bundlemix} system logger.
     */
    default void warn(String warning) {
        System.getLogger("org.bundlemix").log(System.Logger.Level.WARNING, warning);
    }

    /**
     * Receives a warning as a {@link Message}, which may suggest settings that would fix the problem. The default
     * implementation passes the message's text to {@link #warn(String)}.
     */
    default void warn(Message warning) {
        warn(warning.toString());
    }

    /** Receives the progress of one stage of a long computation. */
    @FunctionalInterface
    interface Stage extends AutoCloseable {
        /** Reports that {@code steps} more steps of this stage have finished. It may be called from any thread. */
        void advance(long steps);

        /**
         * Reports an estimate of the total number of steps done so far, including fractions of the steps that are still
         * running. It may be called from any thread.
         */
        default void estimate(double steps) {}

        /** Called when this stage ends, whether or not all its steps were finished. */
        @Override
        default void close() {}
    }
}

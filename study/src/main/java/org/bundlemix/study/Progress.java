package org.bundlemix.study;

import java.time.Duration;
import java.util.function.Supplier;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.study.internal.visits.LateStages;

/** Is told how far long work has come. */
@FunctionalInterface
public interface Progress {
    /** Shows no progress. */
    Progress NONE = (name, total) -> steps -> {};

    /** Starts a stage of so many steps. */
    Stage start(String name, long total);

    /** Starts a stage that was not announced, and has turned out to be long. It has one step, and gives {@link Stage#estimate estimates}. */
    default Stage startLate(String name, Duration begunAgo) {
        return start(name, 1);
    }

    /**
     * Runs any of the library's work on this thread, such as reading files, a test or an estimator, and is told of each part that takes more than a second. A
     * study tells the progress of its own {@link Settings#withProgress settings}.
     */
    default <T> T showing(Supplier<T> work) {
        return equals(NONE) ? Meter.silently(work) : Meter.shownIn(new LateStages(this), work);
    }

    /** Passes on a warning from work whose result has no place for one. By default it is logged. */
    default void warn(String warning) {
        System.getLogger("org.bundlemix").log(System.Logger.Level.WARNING, warning);
    }

    /** Does the same with a message that may carry remedies. By default its text goes to {@link #warn(String)}. */
    default void warn(Message warning) {
        warn(warning.toString());
    }

    /** One stage of the work. */
    @FunctionalInterface
    interface Stage extends AutoCloseable {
        /** Notes that so many more steps are done. Any thread may call it. */
        void advance(long steps);

        /** Notes about how many steps are done in all, counting parts of those that are under way. Any thread may call it. */
        default void estimate(double steps) {}

        /** Ends the stage, finished or not. */
        @Override
        default void close() {}
    }
}

package org.bundlemix.study;

import org.bundlemix.api.Message;

/** Is told how far long work has come. */
@FunctionalInterface
public interface Progress {
    /** Shows no progress. */
    Progress NONE = (name, total) -> steps -> {};

    /** Starts a stage of so many steps. */
    Stage start(String name, long total);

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

        /** Ends the stage, finished or not. */
        @Override
        default void close() {}
    }
}

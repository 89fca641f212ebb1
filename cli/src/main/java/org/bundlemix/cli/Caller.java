package org.bundlemix.cli;

import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Populations;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Study;

/** Whoever runs a command: by default a shell, with files and a terminal. */
interface Caller {
    Caller SHELL = new Caller() {};

    default Dialect dialect() {
        return Dialect.ofThisJvm();
    }

    /** Returns observations that stand in for the input files. */
    default Optional<Populations> observations(ObservationShape shape, ReadOptions options) {
        return Optional.empty();
    }

    default Optional<Estimator> estimator(String name) {
        return Optional.empty();
    }

    default Optional<Progress> progress() {
        return Optional.empty();
    }

    /** Returns whether it has taken some results, which then are not to be written. If it saves them later, it does so by that output. */
    default boolean takes(Map<String, Content> files, RunOutput output) {
        return false;
    }

    /** Is told of a fit. */
    default void fitted(Study study, Fitted fitted) {}
}

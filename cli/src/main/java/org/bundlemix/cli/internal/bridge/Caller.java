package org.bundlemix.cli.internal.bridge;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Study;
import org.bundlemix.study.compare.Scenario;

/** Whoever runs a command: by default a shell, with files and a terminal. */
public interface Caller {
    Caller SHELL = new Caller() {};

    default Dialect dialect() {
        return Dialect.FLAGS;
    }

    /** Returns the installed plugins and those of some jars. */
    default Plugins plugins(List<Path> jars) {
        return Plugins.installed().with(jars);
    }

    /** Returns observations that stand in for the input files. */
    default Optional<GivenInput> input() {
        return Optional.empty();
    }

    /** Is told how the observations were read, and that they are needed no more. */
    default void hasRead(ObservationShape shape, ReadOptions options) {}

    /** Returns tables that stand in for a sheet's file, or add to it. */
    default List<DataFrame> sheets() {
        return List.of();
    }

    /** Returns the distances that stand in for a file of them. */
    default Optional<DataFrame> matrix() {
        return Optional.empty();
    }

    /** Returns the estimator of a name, for each scenario. */
    default Optional<Function<Scenario, Estimator>> estimator(String name, Plugins plugins) {
        return Optional.empty();
    }

    /** Returns whether it holds a scenario of this name: either mixtures or observations. */
    default boolean hasScenario(String name) {
        return false;
    }

    /** Returns the text of a mixtures file that it holds under a name. */
    default Optional<String> mixturesOf(String name) {
        return Optional.empty();
    }

    default List<Population> observationsOf(String scenario, ObservationShape shape, ReadOptions options) {
        return List.of();
    }

    default Optional<Progress> progress() {
        return Optional.empty();
    }

    /** Returns whether it has taken some results, which then are not to be written. If it saves them later, it does so by that output. */
    default boolean takes(Map<String, Content> files, RunOutput output) {
        return false;
    }

    /** Is shown the numbers of a table that has a row for each observation. */
    default void takes(ObservationOutput rows) {}

    /** Is told of a fit. */
    default void fitted(Study study, Fitted fitted) {}
}

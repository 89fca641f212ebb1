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

/**
 * The environment that runs a command: a shell, Python or R. The default methods describe a shell, which uses files and
 * a terminal and holds no data in memory.
 */
public interface Caller {
    Caller SHELL = new Caller() {};

    default Dialect dialect() {
        return Dialect.FLAGS;
    }

    /** Returns the installed plugins, together with those in {@code jars}. */
    default Plugins plugins(List<Path> jars) {
        return Plugins.installed().with(jars);
    }

    /** Returns observations held in memory that replace the input files, if there are any. */
    default Optional<GivenInput> input() {
        return Optional.empty();
    }

    /** Notifies the caller of how the observations were read, and that it may now release them. */
    default void finishedReading(ObservationShape shape, ReadOptions options) {}

    /** Returns tables held in memory that replace the sample sheet's file, or add to it. */
    default List<DataFrame> sheets() {
        return List.of();
    }

    /** Returns a distance matrix held in memory that replaces the matrix file, if there is one. */
    default Optional<DataFrame> matrix() {
        return Optional.empty();
    }

    /**
     * Returns a function that builds the caller's estimator with this name for a scenario, if the caller has such an
     * estimator.
     */
    default Optional<Function<Scenario, Estimator>> estimator(String name, Plugins plugins) {
        return Optional.empty();
    }

    /** Returns whether the caller holds a scenario with this name, as either mixtures or observations. */
    default boolean hasScenario(String name) {
        return false;
    }

    /** Returns the text of the mixtures file that the caller holds under this name, if there is one. */
    default Optional<String> mixturesOf(String name) {
        return Optional.empty();
    }

    default List<Population> observationsOf(String scenario, ObservationShape shape, ReadOptions options) {
        return List.of();
    }

    default Optional<Progress> progress() {
        return Optional.empty();
    }

    /**
     * Offers the result files to the caller. Returns true if the caller keeps them, in which case the command must not
     * write them. A caller that saves them later does so through {@code output}.
     */
    default boolean keepsResults(Map<String, Content> files, RunOutput output) {
        return false;
    }

    /** Passes the caller the numeric values of a result that has one row for each observation. */
    default void receiveRows(ObservationOutput rows) {}

    /** Passes the caller the result of the fit command, and the study that produced it. */
    default void fitted(Study study, Fitted fitted) {}
}

package org.bundlemix.study.compare;

import java.util.function.ToDoubleFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Labels;
import org.bundlemix.transport.MixtureWasserstein;

/** A score of an estimator's fit in one benchmark trial, such as its error or its running time. */
public final class Measure {
    /** Whether lower or higher values of a measure are better. */
    public enum Goal {
        /** Lower values of the measure are better, as for an estimation error. */
        LOW,
        /** Higher values are better, as for a likelihood. */
        HIGH,
        /** Neither lower nor higher values are better, so the measure cannot rank estimators. */
        NONE
    }

    /**
     * The outcome of one benchmark trial, from which a measure is computed.
     *
     * @param scenario the scenario, which holds the true mixture
     * @param draw the training sample that was fitted, and the held-out sample
     * @param fit the estimator's result on the training sample
     * @param seconds the wall-clock time of the fit, in seconds
     */
    public record Outcome(Scenario scenario, Scenario.Draw draw, Fit fit, double seconds) {}

    /** The mixture Wasserstein distance from the fitted mixture to the true mixture. */
    public static final Measure MW2 = of(
            "mw2",
            "MW2 to the truth",
            Goal.LOW,
            outcome -> MixtureWasserstein.distance(outcome.fit.mixture(), outcome.scenario.truth()));

    /**
     * The adjusted Rand index between the fitted component labels and the true labels. It is missing if the sample has
     * no true labels.
     */
    public static final Measure ARI = of(
            "ari",
            "Adjusted Rand index",
            Goal.HIGH,
            outcome -> outcome.draw
                    .training()
                    .labels()
                    .map(truth -> Labels.adjustedRandIndex(truth, outcome.fit.labels()))
                    .orElse(Double.NaN));

    /** The number of components in the fitted mixture. */
    public static final Measure COMPONENTS = of(
            "k", "Components found", Goal.NONE, outcome -> outcome.fit.mixture().size());

    /**
     * The mean {@link Fit#logDensities log-density} of the held-out points under the fit, with respect to the
     * manifold's Riemannian volume. It is missing if the fit has a singular covariance.
     */
    public static final Measure LIKELIHOOD =
            of("logLikelihood", "Held-out log-likelihood", Goal.HIGH, Measure::likelihood);

    /** The wall-clock time of the fit, in seconds. */
    public static final Measure SECONDS = of("seconds", "Seconds", Goal.LOW, Outcome::seconds);

    /**
     * The CPU time of the fit in seconds, summed over its threads and measured after a warm-up. A {@link Comparison}
     * measures this directly, instead of computing it from an {@link Outcome}.
     */
    public static final Measure PROCESSOR_SECONDS =
            of("cpuSeconds", "Processor seconds", Goal.LOW, outcome -> Double.NaN);

    private final String name;
    private final String title;
    private final Goal goal;
    private final ToDoubleFunction<Outcome> value;

    private Measure(String name, String title, Goal goal, ToDoubleFunction<Outcome> value) {
        this.name = name;
        this.title = title;
        this.goal = goal;
        this.value = value;
    }

    /**
     * Creates a custom measure for scoring fits in a benchmark.
     *
     * @param name the name under which the measure's values are written, both as a column name and in a file name. It
     *     must be a letter, followed by letters, digits, underscores or hyphens
     * @param title the measure's title in figures
     * @param goal whether lower or higher values are better
     * @param value the function that computes the measure from a trial's outcome. A result that is not finite is
     *     recorded as missing
     */
    public static Measure of(String name, String title, Goal goal, ToDoubleFunction<Outcome> value) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_-]*")) {
            throw new BadInputException(
                    "a measure's name must be a letter followed by letters, digits, underscores or hyphens, not '"
                            + name + "'");
        }
        return new Measure(name, title, goal, value);
    }

    /** Returns this measure's short name, which is used for its column in the tables of results. */
    public String name() {
        return name;
    }

    /** Returns the title under which this measure appears in figures. */
    public String title() {
        return title;
    }

    /** Returns whether lower or higher values of this measure are better. */
    public Goal goal() {
        return goal;
    }

    @Override
    public String toString() {
        return name;
    }

    double evaluate(Outcome outcome) {
        return value.applyAsDouble(outcome);
    }

    private static double likelihood(Outcome outcome) {
        Sample heldOut = outcome.draw.heldOut();
        return outcome.fit
                .logDensities(heldOut.points())
                .map(logs -> Vectors.dot(logs, heldOut.weights()) / Vectors.total(heldOut.weights()))
                .orElse(Double.NaN);
    }
}

package org.bundlemix.study.compare;

import java.util.function.ToDoubleFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Labels;
import org.bundlemix.transport.MixtureWasserstein;

/** One number that says how well an estimator did in a trial. */
public final class Measure {
    /** Which way is better. */
    public enum Goal {
        /** As for an error. */
        LOW,
        /** As for a likelihood. */
        HIGH,
        /** Neither, so that it ranks nothing. */
        NONE
    }

    /**
     * What a measure is taken from.
     *
     * @param scenario with the truth
     * @param draw what was fitted, and what was held out
     * @param fit the estimator's result
     * @param seconds how long that took
     */
    public record Outcome(Scenario scenario, Scenario.Draw draw, Fit fit, double seconds) {}

    /** The distance from the fit to the truth. */
    public static final Measure MW2 = of(
            "mw2",
            "MW2 to the truth",
            Goal.LOW,
            outcome -> MixtureWasserstein.distance(outcome.fit.mixture(), outcome.scenario.truth()));

    /** The agreement of the fit's labels with the true ones, where the draw has those. */
    public static final Measure ARI = of(
            "ari",
            "Adjusted Rand index",
            Goal.HIGH,
            outcome -> outcome.draw
                    .training()
                    .labels()
                    .map(truth -> Labels.adjustedRandIndex(truth, outcome.fit.labels()))
                    .orElse(Double.NaN));

    /** The number of components. */
    public static final Measure COMPONENTS = of(
            "k", "Components found", Goal.NONE, outcome -> outcome.fit.mixture().size());

    /** The mean {@link Fit#logDensities log-density} of a held-out point, against the manifold's volume. A fit with a singular covariance has none. */
    public static final Measure LIKELIHOOD =
            of("logLikelihood", "Held-out log-likelihood", Goal.HIGH, Measure::likelihood);

    /** The time on the clock that the fit took. */
    public static final Measure SECONDS = of("seconds", "Seconds", Goal.LOW, Outcome::seconds);

    /** The processor time of the fit after a warm-up, summed over its threads. A comparison takes it itself, and not from an {@link Outcome}. */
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
     * Returns a measure of one's own.
     *
     * @param name letters and digits, for a column and a file
     * @param title for a figure
     * @param value where this is not finite, the trial is shown as lacking the measure
     */
    public static Measure of(String name, String title, Goal goal, ToDoubleFunction<Outcome> value) {
        if (!name.matches("[A-Za-z][A-Za-z0-9_-]*")) {
            throw new BadInputException("a measure's name is letters and digits, not '" + name + "'");
        }
        return new Measure(name, title, goal, value);
    }

    /** Returns the name of its column. */
    public String name() {
        return name;
    }

    /** Returns its title in a figure. */
    public String title() {
        return title;
    }

    /** Returns which way is better. */
    public Goal goal() {
        return goal;
    }

    @Override
    public String toString() {
        return name;
    }

    double takenFrom(Outcome outcome) {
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

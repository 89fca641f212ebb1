package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * Properties that the author of a manifold asserts, and that the test kit then verifies, such as the distance up to
 * which the Riemannian logarithm is valid. Each {@code with} method returns a modified copy; most of them enable
 * further geometric laws (property tests) in the test kit.
 */
public final class Claims {
    private static final double DEFAULT_TOLERANCE = 1e-7;

    private final OptionalDouble radius;
    private final double tolerance;
    private final List<double[]> observations;
    private final Optional<BiFunction<double[], RandomGenerator, double[]>> equivalents;

    private final List<KnownValue> knownValues;

    /**
     * A reference value for a manifold, taken from a paper or from another implementation, that the test kit checks the
     * manifold against.
     *
     * @param what a description of the quantity and its source, for failure messages
     * @param value the function that computes the quantity from the manifold under test
     * @param expected the value that the source gives
     * @param tolerance the largest absolute difference to accept, which should allow for rounding in the source
     */
    public record KnownValue(String what, ToDoubleFunction<Manifold> value, double expected, double tolerance) {}

    private Claims(
            OptionalDouble radius,
            double tolerance,
            List<double[]> observations,
            Optional<BiFunction<double[], RandomGenerator, double[]>> equivalents,
            List<KnownValue> knownValues) {
        this.knownValues = knownValues;
        this.radius = radius;
        this.tolerance = tolerance;
        this.observations = observations;
        this.equivalents = equivalents;
    }

    /**
     * Returns the default claims, under which the test kit checks the geometric laws only within distance 0.5 of the
     * manifold's origin, with a tolerance of 1e-7.
     */
    public static Claims none() {
        return new Claims(OptionalDouble.empty(), DEFAULT_TOLERANCE, List.of(), Optional.empty(), List.of());
    }

    /**
     * Returns a copy which claims that the Riemannian logarithm and parallel transport are correct between points up to
     * {@code radius} apart. The test kit checks this at base points whose distance from the origin is up to 3, or up to
     * twice {@code radius}.
     */
    public Claims withRadius(double radius) {
        return new Claims(
                OptionalDouble.of(Checks.positive("the radius", radius)),
                tolerance,
                observations,
                equivalents,
                knownValues);
    }

    /**
     * Returns a copy with the largest numerical error that the test kit should accept. If the Riemannian logarithm is
     * computed iteratively, use ten times its accuracy, to allow for accumulated error.
     */
    public Claims withTolerance(double tolerance) {
        return new Claims(radius, Checks.positive("the tolerance", tolerance), observations, equivalents, knownValues);
    }

    /**
     * Returns a copy with sample observations, such as real data. The test kit also checks the geometric laws at these
     * observations and between pairs of them.
     */
    public Claims withObservations(List<double[]> observations) {
        return new Claims(
                radius, tolerance, observations.stream().map(double[]::clone).toList(), equivalents, knownValues);
    }

    /**
     * Returns a copy with a generator of equivalent observations, which the test kit uses to check a quotient manifold.
     *
     * @param another given an observation, draws a random observation that represents the same point; it should cover
     *     the whole equivalence class, including any reflections
     */
    public Claims withEquivalents(BiFunction<double[], RandomGenerator, double[]> another) {
        return new Claims(radius, tolerance, observations, Optional.of(another), knownValues);
    }

    /**
     * Returns a copy with one more reference value from a paper or another implementation; see {@link KnownValue} for
     * the parameters. The geometric laws show only that a manifold is self-consistent, whereas a reference value shows
     * that it is the intended geometry.
     */
    public Claims withKnownValue(String what, ToDoubleFunction<Manifold> value, double expected, double tolerance) {
        KnownValue known = new KnownValue(what, value, expected, Checks.notNegative("the tolerance", tolerance));
        return new Claims(
                radius,
                this.tolerance,
                observations,
                equivalents,
                Stream.concat(knownValues.stream(), Stream.of(known)).toList());
    }

    /** Returns the reference values that the test kit checks the manifold against; see {@link #withKnownValue}. */
    public List<KnownValue> knownValues() {
        return knownValues;
    }

    /**
     * Returns the distance up to which the Riemannian logarithm and parallel transport are claimed to be correct, or
     * empty if {@link #withRadius} was not called.
     */
    public OptionalDouble radius() {
        return radius;
    }

    /** Returns the largest numerical error that the test kit accepts when it checks the manifold. */
    public double tolerance() {
        return tolerance;
    }

    /**
     * Returns copies of the sample observations at which the test kit also checks the geometric laws; see
     * {@link #withObservations}.
     */
    public List<double[]> observations() {
        return observations.stream().map(double[]::clone).toList();
    }

    /**
     * Returns the function that draws another observation representing the same point of a quotient manifold, or empty
     * if {@link #withEquivalents} was not called.
     */
    public Optional<BiFunction<double[], RandomGenerator, double[]>> equivalents() {
        return equivalents;
    }

    @Override
    public String toString() {
        return "Claims[tolerance " + Texts.brief(tolerance)
                + (radius.isPresent() ? ", radius " + Texts.brief(radius.getAsDouble()) : "") + ", "
                + Texts.counted(observations.size(), "observation")
                + (equivalents.isPresent() ? ", equivalents]" : "]");
    }
}

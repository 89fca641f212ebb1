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
 * Properties that the author of a manifold asserts, such as the distance up to which the Riemannian logarithm is valid.
 * The test kit verifies these claims. Each {@code with} method returns a modified copy of the claims, and most of these
 * methods make the test kit run further property tests ("laws").
 */
public final class Claims {
    private static final double DEFAULT_TOLERANCE = 1e-7;

    private final OptionalDouble radius;
    private final double tolerance;
    private final List<double[]> observations;
    private final Optional<BiFunction<double[], RandomGenerator, double[]>> equivalents;

    private final List<KnownValue> knownValues;

    /**
     * The known value of some quantity on a manifold, taken from a paper or from another implementation. The test kit
     * checks that the manifold under test reproduces this value.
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
     * Returns the default claims about a manifold. With these claims, the test kit runs its property tests only within
     * distance 0.5 of the manifold's origin, with a tolerance of 1e-7.
     */
    public static Claims none() {
        return new Claims(OptionalDouble.empty(), DEFAULT_TOLERANCE, List.of(), Optional.empty(), List.of());
    }

    /**
     * Returns a copy of these claims with the added claim that the Riemannian logarithm and parallel transport are
     * correct between points up to {@code radius} apart. The test kit checks this claim at base points up to a distance
     * of max(3, 2 · {@code radius}) from the manifold's origin.
     */
    public Claims withRadius(double radius) {
        return new Claims(
                OptionalDouble.of(Checks.positive("the radius given to Claims.withRadius", radius)),
                tolerance,
                observations,
                equivalents,
                knownValues);
    }

    /**
     * Returns a copy of these claims that sets the largest numerical error that the test kit accepts. If the manifold
     * computes its Riemannian logarithm iteratively, pass ten times the error of that logarithm, since errors
     * accumulate.
     */
    public Claims withTolerance(double tolerance) {
        return new Claims(
                radius,
                Checks.positive("the tolerance given to Claims.withTolerance", tolerance),
                observations,
                equivalents,
                knownValues);
    }

    /**
     * Returns a copy of these claims with example observations, such as real data. The test kit then also runs its
     * property tests at these observations and between pairs of them.
     */
    public Claims withObservations(List<double[]> observations) {
        return new Claims(
                radius, tolerance, observations.stream().map(double[]::clone).toList(), equivalents, knownValues);
    }

    /**
     * Returns a copy of these claims with a function that generates equivalent observations, meaning different
     * representatives of one point of a quotient manifold. The test kit uses the function to check the quotient.
     *
     * @param another a function that takes an observation and returns a random observation of the same point; its
     *     results should cover the whole equivalence class, including any reflections
     */
    public Claims withEquivalents(BiFunction<double[], RandomGenerator, double[]> another) {
        return new Claims(radius, tolerance, observations, Optional.of(another), knownValues);
    }

    /**
     * Returns a copy of these claims with one more reference value, taken from a paper or another implementation; see
     * {@link KnownValue} for the parameters. The test kit's property tests show only that a manifold is
     * self-consistent. A reference value shows that the manifold implements the intended geometry.
     */
    public Claims withKnownValue(String what, ToDoubleFunction<Manifold> value, double expected, double tolerance) {
        KnownValue known = new KnownValue(
                what, value, expected, Checks.notNegative("the tolerance given to Claims.withKnownValue", tolerance));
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
     * Returns copies of the example observations that were given to {@link #withObservations}. The test kit runs its
     * property tests at these observations too.
     */
    public List<double[]> observations() {
        return observations.stream().map(double[]::clone).toList();
    }

    /**
     * Returns the function given to {@link #withEquivalents}, or empty if none was given. The function takes an
     * observation, and returns a random observation that represents the same point of a quotient manifold.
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

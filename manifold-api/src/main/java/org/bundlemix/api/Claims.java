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
 * What only a geometry's author can say of it, and the test kit then holds it to. Each {@code with} method returns a changed
 * copy, and turns on further laws.
 */
public final class Claims {
    private static final double DEFAULT_TOLERANCE = 1e-7;

    private final OptionalDouble radius;
    private final double tolerance;
    private final List<double[]> observations;
    private final Optional<BiFunction<double[], RandomGenerator, double[]>> equivalents;

    private final List<KnownValue> knownValues;

    /**
     * A number that a paper or a peer gives for the geometry.
     *
     * @param what the number and its source, for a message
     * @param value works it out from the manifold
     * @param expected what the source gives
     * @param tolerance the largest difference to accept, as the source's rounding needs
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

    /** Returns no claim: the laws are tried within 0.5 of the origin, to 1e-7. */
    public static Claims none() {
        return new Claims(OptionalDouble.empty(), DEFAULT_TOLERANCE, List.of(), Optional.empty(), List.of());
    }

    /** States that log and transport are right for points up to so far apart, at base points up to 3, or twice this, from the origin. */
    public Claims withRadius(double radius) {
        return new Claims(
                OptionalDouble.of(Checks.positive("the radius", radius)),
                tolerance,
                observations,
                equivalents,
                knownValues);
    }

    /** States the largest error to accept. For an iterative log, ten times its own accuracy leaves room for errors that add up. */
    public Claims withTolerance(double tolerance) {
        return new Claims(radius, Checks.positive("the tolerance", tolerance), observations, equivalents, knownValues);
    }

    /** Gives observations, such as real data, at and between which the laws must hold. */
    public Claims withObservations(List<double[]> observations) {
        return new Claims(
                radius, tolerance, observations.stream().map(double[]::clone).toList(), equivalents, knownValues);
    }

    /** For a quotient: gives a way to draw another observation of the same point. It should reach all of them, reflections too. */
    public Claims withEquivalents(BiFunction<double[], RandomGenerator, double[]> another) {
        return new Claims(radius, tolerance, observations, Optional.of(another), knownValues);
    }

    /** Adds a {@link KnownValue}. The laws show that a geometry agrees with itself, and only such a value that it is the one meant. */
    public Claims withKnownValue(String what, ToDoubleFunction<Manifold> value, double expected, double tolerance) {
        KnownValue known = new KnownValue(what, value, expected, Checks.notNegative("the tolerance", tolerance));
        return new Claims(
                radius,
                this.tolerance,
                observations,
                equivalents,
                Stream.concat(knownValues.stream(), Stream.of(known)).toList());
    }

    /** Returns the known values. */
    public List<KnownValue> knownValues() {
        return knownValues;
    }

    /** Returns the radius, if one was stated. */
    public OptionalDouble radius() {
        return radius;
    }

    /** Returns the tolerance. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns the observations that were given. */
    public List<double[]> observations() {
        return observations.stream().map(double[]::clone).toList();
    }

    /** Returns the way to draw another observation of the same point, if one was given. */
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

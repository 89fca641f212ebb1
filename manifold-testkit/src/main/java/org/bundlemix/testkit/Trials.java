package org.bundlemix.testkit;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Generates seeded test points for the laws, and compares results within a tolerance.
 *
 * @param scale the factor applied to all test lengths, which is below 1 on a small manifold
 */
record Trials(Manifold manifold, double tolerance, double scale) {
    static final int COUNT = 12;
    private static final double MAX_LENGTH = 0.5;

    /**
     * An error below this fraction of the scale suggests the limited accuracy of an iterative method, rather than a
     * wrong formula.
     */
    private static final double NEAR_MISS = 1e-3;

    /** A comparison that failed so narrowly that the likelier fault is too strict a tolerance. */
    static final class NearMiss extends AssertionError {
        private static final long serialVersionUID = 1;

        NearMiss(String seen) {
            super(seen);
        }
    }

    /** A failure whose cause is known, and is not the one that the law's own remedy addresses. */
    static final class OtherCause extends AssertionError {
        private static final long serialVersionUID = 1;

        OtherCause(String cause) {
            super(cause);
        }

        OtherCause(String cause, Throwable failure) {
            super(cause, failure);
        }
    }

    /** The check of a law on three random points near the origin. */
    interface Trial {
        void run(double[] x, double[] y, double[] z, RandomGenerator random);
    }

    static Trials of(Manifold manifold, Claims claims) {
        double scale = Math.min(claims.radius().orElse(1), OwnScale.of(manifold));
        return new Trials(
                manifold,
                claims.tolerance() > Claims.none().tolerance()
                        ? claims.tolerance()
                        : claims.tolerance() * Math.min(1, 100 * scale),
                scale);
    }

    /** Returns a law whose check is repeated on {@link #COUNT} random triples of points near the origin. */
    Law law(String name, String remedy, Trial trial) {
        return repeated(name, remedy, random -> trial.run(point(random), point(random), point(random), random));
    }

    static Law repeated(String name, String remedy, Consumer<RandomGenerator> trial) {
        return new Law(name, remedy, () -> IntStream.range(0, COUNT).forEach(t -> trial.accept(Randoms.stream(0, t))));
    }

    double[] point(RandomGenerator random) {
        TangentSpace origin = manifold.at(manifold.origin());
        return origin.exp(origin.vector(coordinates(manifold.dimension(), random)));
    }

    /** Returns the end of a geodesic of the given length that leaves {@code base} in a random direction. */
    double[] away(double[] base, double length, RandomGenerator random) {
        TangentSpace space = manifold.at(base);
        return space.exp(
                space.vector(Vectors.scaled(Vectors.unit(Randoms.normal(manifold.dimension(), random)), length)));
    }

    double[] coordinates(int length, RandomGenerator random) {
        return Vectors.scaled(
                Vectors.unit(Randoms.normal(length, random)), scale * MAX_LENGTH * random.nextDouble(0.2, 1));
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }

    /** Returns whether the claims state a looser tolerance than the default. */
    boolean isLoose() {
        return tolerance > Claims.none().tolerance();
    }

    void within(double error, String otherwise) {
        if (!(error <= tolerance)) {
            throw error < NEAR_MISS * scale
                    ? new NearMiss(otherwise + ", an error of " + Texts.rounded(error, 2))
                    : new AssertionError(otherwise);
        }
    }

    void near(String what, double actual, double expected) {
        within(Math.abs(actual - expected), what + " should be " + expected + ", but is " + actual);
    }

    void near(String what, double[] actual, double[] expected) {
        within(
                actual.length == expected.length ? Math.sqrt(Vectors.squaredDistance(actual, expected)) : Double.NaN,
                what + " should be " + Texts.brief(expected) + ", but is " + Texts.brief(actual)
                        + worstEntry(actual, expected));
    }

    /**
     * Describes the entry in which two arrays differ most. A message shows only the first few entries of a long array,
     * and those may agree.
     */
    private static String worstEntry(double[] actual, double[] expected) {
        if (actual.length != expected.length || actual.length <= 3) {
            return "";
        }
        int worst = Vectors.argMax(
                Arrays.stream(Vectors.sum(actual, -1, expected)).map(Math::abs).toArray());
        return " (the arrays differ most at entry " + (worst + 1) + ", which should be " + Texts.brief(expected[worst])
                + ", but is " + Texts.brief(actual[worst]) + ")";
    }

    /**
     * Requires a basis of {@code rank} vectors to be orthonormal under {@code inner}, and its {@code coordinates} and
     * {@code vector} methods to be inverses.
     */
    void orthonormal(Basis basis, int rank, ToDoubleBiFunction<double[], double[]> inner, RandomGenerator random) {
        double[] a = coordinates(rank, random);
        double[] b = coordinates(rank, random);
        near("coordinates(vector(c))", basis.coordinates(basis.vector(a)), a);
        near(
                "for coordinate arrays a and b, the inner product of vector(a) and vector(b)",
                inner.applyAsDouble(basis.vector(a), basis.vector(b)),
                Vectors.dot(a, b));
    }

    /** Requires {@code action} to leave the contents of {@code arrays} unchanged. */
    static void unchanged(String call, Runnable action, double[]... arrays) {
        double[][] before = Matrices.copy(arrays);
        action.run();
        require(
                Arrays.deepEquals(arrays, before),
                call + " must leave its arguments unchanged, but it modified an array that was passed to it");
    }
}

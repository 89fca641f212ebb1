package org.bundlemix.lie;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.CoordinateTangents;
import org.bundlemix.api.kit.DirectionPictures;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/** The flat torus: the product of d unit circles. Angles are in radians, modulo 2π. */
record Torus(int dimension) implements LieGroup {
    private static final double TWO_PI = 2 * Math.PI;

    Torus {
        Checks.between("the dimension of a torus", dimension, 1, Checks.MAX_DIMENSION);
    }

    @Override
    public Spec spec() {
        return Spec.of("torus").with("dim", dimension);
    }

    @Override
    public double[] origin() {
        return new double[dimension];
    }

    @Override
    public Optional<String> check(double[] values) {
        return Vectors.maxAbs(values) <= 1e9
                ? Optional.empty()
                : Optional.of(
                        "an angle exceeds 1e9 radians in magnitude, which is too large to reduce modulo 2 pi accurately");
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Vectors.norm(wrapped(y, -1, x));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return GroupTraits.ofAngles(dimension, notation, examples);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return DirectionPictures.ofAngles(traits, true);
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return 0;
    }

    @Override
    public TangentSpace at(double[] base) {
        double[] x = base.clone();
        return new CoordinateTangents() {
            @Override
            public double[] exp(double[] vector) {
                return wrapped(x, 1, vector);
            }

            @Override
            public double[] log(double[] point) {
                return wrapped(point, -1, x);
            }

            @Override
            public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
                return Optional.of(double[]::clone);
            }
        };
    }

    /**
     * Returns the exact weighted Fréchet mean, that is, the global minimiser. It costs O(n log n) for each angle, with
     * n points.
     */
    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        double[] shares = Checks.shares("weight", weights, points.size());
        double[] mean = new double[dimension];
        Arrays.setAll(
                mean,
                axis -> circularMean(
                        points.stream()
                                .mapToDouble(point -> wrapped(point[axis]))
                                .toArray(),
                        shares));
        return FrechetMean.of(mean, true, 0);
    }

    /**
     * Returns the Fréchet mean of angles on the circle. It equals the arithmetic mean once the circle is cut open at
     * the right gap between consecutive angles, so every gap is tried.
     */
    private static double circularMean(double[] angles, double[] shares) {
        double mean = Vectors.dot(angles, shares);
        double best = mean;
        double excess = 0;
        double minExcess = 0;
        for (int i : Indices.sortedBy(angles.length, i -> angles[i])) {
            // The change in the variance when 2π is added to this angle.
            excess += shares[i] * TWO_PI * (2 * (angles[i] - mean) + TWO_PI * (1 - shares[i]));
            mean += shares[i] * TWO_PI;
            if (excess < minExcess - 1e-12) {
                minExcess = excess;
                best = mean;
            }
        }
        return wrapped(best);
    }

    private static double[] wrapped(double[] x, double sign, double[] y) {
        double[] result = new double[x.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = wrapped(x[i] + sign * y[i]);
        }
        return result;
    }

    private static double wrapped(double angle) {
        return angle - TWO_PI * Math.rint(angle / TWO_PI);
    }
}

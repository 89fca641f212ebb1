package org.example.hyperbolic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * Hyperbolic space in the hyperboloid model: the upper sheet of ⟨x, x⟩ = -1, where ⟨x, y⟩ = -x0 y0 + x1 y1 + ... + xd
 * yd.
 */
record Hyperbolic(int dimension) implements Manifold {
    @Override
    public Spec spec() {
        return Spec.of("hyperbolic").with("dim", dimension);
    }

    @Override
    public double[] origin() {
        return project(new double[dimension + 1]);
    }

    @Override
    public Optional<String> check(double[] x) {
        double time = project(x)[0];
        return Math.abs(x[0] / time - 1) <= Points.TOLERANCE
                ? Optional.empty()
                : Optional.of("its first coordinate is " + x[0] + ", not " + time);
    }

    @Override
    public double[] project(double[] values) {
        double[] x = values.clone();
        x[0] = 0;
        x[0] = Math.sqrt(1 + minkowski(x, x));
        return x;
    }

    /**
     * Returns the hyperbolic distance as 2 asinh(|x - y| / 2), in the Minkowski norm. Unlike acosh(-⟨x, y⟩), this stays
     * accurate near zero.
     */
    @Override
    public double distance(double[] x, double[] y) {
        double[] chord = Vectors.sum(x, -1, y);
        double half = Math.sqrt(Math.max(0, minkowski(chord, chord))) / 2;
        return 2 * Math.log1p(half + half * half / (1 + Math.sqrt(1 + half * half)));
    }

    @Override
    public TangentSpace at(double[] base) {
        double[] x = base.clone();
        return new TangentSpace() {
            @Override
            public double[] exp(double[] v) {
                double length = Math.sqrt(Math.max(0, minkowski(v, v)));
                return project(Vectors.sum(Vectors.scaled(x, Math.cosh(length)), sinhOver(length), v));
            }

            @Override
            public double[] log(double[] y) {
                double[] chord = Vectors.sum(y, -1, x);
                return Vectors.scaled(Vectors.sum(chord, minkowski(x, chord), x), 1 / sinhOver(distance(x, y)));
            }

            @Override
            public double inner(double[] u, double[] v) {
                return minkowski(u, v);
            }

            @Override
            public Optional<UnaryOperator<double[]>> transportTo(double[] y) {
                return Optional.of(v -> transport(x, y, v));
            }

            /**
             * Returns the coordinates of {@code v} in the basis of the spatial axes, parallel transported from the
             * origin to the base point.
             */
            @Override
            public double[] coordinates(double[] v) {
                return Arrays.copyOfRange(transport(x, origin(), v), 1, dimension + 1);
            }

            @Override
            public double[] vector(double[] coordinates) {
                double[] atOrigin = new double[dimension + 1];
                System.arraycopy(coordinates, 0, atOrigin, 1, dimension);
                return transport(origin(), x, atOrigin);
            }
        };
    }

    /**
     * Defines one trait, the depth (distance from the origin), so that a study can report "depth rises from 0.52 in
     * control to 0.81 in drug".
     */
    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return Traits.of(
                Trait.number("depth", "").withWords("the points move outward", "the points move inward"),
                (observation, point) -> new double[] {distance(origin(), point)});
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return dimension == 2 ? new PoincareDisc() : Pictures.NONE;
    }

    /**
     * Names the tangent coordinates in a population's profile after the spatial axes, parallel transported to the
     * data's mean.
     */
    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.of(TangentParts.numbered("axis ", dimension, at(base)::coordinates));
    }

    /**
     * Lets the test kit check its geometric laws for points up to 2 apart, and against one known distance. Beyond that
     * radius, the coordinates grow so large that rounding error shows.
     */
    @Override
    public Claims claims() {
        return Claims.none()
                .withRadius(2)
                .withKnownValue(
                        "the distance from the origin to x0 = 2, which is acosh 2",
                        m -> {
                            double[] x = new double[dimension + 1];
                            x[1] = Math.sqrt(3);
                            return m.distance(m.origin(), m.project(x));
                        },
                        1.3169578969,
                        1e-9);
    }

    private static double[] transport(double[] x, double[] y, double[] v) {
        return Vectors.sum(v, minkowski(y, v) / (1 - minkowski(x, y)), Vectors.sum(x, 1, y));
    }

    private static double minkowski(double[] x, double[] y) {
        return IntStream.range(1, x.length).mapToDouble(i -> x[i] * y[i]).sum() - x[0] * y[0];
    }

    private static double sinhOver(double t) {
        return t == 0 ? 1 : Math.sinh(t) / t;
    }
}

package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Complement;
import org.bundlemix.api.kit.EmbeddedManifold;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The Jacobian determinant J of exp: by differences for any geometry, and bounded for use in a density. */
public final class VolumeOfExp {
    /** With more directions than this across a geodesic, a seeded choice of so many stands for them all. */
    private static final int MOST_DIRECTIONS = 64;

    /** A step that changes a point's values by a smaller share than this is lost in their rounding. */
    private static final double ROUNDING = 1e-10;

    /** In a density, exp is taken to shrink lengths by at most this factor, in the geometric mean over the dimensions. */
    private static final double LOG_OF_MOST_SHRINKING = Math.log(100);

    private static final double LOG_OF_NEGLIGIBLE = -28;

    /** A term as low as this is that of a point on the cut locus, which has no log. */
    private static final double NO_DENSITY = -1e100;

    private VolumeOfExp() {}

    /** Returns the least log J that a density uses. Without it, the density would be unbounded at a conjugate point. */
    private static double floor(Manifold manifold) {
        return -manifold.dimension() * LOG_OF_MOST_SHRINKING;
    }

    /**
     * Returns log J, but no less than the {@link #floor}.
     *
     * @throws BadInputException if the geometry gives NaN
     */
    public static double bounded(Manifold manifold, double[] base, double[] vector) {
        double logVolume = manifold.logVolumeDensity(base, vector);
        if (Double.isNaN(logVolume)) {
            throw new BadInputException("the logVolumeDensity of " + manifold.spec() + " is NaN at " + Texts.brief(base)
                    + " for the tangent " + Texts.brief(vector));
        }
        return Math.max(floor(manifold), logVolume);
    }

    /**
     * Takes each component's log J off its term of a log-density. A term that the {@link #floor} keeps negligible is left as it is, since J may be
     * costly, and far from a mean differences lose their digits.
     */
    public static void divide(double[] terms, Manifold manifold, IntToDoubleFunction logVolume) {
        int top = Vectors.argMax(terms);
        if (terms[top] <= NO_DENSITY) {
            return;
        }
        terms[top] -= logVolume.applyAsDouble(top);
        double least = terms[top] + LOG_OF_NEGLIGIBLE + floor(manifold);
        for (int k = 0; k < terms.length; k++) {
            if (k != top && terms[k] > least) {
                terms[k] -= logVolume.applyAsDouble(k);
            }
        }
    }

    /** Tells a {@link BlockGeometry} what {@link #divide} will ask of it, given each point's terms. */
    public static void expect(
            Manifold manifold, List<double[]> means, List<double[]> points, Supplier<double[][]> termsByPoint) {
        if (manifold instanceof BlockGeometry blocks) {
            double[][] terms = termsByPoint.get();
            IntStream.range(0, means.size())
                    .forEach(k -> blocks.expectVolumes(
                            means.get(k),
                            IntStream.range(0, points.size())
                                    .filter(i -> terms[i][k]
                                            > Math.max(
                                                    NO_DENSITY,
                                                    terms[i][Vectors.argMax(terms[i])]
                                                            + LOG_OF_NEGLIGIBLE
                                                            + floor(manifold)))
                                    .mapToObj(points::get)
                                    .toList()));
        }
    }

    /** Returns log J by central differences. By Gauss's lemma, only the directions across the geodesic are stretched. */
    public static double byDifferences(Manifold manifold, double[] base, double[] vector) {
        TangentSpace space = manifold.at(base);
        if (space instanceof FlatTangents || manifold.dimension() == 1) {
            return 0;
        }
        double[] along = space.coordinates(vector);
        double tolerance = manifold.claims().tolerance();
        double step = Math.cbrt(tolerance) * Vectors.norm(along);
        // So short a geodesic shows an iteration's error, and no curvature.
        if (step <= (tolerance > Claims.none().tolerance() ? 10 * tolerance : 0)) {
            return 0;
        }
        double[] end = space.exp(vector);
        Far far = Far.at(manifold, end);
        Basis across = Complement.of(List.of(along));
        List<double[]> directions = directions(along.length - 1);
        List<double[]> images = new ArrayList<>();
        double moved = 0;
        for (double[] direction : directions) {
            double[] aside = space.vector(across.vector(direction));
            double[] left = space.exp(Vectors.sum(vector, step, aside));
            double[] right = space.exp(Vectors.sum(vector, -step, aside));
            moved = Math.max(moved, Vectors.maxAbs(Vectors.sum(left, -1, right)));
            images.add(Vectors.scaled(far.chord.apply(left, right), 0.5 / step));
        }
        double blur = ROUNDING * Vectors.maxAbs(end);
        if (moved < blur && Vectors.maxAbs(Vectors.sum(end, -1, base)) < blur / Math.cbrt(tolerance)) {
            return 0;
        }
        return (logVolume(images, far.inner) - logVolume(directions, Vectors::dot))
                * (along.length - 1)
                / directions.size();
    }

    /** At the geodesic's end: the tangent between two near points, and the metric. An embedding gives both with no log. */
    private record Far(BinaryOperator<double[]> chord, ToDoubleBiFunction<double[], double[]> inner) {
        static Far at(Manifold manifold, double[] end) {
            if (manifold instanceof EmbeddedManifold embedded) {
                return new Far(
                        (left, right) -> embedded.tangentPart(end, Vectors.sum(left, -1, right)),
                        (u, v) -> embedded.inner(end, u, v));
            }
            TangentSpace space = manifold.at(end);
            return new Far((left, right) -> Vectors.sum(space.log(left), -1, space.log(right)), space::inner);
        }
    }

    private static List<double[]> directions(int dimension) {
        RandomGenerator random = Randoms.stream(0, 0);
        return IntStream.range(0, Math.min(dimension, MOST_DIRECTIONS))
                .mapToObj(i -> dimension <= MOST_DIRECTIONS
                        ? Vectors.axis(dimension, i)
                        : Vectors.unit(Randoms.normal(dimension, random)))
                .toList();
    }

    /** Returns the logarithm of the volume that some vectors span, by the modified Gram-Schmidt process, which overwrites them. */
    private static double logVolume(List<double[]> vectors, ToDoubleBiFunction<double[], double[]> inner) {
        double sum = 0;
        for (int i = 0; i < vectors.size(); i++) {
            double[] own = vectors.get(i);
            double square = inner.applyAsDouble(own, own);
            if (square <= 0) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += Math.log(square) / 2;
            for (double[] later : vectors.subList(i + 1, vectors.size())) {
                Vectors.add(later, -inner.applyAsDouble(own, later) / square, own);
            }
        }
        return sum;
    }
}

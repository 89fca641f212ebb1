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

/**
 * The Jacobian determinant J of the exponential map. This class computes J by finite differences on any manifold, and
 * bounds it below for use in a density.
 */
public final class ExpJacobian {
    /**
     * If more directions than this are orthogonal to the geodesic, J is extrapolated from this many fixed pseudo-random
     * directions.
     */
    private static final int MAX_DIRECTIONS = 64;

    /**
     * A finite-difference step that changes a point's values by less than this relative amount is lost in rounding
     * error.
     */
    private static final double ROUNDING = 1e-10;

    /**
     * In a density, the exponential map is assumed to shrink lengths by a factor of at most 100, as a geometric mean
     * over the dimensions. This is the logarithm of that factor.
     */
    private static final double LOG_OF_MAX_SHRINKING = Math.log(100);

    private static final double LOG_OF_NEGLIGIBLE = -28;

    /** A log-density term this low marks a point on the cut locus, which has no Riemannian logarithm. */
    private static final double NO_DENSITY = -1e100;

    private ExpJacobian() {}

    /**
     * Returns the lower bound on the log-Jacobian in a density. Without the bound, the density would be infinite at a
     * conjugate point.
     */
    private static double floor(Manifold manifold) {
        return -manifold.dimension() * LOG_OF_MAX_SHRINKING;
    }

    /**
     * Returns the log-Jacobian of the exponential map at a tangent vector, bounded below by {@link #floor}.
     *
     * @throws BadInputException if the manifold's {@link Manifold#logVolumeDensity} returns NaN
     */
    public static double bounded(Manifold manifold, double[] base, double[] vector) {
        double logVolume = manifold.logVolumeDensity(base, vector);
        if (Double.isNaN(logVolume)) {
            throw new BadInputException(
                    "the logVolumeDensity method of " + manifold.spec() + " returned NaN at the point "
                            + Texts.brief(base) + " for the tangent vector " + Texts.brief(vector));
        }
        return Math.max(floor(manifold), logVolume);
    }

    /**
     * Subtracts each mixture component's log-Jacobian from that component's log-density term, in place. A term that
     * would be negligible even at the Jacobian's lower bound is left unchanged, because the Jacobian may be costly, and
     * finite differences are inaccurate far from a mean.
     */
    public static void divide(double[] terms, Manifold manifold, IntToDoubleFunction logVolume) {
        int top = Vectors.argMax(terms);
        if (terms[top] <= NO_DENSITY) {
            return;
        }
        terms[top] -= logVolume.applyAsDouble(top);
        double threshold = terms[top] + LOG_OF_NEGLIGIBLE + floor(manifold);
        for (int k = 0; k < terms.length; k++) {
            if (k != top && terms[k] > threshold) {
                terms[k] -= logVolume.applyAsDouble(k);
            }
        }
    }

    /**
     * If the manifold is a {@link BlockGeometry}, prefetches the Jacobians that {@link #divide} will need, given each
     * point's log-density terms.
     */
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

    /**
     * Returns the log-Jacobian of the exponential map at a tangent vector, by central differences. By Gauss's lemma,
     * only the directions orthogonal to the geodesic are stretched.
     */
    public static double byDifferences(Manifold manifold, double[] base, double[] vector) {
        TangentSpace space = manifold.at(base);
        if (space instanceof FlatTangents || manifold.dimension() == 1) {
            return 0;
        }
        double[] along = space.coordinates(vector);
        double tolerance = manifold.claims().tolerance();
        double step = Math.cbrt(tolerance) * Vectors.norm(along);
        // On so short a geodesic, the differences would measure an iterative solver's error rather than curvature.
        if (step <= (tolerance > Claims.none().tolerance() ? 10 * tolerance : 0)) {
            return 0;
        }
        double[] end = space.exp(vector);
        EndPoint endPoint = EndPoint.at(manifold, end);
        Basis across = Complement.of(List.of(along));
        List<double[]> directions = directions(along.length - 1);
        List<double[]> images = new ArrayList<>();
        double moved = 0;
        for (double[] direction : directions) {
            double[] aside = space.vector(across.vector(direction));
            double[] left = space.exp(Vectors.sum(vector, step, aside));
            double[] right = space.exp(Vectors.sum(vector, -step, aside));
            moved = Math.max(moved, Vectors.maxAbs(Vectors.sum(left, -1, right)));
            images.add(Vectors.scaled(endPoint.chord.apply(left, right), 0.5 / step));
        }
        double roundingError = ROUNDING * Vectors.maxAbs(end);
        if (moved < roundingError
                && Vectors.maxAbs(Vectors.sum(end, -1, base)) < roundingError / Math.cbrt(tolerance)) {
            return 0;
        }
        return (logVolume(images, endPoint.inner) - logVolume(directions, Vectors::dot))
                * (along.length - 1)
                / directions.size();
    }

    /**
     * The operations needed at the geodesic's end point: the tangent vector between two nearby points, and the metric.
     * An embedded manifold provides both without a Riemannian logarithm.
     */
    private record EndPoint(BinaryOperator<double[]> chord, ToDoubleBiFunction<double[], double[]> inner) {
        static EndPoint at(Manifold manifold, double[] end) {
            if (manifold instanceof EmbeddedManifold embedded) {
                return new EndPoint(
                        (left, right) -> embedded.tangentPart(end, Vectors.sum(left, -1, right)),
                        (u, v) -> embedded.inner(end, u, v));
            }
            TangentSpace space = manifold.at(end);
            return new EndPoint((left, right) -> Vectors.sum(space.log(left), -1, space.log(right)), space::inner);
        }
    }

    private static List<double[]> directions(int dimension) {
        RandomGenerator random = Randoms.stream(0, 0);
        return IntStream.range(0, Math.min(dimension, MAX_DIRECTIONS))
                .mapToObj(i -> dimension <= MAX_DIRECTIONS
                        ? Vectors.axis(dimension, i)
                        : Vectors.unit(Randoms.normal(dimension, random)))
                .toList();
    }

    /**
     * Returns the logarithm of the volume of the parallelepiped that the vectors span, by the modified Gram-Schmidt
     * process. The vectors are overwritten.
     */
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

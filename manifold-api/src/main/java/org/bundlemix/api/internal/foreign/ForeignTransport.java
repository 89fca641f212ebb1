package org.bundlemix.api.internal.foreign;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Computes parallel transport on a foreign manifold, as the matrix that expresses the transported basis in the basis at
 * the destination.
 *
 * <p>If the manifold does not implement transport, it is integrated along the geodesic. Over a step of length h, the
 * derivative of the Riemannian logarithm at the step's end is the transport times 1 + h² R / 6 + ..., where R is the
 * curvature operator, and up to fourth order these terms are symmetric. So the orthogonal polar factor of the
 * derivative is the transport, exactly so on a symmetric space.
 */
record ForeignTransport(ForeignManifold manifold, Calls calls) {
    /**
     * The maximum relative stretching of a vector in one integration step. On the unit sphere it corresponds to a step
     * of length 0.17.
     */
    private static final double MAX_STRETCH = 0.005;

    private static final int MAX_STRIDES = 200;

    /**
     * The finite-difference step, relative to the integration step. {@link #MIN_DIFFERENCE} is the smallest step that
     * rounding allows, relative to a point's largest value.
     */
    private static final double DIFFERENCE = 1e-2;

    private static final double MIN_DIFFERENCE = 1e-5;

    /**
     * The largest relative change of length accepted from a manifold's own transport, which may itself be numerically
     * integrated.
     */
    private static final double MAX_ERROR = 1e-2;

    double[][] between(ForeignTangents from, ForeignTangents to) {
        return calls.has(Calls.Method.TRANSPORT) ? own(from, to) : integrated(from, to);
    }

    private double[][] own(ForeignTangents from, ForeignTangents to) {
        double[][] images = calls
                .rows(
                        Calls.Method.TRANSPORT,
                        List.of(
                                List.of(from.base),
                                List.of(to.base),
                                List.of(from.basis().axes())))
                .stream()
                .map(to.basis()::coordinates)
                .toArray(double[][]::new);
        String which = "parallel transport on " + manifold.spec().name() + " from " + Texts.brief(from.base) + " to "
                + Texts.brief(to.base);
        if (!Stream.of(images).allMatch(Vectors::isFinite)) {
            throw new BadInputException(which + " is not finite");
        }
        Matrices.Svd svd = Matrices.svd(images);
        if (stretch(svd) > MAX_ERROR) {
            throw calls.broken(which + " changes a tangent's length by " + Texts.rounded(100 * stretch(svd), 2) + "%");
        }
        return orthogonalFactor(svd);
    }

    private double[][] integrated(ForeignTangents from, ForeignTangents to) {
        double[] velocity = from.log(to.base);
        double length = Vectors.norm(velocity);
        Matrices.Svd whole = derivative(from, to, length);
        int strides = (int) Math.ceil(Math.sqrt(stretch(whole) / MAX_STRETCH));
        if (strides <= 1) {
            return orthogonalFactor(whole);
        }
        if (strides > MAX_STRIDES) {
            throw new BadInputException("the geodesic from " + Texts.brief(from.base) + " to " + Texts.brief(to.base)
                    + " comes too close to a conjugate point for parallel transport to be computed numerically");
        }
        List<double[]> steps = IntStream.range(1, strides)
                .mapToObj(s -> Vectors.scaled(velocity, (double) s / strides))
                .toList();
        from.expectExps(steps);
        List<ForeignTangents> stops = Stream.of(
                        Stream.of(from),
                        steps.stream().map(step -> new ForeignTangents(manifold, calls, from.exp(step))),
                        Stream.of(to))
                .flatMap(Function.identity())
                .toList();
        return IntStream.range(0, strides)
                .mapToObj(s -> orthogonalFactor(derivative(stops.get(s), stops.get(s + 1), length / strides)))
                .reduce((first, second) -> Matrices.times(first, second, first.length))
                .orElseThrow();
    }

    private Matrices.Svd derivative(ForeignTangents from, ForeignTangents to, double stride) {
        double[][] axes = from.basis().axes();
        double size = Math.max(Vectors.maxAbs(from.base), Vectors.maxAbs(to.base));
        double step = Math.max(DIFFERENCE * stride, MIN_DIFFERENCE * size / Vectors.maxAbs(axes[0]));
        List<double[]> around = calls.rows(
                Calls.Method.EXP,
                List.of(
                        List.of(from.base),
                        ComputedList.of(2 * axes.length, j -> Vectors.scaled(axes[j / 2], j % 2 == 0 ? step : -step))));
        List<double[]> logs = calls.rows(Calls.Method.LOG, List.of(List.of(to.base), around));
        if (!logs.stream().allMatch(Vectors::isFinite)) {
            throw new BadInputException("the Riemannian logarithm (log) of "
                    + manifold.spec().name() + " is not finite from the base point " + Texts.brief(to.base)
                    + " to points near " + Texts.brief(from.base));
        }
        return Matrices.svd(IntStream.range(0, axes.length)
                .mapToObj(k -> Vectors.scaled(
                        to.basis().coordinates(Vectors.sum(logs.get(2 * k), -1, logs.get(2 * k + 1))), 0.5 / step))
                .toArray(double[][]::new));
    }

    private static double stretch(Matrices.Svd svd) {
        return Arrays.stream(svd.values())
                .map(value -> Math.abs(value - 1))
                .max()
                .orElseThrow();
    }

    private static double[][] orthogonalFactor(Matrices.Svd svd) {
        int d = svd.values().length;
        return Matrices.times(Matrices.transposed(svd.left(), d), svd.right(), d);
    }
}

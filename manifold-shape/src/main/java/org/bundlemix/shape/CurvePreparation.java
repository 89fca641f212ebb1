package org.bundlemix.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.OpenSearch;
import org.bundlemix.shape.internal.OpenWarp;
import org.bundlemix.shape.internal.Spatial;

/** Registers open curves to their elastic Karcher mean, and computes elastic distances between pairs of curves. */
record CurvePreparation(Curves curves) implements Preparation {
    /**
     * Two sort keys or distances closer than this are treated as tied, as the keys of a curve and its mirror image are.
     */
    private static final double TIE = 1e-9;

    /** Returns a measure of a curve's straightness, for sorting: the norm of the mean value of its SRVF. */
    @Override
    public double poolKey(double[] point) {
        double[] sum = new double[curves.space()];
        for (int at = 0; at < point.length; at += sum.length) {
            for (int c = 0; c < sum.length; c++) {
                sum[c] += point[at + c];
            }
        }
        return Math.sqrt(Vectors.dot(sum, sum) / curves.segments());
    }

    @Override
    public FrechetMean template(List<double[]> pool) {
        return new KarcherMean(curves.sphere(), this, this::distances).of(pool);
    }

    @Override
    public List<double[]> register(List<double[]> points, double[] template) {
        List<double[]> fixed = Collections.nCopies(points.size(), template);
        Spatial space = curves.srvf().space();
        double[][] inverseRotation = Matrices.transposed(curves.srvf().canonicalRotation(template), space.dimension());
        return match(fixed, points).stream()
                .map(warp -> isRotationFree()
                        ? space.turnedTo(template, warp.warped())
                        : space.times(inverseRotation, warp.warped()))
                .toList();
    }

    /**
     * Returns the elastic distance of each pair. The search is not symmetric in its two curves, so each pair is first
     * put in a canonical order, which makes the distance exactly symmetric.
     */
    @Override
    public double[] distances(List<double[]> first, List<double[]> second) {
        Checks.count("curves in the second list (as many as in the first)", second.size(), first.size());
        List<double[]> fixed = new ArrayList<>();
        List<double[]> warped = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            double straighter = poolKey(first.get(i)) - poolKey(second.get(i));
            boolean inOrder = Math.abs(straighter) > TIE
                    ? straighter < 0
                    : ElasticPreparation.precedes(first.get(i), second.get(i));
            fixed.add(inOrder ? first.get(i) : second.get(i));
            warped.add(inOrder ? second.get(i) : first.get(i));
        }
        List<OpenWarp> warps = match(fixed, warped);
        return IntStream.range(0, fixed.size())
                .mapToDouble(i -> Arrays.equals(fixed.get(i), warped.get(i))
                        ? 0
                        : warps.get(i).distance())
                .toArray();
    }

    private List<OpenWarp> match(List<double[]> fixed, List<double[]> others) {
        Stream.concat(fixed.stream(), others.stream())
                .forEach(q -> Checks.count(
                        "values in a curve's square-root velocity function", q.length, curves.dimension() + 1));
        List<OpenWarp> forward = inAnyPose(fixed, others);
        if (curves.reversal() == Curves.Reversal.NO) {
            return forward;
        }
        List<OpenWarp> backward =
                inAnyPose(fixed, others.stream().map(curves.srvf()::reversed).toList());
        return IntStream.range(0, fixed.size())
                .mapToObj(i ->
                        backward.get(i).distance() < forward.get(i).distance() - TIE ? backward.get(i) : forward.get(i))
                .toList();
    }

    /**
     * Matches each of {@code others} to its counterpart in {@code fixed}. The search rounds to fixed point, so its
     * result depends slightly on the coordinate axes. If rotation is not optimised, both curves are therefore first
     * rotated together, to the canonical pose of the fixed curve.
     */
    private List<OpenWarp> inAnyPose(List<double[]> fixed, List<double[]> others) {
        Spatial space = curves.srvf().space();
        OpenSearch search = new OpenSearch(space, curves.segments(), isRotationFree());
        if (isRotationFree()) {
            return search.match(fixed, others);
        }
        List<double[][]> poses =
                fixed.stream().map(curves.srvf()::canonicalRotation).toList();
        UnaryOperator<List<double[]>> posed = all -> IntStream.range(0, all.size())
                .mapToObj(i -> space.times(poses.get(i), all.get(i)))
                .toList();
        return search.match(posed.apply(fixed), posed.apply(others));
    }

    private boolean isRotationFree() {
        return curves.rotation() == Curves.Rotation.FREE;
    }
}

package org.bundlemix.report.internal.figures;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.report.internal.drawing.Axis;
import org.bundlemix.report.internal.drawing.Plot;
import org.bundlemix.study.specimens.SpecimenFindings;

/**
 * Plots the specimens on their first two principal axes. An outlier far from all other specimens would dominate the
 * first axis and squeeze the rest together. The axes are therefore computed without such outliers, and an outlier
 * outside the plot is shown by an arrow.
 */
public final class SpecimenScatter {
    private static final int AXES = 2;
    private static final int MAX_NAMED = 8;

    private final SpecimenFindings specimens;
    private final int[] remote;
    private final int[] others;
    private final double[] centre;

    /** The plotted axes, as unit vectors in the space of the principal component scores of all specimens. */
    private final double[][] axes;

    private final double[] shares;

    /** The scores on the plotted axes, indexed by axis and then by specimen. */
    private final double[][] scores;

    public SpecimenScatter(SpecimenFindings specimens) {
        this.specimens = specimens;
        double[][] all = specimens.components().scores();
        int count = all[0].length;
        remote = specimens.remote().stream()
                .mapToInt(SpecimenFindings.Remote::index)
                .sorted()
                .toArray();
        others = IntStream.range(0, all.length)
                .filter(row -> Arrays.binarySearch(remote, row) < 0)
                .toArray();
        List<double[]> rest = Indices.select(List.of(all), others);
        centre = Vectors.combination(rest, Vectors.filled(rest.size(), remote.length == 0 ? 0 : 1.0 / rest.size()));
        double[][] centred =
                rest.stream().map(row -> Vectors.sum(row, -1, centre)).toArray(double[][]::new);
        axes = remote.length == 0 || Matrices.squares(centred) == 0
                ? IntStream.range(0, Math.min(AXES, count))
                        .mapToObj(k -> Vectors.axis(count, k))
                        .toArray(double[][]::new)
                : Stream.of(PrincipalAxes.leading(centred, AXES))
                        .map(Vectors::unit)
                        .toArray(double[][]::new);
        scores = Matrices.transposed(
                Stream.of(all)
                        .map(row -> Matrices.apply(axes, Vectors.sum(row, -1, centre)))
                        .toArray(double[][]::new),
                axes.length);
        shares = Stream.of(scores)
                .map(own -> Indices.select(own, others))
                .mapToDouble(own -> Vectors.dot(own, own) / (Matrices.squares(centred) + Double.MIN_NORMAL))
                .toArray();
    }

    public int axisCount() {
        return axes.length;
    }

    public String nameOfAxis(int axis) {
        return "PC " + (axis + 1) + (remote.length == 0 ? "" : " of the " + others.length + " others");
    }

    /** Returns each specimen's score on one axis. */
    public double[] scores(int axis) {
        return scores[axis].clone();
    }

    /** Returns the minimum and maximum score on one axis, excluding the outliers. */
    public DoubleSummaryStatistics range(int axis) {
        return Arrays.stream(Indices.select(scores[axis], others)).summaryStatistics();
    }

    /** Returns the point on the manifold that lies at {@code score} along one axis from the mean. */
    public double[] pointAt(int axis, double score) {
        return specimens.components().pointAt(Vectors.sum(centre, score, axes[axis]));
    }

    /** Returns the scatter plot, with the same scale on both axes and with the outermost specimens labelled. */
    public Plot plot(IntFunction<String> colour) {
        double[] xs = scores[0];
        double[] ys = axes.length > 1 ? scores[1] : new double[xs.length];
        IntToDoubleFunction extentOf = row -> Math.max(Math.abs(xs[row]), Math.abs(ys[row]));
        double halfWidth = Math.max(
                Double.MIN_NORMAL,
                1.1 * Arrays.stream(others).mapToDouble(extentOf).max().orElseThrow());
        IntFunction<Axis> axis = k -> Axis.covering(
                k < axes.length ? nameOfAxis(k) + " (" + Math.round(100 * shares[k]) + "% of the variance)" : "",
                -halfWidth,
                halfWidth);
        Plot chart = new Plot(axis.apply(0), axis.apply(1));
        List<String> names = specimens.sheet().rows();
        int[] shown = Indices.select(others, Indices.spread(others.length, ReplicatePlot.MAX_DOTS));
        for (int row :
                IntStream.concat(Arrays.stream(shown), Arrays.stream(remote)).toArray()) {
            double inside = Math.min(1, halfWidth / extentOf.applyAsDouble(row));
            if (inside < 1) {
                chart.arrow(
                        0.85 * inside * xs[row],
                        0.85 * inside * ys[row],
                        inside * xs[row],
                        inside * ys[row],
                        colour.apply(row));
            } else {
                chart.dot(xs[row], ys[row], colour.apply(row), names.get(row), Plot.radiusAmong(shown.length));
            }
        }
        IntStream.concat(
                        Arrays.stream(remote),
                        Arrays.stream(Indices.select(
                                shown, Indices.sortedBy(shown.length, i -> -extentOf.applyAsDouble(shown[i])))))
                .limit(MAX_NAMED)
                .forEach(row -> {
                    double inside = extentOf.applyAsDouble(row) > halfWidth
                            ? 0.85 * halfWidth / extentOf.applyAsDouble(row)
                            : 1;
                    chart.name(inside * xs[row], inside * ys[row], names.get(row));
                });
        chart.figure()
                .note("A dot is a specimen"
                        + (shown.length < others.length
                                ? "; " + shown.length + " of " + others.length + " are drawn."
                                : "."))
                .note(
                        remote.length == 0
                                ? ""
                                : "The axes exclude the "
                                        + (remote.length == 1
                                                ? "specimen that lies"
                                                : remote.length + " specimens that lie")
                                        + " far from all others, unlike the axes in coordinates.csv. Arrows mark specimens off the plot.");
        return chart;
    }
}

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
 * The specimens on their first two principal axes. One that lies far from all others would take the first axis for itself and squeeze the rest into a
 * blob, so the axes are then those of the rest, and it is shown by an arrow if it falls outside.
 */
public final class SpecimenScatter {
    private static final int AXES = 2;
    private static final int MOST_NAMED = 8;

    private final SpecimenFindings specimens;
    private final int[] remote;
    private final int[] others;
    private final double[] centre;

    /** Unit vectors among the principal components of all specimens. */
    private final double[][] axes;

    private final double[] shares;

    /** By axis and specimen. */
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

    /** Returns each specimen's score. */
    public double[] scores(int axis) {
        return scores[axis].clone();
    }

    /** Returns the least and the greatest score, but for those of the far specimens. */
    public DoubleSummaryStatistics range(int axis) {
        return Arrays.stream(Indices.select(scores[axis], others)).summaryStatistics();
    }

    /** Returns the point that has a score on an axis, and is otherwise the mean. */
    public double[] pointAt(int axis, double score) {
        return specimens.components().pointAt(Vectors.sum(centre, score, axes[axis]));
    }

    /** Both axes have one scale. The outermost specimens are named. */
    public Plot plot(IntFunction<String> colour) {
        double[] xs = scores[0];
        double[] ys = axes.length > 1 ? scores[1] : new double[xs.length];
        IntToDoubleFunction reachOf = row -> Math.max(Math.abs(xs[row]), Math.abs(ys[row]));
        double reach = Math.max(
                Double.MIN_NORMAL,
                1.1 * Arrays.stream(others).mapToDouble(reachOf).max().orElseThrow());
        IntFunction<Axis> axis = k -> Axis.covering(
                k < axes.length ? nameOfAxis(k) + " (" + Math.round(100 * shares[k]) + "% of the variance)" : "",
                -reach,
                reach);
        Plot chart = new Plot(axis.apply(0), axis.apply(1));
        List<String> names = specimens.sheet().rows();
        int[] shown = Indices.select(others, Indices.spread(others.length, ReplicatePlot.MOST_DOTS));
        for (int row :
                IntStream.concat(Arrays.stream(shown), Arrays.stream(remote)).toArray()) {
            double inside = Math.min(1, reach / reachOf.applyAsDouble(row));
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
                                shown, Indices.sortedBy(shown.length, i -> -reachOf.applyAsDouble(shown[i])))))
                .limit(MOST_NAMED)
                .forEach(row -> {
                    double inside = reachOf.applyAsDouble(row) > reach ? 0.85 * reach / reachOf.applyAsDouble(row) : 1;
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
                                : "The axes leave out the "
                                        + (remote.length == 1
                                                ? "specimen that lies"
                                                : remote.length + " specimens that lie")
                                        + " far from all others, unlike those of coordinates.csv. An arrow points to one that falls outside.");
        return chart;
    }
}

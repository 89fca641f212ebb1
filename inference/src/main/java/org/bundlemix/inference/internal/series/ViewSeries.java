package org.bundlemix.inference.internal.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Evidence;
import org.bundlemix.inference.internal.features.ViewStatistics;
import org.bundlemix.inference.internal.features.WeightedColumn;
import org.bundlemix.inference.internal.linear.Gram;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * One view of a series, with its columns made alike in variance. Nothing in it depends on the order of the populations.
 *
 * @param columns the profiles' own; none for the distances, whose axes mean nothing singly
 * @param rows by population and column; each column sums to zero
 * @param leadingSquares of the rows along their leading axis, which is the most that one pattern can explain
 * @param axes the leading principal ones
 */
public record ViewSeries(
        View view, List<WeightedColumn> columns, double[][] rows, double leadingSquares, List<Signal> axes) {
    private static final int AXES = 3;
    private static final int AXES_OF_DISTANCES = 16;

    /** Returns each family of columns in some views in which anything varies, in the order of the views. */
    public static List<ViewSeries> of(Evidence evidence, Set<View> views, long seed) {
        int n = evidence.profiles().names().size();
        double[][] intercept = {Vectors.filled(n, 1 / Math.sqrt(n))};
        List<double[]> scores = evidence.distances()
                .filter(matrix -> views.contains(View.MW2))
                .map(matrix -> Gram.sketchedScores(matrix, AXES_OF_DISTANCES, Randoms.stream(seed, -1)))
                .orElse(List.of());
        List<ViewSeries> all = new ArrayList<>();
        for (View view : views) {
            List<List<WeightedColumn>> families = evidence.profiles().families().stream()
                    .map(family -> WeightedColumn.of(
                            family.columns().stream()
                                    .filter(column -> column.view() == view)
                                    .map(column -> WeightedColumn.Unweighted.of(column, WeightedColumn.Scale.ARCSINE))
                                    .toList(),
                            intercept))
                    .filter(columns -> !columns.isEmpty())
                    .toList();
            if (view == View.SPREADS && families.isEmpty() && !scores.isEmpty()) {
                families = List.of(WeightedColumn.of(
                        List.of(WeightedColumn.Unweighted.of(remoteness(scores), WeightedColumn.Scale.PLAIN)),
                        intercept));
            }
            families.stream()
                    .filter(columns -> !columns.isEmpty())
                    .forEach(columns -> all.add(ofColumns(view, columns, Randoms.stream(seed, -2))));
        }
        if (!scores.isEmpty()) {
            double unit = Math.sqrt(n) / Vectors.norm(scores.get(0));
            double[][] scaled =
                    scores.stream().map(axis -> Vectors.scaled(axis, unit)).toArray(double[][]::new);
            all.add(new ViewSeries(
                    View.MW2,
                    List.of(),
                    Matrices.transposed(scaled, n),
                    n,
                    Stream.of(scaled)
                            .limit(AXES)
                            .map(axis -> new Signal(axis, Vectors.filled(n, 1)))
                            .toList()));
        }
        return all;
    }

    /** Single observations have no spread of their own, but each is near the centre of all or far from it. */
    private static Profiles.Column remoteness(List<double[]> scores) {
        int n = scores.get(0).length;
        return new Profiles.Column(
                View.SPREADS,
                "",
                "the distance from the centre",
                false,
                Stream.of(Matrices.transposed(scores.toArray(double[][]::new), n))
                        .mapToDouble(Vectors::norm)
                        .toArray(),
                Vectors.filled(n, 1),
                0);
    }

    private static ViewSeries ofColumns(View view, List<WeightedColumn> columns, RandomGenerator random) {
        int n = columns.get(0).values().length;
        double[][] centred = centred(columns.stream().map(WeightedColumn::residuals), 0, n);
        double[] weights = Vectors.combination(
                columns.stream().map(WeightedColumn::weights).toList(),
                columns.stream()
                        .mapToDouble(column -> 1 / Vectors.total(column.weights()))
                        .toArray());
        double largest = Stream.of(centred).mapToDouble(Vectors::norm).max().orElseThrow() + Double.MIN_NORMAL;
        double[][] rows = Matrices.transposed(alike(centred), n);
        return new ViewSeries(
                view,
                columns,
                rows,
                leadingSquares(rows, random),
                PrincipalAxes.sketchedScores(
                                Matrices.transposed(
                                        Stream.of(centred)
                                                .map(column -> Vectors.scaled(column, 1 / largest))
                                                .toArray(double[][]::new),
                                        n),
                                AXES,
                                random)
                        .stream()
                        .map(axis -> Signal.ofStandardised(axis, weights))
                        .toList());
    }

    /** Returns the view of some consecutive populations by themselves, for a test. It has no axes. */
    ViewSeries stretch(int from, int to, RandomGenerator random) {
        double[][] own = Matrices.transposed(
                hasColumns()
                        ? alike(centred(columns.stream().map(WeightedColumn::residuals), from, to))
                        : centred(Stream.of(Matrices.transposed(rows, rows[0].length)), from, to),
                to - from);
        return new ViewSeries(view, columns, own, leadingSquares(own, random), List.of());
    }

    private static double[][] centred(Stream<double[]> columns, int from, int to) {
        return columns.map(column -> LinearModel.centred(Arrays.copyOfRange(column, from, to)))
                .toArray(double[][]::new);
    }

    /** Scales centred columns to about unit variance. A column's variance is drawn toward the median of all, as in a design. */
    private static double[][] alike(double[][] centred) {
        int n = centred[0].length;
        double[] norms = Stream.of(centred).mapToDouble(Vectors::norm).toArray();
        double median = Vectors.quantile(Arrays.stream(norms).sorted().toArray(), 0.5);
        return IntStream.range(0, centred.length)
                .mapToObj(j -> norms[j] == 0
                        ? centred[j]
                        : Vectors.scaled(
                                centred[j],
                                Math.sqrt(n - 1 + ViewStatistics.PRIOR_FREEDOM)
                                        / Math.hypot(
                                                norms[j], median * Math.sqrt(ViewStatistics.PRIOR_FREEDOM / (n - 1)))))
                .toArray(double[][]::new);
    }

    private static double leadingSquares(double[][] rows, RandomGenerator random) {
        return PrincipalAxes.sketchedScores(rows, 1, random).stream()
                .mapToDouble(axis -> Vectors.dot(axis, axis))
                .sum();
    }

    /** Returns, for each of some patterns, what it explains of all columns together and, if those mean anything singly, of the best one. */
    double[] statistics(PatternScan.Found found, List<PatternScan.Pattern> patterns) {
        double ofOne = rows.length - 1 + ViewStatistics.PRIOR_FREEDOM;
        return patterns.stream()
                .flatMapToDouble(pattern -> {
                    double together = found.by(pattern).together();
                    return DoubleStream.of(
                                    pattern == PatternScan.Pattern.NEIGHBOURS
                                            ? together
                                            : unbounded(together
                                                    / (leadingSquares * ofOne / (rows.length - 1) + Double.MIN_NORMAL)),
                                    unbounded(Vectors.maxAbs(found.by(pattern).each()) / ofOne))
                            .limit(hasColumns() ? 2 : 1);
                })
                .toArray();
    }

    /** Returns the log likelihood ratio of an explained share, whose tail is about exponential. An imitation can pass 1, so it ends in a line. */
    static double unbounded(double share) {
        double knee = 0.95;
        return -Math.log1p(-Math.min(share, knee)) + Math.max(0, share - knee) / (1 - knee);
    }

    public boolean hasColumns() {
        return !columns.isEmpty();
    }

    List<Signal> signals() {
        return columns.stream()
                .map(column -> new Signal(
                        Vectors.scaled(column.values(), 1 / Vectors.maxAbs(column.values())), column.weights()))
                .toList();
    }
}

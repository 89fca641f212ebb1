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
 * One view (family of features) of a series, with its columns scaled to similar variance. The scaling does not depend
 * on the order of the populations, so the rows can be permuted.
 *
 * @param columns the profile columns; empty for the view of distances, whose principal coordinates have no individual
 *     meaning
 * @param rows the scaled values, by population and then column; each column sums to zero
 * @param leadingSquares the sum of squares along the first principal axis, which is the most that one pattern in time
 *     can explain
 * @param axes the scores on the leading principal axes
 */
public record FeatureSeries(
        View view, List<WeightedColumn> columns, double[][] rows, double leadingSquares, List<Signal> axes) {
    private static final int AXES = 3;
    private static final int DISTANCE_AXES = 16;

    /**
     * Returns one series for each family of columns in the given {@code views}, in the order of the views. Families in
     * which nothing varies are omitted.
     */
    public static List<FeatureSeries> of(Evidence evidence, Set<View> views, long seed) {
        int n = evidence.profiles().names().size();
        double[][] intercept = {Vectors.filled(n, 1 / Math.sqrt(n))};
        List<double[]> scores = evidence.distances()
                .filter(matrix -> views.contains(View.MW2))
                .map(matrix -> Gram.sketchedScores(matrix, DISTANCE_AXES, Randoms.stream(seed, -1)))
                .orElse(List.of());
        List<FeatureSeries> all = new ArrayList<>();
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
                        List.of(WeightedColumn.Unweighted.of(distanceFromCentroid(scores), WeightedColumn.Scale.PLAIN)),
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
            all.add(new FeatureSeries(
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

    /**
     * Returns each population's distance from the overall centroid. It serves as the measure of spread when
     * populations, such as single observations, have no spread of their own.
     */
    private static Profiles.Column distanceFromCentroid(List<double[]> scores) {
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

    private static FeatureSeries ofColumns(View view, List<WeightedColumn> columns, RandomGenerator random) {
        int n = columns.get(0).values().length;
        double[][] centred = centred(columns.stream().map(WeightedColumn::residuals), 0, n);
        double[] weights = Vectors.combination(
                columns.stream().map(WeightedColumn::weights).toList(),
                columns.stream()
                        .mapToDouble(column -> 1 / Vectors.total(column.weights()))
                        .toArray());
        double largest = Stream.of(centred).mapToDouble(Vectors::norm).max().orElseThrow() + Double.MIN_NORMAL;
        double[][] rows = Matrices.transposed(standardised(centred), n);
        return new FeatureSeries(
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

    /**
     * Returns this view restricted to the populations from {@code from} to {@code to}, exclusive, and centred again for
     * testing. The result has no principal axes.
     */
    FeatureSeries subseries(int from, int to, RandomGenerator random) {
        double[][] subseriesRows = Matrices.transposed(
                hasColumns()
                        ? standardised(centred(columns.stream().map(WeightedColumn::residuals), from, to))
                        : centred(Stream.of(Matrices.transposed(rows, rows[0].length)), from, to),
                to - from);
        return new FeatureSeries(view, columns, subseriesRows, leadingSquares(subseriesRows, random), List.of());
    }

    private static double[][] centred(Stream<double[]> columns, int from, int to) {
        return columns.map(column -> LinearModel.centred(Arrays.copyOfRange(column, from, to)))
                .toArray(double[][]::new);
    }

    /**
     * Scales centred columns to about unit variance. Each column's variance is shrunk toward the median variance, as in
     * the moderated F test of a design.
     */
    private static double[][] standardised(double[][] centred) {
        int n = centred[0].length;
        double[] norms = Stream.of(centred).mapToDouble(Vectors::norm).toArray();
        double median = Vectors.quantile(Arrays.stream(norms).sorted().toArray(), 0.5);
        return IntStream.range(0, centred.length)
                .mapToObj(j -> norms[j] == 0
                        ? centred[j]
                        : Vectors.scaled(
                                centred[j],
                                Math.sqrt(n - 1 + ViewStatistics.PRIOR_DF)
                                        / Math.hypot(norms[j], median * Math.sqrt(ViewStatistics.PRIOR_DF / (n - 1)))))
                .toArray(double[][]::new);
    }

    private static double leadingSquares(double[][] rows, RandomGenerator random) {
        return PrincipalAxes.sketchedScores(rows, 1, random).stream()
                .mapToDouble(axis -> Vectors.dot(axis, axis))
                .sum();
    }

    /**
     * Returns the test statistics for each of the {@code patterns}: one for all columns jointly and, if the columns
     * have individual meaning, one for the best single column.
     */
    double[] statistics(PatternScan.Result scanned, List<PatternScan.Pattern> patterns) {
        double maxColumnSquares = rows.length - 1 + ViewStatistics.PRIOR_DF;
        return patterns.stream()
                .flatMapToDouble(pattern -> {
                    double joint = scanned.by(pattern).joint();
                    return DoubleStream.of(
                                    pattern == PatternScan.Pattern.AUTOCORRELATION
                                            ? joint
                                            : logRatioScale(joint
                                                    / (leadingSquares * maxColumnSquares / (rows.length - 1)
                                                            + Double.MIN_NORMAL)),
                                    logRatioScale(
                                            Vectors.maxAbs(scanned.by(pattern).byColumn()) / maxColumnSquares))
                            .limit(hasColumns() ? 2 : 1);
                })
                .toArray();
    }

    /**
     * Maps an explained proportion of variance to -log(1 - share), which is proportional to the log likelihood ratio
     * and has a roughly exponential tail. In a simulated null series the proportion can exceed 1, so the function
     * continues linearly above 0.95.
     */
    static double logRatioScale(double share) {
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

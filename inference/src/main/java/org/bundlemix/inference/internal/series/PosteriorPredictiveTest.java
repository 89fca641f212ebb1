package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.permutation.WestfallYoung;

/**
 * Tests a fitted trend against the null hypothesis of autocorrelated noise, by asking how often such a trend fits a
 * simulated null series as well as it fits the data. Each simulated series draws its noise model from the
 * {@link NoisePosterior}, so the p-value is posterior predictive (Meng 1994).
 */
final class PosteriorPredictiveTest {
    /**
     * When several breaks are fitted to a simulated series, their locations are restricted to a grid with this many
     * points per segment.
     */
    private static final int GRID_POINTS_PER_SEGMENT = 12;

    private final List<FeatureSeries> views;
    private final double[] times;
    private final PatternScan scan;
    private final Segments segments;
    private final TrendFit trendFit;

    /**
     * An orthonormal basis for each candidate curve that is no more complex than the chosen curve. Empty unless the
     * trend is a curve.
     */
    private final List<double[][]> curves;

    private final List<PatternScan.Pattern> patterns;

    PosteriorPredictiveTest(List<FeatureSeries> views, double[] times, TrendFit trendFit) {
        this.trendFit = trendFit;
        this.views = views;
        this.times = times;
        this.scan = new PatternScan(times);
        this.segments = trendFit.segments();
        curves = trendFit.curve().stream()
                .flatMap(chosen -> SmoothTrend.candidates(times, chosen.fittedParameters()).stream()
                        .filter(curve -> curve.bicParameters() <= chosen.bicParameters()))
                .map(curve -> GramSchmidt.basisOf(curve.columns()))
                .toList();
        int breaks = segments.breaks().length;
        patterns = breaks == 0
                ? List.of(PatternScan.Pattern.LINE)
                : breaks == 1 && !segments.hasSlopes()
                        ? List.of(PatternScan.Pattern.STEP)
                        : List.of(PatternScan.Pattern.STEP, PatternScan.Pattern.WINDOW);
    }

    double pValue(int draws, double level, long seed) {
        NoisePosterior posterior = new NoisePosterior(views, times, trendFit, seed);
        List<double[][]> sources = views.stream()
                .map(view -> segments.isPiecewiseLinear() ? detrended(view.rows()) : view.rows())
                .toList();
        int[] penalties = views.stream()
                .flatMapToInt(view -> IntStream.concat(
                        ExchangeabilityTest.penalties(patterns, view),
                        needsRefit() ? IntStream.of(1) : IntStream.empty()))
                .toArray();
        return WestfallYoung.untilDecided(
                        draw -> draw == 0
                                ? statistics(sources::get)
                                : simulated(sources, posterior, Randoms.stream(seed, draw)),
                        draws,
                        ExchangeabilityTest.PERMUTATION_MULTIPLES,
                        level,
                        statistics -> WestfallYoung.ofExponentialTails(statistics, penalties))
                .overall();
    }

    /**
     * Returns the statistics of one simulated null series. All views use the same random permutations of their rows,
     * which preserves the dependence between views.
     */
    private double[] simulated(List<double[][]> sources, NoisePosterior posterior, RandomGenerator random) {
        int n = times.length;
        int[] order = Randoms.permutation(n, random);
        int[] shocks = Randoms.permutation(n, random);
        double[] signs = random.ints(n, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
        NoisePosterior.Draw noise = posterior.draw(random);
        return statistics(v -> noise.isInView().test(v)
                ? noise.noiseModel().simulate(sources.get(v), times, order, shocks, signs)
                : Arrays.stream(order).mapToObj(t -> sources.get(v)[t]).toArray(double[][]::new));
    }

    private boolean needsRefit() {
        return patterns.size() > 1 || !curves.isEmpty();
    }

    /**
     * Returns the statistics of all views. A piecewise linear trend must beat a single line with autocorrelated noise,
     * so in that case the line is removed first. Detrending removes most of the variance of persistent noise, so the
     * residuals are rescaled to the original variance.
     */
    private double[] statistics(IntFunction<double[][]> rowsOfView) {
        return Vectors.join(IntStream.range(0, views.size())
                .mapToObj(v -> {
                    double[][] rows = rowsOfView.apply(v);
                    return statisticsOf(
                            views.get(v),
                            segments.isPiecewiseLinear() ? Ar1Noise.rescaledLike(rows, detrended(rows)) : rows);
                })
                .toList());
    }

    private double[][] detrended(double[][] rows) {
        double[] line = Vectors.unit(LinearModel.centred(times));
        double[] slopes = Matrices.applyTransposed(rows, line, rows[0].length);
        return IntStream.range(0, rows.length)
                .mapToObj(t -> Vectors.sum(rows[t], -line[t], slopes))
                .toArray(double[][]::new);
    }

    private double[] statisticsOf(FeatureSeries view, double[][] rows) {
        PatternScan.Result explained =
                scan.of(rows, Indices.all(rows.length), patterns.contains(PatternScan.Pattern.WINDOW));
        double[] scanned = view.statistics(explained, patterns);
        if (!needsRefit()) {
            return scanned;
        }
        int smoothest = Vectors.argMax(explained.autocorrelation().byColumn());
        double rSquared = Math.max(
                bestRSquared(PrincipalAxes.roughFirstScores(rows)),
                bestRSquared(Stream.of(rows).mapToDouble(row -> row[smoothest]).toArray()));
        return Vectors.join(List.of(scanned, new double[] {FeatureSeries.logRatioScale(rSquared)}));
    }

    /**
     * Returns the proportion of the variance of {@code scores} that is explained by the best trend of the same kind as
     * the tested trend.
     */
    private double bestRSquared(double[] scores) {
        int n = times.length;
        Signal axis = new Signal(scores, Vectors.filled(n, 1));
        if (!curves.isEmpty()) {
            return Math.pow(
                    curves.stream()
                                    .mapToDouble(basis -> Vectors.norm(Matrices.apply(basis, axis.values())))
                                    .max()
                                    .orElseThrow()
                            / (Vectors.norm(scores) + Double.MIN_NORMAL),
                    2);
        }
        int count = segments.breaks().length;
        int grid = Math.min(n, GRID_POINTS_PER_SEGMENT * (count + 1));
        Segments best = new Segmenter(List.of(axis), new double[] {1}, times, segments.hasSlopes())
                .best(
                        count,
                        IntStream.rangeClosed(0, grid)
                                .map(point -> (int) ((long) point * n / grid))
                                .toArray())
                .get(count);
        return Math.max(
                0,
                1
                        - Math.pow(
                                Vectors.norm(axis.residuals(best, times)) / (Vectors.norm(scores) + Double.MIN_NORMAL),
                                2));
    }
}

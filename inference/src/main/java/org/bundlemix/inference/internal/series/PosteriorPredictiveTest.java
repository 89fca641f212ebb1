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
 * Whether autocorrelated noise could fit a trend as well as the series does. Each simulated series draws its law from the {@link NoisePosterior},
 * which makes the p-value a posterior predictive one (Meng 1994).
 */
final class PosteriorPredictiveTest {
    /** Several breaks are fitted to each simulated series on a grid of so many places for each segment. */
    private static final int PLACES_EACH = 12;

    private final List<ViewSeries> views;
    private final double[] times;
    private final PatternScan scan;
    private final Segments segments;
    private final TrendFit description;

    /** An orthonormal basis of each curve that is no more complex than the chosen one. Empty unless a curve was chosen. */
    private final List<double[][]> curves;

    private final List<PatternScan.Pattern> patterns;

    PosteriorPredictiveTest(List<ViewSeries> views, double[] times, TrendFit description) {
        this.description = description;
        this.views = views;
        this.times = times;
        this.scan = new PatternScan(times);
        this.segments = description.segments();
        curves = description.curve().stream()
                .flatMap(chosen -> SmoothTrend.candidates(times, chosen.fittedParameters()).stream()
                        .filter(curve -> curve.chargedParameters() <= chosen.chargedParameters()))
                .map(curve -> GramSchmidt.basisOf(curve.columns()))
                .toList();
        int breaks = segments.breaks().length;
        patterns = breaks == 0
                ? List.of(PatternScan.Pattern.LINE)
                : breaks == 1 && !segments.slope()
                        ? List.of(PatternScan.Pattern.STEP)
                        : List.of(PatternScan.Pattern.STEP, PatternScan.Pattern.WINDOW);
    }

    double pValue(int draws, double level, long seed) {
        NoisePosterior posterior = new NoisePosterior(views, times, description, seed);
        List<double[][]> sources = views.stream()
                .map(view -> segments.breaksADrift() ? detrended(view.rows()) : view.rows())
                .toList();
        int[] costs = views.stream()
                .flatMapToInt(view -> IntStream.concat(
                        ExchangeabilityTest.costs(patterns, view), isComplex() ? IntStream.of(1) : IntStream.empty()))
                .toArray();
        return WestfallYoung.untilDecided(
                        draw -> draw == 0
                                ? statistics(sources::get)
                                : simulated(sources, posterior, Randoms.stream(seed, draw)),
                        draws,
                        ExchangeabilityTest.MULTIPLES,
                        level,
                        made -> WestfallYoung.ofTails(made, costs))
                .overall();
    }

    /** All views take their rows in the same random orders, which keeps their dependence on each other. */
    private double[] simulated(List<double[][]> sources, NoisePosterior posterior, RandomGenerator random) {
        int n = times.length;
        int[] order = Randoms.permutation(n, random);
        int[] shocks = Randoms.permutation(n, random);
        double[] signs = random.ints(n, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
        NoisePosterior.Draw noise = posterior.draw(random);
        return statistics(v -> noise.isInView().test(v)
                ? noise.law().imitate(sources.get(v), times, order, shocks, signs)
                : Arrays.stream(order).mapToObj(t -> sources.get(v)[t]).toArray(double[][]::new));
    }

    private boolean isComplex() {
        return patterns.size() > 1 || !curves.isEmpty();
    }

    /**
     * Breaks between lines must do better than one drift with autocorrelated noise about it, so the drift is taken out. Persistent noise loses most of
     * its variance with it, and that is made up.
     */
    private double[] statistics(IntFunction<double[][]> rowsOfView) {
        return Vectors.join(IntStream.range(0, views.size())
                .mapToObj(v -> {
                    double[][] rows = rowsOfView.apply(v);
                    return statisticsOf(
                            views.get(v),
                            segments.breaksADrift() ? Ar1Noise.withSquaresOf(rows, detrended(rows)) : rows);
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

    private double[] statisticsOf(ViewSeries view, double[][] rows) {
        PatternScan.Found explained =
                scan.of(rows, Indices.all(rows.length), patterns.contains(PatternScan.Pattern.WINDOW));
        double[] scanned = view.statistics(explained, patterns);
        if (!isComplex()) {
            return scanned;
        }
        int smoothest = Vectors.argMax(explained.neighbours().each());
        double fit = Math.max(
                fitOf(PrincipalAxes.roughFirstScores(rows)),
                fitOf(Stream.of(rows).mapToDouble(row -> row[smoothest]).toArray()));
        return Vectors.join(List.of(scanned, new double[] {ViewSeries.unbounded(fit)}));
    }

    /** Returns the share of some scores' variance that the best trend of this kind explains. */
    private double fitOf(double[] scores) {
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
        int grid = Math.min(n, PLACES_EACH * (count + 1));
        Segments best = new Segmenter(List.of(axis), new double[] {1}, times, segments.slope())
                .best(
                        count,
                        IntStream.rangeClosed(0, grid)
                                .map(place -> (int) ((long) place * n / grid))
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

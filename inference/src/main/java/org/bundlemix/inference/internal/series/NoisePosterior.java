package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The posterior distribution of the noise about a fitted trend: which AR(1) model holds, and in which views (families
 * of features). In each view, the likelihood uses the detrended scores in the direction of the trend, and the raw
 * scores in the leading other directions. This distinguishes a step in one direction from autocorrelation in many.
 *
 * <p>Breaks and curves can fit a random walk so closely that their residuals hide it. A random walk in all those
 * directions, with no trend, is therefore a further hypothesis, which is compared with the trend using a BIC penalty.
 */
final class NoisePosterior {
    private static final int OTHER_DIRECTIONS = 3;

    /**
     * The prior probability that a series is autocorrelated. The next two constants are the conditional probabilities
     * that a given view is affected, and that an affected view is autocorrelated in more than one direction.
     */
    private static final double PRIOR_AUTOCORRELATED = 0.15;

    private static final double PRIOR_IN_VIEW = 0.5;
    private static final double PRIOR_IN_MANY_DIRECTIONS = 2.0 / 3;

    /** The log likelihood ratio against white noise, by noise model and then view. */
    private final double[][] logRatios;

    private final double[] posteriorProbabilities;

    /** One draw from the posterior: a noise model, and the views that follow it. The other views have white noise. */
    record Draw(Ar1Noise noiseModel, IntPredicate isInView) {}

    /**
     * The scores of one view in a few directions of its feature space.
     *
     * @param trendScores the scores in the direction in which the trend changes most
     * @param trend the fitted values of the trend in that direction
     * @param otherScores the scores on the leading principal axes, after residualising on {@code trendScores}
     */
    private record Directions(double[] trendScores, double[] trend, List<double[]> otherScores) {
        /**
         * Returns the total deviance of the other directions. Each was residualised on the earlier directions, so its
         * model includes those as regressors, along with the trend.
         */
        double devianceOfOthers(Ar1Noise.Filter filter) {
            return IntStream.range(0, otherScores.size())
                    .mapToDouble(k -> filter.deviance(Stream.concat(
                                            Stream.of(Vectors.filled(trendScores.length, 1), trend, trendScores),
                                            otherScores.stream().limit(k))
                                    .toList())
                            .applyAsDouble(otherScores.get(k)))
                    .sum();
        }
    }

    NoisePosterior(List<FeatureSeries> views, double[] times, TrendFit trendFit, long seed) {
        List<double[]> model = trendFit.columns(times);
        double[][] basis = GramSchmidt.basisOf(model);
        List<Directions> directions = views.stream()
                .map(view -> directions(view.rows(), basis, Randoms.stream(seed, -1)))
                .toList();
        Ar1Noise.Filter white = Ar1Noise.NONE.at(times);
        ToDoubleFunction<double[]> whiteAboutTrend = white.deviance(model);
        double[] othersIfWhite = directions.stream()
                .mapToDouble(view -> view.devianceOfOthers(white))
                .toArray();
        logRatios = Parallel.map(Ar1Noise.MODELS.size(), modelIndex -> {
                    Ar1Noise.Filter filter = Ar1Noise.MODELS.get(modelIndex).at(times);
                    ToDoubleFunction<double[]> aboutTrend = filter.deviance(model);
                    return IntStream.range(0, views.size())
                            .mapToDouble(v -> {
                                Directions view = directions.get(v);
                                double otherLogRatio = (othersIfWhite[v] - view.devianceOfOthers(filter)) / 2;
                                if (modelIndex >= Ar1Noise.STATIONARY.size()) {
                                    return view.otherScores.isEmpty() || trendFit.isStraightLine()
                                            ? Double.NEGATIVE_INFINITY
                                            : otherLogRatio + logRatioWithoutTrend(view, trendFit, filter, white);
                                }
                                double trendLogRatio = (whiteAboutTrend.applyAsDouble(view.trendScores)
                                                - aboutTrend.applyAsDouble(view.trendScores))
                                        / 2;
                                // The trend was chosen to minimise the residuals in its own direction, so that
                                // direction does not count as evidence against autocorrelation in many directions.
                                return trendLogRatio
                                        + (view.otherScores.isEmpty()
                                                ? 0
                                                : mixtureLogRatio(
                                                        PRIOR_IN_MANY_DIRECTIONS,
                                                        otherLogRatio - Math.min(0, trendLogRatio)));
                            })
                            .toArray();
                })
                .toArray(double[][]::new);
        posteriorProbabilities = posteriorProbabilities(logRatios);
    }

    Draw draw(RandomGenerator random) {
        int modelIndex = Randoms.pick(posteriorProbabilities, random);
        double uniform = random.nextDouble();
        return new Draw(
                Ar1Noise.MODELS.get(modelIndex),
                v -> modelIndex > 0
                        && uniform
                                < PRIOR_IN_VIEW
                                        * Math.exp(logRatios[modelIndex][v]
                                                - mixtureLogRatio(PRIOR_IN_VIEW, logRatios[modelIndex][v])));
    }

    /**
     * Returns the log likelihood ratio of a noise model with no trend against white noise. The white-noise model
     * includes the trend only if that improves the BIC in this view.
     */
    private static double logRatioWithoutTrend(
            Directions view, TrendFit trendFit, Ar1Noise.Filter filter, Ar1Noise.Filter white) {
        int n = view.trendScores.length;
        List<double[]> intercept = List.<double[]>of(Vectors.filled(n, 1));
        ToDoubleFunction<double[]> ifWhite = white.deviance(intercept);
        double aboutTrend = ifWhite.applyAsDouble(Vectors.sum(view.trendScores, -1, view.trend))
                + (trendFit.bicParameters() - 1) * Math.log(n);
        return (Math.min(aboutTrend, ifWhite.applyAsDouble(view.trendScores))
                        - filter.deviance(intercept).applyAsDouble(view.trendScores))
                / 2;
    }

    private static Directions directions(double[][] rows, double[][] basis, RandomGenerator random) {
        int columns = rows[0].length;
        double[][] trendCoefficients = Matrices.times(basis, rows, columns);
        double[] scores = Matrices.apply(
                rows,
                Matrices.applyTransposed(
                        trendCoefficients, PrincipalAxes.roughFirstScores(trendCoefficients), columns));
        double[] trendScores = Vectors.scaled(scores, 1 / (Vectors.norm(scores) + Double.MIN_NORMAL));
        double[] loadings = Matrices.applyTransposed(rows, trendScores, columns);
        double[][] residuals = new double[rows.length][];
        Arrays.setAll(residuals, t -> Vectors.sum(rows[t], -trendScores[t], loadings));
        return new Directions(
                trendScores,
                Matrices.applyTransposed(basis, Matrices.apply(basis, trendScores), rows.length),
                PrincipalAxes.sketchedScores(residuals, OTHER_DIRECTIONS, random).stream()
                        .filter(axis -> Vectors.norm(axis) > 1e-6 * Vectors.norm(loadings))
                        .toList());
    }

    private static double[] posteriorProbabilities(double[][] logRatios) {
        double[] logPosteriors = IntStream.range(0, logRatios.length)
                .mapToDouble(modelIndex -> modelIndex == 0
                        ? Math.log(1 - PRIOR_AUTOCORRELATED)
                        : Math.log(PRIOR_AUTOCORRELATED / (logRatios.length - 1))
                                + Arrays.stream(logRatios[modelIndex])
                                        .map(logRatio -> mixtureLogRatio(PRIOR_IN_VIEW, logRatio))
                                        .sum())
                .toArray();
        double total = Vectors.logSumExp(logPosteriors);
        return Arrays.stream(logPosteriors).map(log -> Math.exp(log - total)).toArray();
    }

    /**
     * Returns the log likelihood ratio, against white noise, of a mixture that is autocorrelated with the given prior
     * {@code probability} and is white noise otherwise.
     */
    private static double mixtureLogRatio(double probability, double logRatio) {
        return Vectors.logSumExp(new double[] {Math.log(probability) + logRatio, Math.log(1 - probability)});
    }
}

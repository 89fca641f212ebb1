package org.bundlemix.inference.internal.series;

import java.util.List;
import java.util.Optional;

/**
 * Chooses the trend of a series from candidates ranked by BIC, and computes its p-value. The choice uses a permutation
 * test within segments, and a test against autocorrelated noise.
 *
 * @param tested the views (families of features) that the tests use
 * @param exchangeabilityPValue the p-value of the test of exchangeability, which is a lower bound on the p-value of any
 *     trend
 */
public record TrendChoice(
        TrendModels candidates,
        List<FeatureSeries> tested,
        double[] times,
        double exchangeabilityPValue,
        int permutations,
        double level,
        long seed) {
    /** A trend, with its p-value against autocorrelated noise. */
    public record Chosen(TrendFit trendFit, double pValue) {}

    /** Tests the given trend against autocorrelated noise. A constant trend has a p-value of 1. */
    public Chosen test(TrendFit trendFit) {
        return new Chosen(
                trendFit,
                trendFit.segments().parameters() == 1
                        ? 1
                        : Math.max(
                                exchangeabilityPValue,
                                new PosteriorPredictiveTest(tested, times, trendFit)
                                        .pValue(permutations, level, seed)));
    }

    /**
     * Chooses a trend from the {@code ranked} candidates. If the best is a curve or a piecewise linear trend that is
     * not significant against autocorrelated noise, a straight line replaces it, provided that the line is significant.
     */
    public Chosen choose(List<TrendFit> ranked) {
        Chosen best = test(bestSupported(ranked));
        if (best.pValue <= level || !best.trendFit.segments().hasSlopes() || best.trendFit.isStraightLine()) {
            return best;
        }
        Chosen line = test(candidates.line());
        return line.pValue <= level ? line : best;
    }

    /**
     * Returns the trend with the best BIC, unless a simpler piecewise constant trend is adequate, meaning that
     * exchangeability within its segments is not rejected. The signals were selected from many for how much they
     * change, so BIC alone finds spurious breaks and slopes in their noise. The permutation test accounts for that
     * selection.
     */
    private TrendFit bestSupported(List<TrendFit> ranked) {
        TrendFit best = ranked.get(0);
        // If a constant is the best simpler trend, the test of exchangeability on the whole series has already rejected
        // it.
        double constantBic = candidates.of(Segments.NONE).bic();
        Optional<TrendFit> adequateSteps = ranked.stream()
                .filter(other -> other.segments().areStepsSimplerThan(best.segments()))
                .findFirst()
                .filter(steps -> steps.bic() < constantBic
                        && ExchangeabilityTest.withinSegments(
                                        tested, times, steps.segments(), permutations, level, seed)
                                > level);
        return adequateSteps
                .map(steps -> bestSupported(ranked.stream()
                        .filter(other -> other.equals(steps)
                                || other.segments().breaks().length
                                        < steps.segments().breaks().length)
                        .toList()))
                .orElse(best);
    }
}

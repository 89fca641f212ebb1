package org.bundlemix.inference.internal.series;

import java.util.List;
import java.util.Optional;

/**
 * Chooses the trend of a series among those that BIC has ranked, by two tests, and gives its p-value.
 *
 * @param tested the views that the tests look at
 * @param orderPValue that of the test of exchangeability, which no trend's is below
 */
public record TrendChoice(
        TrendModels candidates,
        List<ViewSeries> tested,
        double[] times,
        double orderPValue,
        int permutations,
        double level,
        long seed) {
    /** A trend, and how often autocorrelated noise fits as well. */
    public record Chosen(TrendFit description, double pValue) {}

    /** Tests a trend that was asked for. */
    public Chosen given(TrendFit description) {
        return new Chosen(
                description,
                description.segments().parameters() == 1
                        ? 1
                        : Math.max(
                                orderPValue,
                                new PosteriorPredictiveTest(tested, times, description)
                                        .pValue(permutations, level, seed)));
    }

    /** A curve, or breaks between lines, that autocorrelated noise could have made give way to a straight line, if it could not have made that. */
    public Chosen among(List<TrendFit> ranked) {
        Chosen best = given(bestSupported(ranked));
        if (best.pValue <= level || !best.description.segments().slope() || best.description.isStraightLine()) {
            return best;
        }
        Chosen line = given(candidates.line());
        return line.pValue <= level ? line : best;
    }

    /**
     * Returns the best trend that elaborates on no steps whose segments are exchangeable. The signals were chosen among many for how they move, so BIC
     * finds breaks and slopes in their noise. The permutation test allows for that choice.
     */
    private TrendFit bestSupported(List<TrendFit> ranked) {
        TrendFit best = ranked.get(0);
        // Where a constant is the best simpler trend, the test of the whole series has rejected it already.
        double constant = candidates.of(Segments.NONE).score();
        Optional<TrendFit> enough = ranked.stream()
                .filter(other -> other.segments().areStepsSimplerThan(best.segments()))
                .findFirst()
                .filter(steps -> steps.score() < constant
                        && ExchangeabilityTest.within(tested, times, steps.segments(), permutations, level, seed)
                                > level);
        return enough.map(steps -> bestSupported(ranked.stream()
                        .filter(other -> other.equals(steps)
                                || other.segments().breaks().length
                                        < steps.segments().breaks().length)
                        .toList()))
                .orElse(best);
    }
}

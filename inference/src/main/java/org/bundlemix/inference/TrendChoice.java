package org.bundlemix.inference;

import java.util.List;
import java.util.Optional;

/**
 * Chooses the trend of a series among those that BIC has ranked, by two tests, and gives its p-value.
 *
 * @param tested the views that the tests look at
 * @param orderPValue that of the test of exchangeability, which no trend's is below
 */
record TrendChoice(
        Descriptions candidates,
        List<ViewSeries> tested,
        double[] times,
        double orderPValue,
        int permutations,
        double level,
        long seed) {
    /** A trend, and how often autocorrelated noise fits as well. */
    record Chosen(Description description, double pValue) {}

    /** Tests a trend that was asked for. */
    Chosen given(Description description) {
        return new Chosen(
                description,
                description.segments().parameters() == 1
                        ? 1
                        : Math.max(
                                orderPValue,
                                new WanderingTest(tested, times, description).pValue(permutations, level, seed)));
    }

    /** A curve, or breaks between lines, that autocorrelated noise could have made give way to a straight line, if it could not have made that. */
    Chosen among(List<Description> ranked) {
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
    private Description bestSupported(List<Description> ranked) {
        Description best = ranked.get(0);
        // Where a constant is the best simpler trend, the test of the whole series has rejected it already.
        double constant = candidates.of(Segments.NONE).score();
        Optional<Description> enough = ranked.stream()
                .filter(other -> other.segments().areStepsSimplerThan(best.segments()))
                .findFirst()
                .filter(steps -> steps.score() < constant
                        && OrderTest.within(tested, times, steps.segments(), permutations, level, seed) > level);
        return enough.map(steps -> bestSupported(ranked.stream()
                        .filter(other -> other.equals(steps)
                                || other.segments().breaks().length
                                        < steps.segments().breaks().length)
                        .toList()))
                .orElse(best);
    }
}

package org.bundlemix.inference.internal.effects;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.View;

/**
 * One candidate difference.
 *
 * @param change the change that is reported
 * @param referenceEffect in an interaction, the simple effect that {@code change} is compared with
 * @param tested the estimate from the trait's most significant tested column
 * @param strength the standardised effect size by which significant entries are ranked
 */
record Candidate(
        SummaryChange change,
        Optional<SummaryChange> referenceEffect,
        EffectEstimator.Estimate tested,
        double pValue,
        double strength) {
    /**
     * Returns whether the tested values differ significantly, even after a Bonferroni correction for {@code count}
     * tests, while the raw means differ in the opposite direction.
     */
    boolean isMasked(double level, int count) {
        return pValue >= 1
                && change.measured().view() != View.SHARES
                && change.measured().trait().scalarMoment().isPresent()
                && tested.pValue() * count <= level;
    }

    /**
     * Returns this entry with its p-value multiplied by {@code numerator / denominator}. A p-value of 1 stays 1,
     * because it also marks an effect whose raw means contradict the test, and no weight may make that one
     * significant.
     */
    Candidate weighted(int numerator, int denominator) {
        return pValue >= 1 ? this : withPValue(pValue * numerator / denominator);
    }

    boolean isSizeTrait() {
        return change.measured().trait().isSize();
    }

    List<Object> comparisonKey() {
        return List.of(change.summary().name(), change.sides());
    }

    SummaryChange contrast() {
        return referenceEffect.map(change::minus).orElse(change);
    }

    Candidate withStrength(double other) {
        return new Candidate(change, referenceEffect, tested, pValue, other);
    }

    Candidate withPValue(double other) {
        return new Candidate(change, referenceEffect, tested, other, strength);
    }
}

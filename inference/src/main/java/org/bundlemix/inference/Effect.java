package org.bundlemix.inference;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.internal.effects.EffectEstimate;
import org.bundlemix.inference.internal.effects.ReportedDifferences;
import org.bundlemix.inference.internal.effects.SummaryChange;
import org.jspecify.annotations.Nullable;

/**
 * An effect size in the units of the user's data: a summary of one trait in each of two compared groups (the sides),
 * with a confidence interval for the change. The summary of a side is the mean of its replicates' own means or, if
 * other terms are adjusted for, the model's estimated marginal mean. The test that selected this effect may have used
 * weights, winsorised values or a transformed scale, but the numbers here use none of those.
 */
public final class Effect {
    /**
     * One of the two groups of populations that an effect compares.
     *
     * @param name the label of the group: a factor level, a value of a covariate, or a range of populations in a series
     * @param phrase the label worded to follow a number in a sentence, such as "in control"
     * @param rows the indices of the group's populations in the profiles. For a covariate, these are the third of the
     *     populations with the lowest, or the highest, values
     */
    public record Side(String name, String phrase, List<Integer> rows) {
        /** Creates the side with an unmodifiable copy of the row indices. */
        public Side {
            rows = List.copyOf(rows);
        }
    }

    /**
     * The two groups that an effect compares, and what the comparison is adjusted for.
     *
     * @param from the reference group
     * @param to the group that is compared with the reference group
     * @param setting for a simple effect, a phrase that gives the levels at which the other factors are held; otherwise
     *     empty
     * @param adjustedFor the names of the terms and strata that the two summaries are adjusted for
     * @param confoundedWith the names of later terms in the design that are correlated with the tested term, but are
     *     not adjusted for
     * @param areFitted whether the two summaries are predictions from a line fitted to a covariate
     */
    public record Sides(
            Side from,
            Side to,
            String setting,
            List<String> adjustedFor,
            List<String> confoundedWith,
            boolean areFitted) {
        /** Creates the comparison with unmodifiable copies of the lists of terms. */
        public Sides {
            adjustedFor = List.copyOf(adjustedFor);
            confoundedWith = List.copyOf(confoundedWith);
        }
    }

    private final EffectEstimate estimate;
    private final SummaryChange change;

    private Effect(EffectEstimate estimate) {
        this.estimate = estimate;
        this.change = estimate.change();
    }

    /**
     * Returns the effect that corresponds to each difference, in the same order. A difference in a tangent coordinate
     * has no effect to report, and is skipped.
     *
     * @param differences a list exactly as this library returned it, such as {@link TermFinding#differences}; a copy of
     *     such a list yields no effects
     */
    public static List<Effect> among(List<Difference> differences) {
        return ReportedDifferences.copyOf(differences).effects().stream()
                .map(Effect::new)
                .toList();
    }

    /**
     * Returns the effect that corresponds to the difference at {@code index}, or an empty value if that difference has
     * no effect to report.
     *
     * @param differences a list exactly as this library returned it, such as {@link TermFinding#differences}
     * @param index the position of the difference in that list
     */
    public static Optional<Effect> at(List<Difference> differences, int index) {
        return ReportedDifferences.copyOf(differences).effectAt(index).map(Effect::new);
    }

    /**
     * Returns the trait that this effect concerns, with the type (cluster of observations) that it is measured in and
     * its mean in each population.
     */
    public MeasuredTrait measured() {
        return change.measured();
    }

    /**
     * Returns the summary statistic of the trait that this effect compares, such as a mean or a circular mean, with its
     * name and unit.
     */
    public TraitSummary summary() {
        return change.summary();
    }

    /** Returns whether this effect is a change in a mean, a share or a spread. */
    public Difference.Kind statistic() {
        return summary().kind() == TraitSummary.Kind.SHARE
                ? Difference.Kind.SHARE
                : summary().kind() == TraitSummary.Kind.SPREAD || measured().view() == View.SPREADS
                        ? Difference.Kind.SPREAD
                        : Difference.Kind.MEAN;
    }

    /** Returns the two groups that this effect compares, and what the comparison is adjusted for. */
    public Sides sides() {
        return change.sides();
    }

    /** Returns the value of the {@link #summary summary statistic} in the reference group, {@link Sides#from}. */
    public double from() {
        return change.from();
    }

    /** Returns the value of the {@link #summary summary statistic} in the compared group, {@link Sides#to}. */
    public double to() {
        return change.to();
    }

    /** Returns whether {@link #change} is a ratio rather than a difference. */
    public boolean isRatio() {
        return summary().kind() == TraitSummary.Kind.RATIO;
    }

    /**
     * Returns the size of the effect: {@link #to} minus {@link #from}, or their quotient if the effect
     * {@link #isRatio is a ratio}. For an angle it is the signed shorter rotation, except along a drift in a series,
     * where whole turns are counted.
     */
    public double change() {
        return onReportedScale(change.change());
    }

    /**
     * Returns the lower limit of Welch's 95% confidence interval for the {@link #change}. The interval is not adjusted
     * for the selection of this effect among many.
     */
    public double lower() {
        return onReportedScale(change.change() - change.halfWidth());
    }

    /**
     * Returns the upper limit of Welch's 95% confidence interval for the {@link #change}. The interval is not adjusted
     * for the selection of this effect among many.
     */
    public double upper() {
        return onReportedScale(change.change() + change.halfWidth());
    }

    /**
     * Returns the smallest false discovery rate at which this effect is significant, which is never below the p-value
     * of the term's omnibus test. The exception is a size trait, such as area, which is not part of the omnibus test
     * and has a separate p-value.
     */
    public double adjustedPValue() {
        return estimate.adjustedPValue();
    }

    /**
     * Returns a verbal description of the change that the geometry supplies, such as "the outlines become rounder", or
     * an empty string if there is none.
     */
    public String words() {
        return change.words();
    }

    /**
     * Returns the value of the summary statistic in each population, for plotting. The value is NaN for a population in
     * which the statistic is undefined.
     */
    public double[] values() {
        return change.values().get();
    }

    /**
     * Returns the mean moments of {@code trait} in the two compared groups, reference group first, estimated by the
     * same model as this effect. The list is empty if the means are not estimable from the replicates in which the
     * trait is measured.
     *
     * @param trait any trait of the profiles that this effect was estimated from
     */
    public List<double[]> meansOf(MeasuredTrait trait) {
        return change.means().apply(trait);
    }

    /**
     * Returns the simple effect that this simple effect is compared with in an interaction, or an empty value if this
     * effect is not part of an interaction. Both simple effects carry the p-value of the difference between them.
     */
    public Optional<Effect> beside() {
        return estimate.referenceEffect()
                .map(other -> new Effect(new EffectEstimate(other, adjustedPValue(), Optional.of(change), false)));
    }

    /**
     * Returns the interaction contrast with its confidence interval, or an empty value if this effect is not part of an
     * interaction. The contrast is this change minus the change of {@link #beside}, or their quotient for a ratio. The
     * returned effect keeps this effect's {@link #from} and {@link #to}.
     */
    public Optional<Effect> interaction() {
        return estimate.referenceEffect()
                .map(other ->
                        new Effect(new EffectEstimate(change.minus(other), adjustedPValue(), Optional.empty(), false)));
    }

    /**
     * Returns whether outliers reverse this effect: the winsorised values differ significantly in one direction, while
     * the raw means differ in the other. Such an effect is not reported as significant, because neither direction would
     * be true of both.
     */
    public boolean isMaskedByOutliers() {
        return estimate.isMasked();
    }

    private double onReportedScale(double value) {
        return isRatio() ? Math.exp(value) : value;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Effect that && estimate.equals(that.estimate);
    }

    @Override
    public int hashCode() {
        return estimate.hashCode();
    }

    @Override
    public String toString() {
        return "Effect[" + summary().name()
                + (measured().type().isEmpty() ? "" : " in " + measured().type()) + " from " + Texts.brief(from()) + " "
                + sides().from().phrase() + " to " + Texts.brief(to()) + " "
                + sides().to().phrase() + "]";
    }
}

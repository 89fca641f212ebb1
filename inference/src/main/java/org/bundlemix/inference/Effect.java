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
 * An effect size in the units of the user's data. It compares one trait (a named measurement) between two groups of
 * populations, and gives a confidence interval for the change. Each group's value is the average of its replicates'
 * means. If the comparison is adjusted for other model terms, each group's value is instead its estimated marginal
 * mean. The test that selected this effect may have used weights, winsorised values or a transformed scale. The numbers
 * here are computed from the raw, unweighted values.
 */
public final class Effect {
    /**
     * One of the two groups of populations that an effect compares.
     *
     * @param name the label of the group. For a factor it is a level, for a covariate it is a value, and for a series
     *     it is a range of populations
     * @param phrase the group's label as it is written after a number, such as "in control" in the sentence "the mean
     *     is 3.2 in control"
     * @param rows the row indices of the group's populations in the table of features that was tested. For a covariate,
     *     the group is the lowest third or the highest third of the populations, ranked by that covariate
     */
    public record Side(String name, String phrase, List<Integer> rows) {
        /** Creates the group with an unmodifiable copy of the row indices. */
        public Side {
            rows = List.copyOf(rows);
        }
    }

    /**
     * The two groups that an effect compares, and what the comparison is adjusted for.
     *
     * @param from the reference group
     * @param to the group that is compared with the reference group
     * @param setting a phrase that gives the levels at which other factors are held fixed, if the effect is one
     *     factor's simple effect within an interaction; otherwise empty
     * @param adjustedFor the names of the terms and strata that the two groups' means are adjusted for
     * @param confoundedWith the names of later terms in the design that are correlated with the tested term, but are
     *     not adjusted for
     * @param areFitted whether the two groups' means are predictions from a line fitted to a covariate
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
     * Converts each {@link Difference} to an effect size in the units of the user's data, keeping their order. A
     * difference in a tangent coordinate has no such effect size, and is skipped.
     *
     * @param differences the very list object that this library returned, for example from {@link
     *     TermFinding#differences}. If a copy of that list is passed, the result is empty
     */
    public static List<Effect> among(List<Difference> differences) {
        return ReportedDifferences.copyOf(differences).effects().stream()
                .map(Effect::new)
                .toList();
    }

    /**
     * Converts the {@link Difference} at {@code index} to an effect size in the units of the user's data. The result is
     * empty if there is no such effect size, as for a difference in a tangent coordinate.
     *
     * @param differences the very list object that this library returned, for example from {@link
     *     TermFinding#differences}, and not a copy
     * @param index the position of the difference in that list
     */
    public static Optional<Effect> at(List<Difference> differences, int index) {
        return ReportedDifferences.copyOf(differences).effectAt(index).map(Effect::new);
    }

    /**
     * Returns the trait (named measurement) that this effect compares. The result also gives the trait's mean in each
     * population, and the type (cluster of observations) within which it was measured.
     */
    public MeasuredTrait measured() {
        return change.measured();
    }

    /**
     * Returns the name, unit and kind of the summary statistic that this effect compares between two groups, such as a
     * mean or a circular mean.
     */
    public TraitSummary summary() {
        return change.summary();
    }

    /**
     * Returns whether this effect is a change in a mean, in a share (a cluster's proportion of the observations) or in
     * a spread.
     */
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
     * Returns the size of the effect: {@link #to} divided by {@link #from} if the effect {@link #isRatio is a ratio},
     * and {@link #to} minus {@link #from} otherwise. For an angle, the change is signed and goes the shorter way round
     * the circle. An angle that drifts along a series is instead followed continuously, so its change can include whole
     * turns.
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
     * Returns the smallest false discovery rate at which this effect is significant. For most traits, the value is at
     * least the omnibus p-value of the model term that was tested. For a measure of size, such as area, it can be
     * smaller, because size is tested separately from the omnibus test.
     */
    public double adjustedPValue() {
        return estimate.adjustedPValue();
    }

    /**
     * Returns a phrase that describes this effect in words, such as "the outlines become rounder". The manifold's
     * traits supply these phrases, and the result is an empty string if none applies.
     */
    public String words() {
        return change.words();
    }

    /**
     * Returns each population's value of the {@link #summary statistic that this effect compares}, for plotting. The
     * value is NaN for a population in which the statistic is undefined.
     */
    public double[] values() {
        return change.values().get();
    }

    /**
     * Estimates the mean of {@code trait} in each of the two groups that this effect compares, using the same model as
     * this effect. Returns one array per group, reference group first. Each array holds the trait's moments, which are
     * the averaged quantities that its summary statistics are computed from. Only the replicates in which the trait was
     * measured are used. The list is empty if the means cannot be estimated from those replicates.
     *
     * @param trait any trait (named measurement) in the table of features that this effect was estimated from
     */
    public List<double[]> meansOf(MeasuredTrait trait) {
        return change.means().apply(trait);
    }

    /**
     * Returns the effect that this one is compared with in an interaction. An interaction compares two simple effects,
     * such as the effect of a drug in males and in females. If this effect is one of those two, the result is the
     * other, and otherwise the result is empty. The two simple effects report the same p-value, which tests the
     * difference between them.
     */
    public Optional<Effect> beside() {
        return estimate.referenceEffect()
                .map(other -> new Effect(new EffectEstimate(other, adjustedPValue(), Optional.of(change), false)));
    }

    /**
     * Returns the interaction contrast with its confidence interval, or an empty value if this effect is not part of an
     * interaction. The contrast is this effect's {@link #change} minus the change of the {@link #beside other simple
     * effect}. If the two changes are ratios, the contrast is their quotient. The returned effect keeps this effect's
     * {@link #from} and {@link #to}.
     */
    public Optional<Effect> interaction() {
        return estimate.referenceEffect()
                .map(other ->
                        new Effect(new EffectEstimate(change.minus(other), adjustedPValue(), Optional.empty(), false)));
    }

    /**
     * Returns whether outliers reverse this effect: the winsorised values differ significantly in one direction, while
     * the raw means differ in the other. Such an effect is not reported as significant, because its direction depends
     * on whether the outliers are winsorised.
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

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
 * A finding in the user's own terms: a plain summary of one trait on each side of a comparison. A side's summary is the mean over
 * its replicates of each one's own mean or, where other terms are adjusted for, the model's marginal mean. The test that
 * selected it may have used weights, winsorised values or another scale, and none of those is in these numbers.
 */
public final class Effect {
    /**
     * One side of a comparison.
     *
     * @param name a level, a covariate's value or some populations of a series
     * @param phrase the same as it follows a number, such as "in control"
     * @param rows of the profiles; for a covariate, the third that has its lowest or highest values
     */
    public record Side(String name, String phrase, List<Integer> rows) {
        /** Copies the rows. */
        public Side {
            rows = List.copyOf(rows);
        }
    }

    /**
     * What is compared.
     *
     * @param setting of a simple effect, the other factors' levels as a phrase; otherwise empty
     * @param adjustedFor the terms and the strata that the summaries are adjusted for
     * @param confoundedWith later terms that go with this one, and that the summaries are not adjusted for
     * @param areFitted whether the summaries are read from a line that was fitted to a covariate
     */
    public record Sides(
            Side from,
            Side to,
            String setting,
            List<String> adjustedFor,
            List<String> confoundedWith,
            boolean areFitted) {
        /** Copies the terms. */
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

    /** Returns what is told of any list of differences that this library returned, in its order. One in tangent coordinates is left out. */
    public static List<Effect> among(List<Difference> differences) {
        return ReportedDifferences.copyOf(differences).effects().stream()
                .map(Effect::new)
                .toList();
    }

    /** Returns what is told of the difference at a place in such a list, if anything. */
    public static Optional<Effect> at(List<Difference> differences, int index) {
        return ReportedDifferences.copyOf(differences).effectAt(index).map(Effect::new);
    }

    /** Returns the trait, with its type and each row's mean. */
    public MeasuredTrait measured() {
        return change.measured();
    }

    /** Returns the number that is told of it, with its name and unit. */
    public TraitSummary summary() {
        return change.summary();
    }

    /** Returns whether it is of a mean, a share or a spread. */
    public Difference.Kind statistic() {
        return summary().kind() == TraitSummary.Kind.SHARE
                ? Difference.Kind.SHARE
                : summary().kind() == TraitSummary.Kind.SPREAD || measured().view() == View.SPREADS
                        ? Difference.Kind.SPREAD
                        : Difference.Kind.MEAN;
    }

    /** Returns what is compared. */
    public Sides sides() {
        return change.sides();
    }

    /** Returns the summary on the first side. */
    public double from() {
        return change.from();
    }

    /** Returns the summary on the second side. */
    public double to() {
        return change.to();
    }

    /** Returns whether the change is told as a ratio, and not as a difference. */
    public boolean isRatio() {
        return summary().kind() == TraitSummary.Kind.RATIO;
    }

    /** Returns the second summary over the first, or less the first. For an angle it is the shorter turn. */
    public double change() {
        return told(change.change());
    }

    /** Returns the lower end of Welch's 95% interval for the change, which makes no allowance for its having been selected. */
    public double lower() {
        return told(change.change() - change.reach());
    }

    /** Returns the upper end. */
    public double upper() {
        return told(change.change() + change.reach());
    }

    /** Returns the least false discovery rate at which it is named, which is never below its term's p-value. A size has a p-value of its own. */
    public double adjustedPValue() {
        return estimate.adjustedPValue();
    }

    /** Returns the geometry's words for the move, or an empty text. */
    public String words() {
        return change.words();
    }

    /** Returns each row's own summary, for a figure. It is NaN where a row has none. */
    public double[] values() {
        return change.values().get();
    }

    /**
     * Returns the mean moments of any trait of the same profiles on the first side and on the second, by the model that gave this effect's numbers. There are
     * none if the replicates that have the trait do not determine them.
     */
    public List<double[]> meansOf(MeasuredTrait trait) {
        return change.means().apply(trait);
    }

    /** Returns, in an interaction, the simple effect that this one differs from. The p-value of both is that of their difference. */
    public Optional<Effect> beside() {
        return estimate.beside()
                .map(other -> new Effect(new EffectEstimate(other, adjustedPValue(), Optional.of(change), false)));
    }

    /** Returns, in an interaction, this change less the other or over it, with its interval. The summaries stay this one's. */
    public Optional<Effect> interaction() {
        return estimate.beside()
                .map(other ->
                        new Effect(new EffectEstimate(change.less(other), adjustedPValue(), Optional.empty(), false)));
    }

    /** Returns whether the winsorised values clearly differ, and the plain means go the other way. It is then not named, since no sentence would be true of both. */
    public boolean isMaskedByOutliers() {
        return estimate.isMasked();
    }

    private double told(double value) {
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

package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One statistic that is reported for a {@link Trait}, computed from the mean of the trait's
 * {@link Trait#moments moments}. For example, an angle has two summaries: its circular mean and its mean resultant
 * length. Each summary has its own row in {@code findings.csv}. Each {@code with} and {@code as} method returns a
 * modified copy.
 */
public final class TraitSummary {
    /** The kind of a summary statistic, which determines how a change in the statistic is reported. */
    public enum Kind {
        /** An ordinary number, whose change is reported as a difference. */
        NUMBER,
        /** A positive quantity, whose change is reported as a ratio. */
        RATIO,
        /** A percentage of a whole, whose change is reported as a difference in percentage points. */
        SHARE,
        /** An angle, whose change is reported as the rotation the shorter way round the circle. */
        ANGLE,
        /**
         * A measure of dispersion about a mean, whose change is reported as a difference. The statistic is computed
         * within each replicate and then averaged, rather than computed from moments averaged over the replicates.
         */
        SPREAD
    }

    /** A function that computes a summary statistic from the mean of a trait's {@link Trait#moments moments}. */
    @FunctionalInterface
    public interface Reading {
        /**
         * Computes the summary statistic of one group.
         *
         * @param mean the group's mean of the trait's moments
         * @param start the baseline group's mean of the moments, which can be used to resolve an ambiguity such as the
         *     sign of an axis
         */
        double of(double[] mean, double[] start);
    }

    private String name;
    private final String unit;
    private final Kind kind;
    private final Reading reading;
    private boolean isSecondary;
    private Optional<BiPredicate<double[], double[]>> condition = Optional.empty();
    private BiFunction<double[], double[], String> words = (from, to) -> "";

    private TraitSummary(String name, String unit, Kind kind, Reading reading) {
        this.name = name;
        this.unit = unit;
        this.kind = kind;
        this.reading = reading;
    }

    /**
     * Creates a summary statistic for a trait.
     *
     * @param unit the statistic's unit, or an empty string if it has none; for an angle it must be {@code degrees} or
     *     {@code radians}
     * @param reading computes the statistic from the trait's mean moments; it must be smooth, because confidence
     *     intervals use the delta method
     */
    public static TraitSummary of(String name, String unit, Kind kind, Reading reading) {
        if (name.isEmpty()
                || (kind == Kind.ANGLE && !List.of(Trait.DEGREES, Trait.RADIANS).contains(unit))) {
            throw new BadInputException(
                    "a trait's name must not be empty, and an angle's unit must be degrees or radians; this trait has the name '"
                            + name + "' and the unit '" + unit + "'");
        }
        return new TraitSummary(name, unit, kind, reading);
    }

    /**
     * Returns a copy with a function that describes a change in words, such as "the outlines become rounder". The
     * phrase opens the sentence that reports the finding.
     *
     * @param words maps the trait's mean moments before and after the change to the phrase
     */
    public TraitSummary withWords(BiFunction<double[], double[], String> words) {
        return with(copy -> copy.words = words);
    }

    /**
     * Returns a copy that is reported only when the statistic is meaningful for the two groups being compared. For
     * example, the pole of a girdle (directions spread along a great circle) is meaningless for directions that form a
     * single cluster.
     *
     * @param condition given the two groups' mean moments, returns whether to report the statistic
     */
    public TraitSummary withCondition(BiPredicate<double[], double[]> condition) {
        return with(copy -> copy.condition = Optional.of(condition));
    }

    /**
     * Returns a copy marked as secondary, meaning that other summaries usually describe the same change more simply. In
     * the list of findings, a secondary summary is ranked above a primary one only if its effect is at least twice as
     * large.
     */
    public TraitSummary asSecondary() {
        return with(copy -> copy.isSecondary = true);
    }

    TraitSummary renamed(UnaryOperator<String> renaming) {
        return with(copy -> copy.name = renaming.apply(name));
    }

    /** Returns the name under which this statistic is reported. */
    public String name() {
        return name;
    }

    /** Returns the statistic's unit, or an empty string if it has none. */
    public String unit() {
        return unit;
    }

    /**
     * Returns the kind of this statistic, which determines whether a change is reported as a difference, a ratio or a
     * rotation.
     */
    public Kind kind() {
        return kind;
    }

    /**
     * Evaluates this statistic for one group of a comparison.
     *
     * @param mean the group's mean of the trait's {@link Trait#moments moments}
     * @param start the baseline group's mean of the moments, which resolves ambiguities such as the sign of an axis
     */
    public double at(double[] mean, double[] start) {
        return reading.of(mean, start);
    }

    /**
     * Returns the phrase that describes a change in the trait's mean moments from {@code from} to {@code to}, such as
     * "the outlines become rounder". Returns an empty string if {@link #withWords} was not called.
     */
    public String words(double[] from, double[] to) {
        return words.apply(from, to);
    }

    /**
     * Returns the predicate on two groups' mean moments that must hold for this statistic to be reported, or empty if
     * there is no such condition; see {@link #withCondition}.
     */
    public Optional<BiPredicate<double[], double[]>> condition() {
        return condition;
    }

    /**
     * Returns whether this statistic is {@link #asSecondary secondary}, and so is ranked below primary statistics in
     * the list of findings unless its effect is much larger.
     */
    public boolean isSecondary() {
        return isSecondary;
    }

    @Override
    public String toString() {
        return "TraitSummary[" + name + "]";
    }

    private TraitSummary with(Consumer<TraitSummary> change) {
        TraitSummary copy = new TraitSummary(name, unit, kind, reading);
        copy.isSecondary = isSecondary;
        copy.condition = condition;
        copy.words = words;
        change.accept(copy);
        return copy;
    }
}

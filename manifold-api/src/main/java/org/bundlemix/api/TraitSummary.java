package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One statistic that is reported for a {@link Trait} (a named measurement). It is computed from the mean of the trait's
 * {@link Trait#moments moments}, the quantities that are averaged, such as an angle's cosine and sine. For example, an
 * angle has two summaries: its circular mean and its mean resultant length. Each summary has its own row in {@code
 * findings.csv}. Each method whose name starts with {@code with} or {@code as} returns a modified copy.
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
         * within each replicate and then averaged, so it does not include variation between replicates.
         */
        SPREAD
    }

    /**
     * A function that computes a summary statistic from the mean of a trait's {@link Trait#moments moments}. Moments
     * are the quantities that are averaged, such as an angle's cosine and sine.
     */
    @FunctionalInterface
    public interface Reading {
        /**
         * Computes a summary statistic for one group, which is being compared with a baseline group.
         *
         * @param mean the group's mean of a trait's {@link Trait#moments moments} (the quantities that are averaged,
         *     such as an angle's cosine and sine)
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
     * @param reading computes the statistic from the mean of the trait's {@link Trait#moments moments} (the quantities
     *     that are averaged). The function must be smooth, because confidence intervals use the delta method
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
     * @param words returns the phrase, given the means of the trait's {@link Trait#moments moments} (the quantities
     *     that are averaged) before and after the change
     */
    public TraitSummary withWords(BiFunction<double[], double[], String> words) {
        return with(copy -> copy.words = words);
    }

    /**
     * Returns a copy of this statistic that is reported for a comparison of two groups only when {@code condition}
     * holds. For example, the pole of a fitted great circle is meaningful for directions spread along that circle, but
     * not for directions that form a single cluster.
     *
     * @param condition returns whether to report the statistic, given each group's mean of the trait's {@link
     *     Trait#moments moments} (the quantities that are averaged)
     */
    public TraitSummary withCondition(BiPredicate<double[], double[]> condition) {
        return with(copy -> copy.condition = Optional.of(condition));
    }

    /**
     * Returns a copy of this statistic marked as secondary, meaning that other statistics usually describe the same
     * change more simply. In the list of findings, a secondary statistic is ranked above a primary one only if its
     * effect is at least twice as large.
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
     * Evaluates this statistic for one group, which is being compared with a baseline group.
     *
     * @param mean the group's mean of the trait's {@link Trait#moments moments} (the quantities that are averaged, such
     *     as an angle's cosine and sine)
     * @param start the baseline group's mean of the moments, which resolves ambiguities such as the sign of an axis
     */
    public double at(double[] mean, double[] start) {
        return reading.of(mean, start);
    }

    /**
     * Returns a phrase that describes a change, such as "the outlines become rounder". {@code from} and {@code to} are
     * the means of the trait's {@link Trait#moments moments} (the quantities that are averaged) before and after the
     * change. Returns an empty string if {@link #withWords} was not called.
     */
    public String words(double[] from, double[] to) {
        return words.apply(from, to);
    }

    /**
     * Returns the condition under which this statistic is reported for a comparison of two groups, or empty if {@link
     * #withCondition} set none. The condition receives each group's mean of the trait's {@link Trait#moments moments}
     * (the quantities that are averaged).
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

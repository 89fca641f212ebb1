package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * One number that is told of a {@link Trait}, as a function of the mean of its moments: the circular mean of an angle, for one,
 * or its mean resultant length. It has a row of its own in {@code findings.csv}. Each {@code with} and {@code as} method returns a changed copy.
 */
public final class TraitSummary {
    /** How a change in it is told. */
    public enum Kind {
        /** By the difference. */
        NUMBER,
        /** By the ratio. */
        RATIO,
        /** By the difference, in percent of a whole. */
        SHARE,
        /** By the shorter turn. */
        ANGLE,
        /** By the difference. It is of the scatter about a mean, so each replicate's own value is averaged, and not its moments. */
        SPREAD
    }

    /** Reads a mean of the moments, given the mean that a comparison starts from. */
    @FunctionalInterface
    public interface Reading {
        /** Returns the number. */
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
     * Returns a summary. A reading must be smooth, since its interval comes from its gradient.
     *
     * @param unit empty if it has none; that of an angle is {@code degrees} or {@code radians}
     */
    public static TraitSummary of(String name, String unit, Kind kind, Reading reading) {
        if (name.isEmpty()
                || (kind == Kind.ANGLE && !List.of(Trait.DEGREES, Trait.RADIANS).contains(unit))) {
            throw new BadInputException("a trait needs a name, and an angle the unit degrees or radians; this is '"
                    + name + "' in '" + unit + "'");
        }
        return new TraitSummary(name, unit, kind, reading);
    }

    /** Gives the words for a move from one mean of the moments to another, such as "the outlines become rounder". They open the sentence. */
    public TraitSummary withWords(BiFunction<double[], double[], String> words) {
        return with(copy -> copy.words = words);
    }

    /** Has it told only where it means something, given the two means of the moments. A cluster has no girdle, for one. */
    public TraitSummary withCondition(BiPredicate<double[], double[]> condition) {
        return with(copy -> copy.condition = Optional.of(condition));
    }

    /** Says that others mostly tell the same more simply. It then comes before one of those only if its effect is twice as large. */
    public TraitSummary asSecondary() {
        return with(copy -> copy.isSecondary = true);
    }

    TraitSummary renamed(UnaryOperator<String> renaming) {
        return with(copy -> copy.name = renaming.apply(name));
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the unit, or an empty text. */
    public String unit() {
        return unit;
    }

    /** Returns how a change is told. */
    public Kind kind() {
        return kind;
    }

    /** Returns the number at a mean of the moments, in a comparison that starts from another. */
    public double at(double[] mean, double[] start) {
        return reading.of(mean, start);
    }

    /** Returns the words for a move, or an empty text. */
    public String words(double[] from, double[] to) {
        return words.apply(from, to);
    }

    /** Returns the condition under which it is told, if it has one. */
    public Optional<BiPredicate<double[], double[]>> condition() {
        return condition;
    }

    /** Returns whether it is {@link #asSecondary secondary}. */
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

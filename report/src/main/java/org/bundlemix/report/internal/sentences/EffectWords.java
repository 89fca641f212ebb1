package org.bundlemix.report.internal.sentences;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.Trait;
import org.bundlemix.api.TraitSummary;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.Effect;

/** Describes an effect in words. Every number in the text comes from the effect's row of {@code findings.csv}. */
public final class EffectWords {
    /**
     * The minimum number of effects to list. All significant effects are listed, and then those nearest to significance
     * until this number is reached.
     */
    public static final int MIN_LISTED = 100;

    /** The number of significant decimal digits that a double reliably holds. */
    private static final int MAX_DIGITS = 15;

    private EffectWords() {}

    public static String pValue(double pValue) {
        return pValue < 1e-4 ? "p < 0.0001" : "p = " + Texts.rounded(pValue, 2);
    }

    /**
     * Returns the effects that are significant at {@code level}, excluding effects on size, which are reported
     * separately.
     */
    public static List<Effect> significant(List<Effect> effects, double level) {
        return effects.stream()
                .filter(each -> each.adjustedPValue() <= level
                        && !each.measured().trait().isSize())
                .toList();
    }

    static Optional<Effect> size(List<Effect> effects, double level) {
        return effects.stream()
                .filter(each -> each.adjustedPValue() <= level
                        && each.measured().trait().isSize())
                .findFirst();
    }

    /**
     * Returns the effects that get a row in {@code findings.csv}: the significant ones, then any significant effects on
     * size, and then those nearest to significance.
     */
    static List<Effect> listed(List<Effect> effects, double level) {
        return effects.stream()
                .sorted(Comparator.comparingInt(each -> each.adjustedPValue() > level
                        ? 2
                        : each.measured().trait().isSize() ? 1 : 0))
                .limit(Math.max(
                        MIN_LISTED,
                        effects.stream()
                                .filter(each -> each.adjustedPValue() <= level)
                                .count()))
                .toList();
    }

    /**
     * Returns the clause that describes an effect. Only a significant effect is said to rise or fall, and only a
     * significant effect is given a confidence interval, since a reader could mistake a limit of the interval for an
     * effect.
     */
    public static String sentence(Effect effect, double level) {
        if (effect.adjustedPValue() > level) {
            return (effect.beside().isPresent() ? "no significant interaction: " : "not significant: ")
                    + description(effect);
        }
        // In an interaction, what is significant is the difference between the two simple effects. Either simple effect
        // may itself be zero.
        double none = effect.isRatio() ? 1 : 0;
        boolean isUnsure = effect.beside().isPresent() && effect.lower() <= none && none <= effect.upper();
        String verb = isUnsure
                ? " goes"
                : effect.summary().kind() == TraitSummary.Kind.ANGLE
                        ? " turns"
                        : effect.to() > effect.from() ? " rises" : effect.to() < effect.from() ? " falls" : " goes";
        return setting(effect, ", ") + (effect.words().isEmpty() || isUnsure ? "" : effect.words() + ": ")
                + subject(effect) + verb
                + " from " + value(effect, effect.from()) + " "
                + effect.sides().from().phrase()
                + " to " + value(effect, effect.to()) + " "
                + effect.sides().to().phrase()
                + " (" + change(effect) + notes(effect, "; ") + ")"
                + effect.beside()
                        .map(other -> ", whereas " + setting(other, " ") + "it goes from " + value(other, other.from())
                                + " to " + value(other, other.to()))
                        .orElse("")
                + effect.interaction()
                        .map(both -> " (the two effects differ" + (both.isRatio() ? ": " : " ") + change(both) + ")")
                        .orElse("");
    }

    /** Returns a clause that gives the summary on each side, without claiming that the two differ. */
    static String description(Effect effect) {
        boolean wordsDescribe = effect.measured().trait().scalarMoment().isEmpty()
                && effect.statistic() == Difference.Kind.MEAN
                && !effect.words().isEmpty();
        String notes = notes(effect, "");
        return setting(effect, ", ") + subject(effect) + " is " + value(effect, effect.from()) + " "
                + effect.sides().from().phrase()
                + " and " + value(effect, effect.to()) + " "
                + effect.sides().to().phrase()
                + (notes.isEmpty() ? "" : " (" + notes + ")")
                + (effect.isMaskedByOutliers()
                        ? ", but a few outliers hide a difference in the opposite direction"
                        : "")
                + (wordsDescribe ? ", so in these samples " + effect.words() : "")
                + effect.beside()
                        .map(other -> "; " + setting(other, " ") + "it is " + value(other, other.from()) + " and "
                                + value(other, other.to()))
                        .orElse("");
    }

    /**
     * Returns a clause that gives the minimum and the maximum of the rows' values, with the names of those two rows.
     */
    static String range(Effect effect, List<String> names) {
        double[] values = effect.values();
        int[] ascending = Arrays.stream(Indices.sortedBy(values.length, row -> values[row]))
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        int minRow = ascending[0];
        int maxRow = ascending[ascending.length - 1];
        int decimals = decimals(values[maxRow] - values[minRow], Math.max(-values[minRow], values[maxRow]));
        IntFunction<String> at = row -> number(values[row], decimals) + symbol(effect) + " at " + names.get(row);
        return subject(effect) + " ranges between " + at.apply(minRow) + " and " + at.apply(maxRow);
    }

    /** Returns the noun phrase for what an effect measures, such as "the share of B cells" or "pS6 in B cells". */
    public static String subject(Effect effect) {
        String name = effect.summary().name();
        String type = effect.measured().type();
        if (effect.measured().view() == View.SHARES) {
            return "the share of " + type;
        }
        return (effect.statistic() == Difference.Kind.SHARE
                        ? "the share of "
                        : name.matches("(?s).* (of|from|about|along) .*") ? "the " : "")
                + name
                + (type.isEmpty() ? "" : " in " + type);
    }

    /** Returns the axis label for an effect: the measured quantity and its unit. */
    public static String quantity(Effect effect) {
        return (effect.measured().view() == View.SHARES
                        ? "share of " + effect.measured().type()
                        : effect.summary().name())
                + (effect.summary().unit().isEmpty()
                        ? ""
                        : ", " + effect.summary().unit());
    }

    public static String capitalised(String clause) {
        return clause.matches("(?s)(the|in|at|where|not|no|landmark) .*")
                ? Character.toUpperCase(clause.charAt(0)) + clause.substring(1)
                : clause;
    }

    private static String setting(Effect effect, String after) {
        return effect.sides().setting().isEmpty() ? "" : effect.sides().setting() + after;
    }

    /**
     * Returns the change and its 95% confidence interval. A decrease is given as a positive amount, so its interval is
     * negated too. A change in an angle keeps its sign.
     */
    private static String change(Effect effect) {
        if (effect.isRatio()) {
            int decimals = decimals(
                    Math.max(Math.abs(effect.change() - 1), (effect.upper() - effect.lower()) / 2), effect.change());
            DoubleFunction<String> ratio = value -> number(value, Math.max(decimals, decimals(value, value)));
            return "ratio " + ratio.apply(effect.change()) + ", 95% CI " + ratio.apply(effect.lower()) + " to "
                    + ratio.apply(effect.upper());
        }
        double sign = effect.summary().kind() == TraitSummary.Kind.ANGLE || effect.change() >= 0 ? 1 : -1;
        int decimals = decimals(effect);
        return "by " + number(sign * effect.change(), decimals)
                + (effect.summary().unit().startsWith("%") ? " points" : symbol(effect))
                + ", 95% CI " + number(Math.min(sign * effect.lower(), sign * effect.upper()), decimals)
                + " to " + number(Math.max(sign * effect.lower(), sign * effect.upper()), decimals);
    }

    private static String notes(Effect effect, String before) {
        String unit = effect.summary().unit();
        double quarterTurns = Math.abs(effect.change()) / (unit.equals(Trait.DEGREES) ? 90 : Math.PI / 2);
        String notes = Stream.of(
                        effect.isRatio() ? "geometric means" : "",
                        effect.sides().areFitted() ? "on a fitted line" : "",
                        effect.summary().kind() == TraitSummary.Kind.ANGLE && !before.isEmpty() && quarterTurns > 1
                                ? quarterTurns > 2
                                        ? "followed through the series, counting whole turns"
                                        : "measured the shorter way round the circle"
                                : "",
                        unit.isEmpty()
                                        || List.of("%", Trait.DEGREES, Trait.RADIANS)
                                                .contains(unit)
                                        || effect.words().contains(unit)
                                ? ""
                                : "in " + unit,
                        effect.sides().adjustedFor().isEmpty()
                                ? ""
                                : "adjusted for "
                                        + Sentences.listed(effect.sides().adjustedFor(), "and", "terms"),
                        effect.sides().confoundedWith().isEmpty()
                                ? ""
                                : "not adjusted for "
                                        + Sentences.listed(effect.sides().confoundedWith(), "or", "terms"))
                .filter(note -> !note.isEmpty())
                .collect(Collectors.joining("; "));
        return notes.isEmpty() ? "" : before + notes;
    }

    /**
     * Formats one of an effect's two summaries. Both get up to two extra decimals, so that the smaller one shows two
     * significant digits.
     */
    private static String value(Effect effect, double value) {
        int decimals = decimals(effect);
        int ofSmaller = Math.max(decimals(effect.from(), effect.from()), decimals(effect.to(), effect.to()));
        int shown = effect.isRatio()
                ? Math.max(decimals, decimals(value, value))
                : Math.max(decimals, Math.min(decimals + 2, ofSmaller));
        return (value == 0 ? "0" : number(value, shown)) + symbol(effect);
    }

    private static String symbol(Effect effect) {
        String unit = effect.summary().unit();
        return unit.startsWith("%") ? "%" : unit.equals(Trait.DEGREES) ? "°" : unit.equals(Trait.RADIANS) ? " rad" : "";
    }

    /**
     * Returns the number of decimals for an effect's summaries: enough for two significant digits of their difference,
     * or of a fifth of the confidence interval's half-width if that is larger.
     */
    private static int decimals(Effect effect) {
        double halfWidth = (effect.upper() - effect.lower()) / 2 * (effect.isRatio() ? effect.from() : 1);
        double size = Math.max(Math.abs(effect.from()), Math.abs(effect.to()));
        return decimals(
                Math.min(
                        size,
                        Math.max(
                                Math.abs(effect.isRatio() ? effect.to() - effect.from() : effect.change()),
                                halfWidth / 5)),
                size);
    }

    private static int decimals(double step, double size) {
        return step == 0
                ? 0
                : (int) Math.min(
                        1 - Math.floor(Math.log10(Math.abs(step))), MAX_DIGITS - Math.ceil(Math.log10(Math.abs(size))));
    }

    /**
     * Formats a number with the given decimals. Digits before the decimal point are never rounded away, unless the
     * number is so large or so small that it needs an exponent.
     */
    private static String number(double value, int decimals) {
        return value != 0 && (decimals < 0 || decimals > 5) && (Math.abs(value) >= 1e9 || Math.abs(value) < 1e-5)
                ? Texts.rounded(value, (int) Math.max(1, Math.floor(Math.log10(Math.abs(value))) + 1 + decimals))
                : Texts.fixed(value, Math.max(0, decimals));
    }
}

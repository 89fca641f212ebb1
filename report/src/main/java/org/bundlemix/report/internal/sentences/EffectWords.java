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

/** An effect in words. Every number in them is one of its row. */
public final class EffectWords {
    /** All significant effects are listed, and the nearest others until there are so many. */
    public static final int FEWEST_LISTED = 100;

    /** A double has no more digits than these. */
    private static final int MOST_DIGITS = 15;

    private EffectWords() {}

    public static String pValue(double pValue) {
        return pValue < 1e-4 ? "p < 0.0001" : "p = " + Texts.rounded(pValue, 2);
    }

    /** Returns those that are significant, but for sizes, which are told beside a finding. */
    public static List<Effect> named(List<Effect> effects, double level) {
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

    /** Returns those that get a row: the named ones, any sizes that differ, and the nearest others. */
    static List<Effect> listed(List<Effect> effects, double level) {
        return effects.stream()
                .sorted(Comparator.comparingInt(each -> each.adjustedPValue() > level
                        ? 2
                        : each.measured().trait().isSize() ? 1 : 0))
                .limit(Math.max(
                        FEWEST_LISTED,
                        effects.stream()
                                .filter(each -> each.adjustedPValue() <= level)
                                .count()))
                .toList();
    }

    /** Only a significant effect is said to rise or fall, and only it is given an interval, whose end could be taken for an effect. */
    public static String sentence(Effect effect, double level) {
        if (effect.adjustedPValue() > level) {
            return (effect.beside().isPresent() ? "no significant interaction: " : "not significant: ")
                    + description(effect);
        }
        // In an interaction it is the difference of the two simple effects that is significant, and one of them may be
        // nothing.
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

    /** Returns the two summaries, with no claim that they differ. */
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
                + (effect.isMaskedByOutliers() ? ", where a few outliers hide a difference the other way" : "")
                + (wordsDescribe ? ", so in these samples " + effect.words() : "")
                + effect.beside()
                        .map(other -> "; " + setting(other, " ") + "it is " + value(other, other.from()) + " and "
                                + value(other, other.to()))
                        .orElse("");
    }

    /** Returns the least and the greatest of the rows' own summaries, with their names. */
    static String range(Effect effect, List<String> names) {
        double[] values = effect.values();
        int[] rising = Arrays.stream(Indices.sortedBy(values.length, row -> values[row]))
                .filter(row -> !Double.isNaN(values[row]))
                .toArray();
        int least = rising[0];
        int greatest = rising[rising.length - 1];
        int decimals = decimals(values[greatest] - values[least], Math.max(-values[least], values[greatest]));
        IntFunction<String> at = row -> number(values[row], decimals) + symbol(effect) + " at " + names.get(row);
        return subject(effect) + " runs between " + at.apply(least) + " and " + at.apply(greatest);
    }

    /** Returns what it is of: "the share of B cells", or "pS6 in B cells". */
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

    /** Returns the label of an axis. */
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

    /** A fall is told by its size, so its interval is turned round. A turn keeps its sign. */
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
                                ? quarterTurns > 2 ? "followed through the series" : "the shorter way round"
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

    /** Both summaries get up to two more decimals, so that the smaller has two digits of its own. */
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

    /** Both summaries have the decimals that give their difference two digits, or its interval if that is wider. */
    private static int decimals(Effect effect) {
        double reach = (effect.upper() - effect.lower()) / 2 * (effect.isRatio() ? effect.from() : 1);
        double size = Math.max(Math.abs(effect.from()), Math.abs(effect.to()));
        return decimals(
                Math.min(
                        size,
                        Math.max(
                                Math.abs(effect.isRatio() ? effect.to() - effect.from() : effect.change()), reach / 5)),
                size);
    }

    private static int decimals(double step, double size) {
        return step == 0
                ? 0
                : (int) Math.min(
                        1 - Math.floor(Math.log10(Math.abs(step))),
                        MOST_DIGITS - Math.ceil(Math.log10(Math.abs(size))));
    }

    /** Whole numbers are never rounded, unless they are so large or small as to need an exponent. */
    private static String number(double value, int decimals) {
        return value != 0 && (decimals < 0 || decimals > 5) && (Math.abs(value) >= 1e9 || Math.abs(value) < 1e-5)
                ? Texts.rounded(value, (int) Math.max(1, Math.floor(Math.log10(Math.abs(value))) + 1 + decimals))
                : Texts.fixed(value, Math.max(0, decimals));
    }
}

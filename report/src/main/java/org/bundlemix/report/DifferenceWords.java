package org.bundlemix.report;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Difference;

/** Views and differences in words. */
final class DifferenceWords {
    private DifferenceWords() {}

    static String of(View view) {
        return switch (view) {
            case MEANS -> "the means";
            case SHARES -> "the shares";
            case STATES -> "the means within types";
            case SPREADS -> "the spreads";
            case MW2 -> "the distances";
        };
    }

    /** Returns "p = 0.01, seen best in the shares". Of views that tie, that of the strongest difference is named. */
    static String evidence(double pValue, Map<View, Double> views, List<Difference> named) {
        Optional<View> ofStrongest =
                named.stream().findFirst().map(each -> each.column().view());
        return pValue(pValue)
                + views.entrySet().stream()
                        .min(Map.Entry.<View, Double>comparingByValue()
                                .thenComparing(view -> !ofStrongest.equals(Optional.of(view.getKey()))))
                        .map(view -> (views.size() == 1 ? ", in " : ", seen best in ") + of(view.getKey()))
                        .orElse("");
    }

    static String pValue(double pValue) {
        return "p = " + Texts.rounded(pValue, 2);
    }

    static List<Difference> named(List<Difference> differences, double level) {
        return differences.stream()
                .filter(each -> each.adjustedPValue() <= level)
                .toList();
    }

    /** Returns what a mean or a spread is of, without its type. */
    static String quantity(Profiles.Column column) {
        return (column.view() != View.SPREADS
                        ? "mean"
                        : column.coordinate().contains(" with ") ? "covariance" : "variance")
                + " of " + column.coordinate();
    }

    /** Returns a clause such as "pS6 rises by 2.3 in B cells". */
    static String change(Difference difference) {
        Profiles.Column column = difference.column();
        boolean rises = difference.effect() > 0;
        String verb = rises ? " rises " : " falls ";
        double size = Math.abs(difference.effect());
        String amount = verb + "by " + Texts.rounded(size, 2) + (column.type().isEmpty() ? "" : " in " + column.type());
        return switch (difference.kind()) {
            case MEAN -> column.coordinate() + amount;
            case SPREAD -> "the " + quantity(column) + amount;
            case SHARE ->
                (column.isRegion()
                                ? "observations move " + (rises ? "into " : "out of ") + column.type() + ", whose share"
                                : "the share of " + column.type())
                        + verb
                        + fold(size);
        };
    }

    /** Returns the same, and between what it changes. */
    static String change(Difference difference, String term) {
        return change(difference)
                + (difference.level().isEmpty()
                        ? " with each unit of " + term
                        : !difference.against().isEmpty()
                                ? " from " + difference.against() + " to " + difference.level()
                                : " at " + difference.level()
                                        + (term.contains(":")
                                                ? ", beyond what the other terms predict"
                                                : ", beside the other levels"));
    }

    /** Returns the effect; that on a share as a factor. */
    static String effect(Difference difference) {
        return size(difference, difference.effect());
    }

    static String interval(Difference difference) {
        return size(difference, difference.lower()) + " to " + size(difference, difference.upper());
    }

    /** Says how large an effect the intervals still allow, on any mean and on any share. */
    static String allowed(List<Difference> differences) {
        ToDoubleFunction<Difference> reach = each -> Math.max(-each.lower(), each.upper());
        List<String> limits = Stream.of(View.MEANS, View.SHARES)
                .flatMap(
                        view -> differences.stream()
                                .filter(each -> each.column().view() == view)
                                .max(Comparator.comparingDouble(reach))
                                .stream())
                .map(widest -> widest.kind() == Difference.Kind.SHARE
                        ? "a share to change " + fold(reach.applyAsDouble(widest)) + " ("
                                + widest.column().type() + ")"
                        : "a mean to move by " + Texts.rounded(reach.applyAsDouble(widest), 2) + " ("
                                + widest.column().coordinate() + ")")
                .toList();
        return limits.isEmpty() ? "" : "the data still allow " + String.join(", and ", limits);
    }

    static String capitalised(String clause) {
        return clause.startsWith("the ") || clause.startsWith("observations ")
                ? Character.toUpperCase(clause.charAt(0)) + clause.substring(1)
                : clause;
    }

    private static String size(Difference difference, double value) {
        return difference.kind() == Difference.Kind.SHARE ? "×" + factor(value) : Texts.rounded(value, 2);
    }

    private static String fold(double logarithm) {
        return factor(logarithm) + "-fold";
    }

    /** A factor near 1 keeps two digits of how far it is from that. */
    private static String factor(double logarithm) {
        return Texts.rounded(
                Math.exp(logarithm),
                logarithm == 0 ? 1 : 2 + (int) Math.max(0, Math.min(10, -Math.log10(Math.abs(logarithm)) + 0.7)));
    }
}

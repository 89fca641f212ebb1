package org.bundlemix.report.internal.sentences;

import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.View;
import org.bundlemix.inference.Effect;
import org.bundlemix.study.Analysis;

/** Words that several findings share. */
public final class Sentences {
    /** More items than this are counted, and not named. */
    static final int MOST_NAMED = 3;

    private Sentences() {}

    public static String of(View view) {
        return switch (view) {
            case MEANS -> "the means";
            case SHARES -> "the shares";
            case STATES -> "the means within types";
            case SPREADS -> "the spreads";
            case MW2 -> "the distances";
        };
    }

    public static String listed(List<String> items, String conjunction, String plural) {
        List<String> named = items.size() > MOST_NAMED + 1
                ? Stream.concat(
                                items.stream().limit(MOST_NAMED),
                                Stream.of((items.size() - MOST_NAMED) + " more " + plural))
                        .toList()
                : items;
        return named.size() == 1
                ? named.get(0)
                : String.join(", ", named.subList(0, named.size() - 1)) + " " + conjunction + " "
                        + named.get(named.size() - 1);
    }

    /** Returns what follows a significant test: its strongest effect, or that there is none to name. */
    static String strongest(List<Effect> effects, double level, boolean hasTraits) {
        return EffectWords.named(effects, level).stream()
                .findFirst()
                .map(first -> ": " + EffectWords.sentence(first, level))
                .orElse(
                        !hasTraits
                                ? "; this manifold names no traits, so only the figures can show how"
                                : effects.stream()
                                        .filter(each -> !each.measured().trait().isSize())
                                        .findFirst()
                                        .map(nearest ->
                                                ", though no single measurement differs significantly; see the figures. The nearest to it: "
                                                        + EffectWords.description(nearest))
                                        .orElse(""));
    }

    /** Returns a sentence on size, which has a p-value of its own, or nothing. */
    static String ofSize(List<Effect> effects, double level, String by) {
        return EffectWords.size(effects, level)
                .map(size -> " Size, which is tested apart from shape, differs" + by + " ("
                        + EffectWords.pValue(size.adjustedPValue()) + "): " + EffectWords.sentence(size, level) + ".")
                .orElse("");
    }

    public static String ofRecentring(Analysis analysis) {
        return analysis.mixtures()
                .recentred()
                .map(own -> " These numbers are of the observations after each " + own.column() + " was recentred.")
                .orElse("");
    }
}

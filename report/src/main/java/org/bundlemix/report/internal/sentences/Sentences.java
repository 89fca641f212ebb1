package org.bundlemix.report.internal.sentences;

import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.View;
import org.bundlemix.inference.Effect;
import org.bundlemix.study.Analysis;

/** Phrases that are shared by the descriptions of several kinds of findings. */
public final class Sentences {
    /** The number of items that are named when a list is too long to give in full. The rest are only counted. */
    static final int MAX_NAMED = 3;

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
        List<String> named = items.size() > MAX_NAMED + 1
                ? Stream.concat(
                                items.stream().limit(MAX_NAMED),
                                Stream.of((items.size() - MAX_NAMED) + " more " + plural))
                        .toList()
                : items;
        return named.size() == 1
                ? named.get(0)
                : String.join(", ", named.subList(0, named.size() - 1)) + " " + conjunction + " "
                        + named.get(named.size() - 1);
    }

    /**
     * Returns the clause that follows a significant test in the headline. It describes the strongest effect, or says
     * that no single measurement is significant.
     */
    static String strongest(List<Effect> effects, double level, boolean hasTraits) {
        return EffectWords.significant(effects, level).stream()
                .findFirst()
                .map(first -> ": " + EffectWords.sentence(first, level))
                .orElse(
                        !hasTraits
                                ? "; this manifold defines no named measurements, so only the figures can show what differs"
                                : effects.stream()
                                        .filter(each -> !each.measured().trait().isSize())
                                        .findFirst()
                                        .map(nearest ->
                                                ", though no single measurement differs significantly; see the figures. The measurement closest to significance: "
                                                        + EffectWords.description(nearest))
                                        .orElse(""));
    }

    /**
     * Returns a sentence about a significant difference in size, which is tested separately from shape, or an empty
     * string if there is none.
     */
    static String ofSize(List<Effect> effects, double level, String by) {
        return EffectWords.size(effects, level)
                .map(size -> " Size, which is tested separately from shape, differs" + by + " ("
                        + EffectWords.pValue(size.adjustedPValue()) + "): " + EffectWords.sentence(size, level) + ".")
                .orElse("");
    }

    public static String ofRecentring(Analysis analysis) {
        return analysis.mixtures()
                .recentred()
                .map(own -> " These numbers were computed after the observations of each " + own.column()
                        + " were recentred on the overall mean.")
                .orElse("");
    }
}

package org.bundlemix.report.internal.sentences;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bundlemix.study.Differences;

/** Describes in words which populations differ, for a study with no design and no replicates. */
public final class PairWords {
    private PairWords() {}

    public static String sentence(Differences differences, int count, double level) {
        String caveat = " They have no replicates, so this is about these samples alone.";
        String overall = " (" + EffectWords.pValue(differences.overall().pValue())
                + (isByEnergy(differences) ? "" : ", by this metric") + ").";
        Map<Boolean, List<String>> pairs = differences.pairs().stream()
                .collect(Collectors.partitioningBy(
                        pair -> pair.adjustedPValue() <= level,
                        Collectors.mapping(pair -> pair.first() + " from " + pair.second(), Collectors.toList())));
        List<String> significant = pairs.getOrDefault(true, List.of());
        List<String> notSignificant = pairs.getOrDefault(false, List.of());
        if (count == 2 || significant.isEmpty()) {
            return (count == 2 ? "The two" : "The " + count + " populations")
                    + (differences.overall().pValue() > level
                            ? " do not differ significantly"
                            : count == 2 ? " differ" : " are not all alike")
                    + overall
                    + caveat;
        }
        if (notSignificant.isEmpty()) {
            return "All " + count + " populations differ from each other" + overall + caveat;
        }
        return "Of the " + count + " populations, "
                + (significant.size() <= notSignificant.size() || notSignificant.size() > Sentences.MAX_NAMED
                        ? "the test tells " + Sentences.listed(significant, "and", "pairs")
                        : "the test tells every two apart but " + Sentences.listed(notSignificant, "and", "pairs"))
                + "." + caveat;
    }

    public static boolean isByEnergy(Differences differences) {
        return differences.estimator().equals("none");
    }
}

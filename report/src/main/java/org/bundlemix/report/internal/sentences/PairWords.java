package org.bundlemix.report.internal.sentences;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.bundlemix.study.Differences;

/** Describes in words which populations differ, for a study with no design and no replicates. */
public final class PairWords {
    private PairWords() {}

    public static String sentence(Differences differences, int count, double level) {
        String caveat = " There are no replicates, so the result applies only to these particular samples.";
        String overall = " (" + EffectWords.pValue(differences.overall().pValue())
                + (isByEnergy(differences) ? "" : ", using the chosen metric") + ").";
        Map<Boolean, List<String>> pairs = differences.pairs().stream()
                .collect(Collectors.partitioningBy(
                        pair -> pair.adjustedPValue() <= level,
                        Collectors.mapping(pair -> pair.first() + " and " + pair.second(), Collectors.toList())));
        List<String> significant = pairs.getOrDefault(true, List.of());
        List<String> notSignificant = pairs.getOrDefault(false, List.of());
        if (count == 2 || significant.isEmpty()) {
            return (count == 2 ? "The two" : "The " + count + " populations")
                    + (differences.overall().pValue() > level
                            ? " do not differ significantly"
                            : count == 2 ? " differ" : " differ overall")
                    + overall
                    + caveat;
        }
        if (notSignificant.isEmpty()) {
            return "All " + count + " populations differ from each other" + overall + caveat;
        }
        return "Of the " + count + " populations, "
                + (significant.size() <= notSignificant.size() || notSignificant.size() > Sentences.MAX_NAMED
                        ? (significant.size() == 1 ? "one pair differs" : significant.size() + " pairs differ")
                                + " significantly: " + listed(significant)
                        : "every pair differs significantly, except " + listed(notSignificant))
                + "." + caveat;
    }

    /** Joins pairs with semicolons, since each pair already contains "and". A long list ends with a count. */
    private static String listed(List<String> pairs) {
        return pairs.size() > Sentences.MAX_NAMED + 1
                ? String.join("; ", pairs.subList(0, Sentences.MAX_NAMED)) + "; and "
                        + (pairs.size() - Sentences.MAX_NAMED) + " more pairs"
                : String.join("; ", pairs);
    }

    public static boolean isByEnergy(Differences differences) {
        return differences.estimator().equals("none");
    }
}

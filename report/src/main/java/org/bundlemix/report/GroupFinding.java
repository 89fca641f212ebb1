package org.bundlemix.report;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.ShareDifference;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Differences;
import org.bundlemix.study.GroupFindings;

/** What an analysis of groups found, in words. */
final class GroupFinding {
    /** More pairs than this are counted, and not named. */
    private static final int MOST_NAMED = 3;

    private GroupFinding() {}

    static String sentence(Analysis analysis) {
        return analysis.groups().map(GroupFinding::ofDesign).orElseGet(() -> unreplicated(analysis));
    }

    static List<AnovaTable.Term> bySignificance(GroupFindings groups) {
        return groups.table().terms().stream()
                .sorted(Comparator.comparingDouble(AnovaTable.Term::pValue)
                        .thenComparingDouble(term -> -term.rSquared()))
                .toList();
    }

    static String figures(AnovaTable.Term term) {
        return "R² = " + Texts.rounded(term.rSquared(), 2) + ", p = " + Texts.rounded(term.pValue(), 2);
    }

    /** Takes one term's components, the most different first. */
    static String components(List<ShareDifference> own, double level, ComponentPicture picture) {
        ShareDifference first = own.get(0);
        Comparator<ShareDifference.Group> byShare = Comparator.comparingDouble(ShareDifference.Group::share);
        ShareDifference.Group low = Collections.min(first.groups(), byShare);
        ShareDifference.Group high = Collections.max(first.groups(), byShare);
        String most = "component " + first.component() + picture.inWords(first.component()) + ", which is "
                + Finding.share(high.share()) + " of " + high.name() + " and " + Finding.share(low.share()) + " of "
                + low.name() + " (p = " + Texts.rounded(first.adjustedPValue(), 2) + ").";
        long differing = own.stream()
                .filter(difference -> difference.adjustedPValue() <= level)
                .count();
        return "By " + first.test().name() + ", "
                + (differing == 0
                        ? "no component's share differs significantly. The nearest is "
                        : differing + " of the " + own.size() + " components "
                                + (differing == 1 ? "differs: " : "differ, and most of all "))
                + most;
    }

    private static String ofDesign(GroupFindings groups) {
        Map<Boolean, List<String>> terms = bySignificance(groups).stream()
                .collect(Collectors.partitioningBy(
                        term -> term.pValue() <= groups.design().significance(),
                        Collectors.mapping(term -> term.name() + " (" + figures(term) + ")", Collectors.toList())));
        List<String> found = terms.getOrDefault(true, List.of());
        List<String> others = terms.getOrDefault(false, List.of());
        String subject = "The " + groups.design().sheet().rows().size() + " populations ";
        if (found.isEmpty()) {
            return subject + "show no significant difference by " + listed(others, "or", "terms") + ".";
        }
        return subject + "differ by " + listed(found, "and by", "terms")
                + (others.isEmpty() ? "." : ", and not significantly by " + listed(others, "or", "terms") + ".");
    }

    private static String unreplicated(Analysis analysis) {
        List<String> names = analysis.distances().names();
        String caveat = " They have no replicates, so this is about these samples alone.";
        String distance = names.size() == 2
                ? "The distance between " + names.get(0) + " and " + names.get(1) + " is "
                        + Texts.brief(analysis.distances().get(0, 1)) + ". "
                : "";
        if (analysis.differences().isEmpty()) {
            return distance + "The " + names.size()
                    + " populations have no order and no replicates, and were not tested.";
        }
        Differences differences = analysis.differences().get();
        double level = analysis.compared().settings().changePoints().significance();
        String overall = " (p = " + Texts.rounded(differences.overall().pValue(), 2)
                + (isByEnergy(differences) ? "" : ", by this metric") + ").";
        Map<Boolean, List<String>> pairs = differences.pairs().stream()
                .collect(Collectors.partitioningBy(
                        pair -> pair.adjustedPValue() <= level,
                        Collectors.mapping(pair -> pair.first() + " from " + pair.second(), Collectors.toList())));
        List<String> apart = pairs.getOrDefault(true, List.of());
        List<String> alike = pairs.getOrDefault(false, List.of());
        if (names.size() == 2 || apart.isEmpty()) {
            return distance
                    + (names.size() == 2 ? "The two" : "The " + names.size() + " populations")
                    + (differences.overall().pValue() > level
                            ? " do not differ significantly"
                            : names.size() == 2 ? " differ" : " are not all alike")
                    + overall
                    + caveat;
        }
        if (alike.isEmpty()) {
            return "All " + names.size() + " populations differ from each other" + overall + caveat;
        }
        return "Of the " + names.size() + " populations, "
                + (apart.size() <= alike.size() || alike.size() > MOST_NAMED
                        ? "the test tells " + listed(apart, "and", "pairs")
                        : "the test tells every two apart but " + listed(alike, "and", "pairs"))
                + "." + caveat;
    }

    static boolean isByEnergy(Differences differences) {
        return differences.estimator().equals("none");
    }

    private static String listed(List<String> items, String conjunction, String plural) {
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
}

package org.bundlemix.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Differences;
import org.bundlemix.study.groups.ProfileFindings;

/** What an analysis of groups found, in words. */
final class GroupFinding {
    /** More pairs than this are counted, and not named. */
    private static final int MOST_NAMED = 3;

    private GroupFinding() {}

    static String sentence(Analysis analysis) {
        return analysis.findings()
                .map(findings ->
                        analysis.groups().isPresent() ? ofTerms(findings, "populations") : ofUnits(analysis, findings))
                .orElseGet(() -> unreplicated(analysis));
    }

    /** Of terms that tie, the later comes first, since a design lists what it adjusts for before what it asks about. */
    static List<TermFinding> bySignificance(ProfileFindings findings) {
        List<TermFinding> terms = new ArrayList<>(findings.terms());
        Collections.reverse(terms);
        terms.sort(Comparator.comparingDouble(TermFinding::pValue));
        return terms;
    }

    /** Takes a plural for the replicates. */
    static String ofTerms(ProfileFindings findings, String replicates) {
        double level = findings.design().significance();
        List<TermFinding> terms = bySignificance(findings);
        TermFinding first = terms.get(0);
        String subject = "The " + findings.profiles().names().size() + " " + replicates;
        Function<Boolean, List<String>> listing = found -> terms.stream()
                .filter(term -> (term.pValue() <= level) == found)
                .map(term -> term.term() + " (" + DifferenceWords.pValue(term.pValue()) + ")")
                .toList();
        List<String> found = listing.apply(true);
        List<String> others = listing.apply(false);
        if (found.isEmpty()) {
            String allowed = DifferenceWords.allowed(first.differences());
            boolean isSlope =
                    first.differences().stream().anyMatch(each -> each.level().isEmpty());
            return subject + " show no significant difference by " + listed(others, "or", "terms")
                    + (allowed.isEmpty()
                            ? "."
                            : ". " + (isSlope ? "With each unit of " : "By ") + first.term() + ", " + allowed + ".");
        }
        List<Difference> named = DifferenceWords.named(first.differences(), level);
        return subject + " differ by " + first.term() + " ("
                + DifferenceWords.evidence(first.pValue(), first.views(), named) + ")"
                + (!named.isEmpty()
                        ? ": " + DifferenceWords.change(named.get(0), first.term())
                        : first.differences().isEmpty() ? "" : ", though no one difference stands out")
                + "."
                + (found.size() > 1
                        ? " They also differ by " + listed(found.subList(1, found.size()), "and by", "terms") + "."
                        : "")
                + (others.isEmpty()
                        ? ""
                        : " They do not differ significantly by " + listed(others, "or", "terms") + ".")
                + (terms.stream().anyMatch(term -> term.rotated() && term.pValue() <= level)
                        ? " With so few replicates, the test assumes normal errors."
                        : "");
    }

    /** The units are the replicates, and the populations are their one term. */
    private static String ofUnits(Analysis analysis, ProfileFindings findings) {
        return ofTerms(findings, "units of the " + analysis.summaries().size() + " populations");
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

    static String listed(List<String> items, String conjunction, String plural) {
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

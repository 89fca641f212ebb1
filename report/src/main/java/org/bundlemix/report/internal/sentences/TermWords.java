package org.bundlemix.report.internal.sentences;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.View;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.FindingRow;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.groups.ProfileFindings;

/** Describes the findings for the terms of a design: ranks the terms, lists their effects and writes the headline. */
public record TermWords(ProfileFindings findings, Analysis analysis) {
    public double level() {
        return findings.design().significance();
    }

    /**
     * Returns the terms in order of importance. Significant terms come first, by their PERMANOVA R² in excess of what
     * their degrees of freedom would give under the null hypothesis. The others follow by p-value. In a tie the later
     * term comes first, since a design lists its adjustment terms before the terms of interest.
     */
    public List<TermFinding> ranked() {
        Map<String, Double> explained = analysis.groups().stream()
                .flatMap(groups -> groups.table().terms().stream())
                .collect(Collectors.toMap(
                        AnovaTable.Term::name, term -> term.f() > 1 ? term.rSquared() * (1 - 1 / term.f()) : 0));
        List<TermFinding> terms = new ArrayList<>(findings.terms());
        Collections.reverse(terms);
        terms.sort(Comparator.<TermFinding>comparingDouble(
                        term -> term.pValue() <= level() ? -explained.getOrDefault(term.term(), 0.0) : 1)
                .thenComparingDouble(TermFinding::pValue));
        return terms;
    }

    /**
     * Returns a term's effects, together with the effects of any contrasts between pairs of levels that the term's own
     * effects do not compare.
     */
    public List<Effect> effects(TermFinding term) {
        Function<Effect, Set<String>> pair = effect -> Set.copyOf(
                List.of(effect.sides().from().name(), effect.sides().to().name()));
        Set<Set<String>> compared = term.effects().stream().map(pair).collect(Collectors.toSet());
        return EffectWords.listed(
                Stream.concat(
                                term.effects().stream(),
                                term.contrasts().stream()
                                        .sorted(Comparator.comparingDouble(TermFinding::pValue))
                                        .flatMap(contrast -> contrast.effects().stream())
                                        .filter(effect -> !compared.contains(pair.apply(effect))))
                        .toList(),
                level());
    }

    /**
     * Returns the rows of {@code findings.csv}, starting with the first effect in the headline. Each of an
     * interaction's two simple effects gets a row.
     */
    public List<FindingRow> rows() {
        Set<List<String>> seen = new HashSet<>();
        return ranked().stream()
                .map(term -> Map.entry(term, effects(term)))
                .sorted(Comparator.comparingInt(term -> term.getKey().pValue() <= level()
                                && !EffectWords.significant(term.getValue(), level())
                                        .isEmpty()
                        ? 0
                        : EffectWords.size(term.getValue(), level()).isPresent() ? 1 : 2))
                .flatMap(term -> term.getValue().stream()
                        .flatMap(effect -> Stream.concat(Stream.of(effect), effect.beside().stream()))
                        .map(effect -> FindingRow.of(term.getKey().term(), effect, level())))
                .filter(row -> seen.add(
                        List.of(row.term(), row.level(), row.against(), row.type(), row.statistic(), row.measure())))
                .toList();
    }

    public Optional<String> sentence() {
        List<TermFinding> tested =
                ranked().stream().filter(TermFinding::wasTested).toList();
        if (tested.isEmpty()) {
            return Optional.empty();
        }
        List<TermFinding> found =
                tested.stream().filter(term -> term.pValue() <= level()).toList();
        List<String> others =
                tested.stream().skip(found.size()).map(this::nameWithPValue).toList();
        String size = tested.stream()
                .map(term -> Sentences.ofSize(effects(term), level(), " by " + name(term)))
                .filter(sentence -> !sentence.isEmpty())
                .findFirst()
                .orElse("");
        String assumption = (found.isEmpty() ? tested : found).stream().anyMatch(TermFinding::rotated)
                ? " With so few replicates, the test assumes normal errors."
                : "";
        if (found.isEmpty()) {
            return Optional.of(
                    subject() + " show no significant difference by " + Sentences.listed(others, "or", "terms") + "."
                            + (!size.isEmpty()
                                    ? size
                                    : effects(tested.get(0)).stream()
                                            .findFirst()
                                            .map(nearest -> " Even the clearest difference could be due to chance: "
                                                    + EffectWords.description(nearest) + ".")
                                            .orElse(""))
                            + assumption);
        }
        StringBuilder text = new StringBuilder();
        for (TermFinding term : found.subList(0, Math.min(Sentences.MAX_NAMED, found.size()))) {
            text.append(text.isEmpty() ? subject() + " differ by " : " They also differ by ")
                    .append(nameWithPValue(term))
                    .append(Sentences.strongest(
                            effects(term), level(), findings.profiles().hasTraits()))
                    .append('.');
        }
        List<String> rest = found.stream()
                .skip(Sentences.MAX_NAMED)
                .map(this::nameWithPValue)
                .toList();
        return Optional.of(text
                + (rest.isEmpty() ? "" : " They also differ by " + Sentences.listed(rest, "and by", "terms") + ".")
                + (others.isEmpty()
                        ? ""
                        : " They do not differ significantly by " + Sentences.listed(others, "or", "terms") + ".")
                + size
                + Sentences.ofRecentring(analysis)
                + assumption);
    }

    /**
     * Returns the subject of the headline, such as "The 18 populations". With no design, the units are the replicates,
     * and the population is the only term.
     */
    private String subject() {
        return "The " + findings.profiles().names().size() + " "
                + (analysis.specimens().isPresent()
                        ? "specimens"
                        : analysis.groups().isPresent()
                                ? "populations"
                                : "replicate units from the "
                                        + analysis.summaries().size() + " populations");
    }

    private String nameWithPValue(TermFinding term) {
        double minPValue = findings.design().leastPValue(term.term());
        return name(term) + " (" + EffectWords.pValue(term.pValue())
                + (minPValue > level() || (minPValue > 0 && term.pValue() <= minPValue)
                        ? "; with groups of these sizes, p cannot be below 1/" + Math.round(1 / minPValue)
                        : "")
                + (term.views().size() == 1 && !analysis.compared().views().equals(EnumSet.allOf(View.class))
                        ? ", testing only " + testedFeatures(term)
                        : "")
                + ")";
    }

    /** Names the only view that was tested. The view of the means may include the test of dispersion. */
    private static String testedFeatures(TermFinding term) {
        View view = term.views().keySet().iterator().next();
        boolean hasDispersion = view == View.MEANS
                && term.effects().stream().anyMatch(effect -> effect.measured().view() == View.SPREADS);
        return Sentences.of(view) + (hasDispersion ? " or their dispersion" : "");
    }

    private static String name(TermFinding term) {
        return (term.effects().stream().anyMatch(effect -> effect.beside().isPresent()) ? "the interaction " : "")
                + term.term();
    }
}

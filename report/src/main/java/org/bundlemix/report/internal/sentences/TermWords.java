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

/** What the terms of a design showed: their order, their effects and the headline. */
public record TermWords(ProfileFindings findings, Analysis analysis) {
    public double level() {
        return findings.design().significance();
    }

    /**
     * Returns the significant terms by how much they explain of the distances, beyond what their degrees of freedom would by chance, and then the
     * others by their p-values. Of terms that tie, the later comes first, since a design lists what it adjusts for before what it asks about.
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

    /** Returns a term's effects, and those of any contrasts between levels that it does not compare itself. */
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

    /** The first row is the first effect in the headline. Each of an interaction's two simple effects has one. */
    public List<FindingRow> rows() {
        Set<List<String>> seen = new HashSet<>();
        return ranked().stream()
                .map(term -> Map.entry(term, effects(term)))
                .sorted(Comparator.comparingInt(term -> term.getKey().pValue() <= level()
                                && !EffectWords.named(term.getValue(), level()).isEmpty()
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
                tested.stream().skip(found.size()).map(this::evidence).toList();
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
                                            .map(nearest -> " Chance can explain even the clearest difference: "
                                                    + EffectWords.description(nearest) + ".")
                                            .orElse(""))
                            + assumption);
        }
        StringBuilder text = new StringBuilder();
        for (TermFinding term : found.subList(0, Math.min(Sentences.MOST_NAMED, found.size()))) {
            text.append(text.isEmpty() ? subject() + " differ by " : " They also differ by ")
                    .append(evidence(term))
                    .append(Sentences.strongest(
                            effects(term), level(), findings.profiles().hasTraits()))
                    .append('.');
        }
        List<String> rest =
                found.stream().skip(Sentences.MOST_NAMED).map(this::evidence).toList();
        return Optional.of(text
                + (rest.isEmpty() ? "" : " They also differ by " + Sentences.listed(rest, "and by", "terms") + ".")
                + (others.isEmpty()
                        ? ""
                        : " They do not differ significantly by " + Sentences.listed(others, "or", "terms") + ".")
                + size
                + Sentences.ofRecentring(analysis)
                + assumption);
    }

    /** With no design, the units are the replicates, and the populations are their one term. */
    private String subject() {
        return "The " + findings.profiles().names().size() + " "
                + (analysis.specimens().isPresent()
                        ? "specimens"
                        : analysis.groups().isPresent()
                                ? "populations"
                                : "units of the " + analysis.summaries().size() + " populations");
    }

    private String evidence(TermFinding term) {
        double floor = findings.design().leastPValue(term.term());
        return name(term) + " (" + EffectWords.pValue(term.pValue())
                + (floor > level() || (floor > 0 && term.pValue() <= floor)
                        ? "; these groups allow no p below 1/" + Math.round(1 / floor)
                        : "")
                + (term.views().size() == 1 && !analysis.compared().views().equals(EnumSet.allOf(View.class))
                        ? ", in "
                                + Sentences.of(term.views().keySet().iterator().next())
                        : "")
                + ")";
    }

    private static String name(TermFinding term) {
        return (term.effects().stream().anyMatch(effect -> effect.beside().isPresent()) ? "the interaction " : "")
                + term.term();
    }
}

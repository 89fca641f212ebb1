package org.bundlemix.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Difference;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.study.groups.ProfileFindings;

/** The part of the page that says what differs by the terms of a design. */
record FindingsSection(ProfileFindings findings, ShapeFigures shapes) {
    /** The leading term draws so many differences, and each other half as many. */
    private static final int MOST_DRAWN = 6;

    private static final int MOST_DRAWN_TERMS = 3;
    private static final int MOST_IN_TABLE = 30;

    /** Returns the few differences that matter, and then the types. */
    String opening() {
        List<TermFinding> found = GroupFinding.bySignificance(findings).stream()
                .flatMap(this::withItsContrasts)
                .filter(term -> !named(term).isEmpty())
                .limit(MOST_DRAWN_TERMS)
                .toList();
        TermFinding leading = GroupFinding.bySignificance(findings).get(0);
        boolean unnamed = found.isEmpty()
                && leading.pValue() <= findings.design().significance()
                && !leading.differences().isEmpty();
        return (unnamed ? drawn(leading, MOST_DRAWN / 2) : "")
                + IntStream.range(0, found.size())
                        .mapToObj(t -> drawn(found.get(t), t == 0 ? MOST_DRAWN : MOST_DRAWN / 2))
                        .collect(Collectors.joining())
                + TypeMap.section(
                        shapes,
                        found.isEmpty() ? List.of() : named(found.get(0)),
                        found.isEmpty() ? "" : "by " + title(found.get(0)));
    }

    /** Returns the tests and the lists of differences, folded away. */
    String tables() {
        List<TermFinding> all = findings.terms().stream()
                .flatMap(term -> Stream.concat(Stream.of(term), term.contrasts().stream()))
                .toList();
        List<View> views = all.stream()
                .flatMap(term -> term.views().keySet().stream())
                .distinct()
                .sorted()
                .toList();
        return Html.folded(
                        "The tests",
                        Html.table(
                                        Stream.of(
                                                        List.of("Term", "p"),
                                                        views.stream()
                                                                .map(view -> Texts.word(view) + " alone")
                                                                .toList(),
                                                        List.of("Permuted"))
                                                .flatMap(List::stream)
                                                .toList(),
                                        all.stream()
                                                .map(term -> Stream.of(
                                                                List.of(title(term), Texts.rounded(term.pValue(), 3)),
                                                                views.stream()
                                                                        .map(view -> Optional.ofNullable(term.views()
                                                                                        .get(view))
                                                                                .map(p -> Texts.rounded(p, 3))
                                                                                .orElse("–"))
                                                                        .toList(),
                                                                List.of((term.rotated() ? "rotated, " : "")
                                                                        + term.permuted()
                                                                        + (term.drawnDown()
                                                                                ? ", with the larger populations drawn down"
                                                                                : "")))
                                                        .flatMap(List::stream)
                                                        .toList()))
                                + Html.text(
                                        "p",
                                        "Each p allows for having looked at every view. That of a contrast also has Holm's correction."))
                + all.stream()
                        .limit(MOST_IN_TABLE)
                        .map(term -> Html.folded(
                                "Differences by " + title(term) + ": "
                                        + named(term).size() + " of "
                                        + term.differences().size() + " are significant",
                                table(term.differences(), each -> DifferenceWords.change(each, term.term()))))
                        .collect(Collectors.joining());
    }

    static String table(List<Difference> differences, Function<Difference, String> words) {
        return Html.table(
                List.of("Difference", "Effect", "95% interval", "Corrected p"),
                differences.stream()
                        .limit(MOST_IN_TABLE)
                        .map(each -> List.of(
                                DifferenceWords.capitalised(words.apply(each)),
                                DifferenceWords.effect(each),
                                DifferenceWords.interval(each),
                                Texts.rounded(each.adjustedPValue(), 2))));
    }

    static String caption(Difference difference, String words) {
        return DifferenceWords.capitalised(words) + " (95% interval " + DifferenceWords.interval(difference)
                + "; corrected " + DifferenceWords.pValue(difference.adjustedPValue()) + ").";
    }

    private Stream<TermFinding> withItsContrasts(TermFinding term) {
        return Stream.concat(
                Stream.of(term), term.contrasts().stream().sorted(Comparator.comparingDouble(TermFinding::pValue)));
    }

    private String drawn(TermFinding term, int most) {
        ReplicatePlot plot = new ReplicatePlot(findings.design(), term);
        List<Difference> named = named(term);
        List<Difference> shown = (named.isEmpty() ? term.differences() : named)
                .stream().limit(most).toList();
        Difference first = shown.get(0);
        String shape = shapes.draws()
                ? shapes.beforeAndAfter(
                        plot.sides(first),
                        first.column().view() == View.STATES ? first.column().type() : "",
                        named)
                : "";
        return Html.text("h2", "What differs by " + title(term))
                + Html.text(
                        "p",
                        (named.isEmpty()
                                        ? "No one difference is significant, and these are only the nearest."
                                        : named.size() == 1
                                                ? "One difference is significant."
                                                : named.size()
                                                        + " differences are significant, and the strongest come first.")
                                + " A dot is a replicate."
                                + plot.pairing()
                                        .map(column -> " A grey line joins those of one " + column + ".")
                                        .orElse("")
                                + (shown.stream().anyMatch(each -> each.kind() == Difference.Kind.SHARE)
                                        ? " A share's change is taken beyond that of the median types, since one that rises lowers all the others."
                                        : ""))
                + Html.figures(shape
                        + shown.stream()
                                .limit(shape.isEmpty() ? most : most - 1)
                                .map(each -> Html.figure(
                                        "difference",
                                        plot.of(each.column()),
                                        caption(each, DifferenceWords.change(each, term.term()))))
                                .collect(Collectors.joining()));
    }

    private List<Difference> named(TermFinding term) {
        return DifferenceWords.named(term.differences(), findings.design().significance());
    }

    private static String title(TermFinding term) {
        return term.term()
                + (term.levels().isEmpty()
                        ? ""
                        : ", " + term.levels().get(1) + " against "
                                + term.levels().get(0));
    }
}

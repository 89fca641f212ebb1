package org.bundlemix.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;

/** The part of the page that says what differs by the terms of a design. */
record FindingsSection(TermWords words, ShapeFigures shapes) {
    /** The leading term draws so many differences, and each other half as many. */
    private static final int MOST_DRAWN = 6;

    private static final int MOST_DRAWN_TERMS = 3;
    private static final int MOST_IN_TABLE = 30;

    /** Returns the few differences that matter, and then the types. */
    String opening() {
        List<TermFinding> found = words.ranked().stream()
                .filter(term -> term.pValue() <= words.level())
                .limit(MOST_DRAWN_TERMS)
                .toList();
        return IntStream.range(0, found.size())
                        .mapToObj(t -> drawn(found.get(t), t == 0 ? MOST_DRAWN : MOST_DRAWN / 2))
                        .collect(Collectors.joining())
                + TypeMap.section(
                        shapes,
                        found.isEmpty() ? List.of() : named(found.get(0)),
                        found.isEmpty() ? "" : "by " + title(found.get(0)));
    }

    /** Returns the tests and the lists of differences, folded away. */
    String tables() {
        List<TermFinding> all = words.findings().terms().stream()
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
                                                                List.of(
                                                                        title(term),
                                                                        term.wasTested()
                                                                                ? Texts.rounded(term.pValue(), 3)
                                                                                : "not tested"),
                                                                views.stream()
                                                                        .map(view -> Optional.ofNullable(term.views()
                                                                                        .get(view))
                                                                                .map(p -> Texts.rounded(p, 3))
                                                                                .orElse("–"))
                                                                        .toList(),
                                                                List.of((term.rotated() ? "rotated, " : "")
                                                                        + term.permuted()
                                                                        + (term.drawnDown()
                                                                                ? ", with the larger populations subsampled"
                                                                                : "")))
                                                        .flatMap(List::stream)
                                                        .toList()))
                                + Html.text(
                                        "p",
                                        "Each p allows for having looked at every view. That of a contrast also has Holm's correction."))
                + words.ranked().stream()
                        .limit(MOST_IN_TABLE)
                        .map(term -> Html.folded(
                                "Differences by " + title(term) + ": "
                                        + named(term).size() + " significant",
                                table(words.effects(term), words.level())))
                        .collect(Collectors.joining());
    }

    /** Returns the first rows that {@code findings.csv} has of some effects. */
    static String table(List<Effect> effects, double level) {
        return Html.table(
                List.of("Difference", "Corrected p"),
                effects.stream()
                        .limit(MOST_IN_TABLE)
                        .map(each -> List.of(
                                EffectWords.capitalised(EffectWords.sentence(each, level)),
                                Texts.rounded(each.adjustedPValue(), 2))));
    }

    private String drawn(TermFinding term, int most) {
        ReplicatePlot plot = new ReplicatePlot(words.findings().design(), term);
        List<Effect> named = named(term);
        List<Effect> shown = (named.isEmpty() ? words.effects(term) : named)
                .stream().limit(most).toList();
        String shape = shown.stream()
                .findFirst()
                .filter(any -> shapes.draws())
                .map(first -> shapes.beforeAndAfter(
                        List.of(first.sides().from(), first.sides().to()),
                        first.measured().view() == View.STATES
                                ? first.measured().type()
                                : "",
                        named))
                .orElse("");
        String dots = shown.stream()
                .limit(shape.isEmpty() ? most : most - 1)
                .flatMap(each -> plot
                        .of(each)
                        .map(svg -> Html.figure(
                                "difference",
                                svg,
                                EffectWords.capitalised(EffectWords.sentence(each, words.level())) + "; corrected "
                                        + EffectWords.pValue(each.adjustedPValue()) + "."))
                        .stream())
                .collect(Collectors.joining());
        return Html.text("h2", "What differs by " + title(term))
                + Html.text(
                        "p",
                        (shown.isEmpty()
                                        ? "No trait was tested for this term, so it shows only in the figures of the distances or the principal components."
                                        : named.isEmpty()
                                                ? "No single measurement differs significantly, and these are only the nearest."
                                                : named.size() == 1
                                                        ? "One difference is significant."
                                                        : named.size()
                                                                + " differences are significant, and the strongest come first.")
                                + (dots.isEmpty()
                                        ? ""
                                        : " A dot is a replicate."
                                                + plot.pairing()
                                                        .map(column ->
                                                                " A grey line joins those of one " + column + ".")
                                                        .orElse("")))
                + (dots.isEmpty() ? table(shown, words.level()) : "")
                + Html.figures(shape + dots);
    }

    private List<Effect> named(TermFinding term) {
        return EffectWords.named(words.effects(term), words.level());
    }

    private static String title(TermFinding term) {
        return term.term()
                + (term.levels().isEmpty()
                        ? ""
                        : ", " + term.levels().get(1) + " against "
                                + term.levels().get(0));
    }
}

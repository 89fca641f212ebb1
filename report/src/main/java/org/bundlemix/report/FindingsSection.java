package org.bundlemix.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.internal.drawing.Markup;
import org.bundlemix.report.internal.figures.EffectFigures;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.report.internal.figures.LevelColours;
import org.bundlemix.report.internal.figures.ReplicatePlot;
import org.bundlemix.report.internal.figures.TermCells;
import org.bundlemix.report.internal.figures.TypeMap;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.EffectWords;
import org.bundlemix.report.internal.sentences.TermWords;

/** The part of the page that says what differs by the terms of a design. */
record FindingsSection(TermWords words, GeometryFigures geometry) {
    /** The leading term draws so many differences, and each other half as many. */
    private static final int MOST_DRAWN = 6;

    private static final int MOST_DRAWN_TERMS = 3;
    private static final int MOST_IN_TABLE = 30;

    /** More levels than this are counted in the overview, and not named. */
    private static final int MOST_LEVELS = 8;

    /** Returns the groups' sizes, the figures of the headline, the other differences that matter, and then the types. */
    PageSection opening() {
        List<TermFinding> tested =
                words.ranked().stream().filter(TermFinding::wasTested).toList();
        List<TermFinding> found = tested.stream().filter(this::isFound).toList();
        List<TermFinding> drawn = (found.isEmpty() ? tested : found)
                .stream().limit(MOST_DRAWN_TERMS).toList();
        LevelColours colours = LevelColours.of(words.analysis());
        PageSection section = PageSection.NONE.with(PageSection.Slot.OVERVIEW, Markup.escaped(sizes()));
        for (TermFinding term : drawn) {
            boolean leads = term.equals(drawn.get(0));
            List<Effect> shown = shown(term, leads && !named(term).isEmpty() ? MOST_DRAWN : MOST_DRAWN / 2);
            EffectFigures figures = figures(term, shown, colours);
            String below = leads ? figures.others() : figures.lead() + figures.others();
            boolean hasDots =
                    shown.stream().allMatch(each -> Arrays.stream(each.values()).anyMatch(Double::isFinite));
            boolean leadSaysAll = leads
                    && below.isEmpty()
                    && hasDots
                    && !shown.isEmpty()
                    && named(term).size() <= 1;
            String heading = (isFound(term) ? "What differs by " : "No significant difference by ") + title(term);
            String own = Html.text("h2", heading)
                    + Html.text("p", introduction(term, shown, leads))
                    + (hasDots ? "" : table(shown, words.level()))
                    + Html.figures(below);
            section = section.with(PageSection.Slot.LEAD, leads ? figures.lead() : "")
                    .with(PageSection.Slot.FINDINGS, leadSaysAll ? "" : own);
        }
        return section.with(
                PageSection.Slot.FINDINGS,
                TypeMap.section(
                        geometry,
                        found.isEmpty() ? List.of() : named(found.get(0)),
                        found.isEmpty() ? "" : "by " + title(found.get(0))));
    }

    private boolean isFound(TermFinding term) {
        return term.pValue() <= words.level();
    }

    private String sizes() {
        Anova design = words.findings().design();
        Sheet sheet = design.sheet();
        return design.columns().stream()
                .filter(sheet::isFactor)
                .map(column -> {
                    List<String> levels = sheet.levels(column);
                    int[][] members = Indices.groups(sheet.codes(column), levels.size());
                    IntSummaryStatistics counts =
                            Stream.of(members).mapToInt(rows -> rows.length).summaryStatistics();
                    return " By " + column + ": "
                            + (levels.size() > MOST_LEVELS
                                    ? levels.size() + " levels of "
                                            + (counts.getMin() < counts.getMax() ? counts.getMin() + " to " : "")
                                            + Texts.counted(counts.getMax(), replicate())
                                    : IntStream.range(0, levels.size())
                                            .mapToObj(level -> levels.get(level) + " (n\u00a0=\u00a0"
                                                    + members[level].length + ")")
                                            .collect(Collectors.joining(", ")))
                            + ".";
                })
                .collect(Collectors.joining());
    }

    private String replicate() {
        return words.analysis().specimens().isPresent()
                ? "specimen"
                : words.analysis().groups().isPresent() ? "population" : "unit";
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
                                        "The column p allows for having looked at every family of features, and for a contrast it also has Holm's correction."
                                                + " The columns of one family alone have neither correction."))
                + words.ranked().stream()
                        .limit(MOST_IN_TABLE)
                        .map(term -> Html.folded(
                                "Differences by " + title(term) + ": "
                                        + named(term).size() + " significant",
                                table(words.effects(term), words.level())))
                        .collect(Collectors.joining())
                + Html.cutShort(words.ranked().size(), MOST_IN_TABLE, "findings.csv has every term.");
    }

    /** Returns the first rows that {@code findings.csv} has of some effects. */
    static String table(List<Effect> effects, double level) {
        return Html.table(
                List.of("Difference", "Corrected p"),
                effects,
                each -> List.of(
                        EffectWords.capitalised(EffectWords.sentence(each, level)),
                        Texts.rounded(each.adjustedPValue(), 2)),
                MOST_IN_TABLE,
                "findings.csv has every significant one.");
    }

    /** Returns the significant effects or, if there are none, the nearest. One trait is drawn once, though several comparisons name it. */
    private List<Effect> shown(TermFinding term, int most) {
        List<Effect> named = named(term);
        Set<String> seen = new HashSet<>();
        return (named.isEmpty() ? words.effects(term) : named)
                .stream()
                        .sorted(Comparator.comparing(
                                each -> isFound(term) && each.measured().trait().isSize()))
                        .filter(each -> seen.add(EffectWords.subject(each)))
                        .limit(most)
                        .toList();
    }

    private EffectFigures figures(TermFinding term, List<Effect> shown, LevelColours colours) {
        Anova design = words.findings().design();
        TermCells cells = new TermCells(design.sheet(), term, shown.stream().findFirst(), colours);
        ReplicatePlot plot = new ReplicatePlot(design, cells, title(term), replicate());
        List<GeometryFigures.Drawn> samples = cells.groups().stream()
                .limit(MOST_DRAWN)
                .flatMap(groups -> (shown.isEmpty() && isFound(term) && groups.size() == 2
                                ? geometry.change(groups.get(0), groups.get(1))
                                : geometry.sample(groups, shown, "by " + title(term)))
                        .stream())
                .toList();
        return EffectFigures.of(
                geometry,
                shown,
                isFound(term),
                effect -> plot.figure(effect, words.level(), geometry),
                effect -> geometry.change(effect, named(term), cells::colourOf),
                samples);
    }

    private String introduction(TermFinding term, List<Effect> shown, boolean leads) {
        int named = named(term).size();
        if (shown.isEmpty()) {
            return "No trait was tested for this term, so only the geometry's pictures, the distances and the principal components can show it.";
        }
        return (named == 0
                        ? shown.get(0).adjustedPValue() <= words.level()
                                ? "Only size differs significantly."
                                : "No single measurement differs significantly, and those that are drawn are only the nearest."
                        : named == 1
                                ? "One difference is significant."
                                : named + " differences are significant, and the strongest are drawn.")
                + (leads ? (named == 1 ? " It" : " The first") + " is at the top of the page." : "");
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

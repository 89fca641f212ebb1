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
import org.bundlemix.report.internal.sentences.Sentences;
import org.bundlemix.report.internal.sentences.TermWords;

/** The section of the report page that shows which measurements differ by each term of a design. */
record DesignSection(TermWords words, GeometryFigures geometry) {
    /** The maximum number of effects that are plotted for the leading term. Each other term gets half as many. */
    private static final int MAX_DRAWN = 6;

    private static final int MAX_DRAWN_TERMS = 3;
    private static final int MAX_IN_TABLE = 30;

    /** The overview names the levels of a factor up to this number, and otherwise only counts them. */
    private static final int MAX_LEVELS = 8;

    /**
     * Returns the visible part of the section: the group sizes, the headline's figures, the other strong effects, and
     * then the types of observation.
     */
    PageSection opening() {
        List<TermFinding> tested =
                words.ranked().stream().filter(TermFinding::wasTested).toList();
        List<TermFinding> significantTerms =
                tested.stream().filter(this::isSignificant).toList();
        List<TermFinding> drawn = (significantTerms.isEmpty() ? tested : significantTerms)
                .stream().limit(MAX_DRAWN_TERMS).toList();
        LevelColours colours = LevelColours.of(words.analysis());
        PageSection section = PageSection.NONE.with(PageSection.Slot.OVERVIEW, Markup.escaped(sizes()));
        for (TermFinding term : drawn) {
            boolean leads = term.equals(drawn.get(0));
            List<Effect> shown = shown(term, leads && !significant(term).isEmpty() ? MAX_DRAWN : MAX_DRAWN / 2);
            EffectFigures figures = figures(term, shown, colours);
            String below = leads ? figures.others() : figures.lead() + figures.others();
            boolean hasDots =
                    shown.stream().allMatch(each -> Arrays.stream(each.values()).anyMatch(Double::isFinite));
            boolean leadSaysAll = leads
                    && below.isEmpty()
                    && hasDots
                    && !shown.isEmpty()
                    && significant(term).size() <= 1;
            String heading = (isSignificant(term) ? "What differs by " : "No significant difference by ") + title(term);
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
                        significantTerms.isEmpty() ? List.of() : significant(significantTerms.get(0)),
                        significantTerms.isEmpty() ? "" : "by " + title(significantTerms.get(0))));
    }

    private boolean isSignificant(TermFinding term) {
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
                            + (levels.size() > MAX_LEVELS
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

    /** Returns the table of tests and each term's list of differences, as collapsed HTML blocks. */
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
                                                                .map(view -> "p for " + Sentences.of(view) + " alone")
                                                                .toList(),
                                                        List.of("How permuted"))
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
                                        "The column headed p gives the omnibus p-value, which is corrected for testing several families of features. For a contrast, it also has Holm's correction."
                                                + " The columns for single families of features have neither correction."))
                + words.ranked().stream()
                        .limit(MAX_IN_TABLE)
                        .map(term -> Html.folded(
                                "Differences by " + title(term) + ": "
                                        + significant(term).size() + " significant",
                                table(words.effects(term), words.level())))
                        .collect(Collectors.joining())
                + Html.truncationNote(words.ranked().size(), MAX_IN_TABLE, "findings.csv lists every term.");
    }

    /**
     * Returns an HTML table of the first effects in a list, each with its sentence from {@code findings.csv} and its
     * adjusted p-value.
     */
    static String table(List<Effect> effects, double level) {
        return Html.table(
                List.of("Difference", "Corrected p"),
                effects,
                each -> List.of(
                        EffectWords.capitalised(EffectWords.sentence(each, level)),
                        Texts.rounded(each.adjustedPValue(), 2)),
                MAX_IN_TABLE,
                "findings.csv lists every significant difference.");
    }

    /**
     * Returns the effects to plot for a term: the significant ones or, if there are none, those nearest to
     * significance. A trait is plotted only once, even if it appears in several comparisons.
     */
    private List<Effect> shown(TermFinding term, int maxCount) {
        List<Effect> significant = significant(term);
        Set<String> seen = new HashSet<>();
        return (significant.isEmpty() ? words.effects(term) : significant)
                .stream()
                        .sorted(Comparator.comparing(each ->
                                isSignificant(term) && each.measured().trait().isSize()))
                        .filter(each -> seen.add(EffectWords.subject(each)))
                        .limit(maxCount)
                        .toList();
    }

    private EffectFigures figures(TermFinding term, List<Effect> shown, LevelColours colours) {
        Anova design = words.findings().design();
        TermCells cells = new TermCells(design.sheet(), term, shown.stream().findFirst(), colours);
        ReplicatePlot plot = new ReplicatePlot(design, cells, title(term), replicate());
        List<GeometryFigures.Drawn> samples = cells.groups().stream()
                .limit(MAX_DRAWN)
                .flatMap(groups -> (shown.isEmpty() && isSignificant(term) && groups.size() == 2
                                ? geometry.change(groups.get(0), groups.get(1))
                                : geometry.sample(groups, shown, "by " + title(term)))
                        .stream())
                .toList();
        return EffectFigures.of(
                geometry,
                shown,
                isSignificant(term),
                effect -> plot.figure(effect, words.level(), geometry),
                effect -> geometry.change(effect, significant(term), cells::colourOf),
                samples);
    }

    private String introduction(TermFinding term, List<Effect> shown, boolean leads) {
        int significant = significant(term).size();
        if (shown.isEmpty()) {
            return "No named measurement was tested for this term, so any effect can be seen only in the pictures of the data, the distances and the principal components.";
        }
        return (significant == 0
                        ? shown.get(0).adjustedPValue() <= words.level()
                                ? "Only size differs significantly."
                                : "No single measurement differs significantly, so the plots show those that come nearest to significance."
                        : significant == 1
                                ? "One difference is significant."
                                : significant + " differences are significant, and the strongest are drawn.")
                + (leads ? (significant == 1 ? " It" : " The first") + " is shown at the top of the page." : "");
    }

    private List<Effect> significant(TermFinding term) {
        return EffectWords.significant(words.effects(term), words.level());
    }

    private static String title(TermFinding term) {
        return term.term()
                + (term.levels().isEmpty()
                        ? ""
                        : ", " + term.levels().get(1) + " against "
                                + term.levels().get(0));
    }
}

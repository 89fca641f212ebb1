package org.bundlemix.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.internal.Axis;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.report.internal.Palette;
import org.bundlemix.report.internal.Plot;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.specimens.SpecimenFindings;

/** The page of specimens: how they lie, what differs, and which may be mistakes. */
record SpecimenSection(Analysis analysis, SpecimenFindings specimens, ShapeFigures shapes) {
    private static final int AXES_DRAWN = 2;
    private static final int MOST_COLOURINGS = 10;
    private static final int MOST_REMOTE_DRAWN = 3;
    private static final int MOST_FACTORS = 3;

    SpecimenSection(Analysis analysis, SpecimenFindings specimens) {
        this(analysis, specimens, ShapeFigures.of(analysis, specimens.profiles()));
    }

    String sentence() {
        double[] variances = specimens.components().variances();
        return "The " + specimens.sheet().rows().size() + " specimens "
                + (variances.length == 0
                        ? "are all alike."
                        : "have " + percent(0) + " of their variance along the first principal axis"
                                + (variances.length > 1 ? ", and " + percent(1) + " along the second." : "."))
                + (specimens.remote().isEmpty()
                        ? ""
                        : " " + specimens.remote().size()
                                + (specimens.remote().size() == 1 ? " lies" : " lie")
                                + " far from all others.");
    }

    PageSection section() {
        return PageSection.NONE
                .with(
                        PageSection.Slot.OVERVIEW,
                        Markup.escaped(Texts.counted(specimens.sheet().rows().size(), "specimen") + " on "
                                + shapes.drawing().manifold().spec() + "."))
                .with(PageSection.Slot.FINDINGS, components())
                .with(PageSection.Slot.AFTER_FINDINGS, means() + remote())
                .withMethods(methods())
                .with(PageSection.Slot.EXPLORER, Html.folded("Skipped", PopulationsSection.skipped(analysis)));
    }

    private String methods() {
        return "Specimens were analysed with bundlemix " + ResultJson.version() + " on the manifold "
                + shapes.drawing().manifold().spec()
                + ". Principal components are those of the specimens' logs at their Fréchet mean. "
                + (specimens.distances().isPresent()
                        ? "Distances are the manifold's own. "
                        : "Distances were taken between those logs. ")
                + Methods.ofRecentring(analysis);
    }

    private String components() {
        int count = specimens.components().variances().length;
        if (count == 0) {
            return "";
        }
        double[][] scores = Matrices.transposed(specimens.components().scores(), count);
        Sheet sheet = specimens.sheet();
        List<String> columns = Stream.concat(
                        specimens.findings().stream()
                                .flatMap(findings -> new TermWords(findings, analysis).ranked().stream())
                                .map(TermFinding::term)
                                .filter(sheet.columns()::contains),
                        sheet.columns().stream())
                .distinct()
                .limit(MOST_COLOURINGS)
                .toList();
        String title = "The specimens on their principal axes";
        String scatter = columns.isEmpty()
                ? Html.figure(
                        "components",
                        scatter(scores, row -> Palette.category(0)).svg(title),
                        title + ".")
                : Html.byColumn(
                        columns,
                        column -> Html.figure(
                                "components",
                                GroupFigures.coloured(sheet, column, colour -> scatter(scores, colour))
                                        .svg(title),
                                title + ", coloured by " + column + "."));
        IntStream axes = IntStream.range(0, Math.min(AXES_DRAWN, count));
        return Html.text("h2", "Principal components")
                + (shapes.draws()
                        ? Html.figures(scatter
                                + axes.mapToObj(axis -> ends(axis, scores[axis]))
                                        .collect(Collectors.joining()))
                        : Html.figures(scatter
                                + Html.list(axes.boxed()
                                        .flatMap(axis ->
                                                TraitTables.loadings(specimens.profiles(), axis, scores[axis]).stream())
                                        .toList())));
    }

    /** Both axes have one scale. */
    private Plot scatter(double[][] scores, IntFunction<String> colour) {
        double[] second = scores.length > 1 ? scores[1] : new double[scores[0].length];
        double reach = Math.max(Vectors.maxAbs(scores[0]), Vectors.maxAbs(second));
        Plot chart = new Plot(
                Axis.covering("PC 1 (" + percent(0) + ")", -reach, reach),
                Axis.covering(scores.length > 1 ? "PC 2 (" + percent(1) + ")" : "", -reach, reach));
        int[] shown = IntStream.concat(
                        Arrays.stream(Indices.spread(second.length, ReplicatePlot.MOST_DOTS)),
                        specimens.remote().stream().mapToInt(SpecimenFindings.Remote::index))
                .distinct()
                .toArray();
        Arrays.stream(shown)
                .forEach(row -> chart.dot(
                        scores[0][row], second[row], colour.apply(row), name(row), Plot.radiusAmong(shown.length)));
        specimens.remote().stream()
                .limit(MOST_REMOTE_DRAWN)
                .forEach(far -> chart.note(
                        scores[0][far.index()], second[far.index()], Markup.shortened(name(far.index()), 14)));
        return chart;
    }

    private String ends(int axis, double[] scores) {
        DoubleSummaryStatistics range = Arrays.stream(scores).summaryStatistics();
        return Html.figure(
                "axis",
                shapes.drawing()
                        .overlay(
                                Stream.of(range.getMin(), range.getMax())
                                        .map(score -> specimens
                                                .components()
                                                .pointAt(Vectors.scaled(Vectors.axis(axis + 1, axis), score)))
                                        .toList(),
                                List.of(
                                        "least, " + Texts.rounded(range.getMin(), 2),
                                        "greatest, " + Texts.rounded(range.getMax(), 2)),
                                Set.of()),
                "The shapes at the two ends of PC " + (axis + 1) + ".");
    }

    /** Each factor has its groups' means; as shapes, or else in a table. */
    private String means() {
        Sheet sheet = specimens.sheet();
        String all = specimens.findings().stream()
                .flatMap(findings -> findings.design().termColumns().stream())
                .filter(column -> sheet.isFactor(column) && sheet.levels(column).size() <= Palette.CATEGORIES.size())
                .limit(MOST_FACTORS)
                .map(column -> {
                    List<String> levels = sheet.levels(column);
                    int[][] members = Indices.groups(sheet.codes(column), levels.size());
                    return shapes.draws()
                            ? shapes.means(
                                    IntStream.range(0, members.length)
                                            .mapToObj(level -> new Effect.Side(
                                                    levels.get(level),
                                                    "",
                                                    Arrays.stream(members[level])
                                                            .boxed()
                                                            .toList()))
                                            .toList(),
                                    column)
                            : Html.table(
                                    Stream.concat(Stream.of(column), levels.stream())
                                            .toList(),
                                    TraitTables.means(specimens.profiles(), members));
                })
                .collect(Collectors.joining());
        return all.isEmpty()
                ? ""
                : Html.text("h2", "Each group's mean")
                        + (shapes.draws() ? Html.figures(all) : Html.folded("The plain means of each trait", all));
    }

    private String remote() {
        double[][] scores = specimens.remote().isEmpty()
                ? new double[0][]
                : specimens.components().scores();
        return Html.text("h2", "Specimens that lie far from all others")
                + (specimens.remote().isEmpty()
                        ? Html.text("p", "There are none.")
                        : Html.text(
                                        "p",
                                        "These are usually mistakes, such as swapped landmarks or a wrong unit. They are in every test.")
                                + Html.table(
                                        List.of("Specimen", "Times the usual distance to the nearest other"),
                                        specimens.remote().stream()
                                                .limit(Html.MOST_LISTED)
                                                .map(far -> List.of(name(far.index()), Texts.rounded(far.times(), 2))))
                                + Html.figures(specimens.remote().stream()
                                        .limit(shapes.draws() ? MOST_REMOTE_DRAWN : 0)
                                        .map(far -> Html.figure(
                                                "remote",
                                                shapes.drawing()
                                                        .overlay(
                                                                List.of(
                                                                        specimens
                                                                                .components()
                                                                                .pointAt(),
                                                                        specimens
                                                                                .components()
                                                                                .pointAt(scores[far.index()])),
                                                                List.of("the mean", name(far.index())),
                                                                Set.of()),
                                                name(far.index()) + " over the mean shape."))
                                        .collect(Collectors.joining())));
    }

    private String name(int row) {
        return specimens.sheet().rows().get(row);
    }

    private String percent(int axis) {
        double[] variances = specimens.components().variances();
        return Math.round(100 * variances[axis] / Vectors.total(variances)) + "%";
    }
}

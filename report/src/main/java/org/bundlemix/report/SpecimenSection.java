package org.bundlemix.report;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.TermFinding;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.report.internal.drawing.Markup;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.report.internal.figures.GroupFigures;
import org.bundlemix.report.internal.figures.SpecimenScatter;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.page.TraitTables;
import org.bundlemix.report.internal.sentences.MethodsParagraph;
import org.bundlemix.report.internal.sentences.TermWords;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.specimens.SpecimenFindings;

/**
 * The part of the report page for an analysis of specimens: their principal components, the group means, and the
 * outlying specimens that may be errors.
 */
record SpecimenSection(Analysis analysis, SpecimenFindings specimens) {

    private static final int MAX_COLOURINGS = 10;
    private static final int MAX_REMOTE_DRAWN = 3;
    private static final int MAX_FACTORS = 3;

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

    /** Returns the section. If no design was tested, the plot of the principal components is the headline's figure. */
    PageSection section() {
        GeometryFigures geometry = GeometryFigures.of(analysis);
        Optional<SpecimenScatter> scatter = Optional.of(specimens)
                .filter(own -> own.components().variances().length > 0)
                .map(SpecimenScatter::new);
        String components = scatter.map(own -> components(own, geometry)).orElse("");
        boolean leads = specimens.findings().isEmpty();
        return PageSection.NONE
                .with(
                        PageSection.Slot.OVERVIEW,
                        Markup.escaped(Texts.counted(specimens.sheet().rows().size(), "specimen") + " on the manifold "
                                + analysis.compared().frame().manifold().spec().name() + "."))
                .with(PageSection.Slot.LEAD, leads ? components : "")
                .with(
                        PageSection.Slot.AFTER_FINDINGS,
                        (leads || components.isEmpty()
                                        ? ""
                                        : Html.text("h2", "Principal components") + Html.figures(components))
                                + remote(scatter, geometry))
                .withMethods(methods())
                .with(
                        PageSection.Slot.MORE,
                        means() + Html.folded("Skipped specimens", PopulationsSection.skipped(analysis)));
    }

    private String methods() {
        return "Specimens were analysed with bundlemix " + ResultJson.version() + " (after " + MethodsParagraph.PAPER
                + ") on the manifold "
                + analysis.compared().frame().manifold().spec()
                + ". Principal components are those of the specimens' Riemannian logarithms at their Fréchet mean. "
                + (specimens.distances().isPresent()
                        ? "Distances were measured on the manifold itself. "
                        : "Distances were measured between those logarithms, in the tangent space. ")
                + MethodsParagraph.ofRecentring(analysis);
    }

    private String components(SpecimenScatter scatter, GeometryFigures geometry) {
        Sheet sheet = specimens.sheet();
        List<String> columns = Stream.concat(
                        specimens.findings().stream()
                                .flatMap(findings -> new TermWords(findings, analysis).ranked().stream())
                                .map(TermFinding::term)
                                .filter(sheet.columns()::contains),
                        sheet.columns().stream())
                .distinct()
                .limit(MAX_COLOURINGS)
                .toList();
        String title = "The specimens on their principal axes";
        String plots = columns.isEmpty()
                ? Html.figure(
                        "components", scatter.plot(row -> Palette.DARK_GREY).svg(title), "")
                : Html.byColumn(
                        columns,
                        column -> Html.figure(
                                "components",
                                "components by " + column,
                                GroupFigures.coloured(analysis, sheet, column, scatter::plot)
                                        .svg(title + ", coloured by " + column),
                                ""));
        List<Integer> axes = IntStream.range(0, scatter.axisCount()).boxed().toList();
        return plots
                + (geometry.drawsPoints()
                        ? axes.stream()
                                .map(axis -> ends(scatter, axis, geometry))
                                .collect(Collectors.joining())
                        : Html.list(axes.stream()
                                .flatMap(axis -> TraitTables.loadings(
                                        specimens.profiles(), scatter.nameOfAxis(axis), scatter.scores(axis))
                                        .stream())
                                .toList()));
    }

    private static String ends(SpecimenScatter scatter, int axis, GeometryFigures geometry) {
        DoubleSummaryStatistics range = scatter.range(axis);
        DoubleFunction<String> name = score -> "PC " + (axis + 1) + " = " + Texts.rounded(score, 2);
        return first(geometry.change(
                name.apply(range.getMin()),
                scatter.pointAt(axis, range.getMin()),
                name.apply(range.getMax()),
                scatter.pointAt(axis, range.getMax())));
    }

    private static String first(List<GeometryFigures.Drawn> pictures) {
        return GeometryFigures.figures(pictures.stream().limit(1).toList());
    }

    /** Returns, for each of the first few factors, an HTML table of every trait's unadjusted mean at each level. */
    private String means() {
        Sheet sheet = specimens.sheet();
        return Html.folded(
                "Each group's unadjusted mean of each trait",
                specimens.findings().stream()
                        .flatMap(findings -> findings.design().termColumns().stream())
                        .filter(column ->
                                sheet.isFactor(column) && sheet.levels(column).size() <= Palette.CATEGORIES.size())
                        .limit(MAX_FACTORS)
                        .map(column -> Html.table(
                                        Stream.concat(Stream.of(column), sheet.levels(column).stream())
                                                .toList(),
                                        TraitTables.means(
                                                specimens.profiles(),
                                                Indices.groups(
                                                        sheet.codes(column),
                                                        sheet.levels(column).size())))
                                + Html.truncationNote(
                                        specimens.profiles().hasTraits()
                                                ? specimens
                                                        .profiles()
                                                        .measured()
                                                        .size()
                                                : 0,
                                        Html.MAX_LISTED,
                                        "profiles.csv lists every trait."))
                        .collect(Collectors.joining()));
    }

    private String remote(Optional<SpecimenScatter> scatter, GeometryFigures geometry) {
        String title = Html.text("h2", "Specimens that lie far from all others");
        if (specimens.remote().isEmpty()) {
            return title + Html.text("p", "There are none.");
        }
        double[][] scores = specimens.components().scores();
        return title
                + Html.text(
                        "p",
                        "Such outliers are usually errors, such as swapped landmarks or a wrong unit. They are included in every test and every mean, and a single one can inflate the apparent spread of its group.")
                + Html.table(
                        List.of(
                                "Specimen",
                                "Distance to the nearest specimen, as a multiple of the median such distance"),
                        specimens.remote(),
                        far -> List.of(name(far.index()), Texts.rounded(far.times(), 2)),
                        Html.MAX_LISTED,
                        "result.json lists them all.")
                + Html.figures(specimens.remote().stream()
                        .limit(geometry.drawsPoints() ? MAX_REMOTE_DRAWN : 0)
                        .map(far -> first(geometry.change(
                                "the mean of the others",
                                scatter.orElseThrow().pointAt(0, 0),
                                "specimen " + name(far.index()),
                                specimens.components().pointAt(scores[far.index()]))))
                        .collect(Collectors.joining()));
    }

    private String name(int row) {
        return specimens.sheet().rows().get(row);
    }

    private String percent(int axis) {
        double[] variances = specimens.components().variances();
        return Math.round(100 * variances[axis] / Vectors.total(variances)) + "%";
    }
}

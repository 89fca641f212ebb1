package org.bundlemix.report;

import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.report.internal.figures.GroupFigures;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.EDivisiveSentences;
import org.bundlemix.report.internal.sentences.PairWords;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Differences;
import org.bundlemix.study.GroupFindings;

/**
 * The section of the report page that shows the distances between populations that have no order, and the tests on
 * those distances.
 */
final class PermanovaSection {
    /** The maximum number of sheet columns that the MDS plot can be coloured by. */
    private static final int MAX_COLOURINGS = 20;

    private PermanovaSection() {}

    /** Returns the section for a study with no replicates, which draws the populations themselves. */
    static PageSection ofUnreplicated(Analysis analysis) {
        List<GeometryFigures.Drawn> samples = GeometryFigures.of(analysis).eachPopulation();
        // Two populations have one distance, which needs no figure.
        boolean areSeveral = analysis.distances().size() > 2;
        return PageSection.titled("The populations")
                .with(
                        PageSection.Slot.LEAD,
                        GeometryFigures.figures(samples.stream().limit(1).toList())
                                + (areSeveral ? heatMap(analysis) : ""))
                .with(
                        PageSection.Slot.FINDINGS,
                        Html.figures(
                                GeometryFigures.figures(samples.stream().skip(1).toList())
                                        + (areSeveral ? embeddings(analysis) : "")));
    }

    static String distances(Analysis analysis) {
        return Html.figures(heatMap(analysis) + embeddings(analysis));
    }

    private static String heatMap(Analysis analysis) {
        return Html.figure("distances", GroupFigures.heatMap(analysis), "");
    }

    private static String embeddings(Analysis analysis) {
        List<String> columns = analysis.groups().stream()
                .flatMap(groups -> Stream.concat(
                        GroupFigures.groupColumn(analysis).stream(), groups.design().sheet().columns().stream()))
                .distinct()
                .limit(MAX_COLOURINGS)
                .toList();
        if (columns.isEmpty()) {
            return Html.figure("embedding", Figures.embedding(analysis), "");
        }
        return Html.byColumn(
                columns,
                column -> Html.figure(
                        "embedding", "embedding by " + column, GroupFigures.embedding(analysis, column), ""));
    }

    static String terms(GroupFindings groups) {
        return terms(
                groups.table(),
                groups.draws() > 1
                        ? List.of(EDivisiveSentences.equalSizes(groups.size().orElseThrow(), groups.draws()))
                        : List.of());
    }

    private static String terms(AnovaTable table, List<String> more) {
        List<String> header = List.of("Term", "df", "R²", "F", "p", "How permuted", "p for equal dispersion");

        Stream<List<?>> rows = table.terms().stream()
                .map(term -> List.of(
                        term.name(),
                        term.df(),
                        Texts.rounded(term.rSquared(), 3),
                        Texts.rounded(term.f(), 3),
                        Texts.rounded(term.pValue(), 3),
                        term.permuted(),
                        table.dispersions().stream()
                                .filter(each -> each.name().equals(term.name()))
                                .map(each -> Texts.rounded(each.pValue(), 3))
                                .findFirst()
                                .orElse("–")));
        return Html.table(header, rows)
                + Html.list(Stream.concat(
                                Stream.of(
                                        "This PERMANOVA uses only the distances between populations. It may have less power than the omnibus test in the headline."),
                                more.stream())
                        .toList())
                + Html.table(
                        List.of("Factor", "First level", "Second level", "R²", "p", "Holm-adjusted p"),
                        table.contrasts().stream()
                                .map(contrast -> List.of(
                                        contrast.test().name(),
                                        contrast.first(),
                                        contrast.second(),
                                        Texts.rounded(contrast.test().rSquared(), 3),
                                        Texts.rounded(contrast.test().pValue(), 3),
                                        Texts.rounded(contrast.adjustedPValue(), 3))));
    }

    static String pairs(Differences differences, DistanceMatrix distances) {
        List<String> names = distances.names();
        return Html.table(
                        List.of("First population", "Second population", "Distance", "p", "Holm-adjusted p"),
                        differences.pairs().stream()
                                .map(pair -> List.of(
                                        pair.first(),
                                        pair.second(),
                                        Texts.brief(distances.get(
                                                names.indexOf(pair.first()), names.indexOf(pair.second()))),
                                        Texts.rounded(pair.test().pValue(), 3),
                                        Texts.rounded(pair.adjustedPValue(), 3))))
                + Html.list(
                        List.of(
                                (!PairWords.isByEnergy(differences)
                                                ? "The test permutes the observations between populations, refits the mixtures, and compares them by the study's metric."
                                                : "The energy test permutes the observations between populations.")
                                        + " Observations from the same unit are permuted together. A small p-value shows only that these two samples differ, as two healthy donors might, and not that the conditions they represent differ."
                                        + " To compare conditions, supply several replicate populations of each, and a sample sheet that gives each population's condition."));
    }
}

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

/** The part of the page that shows the distances between groups, and the tests on them. */
final class GroupSection {
    /** The most columns that the embedding can be coloured by. */
    private static final int MOST_COLOURINGS = 20;

    private GroupSection() {}

    /** With no replicates, the populations themselves are what there is to draw. */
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
                .limit(MOST_COLOURINGS)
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
        List<String> header = List.of("Term", "df", "R²", "F", "p", "Permuted", "Equal spread, p");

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
                                        "This is PERMANOVA on the distances alone. It may have less power than the test of the headline."),
                                more.stream())
                        .toList())
                + Html.table(
                        List.of("Contrast in", "Of", "With", "R²", "p", "After Holm's correction"),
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
                        List.of("Population", "And", "Distance", "p", "After Holm's correction"),
                        differences.pairs().stream()
                                .map(pair -> List.of(
                                        pair.first(),
                                        pair.second(),
                                        Texts.brief(distances.get(
                                                names.indexOf(pair.first()), names.indexOf(pair.second()))),
                                        Texts.rounded(pair.test().pValue(), 3),
                                        Texts.rounded(pair.adjustedPValue(), 3))))
                + Html.list(List.of((!PairWords.isByEnergy(differences)
                                ? "The test permutes the observations, refits them, and compares them by the study's metric."
                                : "The energy test permutes observations.")
                        + " Observations of one unit stay together. It tells two samples apart, as it would two healthy donors, and says nothing of what they stand for."
                        + " For that, give several populations of each kind, and a sheet that says which is which."));
    }
}

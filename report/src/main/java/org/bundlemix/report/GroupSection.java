package org.bundlemix.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.ShareDifference;
import org.bundlemix.report.internal.Markup;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.GroupFindings;

/** The part of the page that says which groups differ, and in what. */
final class GroupSection {
    /** The most columns that the embedding can be coloured by, and the most terms whose components are drawn. */
    private static final int MOST_COLOURINGS = 20;

    private static final int MOST_DRAWN_TERMS = 6;

    private GroupSection() {}

    static String of(Analysis analysis) {
        return Html.text("h2", analysis.groups().isPresent() ? "The groups" : "The populations")
                + Html.figures(heatMap(analysis) + embeddings(analysis))
                + analysis.groups()
                        .map(groups -> terms(groups) + shares(analysis, groups))
                        .orElseGet(() -> pairs(analysis));
    }

    private static String heatMap(Analysis analysis) {
        return Html.figure(
                "distances",
                GroupFigures.heatMap(analysis),
                "The " + MetricNames.brief(analysis) + " between every two populations, with a tree by average linkage"
                        + GroupFigures.groupColumn(analysis)
                                .map(column -> " that joins the populations of each " + column + " first")
                                .orElse("")
                        + ". The mark on the scale is the noise floor.");
    }

    /** There is one figure for each column, and a script shows the one that is chosen. */
    private static String embeddings(Analysis analysis) {
        List<String> columns = analysis.groups().stream()
                .flatMap(groups -> Stream.concat(
                        GroupFigures.groupColumn(analysis).stream(), groups.design().sheet().columns().stream()))
                .distinct()
                .limit(MOST_COLOURINGS)
                .toList();
        if (columns.isEmpty()) {
            return Html.figure("embedding", Figures.embedding(analysis), "The populations placed by classical MDS.");
        }
        String choice = Markup.element(
                "select",
                columns.stream().map(column -> Html.text("option", column)).collect(Collectors.joining()),
                "id",
                "colouring");
        return Markup.element(
                "div",
                Markup.element("label", "Colour by " + choice)
                        + columns.stream()
                                .map(column -> Html.figure(
                                        "embedding",
                                        GroupFigures.embedding(analysis, column),
                                        "The populations placed by classical MDS, coloured by " + column + "."))
                                .collect(Collectors.joining()),
                "id",
                "embeddings");
    }

    private static String terms(GroupFindings groups) {
        AnovaTable table = groups.table();
        List<String> header = new ArrayList<>(List.of("Term", "df", "R²", "F", "p", "Permuted", "Equal spread, p"));
        groups.baselines()
                .forEach(baseline ->
                        header.add(baseline.name().equals("means") ? "By distance of means" : "By energy distance"));
        Stream<List<?>> rows = IntStream.range(0, table.terms().size()).mapToObj(t -> {
            AnovaTable.Term term = table.terms().get(t);
            List<Object> row = new ArrayList<>(List.of(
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
            groups.baselines()
                    .forEach(baseline ->
                            row.add(GroupFinding.figures(baseline.terms().get(t))));
            return row;
        });
        List<String> notes = new ArrayList<>(
                List.of("The population is the replicate. The last two columns make the same test with no mixtures."));
        if (groups.draws() > 1) {
            notes.add(Finding.equalSizes(groups.size().orElseThrow(), groups.draws()));
        }
        return Html.text("h2", "Terms")
                + Html.table(header, rows)
                + Html.list(notes)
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

    /** The most significant terms come first. One in which nothing differs is folded away. */
    private static String shares(Analysis analysis, GroupFindings groups) {
        if (groups.shares().isEmpty()) {
            return "";
        }
        ComponentPicture picture = new ComponentPicture(analysis);
        StringBuilder section = new StringBuilder(Html.text("h2", "What differs")
                + Html.text(
                        "p",
                        "A dot is a group's mean share, and a bar its 95% interval. Each p is corrected"
                                + " for the number of components. Shares sum to 1, so one that rises lowers the others. "
                                + picture.explanation()));
        for (AnovaTable.Term term : GroupFinding.bySignificance(groups).stream()
                .limit(MOST_DRAWN_TERMS)
                .toList()) {
            List<ShareDifference> own = groups.shares().stream()
                    .filter(difference -> difference.test().name().equals(term.name()))
                    .toList();
            String figures = Html.figures(own.stream()
                    .map(difference -> Html.figure(
                            "share",
                            GroupFigures.shares(difference, picture),
                            "Component " + difference.component() + ", p = "
                                    + Texts.rounded(difference.adjustedPValue(), 2) + "."))
                    .collect(Collectors.joining()));
            String sentence = GroupFinding.components(own, groups.design().significance(), picture);
            boolean shown = Math.min(term.pValue(), own.get(0).adjustedPValue())
                    <= groups.design().significance();
            section.append(
                    shown
                            ? Html.text("p", sentence) + figures
                            : Markup.element("details", Html.text("summary", sentence) + figures));
        }
        return section.toString();
    }

    private static String pairs(Analysis analysis) {
        List<String> names = analysis.distances().names();
        return Html.table(
                        List.of("Population", "And", "Distance", "p", "After Holm's correction"),
                        analysis.differences().stream()
                                .flatMap(each -> each.pairs().stream())
                                .map(pair -> List.of(
                                        pair.first(),
                                        pair.second(),
                                        Texts.brief(analysis.distances()
                                                .get(names.indexOf(pair.first()), names.indexOf(pair.second()))),
                                        Texts.rounded(pair.test().pValue(), 3),
                                        Texts.rounded(pair.adjustedPValue(), 3))))
                + Html.list(List.of((analysis.differences()
                                        .filter(Predicate.not(GroupFinding::isByEnergy))
                                        .isPresent()
                                ? "The test deals the observations out again, refits them, and compares them by the study's metric."
                                : "The energy test permutes observations.")
                        + " Observations of one unit stay together. It tells two samples apart, as it would two healthy donors, and says nothing of what they stand for."
                        + " For that, give several populations of each kind, and a sheet that says which is which."));
    }
}

package org.bundlemix.report;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.report.internal.figures.ComponentPicture;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.EDivisiveSentences;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.ShareChange;

/**
 * The section of the report page that shows the distances within a series, and the E-divisive change-point test on
 * them.
 */
final class EDivisiveSection {
    private EDivisiveSection() {}

    static PageSection of(Analysis analysis) {
        return PageSection.titled("Distances between populations, and change points")
                .withParagraph(EDivisiveSentences.summary(analysis))
                .with(PageSection.Slot.FINDINGS, figures(analysis))
                .with(
                        PageSection.Slot.MORE,
                        Html.folded(
                                "Details of the E-divisive test",
                                changes(analysis)
                                        + Html.list(EDivisiveSentences.caveats(analysis))
                                        + shares(analysis)));
    }

    private static String figures(Analysis analysis) {
        return Html.figures(Html.figure("distances", Figures.heatMap(analysis), "")
                + Html.figure("embedding", Figures.embedding(analysis), "")
                + Html.figure("row-sums", Figures.rowSums(analysis), ""));
    }

    private static String changes(Analysis analysis) {
        return Html.table(
                List.of("First population after the change", "Index", "Statistic", "p", "Significant", "95% interval"),
                analysis.segmentation().changePoints().stream()
                        .map(change -> List.of(
                                change.name(),
                                change.index(),
                                Texts.brief(change.statistic()),
                                Texts.rounded(change.pValue(), 3),
                                change.significant() ? "yes" : "no",
                                EDivisiveSentences.interval(analysis, change).orElse("–"))));
    }

    /**
     * Returns a figure of each shared component's weight along the series, the component with the largest rise first.
     * The result is empty unless the mixtures share components.
     */
    private static String shares(Analysis analysis) {
        if (!analysis.mixtures().sharesComponents()) {
            return "";
        }
        List<ShareChange> changes = analysis.shareChanges();
        ComponentPicture picture = new ComponentPicture(analysis);
        String figures = IntStream.range(
                        0, analysis.mixtures().mixtures().get(0).size())
                .mapToObj(rank -> {
                    int k = changes.isEmpty() ? rank : changes.get(rank).component();
                    return Html.figure(
                            "share",
                            "share of component " + k,
                            Figures.share(analysis, k, () -> picture),
                            "Component " + k
                                    + (changes.isEmpty()
                                            ? "."
                                            : ": "
                                                    + EDivisiveSentences.share(
                                                            changes.get(rank).before()) + " before, "
                                                    + EDivisiveSentences.share(
                                                            changes.get(rank).after()) + " after."));
                })
                .collect(Collectors.joining());
        return Html.text("p", EDivisiveSentences.shares(analysis)) + Html.figures(figures);
    }
}

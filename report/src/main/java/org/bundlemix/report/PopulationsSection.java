package org.bundlemix.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Wording;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.report.internal.drawing.Markup;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.page.Templates;
import org.bundlemix.report.internal.sentences.MetricNames;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.PopulationSummary;

/**
 * The parts of the report page that describe the populations and their fitted mixtures, whichever question the study
 * asked.
 */
final class PopulationsSection {
    /**
     * A wording that omits advice about settings, because the page is also read by people who did not run the analysis.
     */
    private static final Wording WITHOUT_ADVICE = new Wording() {
        @Override
        public String spell(Remedy remedy) {
            return remedy.setting();
        }

        @Override
        public boolean offers(Remedy remedy) {
            return false;
        }
    };

    private PopulationsSection() {}

    /**
     * Returns the section. With one or two populations and no test of terms, the mixtures are shown among the findings,
     * since there is little else to show.
     */
    static PageSection of(Analysis analysis) {
        List<PopulationSummary> summaries = analysis.summaries();
        return PageSection.NONE
                .with(
                        PageSection.Slot.OVERVIEW,
                        Markup.escaped(Texts.counted(
                                        summaries.stream()
                                                .mapToLong(PopulationSummary::size)
                                                .sum(),
                                        "observation")
                                + " in "
                                + Texts.counted(summaries.size(), "population") + " on the manifold "
                                + analysis.mixtures().frame().manifold().spec().name() + "."))
                .with(PageSection.Slot.ABOUT, Markup.escaped(about(analysis)))
                .with(
                        summaries.size() <= 2 && analysis.findings().isEmpty()
                                ? PageSection.Slot.FINDINGS
                                : PageSection.Slot.EXPLORER,
                        (summaries.size() > 1 ? Templates.resource("transport.html") : "")
                                + Templates.resource("explorer.html"))
                .with(PageSection.Slot.MORE, Html.folded("Populations", populations(analysis)))
                .with(
                        PageSection.Slot.SCRIPT,
                        Stream.of("globe.js", "transport.js", "explorer.js")
                                .map(Templates::resource)
                                .collect(Collectors.joining()));
    }

    private static String about(Analysis analysis) {
        List<PopulationSummary> summaries = analysis.summaries();
        return "Each population is fitted by a Gaussian mixture"
                + Optional.of(summaries.stream()
                                .mapToLong(PopulationSummary::outliers)
                                .sum())
                        .filter(count -> count > 0)
                        .map(count -> " (the estimator set aside " + Texts.counted(count, "outlier") + ")")
                        .orElse("")
                + ", and mixtures are compared by "
                + MetricNames.full(analysis) + ". " + Report.question(analysis).in(WITHOUT_ADVICE);
    }

    private static String populations(Analysis analysis) {
        return Html.table(
                        List.of("Population", "Observations", "Components", "Outliers", "Converged"),
                        analysis.summaries().stream()
                                .map(s -> List.of(
                                        s.name(),
                                        s.size(),
                                        s.components(),
                                        s.outliers(),
                                        s.diagnostics().converged() ? "yes" : "no")))
                + skipped(analysis);
    }

    static String skipped(Analysis analysis) {
        return Html.table(
                List.of("Skipped from population", "Id", "Location in the input", "Reason"),
                analysis.skipped(),
                s -> List.of(s.population(), s.id(), s.place(), s.reason()),
                Html.MAX_LISTED,
                "");
    }
}

package org.bundlemix.report;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.Course;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.figures.EffectFigures;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.report.internal.figures.TrendPlot;
import org.bundlemix.report.internal.figures.TypeMap;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.report.internal.sentences.EffectWords;
import org.bundlemix.report.internal.sentences.Sentences;
import org.bundlemix.report.internal.sentences.TrendSentences;

/**
 * The section of the report page that plots the fitted trend of a series over the data, and shows what changed at each
 * break.
 */
record TrendSection(TrendSentences finding, GeometryFigures geometry) {
    private static final int MAX_DRAWN = 6;

    private static final int MAX_IN_A_ROW = 3;

    /**
     * Returns the visible part of the section: the headline's figures, the trend plots, the table of breaks and the
     * types of observation.
     */
    PageSection opening() {
        Course course = finding.course();
        List<List<Effect>> significant = finding.parts().stream()
                .map(part -> EffectWords.significant(part.effects(), finding.level()))
                .toList();
        String types = TypeMap.section(
                geometry,
                significant.size() == 1 ? significant.get(0) : List.of(),
                course.breaks().isEmpty() ? "along the drift" : "at the break");
        if (course.shape() == Course.Shape.CONSTANT) {
            return PageSection.NONE
                    .with(PageSection.Slot.LEAD, withNoChange())
                    .with(PageSection.Slot.AFTER_FINDINGS, types);
        }
        boolean hasSignificant = significant.stream().anyMatch(own -> !own.isEmpty());
        // The effects are interleaved, so that every break's strongest effect comes before any break's second
        // strongest.
        Set<String> seen = new HashSet<>();
        List<Effect> shown = (hasSignificant
                        ? IntStream.range(0, MAX_DRAWN)
                                .boxed()
                                .flatMap(rank -> significant.stream()
                                        .flatMap(own -> own.stream().skip(rank).limit(1)))
                        : finding.parts().stream()
                                .limit(1)
                                .flatMap(part -> part.effects().stream().limit(MAX_IN_A_ROW)))
                .filter(effect -> seen.add(EffectWords.subject(effect))
                        && Arrays.stream(effect.values()).anyMatch(Double::isFinite))
                .limit(MAX_DRAWN)
                .toList();
        TrendPlot plot = new TrendPlot(finding, shown);
        List<GeometryFigures.Coloured> stretches = plot.stretches();
        EffectFigures figures = EffectFigures.of(
                geometry,
                shown,
                course.isClaimed(),
                effect -> plot.figure(effect, geometry),
                effect -> geometry.change(
                        effect, significant.stream().flatMap(List::stream).toList(), plot::colourOf),
                geometry.profiles().names().isEmpty() || stretches.isEmpty()
                        ? List.of()
                        : geometry.sample(stretches, shown, "along the series"));
        String below = Html.figures(figures.others()) + breaks();
        return PageSection.NONE
                .with(PageSection.Slot.LEAD, figures.lead())
                .with(
                        PageSection.Slot.FINDINGS,
                        (below.isEmpty()
                                        ? ""
                                        : Html.text("h2", "The trend")
                                                + Html.text("p", explanation(shown, hasSignificant))
                                                + below)
                                + types);
    }

    /**
     * Returns the figures for a series with no change: a picture of each population if there are few, and otherwise of
     * the first and the last third of the series.
     */
    private String withNoChange() {
        List<String> names = geometry.profiles().names();
        return GeometryFigures.figures(
                names.size() <= MAX_DRAWN
                        ? geometry.eachPopulation()
                        : geometry.sample(
                                new TrendPlot(finding, List.of()).stretches(), List.of(), "along the series"));
    }

    /** Returns the table of tests and the lists of differences, as collapsed HTML blocks. */
    String tables() {
        Course course = finding.course();
        return Html.folded(
                        "The tests",
                        Html.table(
                                List.of("Test", "p"),
                                Stream.of(
                                                Stream.<List<?>>of(List.of(
                                                        "Exchangeability of the populations (p corrected for testing several families of features)",
                                                        Texts.rounded(
                                                                course.order().pValue(), 3))),
                                                course.order().views().entrySet().stream()
                                                        .<List<?>>map(view -> List.of(
                                                                "Exchangeability in " + Sentences.of(view.getKey())
                                                                        + " alone, uncorrected",
                                                                Texts.rounded(view.getValue(), 3))),
                                                Stream.<List<?>>of(List.of(
                                                        "The fitted trend, against a null model of autocorrelated noise",
                                                        Texts.rounded(course.wanderingPValue(), 3))))
                                        .flatMap(rows -> rows)))
                + Html.folded(
                        "Changes from start to end, within the whole series or within each segment",
                        DesignSection.table(Effect.among(course.drift()), finding.level()))
                + course.breaks().stream()
                        .limit(Html.MAX_LISTED)
                        .map(at -> Html.folded(
                                "Differences across the break at " + at.name(),
                                DesignSection.table(Effect.among(at.differences()), finding.level())))
                        .collect(Collectors.joining())
                + Html.truncationNote(course.breaks().size(), Html.MAX_LISTED, "findings.csv lists every break.");
    }

    private String explanation(List<Effect> shown, boolean hasSignificant) {
        return shown.isEmpty()
                ? "No trait was tested."
                : (hasSignificant
                                ? "These measurements change most clearly."
                                : "No single measurement changes significantly, so the plots show those that come nearest to significance.")
                        + " The first is shown at the top of the page.";
    }

    private String breaks() {
        return Html.table(
                List.of("Break at", "95% interval", "State after the break", "What changes"),
                finding.course().breaks().stream()
                        .map(at -> List.of(
                                at.name(),
                                finding.range(at),
                                TrendSentences.state(at.state()),
                                Optional.of(
                                                EffectWords.significant(Effect.among(at.differences()), finding.level())
                                                        .stream()
                                                        .limit(MAX_IN_A_ROW)
                                                        .map(effect -> EffectWords.sentence(effect, finding.level()))
                                                        .collect(Collectors.joining("; ")))
                                        .filter(words -> !words.isEmpty())
                                        .map(EffectWords::capitalised)
                                        .orElse("No single measurement differs significantly"))));
    }
}

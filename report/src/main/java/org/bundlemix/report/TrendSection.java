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

/** The part of the page that shows the course of a series over its data, and what changed at each break. */
record TrendSection(TrendSentences finding, GeometryFigures geometry) {
    private static final int MOST_DRAWN = 6;

    private static final int MOST_IN_A_ROW = 3;

    /** Returns the figures of the headline, the trend, the breaks and the types. */
    PageSection opening() {
        Course course = finding.course();
        List<List<Effect>> named = finding.places().stream()
                .map(place -> EffectWords.named(place.effects(), finding.level()))
                .toList();
        String types = TypeMap.section(
                geometry,
                named.size() == 1 ? named.get(0) : List.of(),
                course.breaks().isEmpty() ? "along the drift" : "at the break");
        if (course.shape() == Course.Shape.CONSTANT) {
            return PageSection.NONE
                    .with(PageSection.Slot.LEAD, withNoChange())
                    .with(PageSection.Slot.AFTER_FINDINGS, types);
        }
        boolean hasNamed = named.stream().anyMatch(own -> !own.isEmpty());
        // Each break's strongest difference comes before any break's second.
        Set<String> seen = new HashSet<>();
        List<Effect> shown = (hasNamed
                        ? IntStream.range(0, MOST_DRAWN)
                                .boxed()
                                .flatMap(rank -> named.stream()
                                        .flatMap(own -> own.stream().skip(rank).limit(1)))
                        : finding.places().stream()
                                .limit(1)
                                .flatMap(place -> place.effects().stream().limit(MOST_IN_A_ROW)))
                .filter(effect -> seen.add(EffectWords.subject(effect))
                        && Arrays.stream(effect.values()).anyMatch(Double::isFinite))
                .limit(MOST_DRAWN)
                .toList();
        TrendPlot plot = new TrendPlot(finding, shown);
        List<GeometryFigures.Coloured> stretches = plot.stretches();
        EffectFigures figures = EffectFigures.of(
                geometry,
                shown,
                course.isClaimed(),
                effect -> plot.figure(effect, geometry),
                effect -> geometry.change(
                        effect, named.stream().flatMap(List::stream).toList(), plot::colourOf),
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
                                                + Html.text("p", explanation(shown, hasNamed))
                                                + below)
                                + types);
    }

    /** Returns the pictures of each of a few populations, or else of the first and the last third. */
    private String withNoChange() {
        List<String> names = geometry.profiles().names();
        return GeometryFigures.figures(
                names.size() <= MOST_DRAWN
                        ? geometry.eachPopulation()
                        : geometry.sample(
                                new TrendPlot(finding, List.of()).stretches(), List.of(), "along the series"));
    }

    /** Returns the tests and the lists of differences, folded away. */
    String tables() {
        Course course = finding.course();
        return Html.folded(
                        "The tests",
                        Html.table(
                                List.of("Question", "p"),
                                Stream.of(
                                                Stream.<List<?>>of(List.of(
                                                        "Is exchangeability rejected, allowing for every family of features?",
                                                        Texts.rounded(
                                                                course.order().pValue(), 3))),
                                                course.order().views().entrySet().stream()
                                                        .<List<?>>map(view -> List.of(
                                                                "In " + Sentences.of(view.getKey())
                                                                        + " alone, with no correction?",
                                                                Texts.rounded(view.getValue(), 3))),
                                                Stream.<List<?>>of(List.of(
                                                        "Is there more to it than autocorrelated noise?",
                                                        Texts.rounded(course.wanderingPValue(), 3))))
                                        .flatMap(rows -> rows)))
                + Html.folded(
                        "Differences from first to last",
                        FindingsSection.table(Effect.among(course.drift()), finding.level()))
                + course.breaks().stream()
                        .limit(Html.MOST_LISTED)
                        .map(at -> Html.folded(
                                "Differences at " + at.name(),
                                FindingsSection.table(Effect.among(at.differences()), finding.level())))
                        .collect(Collectors.joining())
                + Html.cutShort(course.breaks().size(), Html.MOST_LISTED, "findings.csv has every break.");
    }

    private String explanation(List<Effect> shown, boolean hasNamed) {
        return shown.isEmpty()
                ? "No trait was tested."
                : (hasNamed
                                ? "These measurements change most clearly."
                                : "No single measurement changes significantly, and those that are drawn are only the nearest.")
                        + " The first is at the top of the page.";
    }

    private String breaks() {
        return Html.table(
                List.of("Break at", "95% interval", "To state", "What changes"),
                finding.course().breaks().stream()
                        .map(at -> List.of(
                                at.name(),
                                finding.range(at),
                                TrendSentences.state(at.state()),
                                Optional.of(EffectWords.named(Effect.among(at.differences()), finding.level()).stream()
                                                .limit(MOST_IN_A_ROW)
                                                .map(effect -> EffectWords.sentence(effect, finding.level()))
                                                .collect(Collectors.joining("; ")))
                                        .filter(words -> !words.isEmpty())
                                        .map(EffectWords::capitalised)
                                        .orElse("No single measurement differs significantly"))));
    }
}

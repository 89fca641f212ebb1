package org.bundlemix.report.internal.explorer;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.Effect;
import org.bundlemix.report.internal.drawing.Palette;
import org.bundlemix.report.internal.figures.GeometryFigures;
import org.bundlemix.report.internal.sentences.MetricNames;
import org.bundlemix.report.internal.sentences.TermWords;
import org.bundlemix.report.internal.sentences.TrendSentences;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Excerpt;
import org.bundlemix.study.Progress;
import org.bundlemix.transport.MixturePlan;

/**
 * Builds the data with which the page's scripts draw any population, and the transport between any two. Large studies
 * are subsampled to keep the page small.
 */
public final class ExplorerData {
    private static final int MAX_POPULATIONS = Excerpt.MOST_POPULATIONS;

    /**
     * If the plans for all pairs would have more than about this many moves in total, only the plans between
     * consecutive populations are included.
     */
    private static final int MAX_MOVES = 60_000;

    private ExplorerData() {}

    public static Map<String, Object> of(Analysis analysis, Progress progress) {
        int count = Math.min(MAX_POPULATIONS, analysis.mixtures().names().size());
        try (Progress.Stage stage = progress.start("Drawing the report", count)) {
            Map<String, Object> data = Meter.reportingTo(share -> stage.estimate(count * share), () -> {
                try (Meter meter = Meter.open("Drawing the report")) {
                    return of(analysis, meter);
                }
            });
            stage.advance(count);
            return data;
        }
    }

    private static Map<String, Object> of(Analysis analysis, Meter meter) {
        MixtureSet set = analysis.mixtures();
        int[] shown = Indices.spread(set.names().size(), MAX_POPULATIONS);
        List<GaussianMixture> mixtures = Indices.select(set.mixtures(), shown);
        int each = Excerpt.sizeAmong(set.names().size());
        List<List<Map<String, Object>>> plans = plans(analysis, shown, mixtures);
        GeometryFigures geometry = GeometryFigures.of(analysis);
        ComponentAxes axes = meter.part(0, 0.4, () -> new ComponentAxes(mixtures));
        List<Map<String, Object>> populations = meter.part(
                0.4,
                0.9,
                () -> Meter.map("Drawing the populations", shown.length, p -> {
                    Map<String, Object> population = Json.object(
                            "name",
                            set.names().get(shown[p]),
                            "components",
                            ComponentViews.of(mixtures.get(p), axes, geometry));
                    analysis.fitted()
                            .ifPresent(fitted -> fitted.excerpt(shown[p]).ifPresent(excerpt -> {
                                population.put(
                                        "size",
                                        analysis.summaries().get(shown[p]).size());
                                population.putAll(PopulationView.of(fitted, excerpt, mixtures.get(p), each, geometry));
                            }));

                    return population;
                }));
        return Json.object(
                "colours",
                IntStream.range(
                                0,
                                mixtures.stream()
                                        .mapToInt(GaussianMixture::size)
                                        .max()
                                        .orElseThrow())
                        .mapToObj(Palette::component)
                        .toList(),
                "pair",
                firstPair(analysis, shown),
                "plane",
                CommonPlane.of(mixtures, axes),
                "populationCount",
                set.names().size(),
                "ramp",
                IntStream.range(0, PopulationView.SHADES)
                        .mapToObj(i -> Palette.ramp(i / (PopulationView.SHADES - 1.0)))
                        .toList(),
                "frames",
                Globe.of(set.frame()).map(Globe::frames),
                "populations",
                populations,
                "metric",
                MetricNames.brief(analysis),
                "plans",
                plans);
    }

    /**
     * Returns the pair of populations that the page shows first, as indices into {@code shown}. The pair has one
     * population from each side of the headline's difference or, failing that, the first and the last population.
     */
    private static int[] firstPair(Analysis analysis, int[] shown) {
        Stream<Effect> ofTerms = analysis
                .findings()
                .filter(any -> analysis.groups().isPresent())
                .stream()
                .map(findings -> new TermWords(findings, analysis))
                .flatMap(words -> words.ranked().stream().limit(1).flatMap(term -> words.effects(term).stream()));
        Stream<Effect> ofSeries = analysis.course().stream()
                .flatMap(course ->
                        TrendSentences.of(course, analysis).parts().stream().limit(1))
                .flatMap(part -> part.effects().stream());
        return Stream.concat(ofTerms, ofSeries)
                .findFirst()
                .map(effect -> Stream.of(effect.sides().from(), effect.sides().to())
                        .map(side -> side.rows().stream()
                                .map(row -> Arrays.binarySearch(shown, row))
                                .filter(index -> index >= 0)
                                .toList())
                        .filter(indices -> !indices.isEmpty())
                        .mapToInt(indices -> indices.get(indices.size() / 2))
                        .toArray())
                .filter(pair -> pair.length == 2)
                .orElse(new int[] {0, shown.length - 1});
    }

    /**
     * Returns the transport plans. Row i holds the plans to population i from populations i - 1, i - 2 and so on. The
     * list is empty if the study's metric has no transport plans.
     */
    private static List<List<Map<String, Object>>> plans(
            Analysis analysis, int[] shown, List<GaussianMixture> mixtures) {
        if (analysis.plan(0, shown[shown.length - 1]).isEmpty()) {
            return List.of();
        }
        boolean all = (long) mixtures.size()
                        * mixtures.stream().mapToInt(GaussianMixture::size).sum()
                <= MAX_MOVES;
        return Parallel.map(
                mixtures.size(),
                i -> IntStream.rangeClosed(1, all ? i : Math.min(i, 1))
                        .mapToObj(back ->
                                plan(analysis.plan(shown[i - back], shown[i]).orElseThrow()))
                        .toList());
    }

    private static Map<String, Object> plan(MixturePlan plan) {
        return Json.object(
                "distance",
                Sketches.significant(plan.distance()),
                "parts",
                new double[] {Sketches.significant(plan.meanPart()), Sketches.significant(plan.covariancePart())},
                "moves",
                plan.transport().moves().stream()
                        .map(move -> List.of(move.from(), move.to(), Sketches.significant(move.mass())))
                        .toList());
    }
}

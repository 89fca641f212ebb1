package org.bundlemix.report.internal;

import java.lang.module.ModuleDescriptor;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.PopulationSummary;
import org.bundlemix.study.SeriesFindings;
import org.bundlemix.study.Skipped;

/** Builds the content of {@code result.json}, in the {@code bundlemix-result} format. */
public final class ResultJson {
    private ResultJson() {}

    public static String version() {
        // On the module path, a package has no access to its jar's manifest, so the module descriptor is the fallback.
        return Optional.ofNullable(ResultJson.class.getPackage().getImplementationVersion())
                .or(() -> Optional.ofNullable(ResultJson.class.getModule().getDescriptor())
                        .flatMap(ModuleDescriptor::rawVersion))
                .orElse("unreleased");
    }

    /**
     * Returns the content of {@code result.json}. The entries of {@code found}, which come from the presenters, are
     * added to the standard keys. They replace no standard key except {@code search}.
     */
    public static Map<String, Object> of(
            Analysis analysis,
            String headline,
            Map<String, Object> found,
            Map<String, String> digests,
            Map<String, String> readOptions) {
        Map<String, Object> options = new LinkedHashMap<>(analysis.options());
        options.putAll(readOptions);
        List<Object> inputs = new ArrayList<>();
        digests.forEach((name, digest) -> inputs.add(Json.object("name", name, "sha256", digest)));
        Map<String, Object> json = Json.object(
                "format",
                "bundlemix-result",
                "version",
                1,
                "question",
                Texts.word(analysis.question()),
                "headline",
                headline,
                "populations",
                analysis.summaries().stream().map(ResultJson::population).toList(),
                "changePoints",
                changePoints(analysis.segmentation(), analysis.intervals()),
                "trend",
                trend(analysis.trend()),
                "search",
                found.getOrDefault("search", search(analysis.series())),
                "shareChanges",
                Optional.of(analysis.shareChanges().stream()
                                .map(change -> Json.object(
                                        "component",
                                        change.component(),
                                        "before",
                                        change.before(),
                                        "after",
                                        change.after()))
                                .toList())
                        .filter(changes -> !changes.isEmpty()));
        found.forEach(json::putIfAbsent);
        json.putAll(Json.object(
                "skipped",
                analysis.skipped().stream().map(ResultJson::skipped).toList(),
                "warnings",
                analysis.warnings(),
                "provenance",
                Json.object(
                        "version",
                        version(),
                        "seed",
                        analysis.compared().settings().seed(),
                        "options",
                        options,
                        "inputs",
                        inputs)));
        return json;
    }

    public static List<Map<String, Object>> changePoints(Segmentation segmentation, List<ChangeInterval> intervals) {
        return segmentation.changePoints().stream()
                .map(change -> Json.object(
                        "index", change.index(),
                        "name", change.name(),
                        "statistic", change.statistic(),
                        "pValue", change.pValue(),
                        "significant", change.significant(),
                        "interval",
                                intervals.stream()
                                        .filter(i -> i.index() == change.index())
                                        .findFirst()
                                        .map(ResultJson::interval)))
                .toList();
    }

    public static Map<String, Object> trend(Trend trend) {
        return Json.object(
                "verdict",
                Texts.word(trend.verdict()),
                "stepScore",
                trend.stepScore(),
                "driftScore",
                trend.driftScore());
    }

    private static Map<String, Object> search(SeriesFindings series) {
        return Json.object(
                "size",
                series.size().stream().boxed().findFirst(),
                "draws",
                series.draws(),
                "correlation",
                series.correlation(),
                "withinComponents",
                series.withinComponents());
    }

    private static Map<String, Object> interval(ChangeInterval interval) {
        return Json.object(
                "level", 0.95, "lower", interval.lower(), "upper", interval.upper(), "shares", interval.shares());
    }

    private static Map<String, Object> population(PopulationSummary summary) {
        return Json.object(
                "name", summary.name(),
                "size", summary.size(),
                "components", summary.components(),
                "outliers", summary.outliers(),
                "converged", summary.diagnostics().converged(),
                "iterations", summary.diagnostics().iterations());
    }

    private static Map<String, Object> skipped(Skipped skipped) {
        return Json.object(
                "population",
                skipped.population(),
                "id",
                skipped.id(),
                "place",
                skipped.place(),
                "reason",
                skipped.reason());
    }
}

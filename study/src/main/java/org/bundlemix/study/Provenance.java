package org.bundlemix.study;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.inference.EDivisive;

/** Collects the options that a result records, so that its run can be repeated. */
final class Provenance {
    private Provenance() {}

    static Map<String, Object> options(
            ComparedPopulations compared, MixtureMetric resolvedMetric, String estimator, Question.Kind question) {
        Settings settings = compared.settings();
        Trivialization frame = compared.frame();
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("manifold", frame.manifold().spec().toString());
        options.put("estimator", estimator);
        options.put("metric", resolvedMetric.describe());
        compared.metric().groundCost().ifPresent(cost -> options.put("groundCost", cost.describe()));
        options.put("frame", frame.spec().toString());
        frame.reference()
                .ifPresent(point ->
                        options.put("reference", Arrays.stream(point).boxed().toList()));
        options.put("project", settings.projects());
        options.put("skipInvalid", settings.skipsInvalid());
        options.put("equalSizes", settings.equalSizes());
        settings.recentring().ifPresent(column -> options.put("recentre", column));
        options.put("as", Texts.word(question));
        if (!settings.furtherSpecs().isEmpty()) {
            options.put("ask", settings.furtherSpecs());
        }
        options.put("views", compared.views().stream().map(Texts::word).toList());
        options.put("types", settings.labelsAreTypes() ? "labels" : "found");
        if (!settings.typeColumns().isEmpty()) {
            options.put("typeColumns", settings.typeColumns());
        }
        if (settings.design().isPresent()) {
            options.putAll(settings.design().get().options());
        } else {
            EDivisive changePoints = settings.changePoints();
            options.put(
                    "block",
                    changePoints.block().isPresent() ? changePoints.block().getAsInt() : "auto");
            options.putAll(settings.course().options());
            options.put("minSize", changePoints.minSize(compared.names().size()));
            options.put("permutations", changePoints.permutations());
            options.put("significance", changePoints.significance());
            options.put("alpha", changePoints.alpha());
            options.put("resamples", settings.resamples());
        }
        options.put("seed", settings.seed());
        return Collections.unmodifiableMap(options);
    }
}

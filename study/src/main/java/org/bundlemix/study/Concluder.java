package org.bundlemix.study;

import com.google.inject.Inject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Trivialization;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.ReferenceSensitivity;

/** The last stage: from mixtures and their distances to findings. */
final class Concluder {
    /** What the earlier stages hand on. */
    record Compared(
            MixtureSet mixtures,
            List<PopulationSummary> summaries,
            DistanceMatrix distances,
            Optional<KnownPlans> plans,
            List<Skipped> skipped,
            List<String> warnings,
            Optional<Fitted> fitted) {}

    private final Settings settings;
    private final MixtureMetric metric;
    private final Fitter fitter;

    @Inject
    Concluder(Parts parts, Fitter fitter) {
        this.settings = parts.settings();
        this.metric = parts.metric();
        this.fitter = fitter;
    }

    /** Without refits, sizes cannot be made equal, and the noise cannot be measured. */
    Analysis conclude(Compared compared, Optional<Refits> refits) {
        MixtureSet mixtures = compared.mixtures;
        MixtureMetric settled = metric.settledOn(mixtures.mixtures());
        List<String> warnings = new ArrayList<>(compared.warnings);
        warnings.addAll(Warnings.ofFits(compared.summaries));
        if (refits.isEmpty()
                && settings.equalSizes()
                && compared.summaries.stream()
                                .map(PopulationSummary::size)
                                .distinct()
                                .count()
                        > 1) {
            warnings.add(
                    "the populations differ in size and cannot be fitted again here, so a trend in size may pass for a change");
        }
        Optional<Series> populations = refits.map(each -> new Series(
                mixtures.names(),
                each,
                mixtures::mixtures,
                compared::distances,
                mixtures.model().isPresent()));
        Optional<Prepared> prepared = compared.fitted.map(Fitted::prepared);
        Optional<GroupFindings> groups = settings.design()
                .map(design -> new GroupSearch(settings, metric, design, warnings::add)
                        .of(
                                populations.orElseThrow(() -> new BadInputException(
                                        "a design needs the populations themselves; give these distances to Anova")),
                                mixtures,
                                prepared));
        SeriesSearch search = new SeriesSearch(settings, metric);
        SeriesFindings series = groups.isPresent()
                ? SeriesSearch.NOT_SOUGHT
                : populations.map(search::of).orElseGet(() -> search.ofMatrix(compared.distances));
        boolean ordered = groups.isEmpty() && (mixtures.names().size() == 1 || NameOrder.isSeries(mixtures.names()));
        Optional<Differences> differences = prepared.filter(data -> !ordered && groups.isEmpty())
                .flatMap(data -> UnreplicatedTests.of(data, settings));
        // That populations in no order are too few for a change point is no news.
        warnings.addAll(
                ordered || !series.segmentation().changePoints().isEmpty()
                        ? series.segmentation().warnings()
                        : List.of());
        Optional<NoiseFloor> noise = refits.flatMap(each -> NoiseEstimate.of(
                each, compared.distances, mixtures.model().isPresent(), settled, settings.seed(), warnings::add));
        noise.ifPresent(floor ->
                warnings.addAll(Warnings.ofNoise(floor, mixtures.model().isPresent())));
        return new Analysis(
                new Analysis.Outcome(
                        mixtures,
                        List.copyOf(compared.summaries),
                        compared.fitted,
                        settled,
                        compared.distances,
                        compared.plans,
                        series,
                        ordered,
                        groups,
                        differences,
                        noise,
                        sensitivity(mixtures, settled),
                        options(mixtures.frame(), settled, compared.distances.size())),
                compared.skipped,
                warnings);
    }

    private Optional<ReferenceSensitivity> sensitivity(MixtureSet mixtures, MixtureMetric settled) {
        Trivialization frame = mixtures.frame();
        return ReferenceSensitivity.of(
                mixtures.mixtures(),
                point -> settings.plugins().frame(frame.spec().toString(), frame.manifold(), () -> point),
                some -> settled.distances(some, pairs -> {}));
    }

    private Map<String, Object> options(Trivialization frame, MixtureMetric settled, int populations) {
        EDivisive changePoints = settings.changePoints();
        Map<String, Object> options = new LinkedHashMap<>();
        options.put("manifold", frame.manifold().spec().toString());
        options.put("estimator", fitter.description(frame.manifold().defaultEstimator()));
        options.put("metric", settled.describe());
        metric.groundCost().ifPresent(cost -> options.put("groundCost", cost.describe()));
        options.put("frame", frame.spec().toString());
        frame.reference()
                .ifPresent(point ->
                        options.put("reference", Arrays.stream(point).boxed().toList()));
        options.put("project", settings.projects());
        options.put("skipInvalid", settings.skipsInvalid());
        options.put("equalSizes", settings.equalSizes());
        if (settings.design().isPresent()) {
            options.putAll(settings.design().get().options());
        } else {
            options.put(
                    "block",
                    changePoints.block().isPresent() ? changePoints.block().getAsInt() : "auto");
            options.put("minSize", changePoints.minSize(populations));
            options.put("permutations", changePoints.permutations());
            options.put("significance", changePoints.significance());
            options.put("alpha", changePoints.alpha());
            options.put("resamples", settings.resamples());
        }
        options.put("seed", settings.seed());
        return Collections.unmodifiableMap(options);
    }
}

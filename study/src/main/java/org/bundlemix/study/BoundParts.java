package org.bundlemix.study;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.transport.GroundCost;
import org.bundlemix.transport.GroundCostProvider;

/**
 * Merges the objects that were bound through Guice into the settings, and rejects choices that contradict each other.
 */
@Singleton
final class BoundParts {
    private final Settings settings;
    private final MixtureMetric metric;

    @Inject
    BoundParts(
            Settings given,
            Plugins plugins,
            Progress progress,
            EDivisive changePoints,
            MixtureMetric metric,
            Optional<Manifold> manifold,
            Optional<Trivialization> frame,
            Optional<Estimator> estimator,
            Optional<GroundCost> cost) {
        Settings merged = given.withPlugins(plugins).withProgress(progress).withChangePoints(changePoints);
        merged = manifold.map(merged::withManifoldObject).orElse(merged);
        merged = frame.map(merged::withFrame).orElse(merged);
        merged = estimator.map(merged::withEstimator).orElse(merged);
        this.settings = cost.map(merged::withGroundCost).orElse(merged);
        this.metric = underGroundCost(metric, settings);
        manifold.ifPresent(bound -> requireNamedBy(given, bound));
        requireOneFrame(settings);
        if (settings.labelsAreTypes() && !settings.typeColumns().isEmpty()) {
            throw new BadInputException(Message.of(
                    "the setting ",
                    Remedies.TYPE_LABELS,
                    " takes the observations' types (such as cell types) from the input's labels instead of clustering, so it cannot be combined with ",
                    Remedies.TYPE_COLUMNS));
        }
        if (settings.design().isPresent() && settings.question().equals(Optional.of(Question.Kind.SERIES))) {
            throw new BadInputException(Message.of(
                    Remedies.SHEET,
                    " specifies a design for comparing groups, so it cannot be combined with ",
                    Remedies.QUESTION.to("series", "SERIES")));
        }
    }

    Settings settings() {
        return settings;
    }

    MixtureMetric metric() {
        return metric;
    }

    private static MixtureMetric underGroundCost(MixtureMetric metric, Settings settings) {
        Optional<GroundCost> cost = settings.groundCostChoice()
                .resolved(
                        spec -> settings.plugins().create(GroundCostProvider.class, spec, GroundCostProvider::create));
        if (cost.isPresent() && !metric.equals(MixtureMetric.MW2)) {
            throw new BadInputException(
                    "the metric '" + metric.describe() + "' takes no ground cost, so the ground cost '"
                            + cost.get().describe()
                            + "' would not be used; set either the metric or the ground cost, but not both");
        }
        return cost.map(MixtureMetric::transport).orElse(metric);
    }

    private static void requireNamedBy(Settings settings, Manifold bound) {
        Spec named = Spec.of(settings.manifold());
        if (!named.name().equals(bound.spec().name()) || (settings.like().isPresent() && !named.equals(bound.spec()))) {
            throw new BadInputException("the manifold bound in the Guice module is " + bound.spec()
                    + ", but the study's settings name the manifold " + named);
        }
    }

    private static void requireOneFrame(Settings settings) {
        if (settings.like().isPresent()
                && (settings.frameChoice().isMade() || settings.reference().isPresent())) {
            throw new BadInputException(Message.of(
                    Remedies.LIKE,
                    " reuses the moving frame of the stored mixtures, so it cannot be combined with ",
                    Remedies.FRAME,
                    " or ",
                    Remedies.REFERENCE));
        }
        if (settings.frameChoice().object().isPresent() && settings.reference().isPresent()) {
            throw new BadInputException(Message.of(
                    "the moving frame was given as a Java object, which has its own reference point, so it cannot be combined with ",
                    Remedies.REFERENCE));
        }
    }
}

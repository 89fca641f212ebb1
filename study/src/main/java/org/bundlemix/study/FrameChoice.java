package org.bundlemix.study;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Points;
import org.bundlemix.study.internal.visits.Stages;

/**
 * Determines a study's template and frame. The pooled data are read only if neither the settings nor stored mixtures
 * determine them.
 */
record FrameChoice(Settings settings, Manifold manifold, Consumer<String> warnings) {
    /**
     * Returns the template for registration, if the manifold needs one: that of the stored mixtures, or else one fitted
     * to the points of {@code pool}.
     */
    Optional<double[]> template(Supplier<List<double[]>> pool) {
        return manifold.preparation()
                .map(preparation -> settings.like()
                        .map(
                                stored -> stored.template()
                                        .orElseThrow(
                                                () -> new BadInputException(
                                                        "this manifold needs a template to align the observations with, but the stored mixtures include no template")))
                        .orElseGet(() -> fitted(preparation, pool.get())));
    }

    private double[] fitted(Preparation preparation, List<double[]> pool) {
        return point(
                "the template",
                Stages.single(settings.progress(), "Finding a template", () -> preparation.template(pool)));
    }

    Trivialization frame(Optional<double[]> template, Supplier<FrechetMean> pooledMean) {
        Trivialization frame = settings.like()
                .map(MixtureSet::frame)
                .or(settings.frameChoice()::object)
                .orElseGet(() -> settings.plugins()
                        .frame(
                                settings.frame().orElse(manifold.defaultFrame()),
                                manifold,
                                () -> reference(template, pooledMean)));
        if (!frame.manifold().spec().equals(manifold.spec())) {
            throw new BadInputException("the frame is on " + frame.manifold().spec()
                    + ", but the data are on a different manifold, " + manifold.spec());
        }
        if (settings.reference().isPresent() && frame.reference().isEmpty()) {
            warnings.accept("the moving frame '" + frame.spec()
                    + "' does not use a reference point, so the given reference point is ignored");
        }
        return frame;
    }

    private double[] reference(Optional<double[]> template, Supplier<FrechetMean> pooledMean) {
        return settings.reference()
                .map(this::given)
                .or(() -> template)
                .orElseGet(() -> point("the pooled Fréchet mean", pooledMean.get()));
    }

    private double[] given(double[] reference) {
        try {
            return Points.given(manifold, reference);
        } catch (BadInputException e) {
            throw e.at("the reference");
        }
    }

    private double[] point(String search, FrechetMean mean) {
        Diagnostics.of(search, mean.converged(), mean.iterations()).warnings().forEach(warnings);
        return mean.point();
    }
}

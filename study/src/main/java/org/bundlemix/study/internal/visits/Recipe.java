package org.bundlemix.study.internal.visits;

import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Recentred;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.pooling.Recentring;
import org.bundlemix.study.internal.warnings.ErrorLocations;

/**
 * The steps that convert a population to points and then fit its mixture. The optional parts are filled in as the study
 * determines them.
 *
 * @param projects whether observations far off the manifold are projected onto it
 * @param skipsInvalid whether unusable observations are left out
 */
public record Recipe(
        Manifold manifold,
        boolean projects,
        boolean skipsInvalid,
        long seed,
        Optional<double[]> template,
        Optional<Trivialization> frame,
        Optional<Fitting> fitting,
        Optional<Recentring> recentring) {

    /**
     * The estimator that fits each population.
     *
     * @param chosen the estimator that was chosen for the study
     * @param spec the spec that recreates {@code chosen}, or an empty string if it was given as an object
     * @param model the model learned from all populations, if {@code chosen} is a joint estimator
     * @param each the estimator applied to each population: {@code chosen} itself or, if that is joint, {@code chosen}
     *     conditioned on the model
     */
    public record Fitting(Estimator chosen, String spec, Optional<PooledModel> model, Estimator each) {
        public static Fitting of(Estimator chosen, String spec, Optional<PooledModel> model) {
            return new Fitting(
                    chosen,
                    spec,
                    model,
                    chosen instanceof JointEstimator joint ? joint.given(model.orElseThrow()) : chosen);
        }
    }

    public static Recipe of(Manifold manifold, Settings settings) {
        return new Recipe(
                manifold,
                settings.projects(),
                settings.skipsInvalid(),
                settings.seed(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty());
    }

    public Recipe withTemplate(Optional<double[]> template) {
        return new Recipe(manifold, projects, skipsInvalid, seed, template, frame, fitting, recentring);
    }

    public Recipe withFrame(Trivialization frame) {
        return new Recipe(manifold, projects, skipsInvalid, seed, template, Optional.of(frame), fitting, recentring);
    }

    public Recipe withFitting(Fitting fitting) {
        return new Recipe(manifold, projects, skipsInvalid, seed, template, frame, Optional.of(fitting), recentring);
    }

    public Recipe withRecentring(Optional<Recentring> recentring) {
        return new Recipe(manifold, projects, skipsInvalid, seed, template, frame, fitting, recentring);
    }

    public Optional<PooledModel> model() {
        return fitting.flatMap(Fitting::model);
    }

    /**
     * Returns the mixtures as a named set, with the template, recentring and pooled model that they were fitted under.
     */
    public MixtureSet setOf(List<String> names, List<GaussianMixture> mixtures) {
        MixtureSet plain = MixtureSet.of(names, mixtures);
        MixtureSet bare = recentring
                .map(own -> plain.withRecentred(new Recentred(own.batches().column(), own.centre())))
                .orElse(plain);
        MixtureSet set = template.map(bare::withTemplate).orElse(bare);
        return model().map(set::withModel).orElse(set);
    }

    Sample registered(Sample sample) {
        return template.map(sample::registeredTo).orElse(sample);
    }

    Sample recentred(Population population, Sample registered) {
        return recentring
                .map(own -> ErrorLocations.naming(
                        population, () -> own.applyTo(population, registered, frame.orElseThrow())))
                .orElse(registered);
    }
}

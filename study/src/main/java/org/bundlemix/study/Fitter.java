package org.bundlemix.study;

import com.google.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Labelling;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservedTraits;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.estimators.internal.profiles.ProfileSums;
import org.bundlemix.estimators.internal.profiles.Profiler;
import org.bundlemix.study.internal.fitting.FitPass;
import org.bundlemix.study.internal.fitting.Profiling;
import org.bundlemix.study.internal.pooling.Pool;
import org.bundlemix.study.internal.visits.Recipe;
import org.bundlemix.study.internal.visits.Spool;
import org.bundlemix.study.internal.visits.Stages;
import org.bundlemix.study.internal.visits.Visits;

/**
 * The second stage of a study, which fits a mixture to each sample, either independently or under a model learned from
 * all samples pooled.
 */
final class Fitter {
    private final Settings settings;
    private final Preparer preparer;

    /**
     * The spec of the default estimator for this kind of question, which takes precedence over the manifold's default.
     */
    private final Optional<String> questionDefault;

    @Inject
    Fitter(BoundParts parts, Preparer preparer) {
        this(parts.settings(), preparer, parts.settings().defaultEstimatorFor(false));
    }

    private Fitter(Settings settings, Preparer preparer, Optional<String> questionDefault) {
        this.settings = settings;
        this.preparer = preparer;
        this.questionDefault = questionDefault;
    }

    Fitter ofSpecimens() {
        return new Fitter(settings, preparer, settings.defaultEstimatorFor(true));
    }

    /**
     * Returns the first available of: the estimator in the settings, that of the stored model, the question's default,
     * and {@code defaultSpec}.
     */
    Estimator estimator(String defaultSpec) {
        return settings.estimatorChoice()
                .object()
                .orElseGet(() -> settings.plugins().estimator(spec(defaultSpec)));
    }

    /** Returns the description of {@link #estimator} that is recorded in the provenance. */
    String description(String defaultSpec) {
        return settings.estimatorChoice()
                .object()
                .map(Estimator::describe)
                .orElseGet(() ->
                        settings.plugins().estimatorSpec(spec(defaultSpec)).toString());
    }

    private String spec(String defaultSpec) {
        return settings.namedEstimator().or(() -> questionDefault).orElse(defaultSpec);
    }

    Fitted fit(Populations populations) {
        Visits opened = preparer.open(populations);
        // An invalid estimator spec is rejected before the slow registration.
        Estimator chosen = estimator(opened.recipe().manifold().defaultEstimator());
        Preparer.Framed framed = preparer.framed(opened);
        Pool pool = new Pool(framed.visits());
        Visits visits = ready(framed.visits(), chosen, model(chosen, framed.visits(), pool));
        Profiler profiler = Profiling.learn(visits, pool, settings);
        return fitted(
                new Preparer.Framed(visits, framed.warnings()), profiler, sums -> Profiling.of(visits, profiler, sums));
    }

    Fitted fitLike(Fitted earlier, Populations populations) {
        Recipe recipe = earlier.prepared().visits().recipe();
        if (recipe.recentring().isPresent()) {
            throw new BadInputException(Message.of(
                    "Study.fitLike cannot remove batch effects from new populations, but they were removed from the earlier populations by recentring; fit the new populations with ",
                    Remedies.LIKE));
        }
        Checks.atLeast("the number of populations", populations.names().size(), 1);
        Visits visits = Visits.of(populations, recipe, settings.progress());
        return fitted(
                new Preparer.Framed(visits, List.of()),
                earlier.profiling().profiler(),
                sums -> earlier.profiling().of(visits, sums));
    }

    private Fitted fitted(Preparer.Framed framed, Profiler profiler, Function<List<ProfileSums>, Profiling> profiling) {
        Visits visits = framed.visits();
        int count = visits.count();
        boolean labelled = settings.keepsLabels() || visits.areHeld();
        // The size of an excerpt depends on the number of populations, and a cluster's cached fits must not. So a
        // cluster makes no excerpts.
        FitPass pass = visits.areHeld() || visits.cluster().isPresent()
                ? new FitPass(profiler, labelled, new int[0], 0)
                : new FitPass(
                        profiler, labelled, Indices.spread(count, Excerpt.MOST_POPULATIONS), Excerpt.sizeAmong(count));
        Spool<Labelling> labels = new Spool<>(Labelling.class, visits.areHeld());
        Spool<ObservedTraits> traits = new Spool<>(ObservedTraits.class, visits.areHeld());
        FitPass.Outcome[] outcomes = new FitPass.Outcome[count];
        visits.stream("Fitting mixtures", pass, (outcome, p) -> {
            Optional.ofNullable(outcome.labelling())
                    .ifPresent(labelling ->
                            labels.put(p, labelling, outcome.survey().size()));
            Optional.ofNullable(outcome.traits())
                    .ifPresent(own -> traits.put(
                            p,
                            own,
                            (long) outcome.survey().size() * (1 + own.columns().size())));
            outcomes[p] = outcome.withoutLabelling();
        });
        Prepared prepared = preparer.prepared(
                framed, Stream.of(outcomes).map(FitPass.Outcome::survey).toList());
        return new Fitted(
                prepared,
                List.of(outcomes),
                profiling.apply(
                        Stream.of(outcomes).map(FitPass.Outcome::profile).toList()),
                ComputedList.of(labelled ? count : 0, p -> labels.get(p).orElseThrow()),
                ComputedList.of(
                        settings.keepsLabels() ? count : 0, p -> traits.get(p).orElseThrow()),
                settings.keepsLabels());
    }

    /**
     * Returns {@code framed} with the estimator added to its recipe. A joint estimator first learns its model from all
     * the populations.
     */
    Visits ready(Visits framed, Estimator chosen) {
        return ready(framed, chosen, model(chosen, framed, new Pool(framed)));
    }

    /** Returns {@code framed} with the estimator added to its recipe, under a pooled model that is already known. */
    Visits ready(Visits framed, Estimator chosen, Optional<PooledModel> model) {
        String spec = settings.estimatorChoice().object().isPresent()
                ? ""
                : spec(model.map(PooledModel::estimator)
                        .orElse(framed.recipe().manifold().defaultEstimator()));
        return framed.under(framed.recipe().withFitting(Recipe.Fitting.of(chosen, spec, model)));
    }

    /**
     * Returns a joint estimator's pooled model: the stored model if the same estimator learned it, and otherwise a
     * newly learned one. It is empty for any other estimator.
     */
    private Optional<PooledModel> model(Estimator estimator, Visits visits, Pool drawn) {
        Trivialization frame = visits.recipe().frame().orElseThrow();
        if (!(estimator instanceof JointEstimator joint)) {
            return Optional.empty();
        }
        String description = description(frame.manifold().defaultEstimator());
        Optional<PooledModel> stored = settings.like()
                .flatMap(MixtureSet::model)
                .filter(model -> name(model.estimator()).equals(name(description)));
        if (stored.isPresent()
                && !description.equals(name(description))
                && !description.equals(stored.get().estimator())) {
            throw new BadInputException("the components that the stored mixtures share were learned by the estimator '"
                    + stored.get().estimator() + "', so the estimator '" + description
                    + "', whose options differ, cannot reuse them; give only the estimator's name, without options");
        }
        return stored.or(() -> {
            List<Sample> pool = drawn.of(joint.mostPointsEach(visits.count())).samples();
            return Optional.of(Stages.single(
                            settings.progress(),
                            "Fitting the pooled sample",
                            () -> joint.learn(pool, frame, settings.seed()))
                    .withEstimator(description));
        });
    }

    /**
     * Strips the options from an estimator's description. They follow a colon in a spec, and a bracket in a record's
     * {@code toString}.
     */
    private static String name(String description) {
        return description.replaceFirst("(?s)[:\\[].*", "");
    }
}

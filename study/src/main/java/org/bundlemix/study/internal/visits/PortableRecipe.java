package org.bundlemix.study.internal.visits;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Trivialization;
import org.bundlemix.study.internal.pooling.Recentring;

/**
 * The serialized form of a {@link Recipe}, as specs and numbers. A part that is not determined yet is an empty string,
 * array or list.
 */
record PortableRecipe(
        String manifold,
        boolean projects,
        boolean skipsInvalid,
        long seed,
        double[] template,
        String frame,
        double[] reference,
        List<PortableFitting> fitting,
        List<Recentring> recentring)
        implements Serializable {

    /**
     * The serialized form of a {@link Recipe.Fitting}. {@code pooled} holds the pooled model's mixture, or is empty if
     * there is no model.
     */
    record PortableFitting(
            String estimator, List<PortableMixture> pooled, String learnedBy, SortedMap<String, double[]> parameters)
            implements Serializable {
        static PortableFitting of(Recipe.Fitting fitting) {
            SortedMap<String, double[]> parameters = new TreeMap<>();
            fitting.model()
                    .ifPresent(model ->
                            model.parameterNames().forEach(name -> parameters.put(name, model.parameter(name))));
            return new PortableFitting(
                    fitting.spec(),
                    fitting.model().stream()
                            .map(model -> PortableMixture.of(model.mixture(), Optional.empty()))
                            .toList(),
                    fitting.model().map(PooledModel::estimator).orElse(""),
                    parameters);
        }

        Optional<PooledModel> model(Trivialization frame) {
            return pooled.stream().findFirst().map(mixture -> {
                PooledModel model =
                        PooledModel.of(mixture.open(frame, Optional.empty())).withEstimator(learnedBy);
                for (Map.Entry<String, double[]> parameter : parameters.entrySet()) {
                    model = model.withParameter(parameter.getKey(), parameter.getValue());
                }
                return model;
            });
        }
    }

    static PortableRecipe of(Recipe recipe) {
        return new PortableRecipe(
                recipe.manifold().spec().toString(),
                recipe.projects(),
                recipe.skipsInvalid(),
                recipe.seed(),
                recipe.template().orElse(new double[0]),
                recipe.frame().map(frame -> frame.spec().toString()).orElse(""),
                recipe.frame().flatMap(Trivialization::reference).orElse(new double[0]),
                recipe.fitting().stream().map(PortableFitting::of).toList(),
                recipe.recentring().stream().toList());
    }

    /**
     * Rebuilds the recipe from the receiving JVM's plugins. {@code unnamed} is the estimator to use if the study's
     * estimator had no spec.
     */
    Recipe open(Plugins plugins, Optional<Estimator> unnamed) {
        Manifold space = plugins.manifold(manifold);
        Recipe recipe = new Recipe(
                space,
                projects,
                skipsInvalid,
                seed,
                Optional.of(template).filter(point -> point.length > 0),
                Optional.empty(),
                Optional.empty(),
                recentring.stream().findFirst());
        if (frame.isEmpty()) {
            return recipe;
        }
        Trivialization made = plugins.frame(frame, space, () -> reference.length == 0 ? space.origin() : reference);
        if (fitting.isEmpty()) {
            return recipe.withFrame(made);
        }
        String spec = fitting.get(0).estimator;
        Estimator chosen = spec.isEmpty()
                ? unnamed.orElseThrow(
                        () -> new BadInputException(
                                "an estimator that is given as an object cannot be sent to another JVM; register it as a plugin with a provider, and name it by its spec (its name with options)"))
                : plugins.estimator(spec);
        return recipe.withFrame(made)
                .withFitting(Recipe.Fitting.of(chosen, spec, fitting.get(0).model(made)));
    }
}

package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Checks;

/**
 * The model that a {@link JointEstimator} learns from all populations together: a mixture fitted to the pooled data,
 * and optionally some named arrays of parameters.
 */
public final class PooledModel {
    private final String estimator;
    private final GaussianMixture mixture;
    private final SortedMap<String, double[]> parameters;
    private final Diagnostics diagnostics;

    private PooledModel(
            String estimator,
            GaussianMixture mixture,
            SortedMap<String, double[]> parameters,
            Diagnostics diagnostics) {
        this.estimator = estimator;
        this.mixture = mixture;
        this.parameters = parameters;
        this.diagnostics = diagnostics;
    }

    /** Creates a pooled model from the mixture fitted to the pooled data, with no additional parameters. */
    public static PooledModel of(GaussianMixture mixture) {
        return new PooledModel("", mixture, new TreeMap<>(), Diagnostics.EXACT);
    }

    /**
     * Returns a copy of this model that records the {@link Estimator#describe description} of the estimator that fitted
     * it. The library calls this method when it runs a study, so an estimator need not call it.
     */
    public PooledModel withEstimator(String description) {
        return new PooledModel(description, mixture, parameters, diagnostics);
    }

    /**
     * Returns a copy of this model that also stores an array of parameter values under {@code name}. The values must be
     * finite.
     */
    public PooledModel withParameter(String name, double... values) {
        SortedMap<String, double[]> more = new TreeMap<>(parameters);
        more.put(name, Checks.finite("the parameter " + name, values).clone());
        return new PooledModel(estimator, mixture, more, diagnostics);
    }

    /**
     * Returns a copy with the convergence diagnostics of the model's fit. The diagnostics are reported to the user, but
     * are not saved with the model.
     */
    public PooledModel withDiagnostics(Diagnostics diagnostics) {
        return new PooledModel(estimator, mixture, parameters, diagnostics);
    }

    /** Returns the description of the estimator that learned this model, or an empty string if none was recorded. */
    public String estimator() {
        return estimator;
    }

    /** Returns the mixture fitted to the pooled data of all populations. */
    public GaussianMixture mixture() {
        return mixture;
    }

    /** Returns the sorted names of the parameter arrays that were stored in this model by {@link #withParameter}. */
    public List<String> parameterNames() {
        return List.copyOf(parameters.keySet());
    }

    /**
     * Returns a copy of the values of the named parameter.
     *
     * @throws BadInputException if the model has no parameter with that name
     */
    public double[] parameter(String name) {
        double[] values = parameters.get(name);
        if (values == null) {
            throw new BadInputException("the pooled model has no parameter '" + name + "'");
        }
        return values.clone();
    }

    /** Returns the convergence diagnostics of the model's fit. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /**
     * Returns whether each component of the given mixture corresponds to this model's component with the same index.
     */
    boolean isFollowedBy(GaussianMixture own) {
        double[] weights = own.weights();
        return own.size() == mixture.size()
                && IntStream.range(0, weights.length)
                        .allMatch(k -> weights[k] == 0
                                || correspondsTo(own.components().get(k), k));
    }

    private boolean correspondsTo(Gaussian component, int k) {
        List<Gaussian> pooled = mixture.components();
        if (component.covariance().base().equals(Optional.of(pooled.get(k).covariance()))) {
            return true;
        }
        // A lower bound on the Wasserstein distance W2 between two Gaussians, from their means and total variances.
        ToDoubleFunction<double[]> fromMean = mixture.manifold().distanceFrom(component.mean());
        double[] lowerBounds = pooled.stream()
                .mapToDouble(other -> Math.hypot(
                        fromMean.applyAsDouble(other.mean()),
                        Math.sqrt(component.covariance().trace())
                                - Math.sqrt(other.covariance().trace())))
                .toArray();
        return Arrays.stream(lowerBounds).allMatch(distance -> distance >= lowerBounds[k]);
    }

    @Override
    public String toString() {
        return "PooledModel[" + estimator + ", " + mixture + "]";
    }
}

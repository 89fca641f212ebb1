package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Checks;

/** What a {@link JointEstimator} learned from all populations: a mixture of them pooled, and any lists of numbers. */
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

    /** Returns a model with no parameters. */
    public static PooledModel of(GaussianMixture mixture) {
        return new PooledModel("", mixture, new TreeMap<>(), Diagnostics.EXACT);
    }

    /** Returns this model with the description of the estimator that learned it. A study adds that. */
    public PooledModel withEstimator(String description) {
        return new PooledModel(description, mixture, parameters, diagnostics);
    }

    /** Returns this model with a list of finite numbers under a name. */
    public PooledModel withParameter(String name, double... values) {
        SortedMap<String, double[]> more = new TreeMap<>(parameters);
        more.put(name, Checks.finite("the parameter " + name, values).clone());
        return new PooledModel(estimator, mixture, more, diagnostics);
    }

    /** Returns this model with how its search went, which is reported and not stored. */
    public PooledModel withDiagnostics(Diagnostics diagnostics) {
        return new PooledModel(estimator, mixture, parameters, diagnostics);
    }

    /** Returns the description of the estimator that learned it, or nothing but an empty text. */
    public String estimator() {
        return estimator;
    }

    /** Returns the mixture of all populations pooled. */
    public GaussianMixture mixture() {
        return mixture;
    }

    /** Returns the names of the parameters, in order. */
    public List<String> parameterNames() {
        return List.copyOf(parameters.keySet());
    }

    /**
     * Returns a parameter.
     *
     * @throws BadInputException if there is none of that name
     */
    public double[] parameter(String name) {
        double[] values = parameters.get(name);
        if (values == null) {
            throw new BadInputException("the pooled model has no parameter '" + name + "'");
        }
        return values.clone();
    }

    /** Returns how its search went. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    /** Returns whether each component of a mixture stands for this model's component of the same index. */
    boolean isFollowedBy(GaussianMixture own) {
        double[] weights = own.weights();
        return own.size() == mixture.size()
                && IntStream.range(0, weights.length)
                        .allMatch(k ->
                                weights[k] == 0 || standsFor(own.components().get(k), k));
    }

    private boolean standsFor(Gaussian component, int k) {
        List<Gaussian> pooled = mixture.components();
        if (component.covariance().base().equals(Optional.of(pooled.get(k).covariance()))) {
            return true;
        }
        // This is the least that W2 can be between Gaussians of these means and total variances.
        ToDoubleFunction<double[]> fromMean = mixture.manifold().distanceFrom(component.mean());
        double[] apart = pooled.stream()
                .mapToDouble(other -> Math.hypot(
                        fromMean.applyAsDouble(other.mean()),
                        Math.sqrt(component.covariance().trace())
                                - Math.sqrt(other.covariance().trace())))
                .toArray();
        return Arrays.stream(apart).allMatch(distance -> distance >= apart[k]);
    }

    @Override
    public String toString() {
        return "PooledModel[" + estimator + ", " + mixture + "]";
    }
}

package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * The result of an {@link Estimator}: the fitted mixture, the component assigned to each point, and convergence
 * diagnostics.
 */
public final class Fit {
    /** The label of a point that belongs to no component. */
    public static final int OUTLIER = -1;

    private final GaussianMixture mixture;
    private final int[] labels;
    private final Diagnostics diagnostics;

    private final Optional<Function<List<double[]>, double[]>> customDensity;

    private Fit(
            GaussianMixture mixture,
            int[] labels,
            Diagnostics diagnostics,
            Optional<Function<List<double[]>, double[]>> customDensity) {
        this.customDensity = customDensity;
        this.mixture = mixture;
        this.labels = labels.clone();
        this.diagnostics = diagnostics;
    }

    /**
     * Creates a fit from a mixture and the component index of each point. To build the mixture from cluster labels
     * alone, use {@link Clusters}.
     *
     * @throws BadInputException if a label is neither the index of a component nor {@link #OUTLIER}
     */
    public static Fit of(GaussianMixture mixture, int[] labels, Diagnostics diagnostics) {
        Arrays.stream(labels)
                .forEach(label -> Checks.between(
                        "a point's label (the index of its mixture component, or -1 for an outlier)",
                        label,
                        OUTLIER,
                        mixture.size() - 1));
        return new Fit(mixture, labels, diagnostics, Optional.empty());
    }

    /**
     * Returns a copy of this fit that uses a custom density, for a model whose components are not Gaussian. When
     * estimators are compared, held-out points are scored by this density instead of the Gaussian mixture's.
     *
     * @param logDensities a function that returns the log-density at each of the given points, with respect to the
     *     manifold's Riemannian volume
     */
    public Fit withLogDensities(Function<List<double[]>, double[]> logDensities) {
        return new Fit(mixture, labels, diagnostics, Optional.of(logDensities));
    }

    /**
     * Returns the fitted model's log-density at each point. This is the custom density set by {@link #withLogDensities}
     * if there is one, and otherwise the mixture's {@link MixtureDensity#logPdf}. The result is empty if there is no
     * custom density and the mixture has a singular covariance.
     */
    public Optional<double[]> logDensities(List<double[]> points) {
        if (customDensity.isPresent()) {
            double[] values = customDensity.get().apply(points);
            Checks.count("log-densities from the estimator (one for each point)", values.length, points.size());
            if (Arrays.stream(values).anyMatch(Double::isNaN)) {
                throw new BadInputException(
                        "the log-density function that the estimator supplied (Fit.withLogDensities) returned NaN for at least one point");
            }
            return Optional.of(values);
        }
        MixtureDensity density = mixture.density();
        if (density.exists() && mixture.manifold() instanceof BlockGeometry && !points.isEmpty()) {
            Prediction prediction = density.predict(Sample.of(mixture.manifold(), points));
            return Optional.of(IntStream.range(0, points.size())
                    .mapToDouble(prediction::logDensity)
                    .toArray());
        }
        return density.exists()
                ? Optional.of(points.stream().mapToDouble(density::logPdf).toArray())
                : Optional.empty();
    }

    /** Returns the fitted Gaussian mixture. */
    public GaussianMixture mixture() {
        return mixture;
    }

    /**
     * Returns, for each point of the sample, the index of its mixture component, or {@link #OUTLIER} if it has none.
     */
    public int[] labels() {
        return labels.clone();
    }

    /** Returns the number of outliers, which are the points assigned to no mixture component. */
    public int outliers() {
        return (int) Arrays.stream(labels).filter(label -> label == OUTLIER).count();
    }

    /** Returns the estimator's convergence diagnostics and warnings. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    @Override
    public String toString() {
        return "Fit[" + mixture + ", " + Texts.counted(labels.length, "point") + ", "
                + Texts.counted(outliers(), "outlier") + "]";
    }
}

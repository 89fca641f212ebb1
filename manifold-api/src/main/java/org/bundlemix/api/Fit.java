package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/** What an {@link Estimator} returns: a mixture, each point's component, and how the search went. */
public final class Fit {
    /** The label of a point that belongs to no component. */
    public static final int OUTLIER = -1;

    private final GaussianMixture mixture;
    private final int[] labels;
    private final Diagnostics diagnostics;

    private final Optional<Function<List<double[]>, double[]>> ownDensity;

    private Fit(
            GaussianMixture mixture,
            int[] labels,
            Diagnostics diagnostics,
            Optional<Function<List<double[]>, double[]>> ownDensity) {
        this.ownDensity = ownDensity;
        this.mixture = mixture;
        this.labels = labels.clone();
        this.diagnostics = diagnostics;
    }

    /**
     * Returns a fit. {@link Clusters} makes one from labels alone.
     *
     * @throws BadInputException if a label is neither a component nor {@link #OUTLIER}
     */
    public static Fit of(GaussianMixture mixture, int[] labels, Diagnostics diagnostics) {
        Arrays.stream(labels).forEach(label -> Checks.between("a label", label, OUTLIER, mixture.size() - 1));
        return new Fit(mixture, labels, diagnostics, Optional.empty());
    }

    /**
     * Returns this fit with a density of its own, for a model that is not Gaussian. A comparison then scores held-out points by it.
     *
     * @param logDensities gives one value for each point, against the manifold's volume
     */
    public Fit withLogDensities(Function<List<double[]>, double[]> logDensities) {
        return new Fit(mixture, labels, diagnostics, Optional.of(logDensities));
    }

    /** Returns the log-densities of some points: the fit's own, or else its mixture's {@link MixtureDensity#logPdf} if that exists. */
    public Optional<double[]> logDensities(List<double[]> points) {
        if (ownDensity.isPresent()) {
            double[] values = ownDensity.get().apply(points);
            Checks.count("log-densities", values.length, points.size());
            if (Arrays.stream(values).anyMatch(Double::isNaN)) {
                throw new BadInputException("the estimator's own log-density is NaN at some point");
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

    /** Returns the mixture. */
    public GaussianMixture mixture() {
        return mixture;
    }

    /** Returns each point's component, or {@link #OUTLIER}. */
    public int[] labels() {
        return labels.clone();
    }

    /** Returns the number of points in no component. */
    public int outliers() {
        return (int) Arrays.stream(labels).filter(label -> label == OUTLIER).count();
    }

    /** Returns how the search went. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    @Override
    public String toString() {
        return "Fit[" + mixture + ", " + Texts.counted(labels.length, "point") + ", "
                + Texts.counted(outliers(), "outlier") + "]";
    }
}

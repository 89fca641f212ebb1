package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Chooses the neighbourhood radius of {@link KModes}, by the first of three rules that applies.
 *
 * <ol>
 *   <li>A radius that leaves few outliers and almost no points between clusters, unless another radius nearly meets
 *       that standard with more modes. This rule comes first because the mean silhouette is low in high dimensions
 *       however well separated the clusters are, and favours merging the nearest clusters.
 *   <li>The radius with the highest mean silhouette, if that silhouette indicates well-separated clusters.
 *   <li>The midpoint of the radius that gives the most modes and the smallest radius that leaves few outliers.
 * </ol>
 */
final class RadiusRule {
    private static final int QUANTILES = 40;

    /**
     * The number of evenly spaced radii that are tried besides the quantiles of the distances, because quantiles skip
     * the empty gap between separated clusters.
     */
    private static final int EVENLY_SPACED = 20;

    /** The mean silhouette above which clusters count as well separated. */
    private static final double WELL_SEPARATED = 0.5;

    private static final double FEW_OUTLIERS = 0.05;

    /**
     * A point whose silhouette is below this value lies between two clusters. A clean partition may have a share
     * {@link #FEW_BETWEEN} of such points.
     */
    private static final double BETWEEN = 0.1;

    private static final double FEW_BETWEEN = 0.01;

    /**
     * The clustering at one radius: its number of modes, its shares of outliers and of points between clusters, and its
     * mean silhouette.
     */
    private record Trial(double radius, int modes, double outliers, double between, double silhouette) {
        boolean isCleanUpTo(double shareBetween) {
            return modes > 1 && outliers <= FEW_OUTLIERS && between <= shareBetween;
        }
    }

    private RadiusRule() {}

    static double choose(Neighbourhoods near) {
        int n = near.weights.length;
        if (n < 3) {
            return 0;
        }
        double[] sorted = IntStream.range(1, n)
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(near.distances[i], 0, i))
                .sorted()
                .toArray();
        List<Trial> trials = Parallel.map(
                QUANTILES + EVENLY_SPACED,
                t -> trial(
                        near,
                        t < QUANTILES
                                ? Vectors.quantile(sorted, (t + 1.0) / QUANTILES)
                                : sorted[sorted.length - 1] * (t - QUANTILES + 0.5) / EVENLY_SPACED));
        int finest = trials.stream()
                .filter(trial -> trial.isCleanUpTo(FEW_OUTLIERS))
                .mapToInt(Trial::modes)
                .max()
                .orElse(0);
        Optional<Trial> clean = trials.stream()
                .filter(trial -> trial.modes == finest && trial.isCleanUpTo(FEW_BETWEEN))
                .max(Comparator.comparingDouble(Trial::silhouette));
        if (clean.isPresent()) {
            return clean.get().radius;
        }
        Trial clearest = Collections.max(trials, Comparator.comparingDouble(Trial::silhouette));
        if (clearest.silhouette > WELL_SEPARATED) {
            return clearest.radius;
        }
        List<Trial> quantiles = trials.subList(0, QUANTILES);
        Trial richest = Collections.max(quantiles, Comparator.comparingInt(Trial::modes));
        Trial covering = quantiles.stream()
                .filter(trial -> trial.outliers <= FEW_OUTLIERS)
                .findFirst()
                .orElseThrow();
        return (richest.radius + covering.radius) / 2;
    }

    private static Trial trial(Neighbourhoods near, double radius) {
        int[] modes = near.modes(radius);
        int[] labels = near.labels(modes, radius);
        double[] masses = byCluster(near.weights, labels, modes.length, Vectors.filled(labels.length, 1));
        double silhouettes = 0;
        double between = 0;
        for (int i = 0; i < labels.length && modes.length > 1; i++) {
            if (labels[i] >= 0) {
                double[] sums = byCluster(near.weights, labels, modes.length, near.distances[i]);
                double silhouette = silhouette(sums, masses, labels[i], near.weights[i]);
                silhouettes += near.weights[i] * silhouette;
                between += silhouette < BETWEEN ? near.weights[i] : 0;
            }
        }
        return new Trial(
                radius,
                modes.length,
                1 - Vectors.total(masses) / labels.length,
                between / labels.length,
                silhouettes / labels.length);
    }

    private static double[] byCluster(double[] weights, int[] labels, int clusters, double[] values) {
        double[] sums = new double[clusters + 1];
        for (int j = 0; j < labels.length; j++) {
            sums[labels[j] + 1] += weights[j] * values[j];
        }
        return Arrays.copyOfRange(sums, 1, sums.length);
    }

    private static double silhouette(double[] sums, double[] masses, int own, double weight) {
        double within = sums[own] / (masses[own] - weight);
        double nearest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < sums.length; k++) {
            nearest = k == own ? nearest : Math.min(nearest, sums[k] / masses[k]);
        }
        double silhouette = (nearest - within) / Math.max(nearest, within);
        // A cluster of one point has no within-cluster distances, so its silhouette is taken to be 0.
        return Double.isNaN(silhouette) ? 0 : silhouette;
    }
}

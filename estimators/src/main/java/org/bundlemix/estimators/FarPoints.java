package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.Fit;
import org.bundlemix.api.kit.Vectors;

/**
 * Detects a few outlying points that account for most of a fit's within-component variance. EM cannot give a single
 * point a component of its own, so it widens a cluster to include such points.
 */
final class FarPoints {
    /**
     * Only the farthest one point in this many is examined. In a Gaussian cluster those points account on average for
     * at most a sixth of the variance.
     */
    private static final int ONE_IN = 50;

    private FarPoints() {}

    /**
     * Returns a warning if the farthest 2% of the points, or fewer, account for more than half of the sum of squared
     * distances from the points to their components' means.
     */
    static Optional<String> warning(WeightedPoints cloud, Fit fit) {
        int few = cloud.size() / ONE_IN;
        if (few == 0) {
            return Optional.empty();
        }
        List<ToDoubleFunction<double[]>> distances = fit.mixture().components().stream()
                .map(component -> cloud.manifold().distanceFrom(component.mean()))
                .toList();
        int[] labels = fit.labels();
        double[] squares = new double[labels.length];
        Arrays.setAll(
                squares,
                i -> cloud.weights()[i] == 0
                        ? 0
                        : Math.pow(
                                distances
                                        .get(labels[i])
                                        .applyAsDouble(cloud.points().get(i)),
                                2));
        double half = Vectors.total(squares) / 2;
        double[] largest = Arrays.stream(squares)
                .filter(square -> square * labels.length > 2 * half)
                .sorted()
                .toArray();
        double held = 0;
        for (int count = 1; count <= Math.min(few, largest.length); count++) {
            held += largest[largest.length - count];
            if (held > half) {
                return Optional.of(
                        (count == 1 ? "one outlying point accounts for" : count + " outlying points account for")
                                + " most of the variance within the components. The point farthest from its component's mean is observation number "
                                + (Vectors.argMax(squares) + 1)
                                + " of " + labels.length
                                + "; check that observation, or set the estimator's option outliers=yes");
            }
        }
        return Optional.empty();
    }
}

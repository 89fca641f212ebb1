package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.Fit;
import org.bundlemix.api.kit.Vectors;

/** A few points that hold most of a fit's variance. EM has no component of one point, so it widens a cluster to take them. */
final class FarPoints {
    /** One point in so many is looked at. In a Gaussian cluster those hold a sixth of the variance at most, on average. */
    private static final int ONE_IN = 50;

    private FarPoints() {}

    /** Returns a warning if they hold more than half. */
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
                return Optional.of((count == 1 ? "one point holds" : count + " points hold")
                        + " most of the variance within the components, and the farthest is number "
                        + (Vectors.argMax(squares) + 1)
                        + " of " + labels.length + "; check it, or give outliers=yes");
            }
        }
        return Optional.empty();
    }
}

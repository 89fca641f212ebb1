package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.kit.Vectors;

/**
 * A lazy cache of the logarithm of the volume density (Jacobian determinant) of the exponential map, from one mean to
 * each point. The values vary slowly with the mean, so EM reuses them while the mean hardly moves. Threads may request
 * different points concurrently.
 */
final class LogVolumes {
    private final WeightedPoints cloud;
    private final double[] mean;
    private final TangentSpace space;
    private final double[] known;

    LogVolumes(WeightedPoints cloud, double[] mean) {
        this.cloud = cloud;
        this.mean = mean;
        this.space = cloud.manifold().at(mean);
        this.known = Vectors.filled(cloud.size(), Double.NaN);
    }

    double[] mean() {
        return mean;
    }

    /**
     * Returns this cache if the mean {@code other} is within the distance {@code within} of this cache's mean, and
     * otherwise a new cache for {@code other}.
     */
    LogVolumes near(double[] other, double within) {
        return Arrays.equals(mean, other) || cloud.manifold().distance(mean, other) < within
                ? this
                : new LogVolumes(cloud, other);
    }

    double of(int point) {
        if (Double.isNaN(known[point])) {
            known[point] = log(point)
                    .map(log -> ExpJacobian.bounded(cloud.manifold(), mean, log))
                    .orElse(0.0);
        }
        return known[point];
    }

    private Optional<double[]> log(int point) {
        try {
            return Optional.of(space.log(cloud.points().get(point)));
        } catch (BadInputException onCutLocus) {
            return Optional.empty();
        }
    }
}

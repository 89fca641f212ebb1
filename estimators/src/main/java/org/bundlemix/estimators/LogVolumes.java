package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.Optional;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.VolumeOfExp;
import org.bundlemix.api.kit.Vectors;

/**
 * The logarithms of the volume density of exp from one mean to each point of a cloud, each found when it is first needed. They vary slowly with
 * the mean, so EM keeps them while that hardly moves. Threads may ask for different points at once.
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

    /** Returns these if another mean is within a distance of theirs, and else that mean's own. */
    LogVolumes near(double[] other, double within) {
        return Arrays.equals(mean, other) || cloud.manifold().distance(mean, other) < within
                ? this
                : new LogVolumes(cloud, other);
    }

    double of(int point) {
        if (Double.isNaN(known[point])) {
            known[point] = log(point)
                    .map(log -> VolumeOfExp.bounded(cloud.manifold(), mean, log))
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

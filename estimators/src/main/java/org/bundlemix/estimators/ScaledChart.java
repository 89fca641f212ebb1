package org.bundlemix.estimators;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/** Normal coordinates in which the coordinates with very small variance are scaled up to match the others. */
record ScaledChart(Chart chart, ColumnScales scales) {
    double[] coordinates(double[] point) {
        return scales.scale(chart.coordinates(point));
    }

    double[] point(double[] coordinates) {
        return chart.point(scales.unscaled(coordinates));
    }

    /**
     * Returns the log-density of a point's scaled coordinates under {@code normal}, or -∞ if the point is on the
     * chart's cut locus and so has no coordinates.
     */
    double logDensity(NormalDensity normal, double[] point) {
        try {
            return normal.logDensity(coordinates(point));
        } catch (BadInputException onCutLocus) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    /**
     * Draws k-means++ seeds in the scaled coordinates, so that coordinates with small variance influence the draw too,
     * and assigns each point to its nearest seed.
     */
    Partition seeded(WeightedPoints cloud, int k, RandomGenerator random) {
        List<double[]> scaled = cloud.points().stream().map(this::coordinates).toList();
        double[] nearest = Vectors.filled(cloud.size(), Double.POSITIVE_INFINITY);
        double[] seedWeights = cloud.weights().clone();
        int[] labels = new int[cloud.size()];
        List<double[]> centres = new ArrayList<>();
        while (centres.size() < k && Vectors.total(seedWeights) > 0) {
            int seed = Randoms.pick(seedWeights, random);
            for (int i = 0; i < labels.length; i++) {
                double square = Vectors.squaredDistance(scaled.get(i), scaled.get(seed));
                labels[i] = square < nearest[i] ? centres.size() : labels[i];
                nearest[i] = Math.min(nearest[i], square);
                seedWeights[i] = cloud.weights()[i] * nearest[i];
            }
            centres.add(cloud.points().get(seed));
        }
        return new Partition(centres, labels, Vectors.total(seedWeights), true, 0);
    }
}

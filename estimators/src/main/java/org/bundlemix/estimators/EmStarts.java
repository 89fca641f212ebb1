package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.internal.CoordinateSpace;

/** The initial partitions that EM starts from, for one number of components. */
final class EmStarts {
    /**
     * The number of extra starts in scaled coordinates for each ordinary start. They are k-means++ seeds with no
     * further iteration, and so are cheap but rough.
     */
    private static final int SCALED_STARTS_EACH = 3;

    private final WeightedPoints cloud;
    private final Trivialization frame;
    private final Gaussian whole;
    private final int k;
    private final long seed;
    private final Partition kMeans;
    private final double pooledVariance;
    private final double[] variances;

    EmStarts(
            WeightedPoints cloud,
            Trivialization frame,
            Gaussian whole,
            int k,
            Partition kMeans,
            double pooledVariance,
            long seed) {
        this.cloud = cloud;
        this.frame = frame;
        this.whole = whole;
        this.k = k;
        this.seed = seed;
        this.kMeans = kMeans;
        this.pooledVariance = pooledVariance;
        List<double[]> factor = List.of(whole.covariance().factor());
        this.variances = ColumnScales.variances(factor, Vectors.filled(factor.size(), 1));
    }

    Partition kMeans() {
        return kMeans;
    }

    /** Returns the fixed settings for the EM runs of one covariance family. */
    EmRun.Model model(CovarianceFamily family) {
        ColumnScales scales = family.structure().kind() == ExpectationMaximization.Structure.SPHERICAL
                ? ColumnScales.none(frame.rank())
                : ColumnScales.of(variances, cloud.mass(), pooledVariance);
        return new EmRun.Model(frame, family, pooledVariance, scales);
    }

    /**
     * Like {@link #model}, but with all coordinates scaled to equal variance, so that the result does not depend on the
     * units of any column.
     */
    EmRun.Model standardisedModel(CovarianceFamily family) {
        return new EmRun.Model(frame, family, pooledVariance, standardising());
    }

    /**
     * Returns the ordinary starts: the k-means partition, partitions about k-means++ seeds and, if {@code scales}
     * enlarges any coordinate, partitions about seeds drawn in the scaled coordinates.
     */
    List<Partition> usual(int restarts, ColumnScales scales) {
        int starts = scales.changesAny() ? (1 + SCALED_STARTS_EACH) * restarts : restarts;
        return Parallel.map(k == 1 ? 1 : starts, start -> {
            RandomGenerator random = Randoms.stream(~seed, start);
            if (start >= restarts) {
                return new ScaledChart(Chart.of(frame, whole.mean()), scales).seeded(cloud, k, random);
            }
            return start == 0 ? kMeans : Lloyd.run(cloud, Seeding.centres(cloud, k, random), 1);
        });
    }

    /**
     * Returns the k-means partition of the standardised coordinates, which does not depend on the units of any column.
     */
    Partition standardised() {
        return kMeansOn(standardising()::scale);
    }

    /**
     * Returns the scales that give all coordinates equal variance. A coordinate that is constant up to rounding is not
     * scaled.
     */
    private ColumnScales standardising() {
        double typical = Vectors.total(variances) / variances.length;
        double minVariance = 1e-24 * Vectors.maxAbs(variances);
        return new ColumnScales(Arrays.stream(variances)
                .map(variance -> variance > minVariance ? Math.sqrt(typical / variance) : 1)
                .toArray());
    }

    /**
     * Returns the k-means partition of the first K principal components, whitened to equal variance. This finds
     * elongated clusters that lie side by side.
     */
    Partition whitened() {
        double[][] axes = Stream.of(whole.covariance().principalAxes())
                .limit(k)
                .map(axis -> Vectors.scaled(axis, 1 / Vectors.dot(axis, axis)))
                .toArray(double[][]::new);
        return kMeansOn(coordinates -> Matrices.apply(axes, coordinates));
    }

    /**
     * Runs k-means on the coordinates transformed by {@code change}. Each cluster's centre is then the data point
     * nearest to the cluster's mean in those coordinates.
     */
    private Partition kMeansOn(UnaryOperator<double[]> change) {
        Chart chart = Chart.of(frame, whole.mean());
        List<double[]> changed =
                cloud.points().stream().map(chart::coordinates).map(change).toList();
        Partition found = KMeans.of(k)
                .partition(
                        new WeightedPoints(new CoordinateSpace(changed.get(0).length), changed, cloud.weights()),
                        k,
                        seed);
        List<double[]> centres = found.centres().stream()
                .map(centre -> cloud.points()
                        .get(Vectors.argMax(changed.stream()
                                .mapToDouble(point -> -Vectors.squaredDistance(point, centre))
                                .toArray())))
                .toList();
        return new Partition(centres, found.labels(), found.inertia(), found.converged(), found.iterations());
    }
}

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

/** The partitions that EM starts from, for one number of components. */
final class EmStarts {
    /** Bare seeds in scaled coordinates are cheap and rough, so each start of the usual kind gets several. */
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

    /** Returns what stays the same in the runs of one family. */
    EmRun.Model model(CovarianceFamily family) {
        ColumnScales scales = family.structure().kind() == ExpectationMaximization.Structure.SPHERICAL
                ? ColumnScales.none(frame.rank())
                : ColumnScales.of(variances, cloud.mass(), pooledVariance);
        return new EmRun.Model(frame, family, pooledVariance, scales);
    }

    /** Returns the same for coordinates that are all scaled to one variance, so that no column's unit counts. */
    EmRun.Model standardisedModel(CovarianceFamily family) {
        return new EmRun.Model(frame, family, pooledVariance, standardising());
    }

    /** Returns k-means, bare k-means++ seeds and, if some coordinates are scaled up, seeds that are drawn on that scale. */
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

    /** Returns k-means on coordinates of equal variance, which no column's unit changes. */
    Partition standardised() {
        return kMeansOn(standardising()::scale);
    }

    /** A coordinate that is constant but for rounding is left as it is. */
    private ColumnScales standardising() {
        double typical = Vectors.total(variances) / variances.length;
        double least = 1e-24 * Vectors.maxAbs(variances);
        return new ColumnScales(Arrays.stream(variances)
                .map(variance -> variance > least ? Math.sqrt(typical / variance) : 1)
                .toArray());
    }

    /** Returns k-means on the principal components at equal variance, which finds clusters that lie side by side along their length. */
    Partition whitened() {
        double[][] axes = Stream.of(whole.covariance().principalAxes())
                .limit(k)
                .map(axis -> Vectors.scaled(axis, 1 / Vectors.dot(axis, axis)))
                .toArray(double[][]::new);
        return kMeansOn(coordinates -> Matrices.apply(axes, coordinates));
    }

    /** Each part's centre is its point that is nearest its mean in those coordinates. */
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

package org.bundlemix.study.compare;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.compare.Simulation.Setting;

/** Builds the true mixture, and from it the scenario, for one combination of a {@link Simulation}'s settings. */
record SimulatedClusters(Trivialization frame, Map<Setting, Double> settings) {
    private static final int DEFAULT_COMPONENTS = 3;
    private static final double DEFAULT_SEPARATION = 5;
    private static final double STANDARD_DEVIATIONS_PER_RADIUS = 30;

    /** Each new mean is the most central of this many random positions at unit distance from an earlier mean. */
    private static final int CANDIDATES = 200;

    /**
     * The maximum number of times that the layout of the means is rescaled. Curvature distorts their distances, so the
     * scale that gives the requested separation is found by iteration.
     */
    private static final int MAX_RESCALINGS = 100;

    private static final double TOLERANCE = 1e-6;

    Scenario scenario(String name) {
        Manifold manifold = frame.manifold();
        int count = settings.getOrDefault(Setting.COMPONENTS, (double) DEFAULT_COMPONENTS)
                .intValue();
        List<double[]> means = means(count);
        double[] weights = geometric(count, settings.getOrDefault(Setting.IMBALANCE, 1.0));
        List<Gaussian> components = IntStream.range(0, count)
                .mapToObj(k -> Gaussian.of(means.get(k), covariance(Randoms.stream(1, k))))
                .toList();
        Scenario clean = Scenario.ofMixture(name, GaussianMixture.of(frame, weights, components));
        double share = settings.getOrDefault(Setting.OUTLIERS, 0.0);
        if (share == 0) {
            return clean;
        }
        double farthest = means.stream()
                .mapToDouble(manifold.distanceFrom(manifold.origin()))
                .max()
                .orElseThrow();
        double wide = 2 * (farthest / Math.sqrt(frame.rank()) + standardDeviation());
        return clean.withOutliers(
                share,
                GaussianMixture.of(
                        frame, Gaussian.of(manifold.origin(), Covariance.spherical(frame.rank(), wide * wide))));
    }

    /**
     * Returns a cluster's root mean square standard deviation. The default shrinks in high dimensions, so that a
     * cluster's radius stays within a third of the manifold's.
     */
    private double standardDeviation() {
        double radius = frame.manifold().claims().radius().orElse(1);
        return settings.getOrDefault(
                Setting.DEVIATION, radius / Math.max(STANDARD_DEVIATIONS_PER_RADIUS, 3 * Math.sqrt(frame.rank())));
    }

    private Covariance covariance(RandomGenerator random) {
        int d = frame.rank();
        double ratio = settings.getOrDefault(Setting.ANISOTROPY, 1.0);
        if (ratio == 1) {
            return Covariance.spherical(d, standardDeviation() * standardDeviation());
        }
        if (d == 1) {
            throw new BadInputException(
                    "the anisotropy must be 1 on a one-dimensional manifold, where a cluster has only one axis");
        }
        double[] lengths = Vectors.scaled(Vectors.unit(geometric(d, ratio)), standardDeviation() * Math.sqrt(d));
        double[][] axes =
                Matrices.svd(Matrices.rows(Randoms.normal(d * d, random), d)).right();
        Arrays.setAll(axes, i -> Vectors.scaled(axes[i], lengths[i]));
        return Covariance.ofFactor(d, axes);
    }

    private static double[] geometric(int count, double ratio) {
        return IntStream.range(0, count)
                .mapToDouble(i -> Math.pow(ratio, -i / Math.max(1.0, count - 1)))
                .toArray();
    }

    private List<double[]> means(int count) {
        Manifold manifold = frame.manifold();
        if (count == 1) {
            return List.of(manifold.origin());
        }
        double separation = settings.getOrDefault(Setting.SEPARATION, DEFAULT_SEPARATION);
        double wanted = separation * standardDeviation();
        Chart chart = Chart.of(frame, manifold.origin());
        List<double[]> layout = layout(count);
        double scale = wanted;
        for (int step = 0; step < MAX_RESCALINGS; step++) {
            double factor = scale;
            List<double[]> means = layout.stream()
                    .map(position -> chart.point(Vectors.scaled(position, factor)))
                    .toList();
            boolean wraps = IntStream.range(0, count)
                    .anyMatch(k -> manifold.distance(manifold.origin(), means.get(k))
                            < (1 - 1e-3) * factor * Vectors.norm(layout.get(k)));
            if (wraps) {
                break;
            }
            double smallest = minDistance(means);
            if (Math.abs(smallest / wanted - 1) < TOLERANCE) {
                return means;
            }
            scale *= Math.sqrt(wanted / smallest);
        }
        throw new BadInputException(
                "the manifold " + manifold.spec() + " has no room for " + count + " simulated clusters whose means are "
                        + Texts.brief(separation) + " standard deviations apart, when one standard deviation is "
                        + Texts.brief(standardDeviation())
                        + "; lower one of the settings 'components', 'separation' and 'deviation'");
    }

    private double minDistance(List<double[]> points) {
        DistanceMatrix distances = frame.manifold().distances(points);
        return IntStream.range(0, points.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i).mapToDouble(j -> distances.get(i, j)))
                .min()
                .orElseThrow();
    }

    /**
     * Returns {@code count} closely packed positions centred on zero, each at distance 1 from its nearest neighbour.
     */
    private List<double[]> layout(int count) {
        RandomGenerator random = Randoms.stream(0, 0);
        List<double[]> positions = new ArrayList<>(List.of(new double[frame.rank()]));
        while (positions.size() < count) {
            double[] centre = centre(positions);
            Stream.generate(() -> Vectors.sum(
                            positions.get(random.nextInt(positions.size())),
                            1,
                            Vectors.unit(Randoms.normal(frame.rank(), random))))
                    .limit(CANDIDATES)
                    .filter(position ->
                            positions.stream().allMatch(other -> Vectors.squaredDistance(position, other) > 1 - 1e-9))
                    .min(Comparator.comparingDouble(position -> Vectors.squaredDistance(position, centre)))
                    .ifPresent(positions::add);
        }
        double[] centre = centre(positions);
        return positions.stream()
                .map(position -> Vectors.sum(position, -1, centre))
                .toList();
    }

    private static double[] centre(List<double[]> positions) {
        return Vectors.combination(positions, Vectors.filled(positions.size(), 1.0 / positions.size()));
    }
}

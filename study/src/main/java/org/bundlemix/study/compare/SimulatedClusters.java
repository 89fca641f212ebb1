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

/** The truth of one scenario of a {@link Simulation}. */
record SimulatedClusters(Trivialization frame, Map<Setting, Double> settings) {
    private static final int USUAL_COMPONENTS = 3;
    private static final double USUAL_SEPARATION = 5;
    private static final double DEVIATIONS_IN_A_RADIUS = 30;

    /** Each mean is the most central of so many places that touch the earlier ones. */
    private static final int CANDIDATES = 200;

    /** Curvature changes the distances between the means, so their layout is scaled again until they are right. */
    private static final int MOST_RESCALINGS = 100;

    private static final double CLOSE_ENOUGH = 1e-6;

    Scenario scenario(String name) {
        Manifold manifold = frame.manifold();
        int count = settings.getOrDefault(Setting.COMPONENTS, (double) USUAL_COMPONENTS)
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
        double wide = 2 * (farthest / Math.sqrt(frame.rank()) + deviation());
        return clean.withOutliers(
                share,
                GaussianMixture.of(
                        frame, Gaussian.of(manifold.origin(), Covariance.spherical(frame.rank(), wide * wide))));
    }

    /** In very many dimensions it is less, so that a cluster's radius stays within a third of the manifold's. */
    private double deviation() {
        double radius = frame.manifold().claims().radius().orElse(1);
        return settings.getOrDefault(
                Setting.DEVIATION, radius / Math.max(DEVIATIONS_IN_A_RADIUS, 3 * Math.sqrt(frame.rank())));
    }

    private Covariance covariance(RandomGenerator random) {
        int d = frame.rank();
        double ratio = settings.getOrDefault(Setting.ANISOTROPY, 1.0);
        if (ratio == 1) {
            return Covariance.spherical(d, deviation() * deviation());
        }
        if (d == 1) {
            throw new BadInputException("there is no anisotropy in one dimension");
        }
        double[] lengths = Vectors.scaled(Vectors.unit(geometric(d, ratio)), deviation() * Math.sqrt(d));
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
        double separation = settings.getOrDefault(Setting.SEPARATION, USUAL_SEPARATION);
        double wanted = separation * deviation();
        Chart chart = Chart.of(frame, manifold.origin());
        List<double[]> layout = layout(count);
        double scale = wanted;
        for (int step = 0; step < MOST_RESCALINGS; step++) {
            double factor = scale;
            List<double[]> means = layout.stream()
                    .map(place -> chart.point(Vectors.scaled(place, factor)))
                    .toList();
            boolean wraps = IntStream.range(0, count)
                    .anyMatch(k -> manifold.distance(manifold.origin(), means.get(k))
                            < (1 - 1e-3) * factor * Vectors.norm(layout.get(k)));
            if (wraps) {
                break;
            }
            double least = leastDistance(means);
            if (Math.abs(least / wanted - 1) < CLOSE_ENOUGH) {
                return means;
            }
            scale *= Math.sqrt(wanted / least);
        }
        throw new BadInputException(manifold.spec() + " has no room for " + count + " means that are "
                + Texts.brief(separation) + " deviations of " + Texts.brief(deviation())
                + " apart; lower the components, the separation or the deviation");
    }

    private double leastDistance(List<double[]> points) {
        DistanceMatrix distances = frame.manifold().distances(points);
        return IntStream.range(0, points.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i).mapToDouble(j -> distances.get(i, j)))
                .min()
                .orElseThrow();
    }

    /** Returns a close packing about zero, in which each place has a neighbour at distance 1 and none nearer. */
    private List<double[]> layout(int count) {
        RandomGenerator random = Randoms.stream(0, 0);
        List<double[]> places = new ArrayList<>(List.of(new double[frame.rank()]));
        while (places.size() < count) {
            double[] centre = centre(places);
            Stream.generate(() -> Vectors.sum(
                            places.get(random.nextInt(places.size())),
                            1,
                            Vectors.unit(Randoms.normal(frame.rank(), random))))
                    .limit(CANDIDATES)
                    .filter(place ->
                            places.stream().allMatch(other -> Vectors.squaredDistance(place, other) > 1 - 1e-9))
                    .min(Comparator.comparingDouble(place -> Vectors.squaredDistance(place, centre)))
                    .ifPresent(places::add);
        }
        double[] centre = centre(places);
        return places.stream().map(place -> Vectors.sum(place, -1, centre)).toList();
    }

    private static double[] centre(List<double[]> places) {
        return Vectors.combination(places, Vectors.filled(places.size(), 1.0 / places.size()));
    }
}

package org.bundlemix.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.ExpectationMaximization;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.transport.Bures;
import org.bundlemix.transport.MixtureWasserstein;
import org.bundlemix.transport.NetworkSimplex;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;

/** Builds a {@link Workload} from its name, which gives a kind of computation followed by its sizes. */
final class Workloads {
    /**
     * Small problems are timed as a batch of this many different instances, so that the branch predictor cannot
     * memorise one.
     */
    private static final int VARIANTS = 32;

    private final RandomGenerator random = Randoms.stream(0, 0);

    private Workloads() {}

    static Workload named(String name) {
        int[] n = Stream.of(name.split("\\D+", -1))
                .filter(part -> !part.isEmpty())
                .mapToInt(Integer::parseInt)
                .toArray();
        Workloads make = new Workloads();
        return switch (name.replaceAll("-d?\\d.*", "")) {
            case "distance" -> make.mixtures(true, n[0], n[0], n[1]);
            case "costs" -> make.mixtures(false, n[0], n[1], n[2]);
            case "bures" -> make.bures(n[0], n[1], false);
            case "bures-plain" -> make.bures(n[0], n[1], true);
            case "lp" -> make.linearProgram(n[0]);
            case "elastic" -> make.elastic(n[0], 100);
            case "elastic-single" -> make.elastic(n[0], 2);
            case "curve" -> make.curves(n[0], n[1]);
            case "edivisive" -> make.changePoints(n[0]);
            case "em-full" -> make.flatClusters(n[0], n[1], true);
            case "kmeans-flat" -> make.flatClusters(n[0], n[1], false);
            case "kmeans-spd" -> make.spdClusters(n[0], n[1]);
            case "mean-sphere" -> make.mean("sphere:dim=" + n[1], n[0]);
            case "mean-spd" -> make.mean("spd:size=" + n[1], n[0]);
            default -> make.estimator(name.replaceAll("-.*", ""), n[0]);
        };
    }

    private Workload mixtures(boolean solve, int dimension, int rank, int count) {
        Trivialization frame = Generated.frame("euclidean:dim=" + dimension);
        int pairs = solve ? VARIANTS : 1;
        List<GaussianMixture> all = Stream.generate(() -> Generated.mixture(frame, count, rank, 1, random))
                .limit(2L * pairs)
                .toList();
        Supplier<double[]> ours = solve
                ? () -> each(pairs, p -> MixtureWasserstein.squared(all.get(2 * p), all.get(2 * p + 1)))
                : () -> Vectors.join(List.of(MixtureWasserstein.costs(all.get(0), all.get(1))));
        List<Map<String, Object>> json = all.stream().map(Workloads::json).toList();
        return Workload.of(ours)
                .costing(pairs, count * count * buresFlops(rank, dimension))
                .against(solve ? "mw2" : "costs", 1e-6, "mixtures", json);
    }

    private Workload bures(int rank, int dimension, boolean plain) {
        double[][] a = Generated.normal(rank, dimension, 1, random);
        double[][] b = Generated.normal(rank, dimension, 1, random);
        if (plain) {
            return Workload.of(() -> {
                DMatrixRMaj product = CommonOps_DDRM.multTransB(new DMatrixRMaj(a), new DMatrixRMaj(b), null);
                return SingularOps_DDRM.singularValues(product);
            });
        }
        Covariance first = Covariance.ofFactor(dimension, a);
        Covariance second = Covariance.ofFactor(dimension, b);
        return Workload.of(() -> new double[] {Bures.squared(first, second)})
                .costing(1, buresFlops(rank, dimension))
                .against("bures", 1e-10, "a", a, "b", b);
    }

    /**
     * Returns the floating-point operations of one Bures distance: the product of the factors, half of a Gram matrix,
     * and the reduction to tridiagonal form.
     */
    private static double buresFlops(double rank, double dimension) {
        return 2 * rank * rank * dimension + 7 * rank * rank * rank / 3;
    }

    private Workload linearProgram(int size) {
        int count = size <= 16 ? VARIANTS : size <= 128 ? 4 : 1;
        List<double[]> weights = Stream.generate(() -> Generated.weights(size, random))
                .limit(2L * count)
                .toList();
        List<double[][]> points = Stream.generate(() -> Generated.normal(size, 3, 1, random))
                .limit(2L * count)
                .toList();
        List<double[][]> costs = IntStream.range(0, count)
                .mapToObj(p -> Stream.of(points.get(2 * p))
                        .map(x -> each(size, j -> Vectors.squaredDistance(x, points.get(2 * p + 1)[j])))
                        .toArray(double[][]::new))
                .toList();
        return Workload.of(() -> each(
                        count,
                        p -> NetworkSimplex.solve(weights.get(2 * p), weights.get(2 * p + 1), costs.get(p))
                                .cost()))
                .costing(count, 0)
                .against("lp", 1e-10, "weights", weights, "points", points);
    }

    /**
     * Returns a workload that computes all elastic distances among {@code count} contours. Its result is the distances
     * from the first contour to up to 20 others, which are the only ones that the peer computes.
     */
    private Workload elastic(int segments, int count) {
        Sample sample = Generated.contours(count, segments, random);
        List<double[]> points = sample.points();
        int compared = Math.min(count - 1, 20);
        Supplier<double[]> ours = () -> Arrays.copyOfRange(
                Sample.of(sample.manifold(), points).distances().row(0), 1, compared + 1);
        List<double[]> outlines = points.stream()
                .limit(compared + 1L)
                .map(sample.manifold()::toObservation)
                .toList();
        // The tolerance is loose because the two libraries discretise and search differently, and each gives only an
        // upper bound on the true distance.
        return Workload.of(ours).costing(count * (count - 1) / 2, 0).against("elastic", 0.15, "outlines", outlines);
    }

    /**
     * Returns a workload like {@link #elastic}, for 100 open curves. Each curve is a straight line plus three random
     * sine waves on every axis.
     */
    private Workload curves(int segments, int dimension) {
        Manifold manifold = Generated.PLUGINS.manifold("curve:segments=" + segments + ",dim=" + dimension);
        int count = 100;
        int compared = 40;
        List<double[]> points = Stream.generate(() -> Generated.normal(dimension, 3, 0.15, random))
                .map(waves -> each(201 * dimension, i -> {
                    double t = (i - i % dimension) / (200.0 * dimension);
                    return (i % dimension == 0 ? t : 0)
                            + Vectors.dot(
                                    waves[i % dimension],
                                    each(3, k -> Math.sin(Math.PI * (k + 1) * t) / (k + 1) / (k + 1)));
                }))
                .map(manifold::toPoint)
                .limit(count)
                .toList();
        List<double[][]> curves = points.stream()
                .limit(compared + 1L)
                .map(q -> Matrices.rows(manifold.toObservation(q), dimension))
                .toList();
        // fdasrsf warps only once, on a grid, and keeps its initial rotation, so its distances are longer.
        return Workload.of(() -> Arrays.copyOfRange(
                        Sample.of(manifold, points).distances().row(0), 1, compared + 1))
                .costing(count * (count - 1) / 2, 0)
                .against("curves", 0.15, "curves", curves);
    }

    private Workload changePoints(int length) {
        double[][] series = Generated.normal(length, 3, 1, random);
        IntStream.range(length / 3, 2 * length / 3).forEach(t -> Vectors.add(series[t], 1, Vectors.filled(3, 1)));
        EDivisive search = EDivisive.defaults().withSignificance(0.01);
        return Workload.of(() -> Arrays.stream(
                                search.search(Generated.distances(series), 0).boundaries())
                        .asDoubleStream()
                        .toArray())
                .against("edivisive", 0, "series", series);
    }

    /**
     * Returns a k-means workload on SPD matrices. Both libraries start from the same three matrices, and the result is
     * the sum of squared distances to the final means.
     */
    private Workload spdClusters(int count, int size) {
        Trivialization frame = Generated.frame("spd:size=" + size);
        Sample sample = Generated.mixture(frame, 3, frame.rank(), 0.8, random).sample(count, 0);
        List<double[]> points = sample.points();
        Estimator kMeans = KMeans.from(points.subList(0, 3));
        Supplier<double[]> ours = () -> {
            Fit fit = kMeans.fit(sample, frame, 0);
            int[][] members = Indices.groups(fit.labels(), 3);
            return new double[] {
                Vectors.total(each(
                        3,
                        k -> (members[k].length - 1)
                                * fit.mixture().components().get(k).covariance().trace()))
            };
        };
        return Workload.of(ours).against("kmeans", 1e-3, "matrices", points, "size", size);
    }

    /**
     * Returns an EM or k-means workload on eight slightly overlapping Euclidean clusters. The peer's EM is given the
     * k-means fit that bundlemix must first compute, and uses the same stopping tolerance. Both k-means implementations
     * start from the same points. The result is the cluster weights in increasing order.
     */
    private Workload flatClusters(int count, int dimension, boolean em) {
        Trivialization frame = Generated.frame("euclidean:dim=" + dimension);
        GaussianMixture truth = Generated.mixture(frame, 8, 2 * dimension, 0.5, random);
        Sample sample = truth.sample(count, 0);
        List<double[]> starts = truth.components().stream()
                .map(component -> Vectors.sum(component.mean(), 0.1, Randoms.normal(dimension, random)))
                .toList();
        Estimator estimator = em
                ? ExpectationMaximization.of(8)
                        .withStructure(ExpectationMaximization.Structure.FULL)
                        .withRestarts(1)
                : KMeans.from(starts);
        Workload work = Workload.of(
                () -> Arrays.stream(estimator.fit(sample, frame, 0).mixture().weights())
                        .sorted()
                        .toArray());
        return em
                ? work.against(
                        "gaussians",
                        1e-3,
                        "points",
                        sample.points(),
                        "start",
                        json(KMeans.of(8).fit(sample, frame, 0).mixture()))
                : work.against("lloyd", 1e-3, "points", sample.points(), "starts", starts);
    }

    private static Map<String, Object> json(GaussianMixture mixture) {
        return Json.object(
                "weights", mixture.weights(),
                "means", mixture.components().stream().map(Gaussian::mean).toList(),
                "covariances",
                        mixture.components().stream()
                                .map(c -> c.covariance().matrix())
                                .toList());
    }

    private Workload mean(String manifold, int count) {
        Trivialization frame = Generated.frame(manifold);
        Sample sample = Generated.mixture(frame, 1, frame.rank(), 0.5, random).sample(count, 0);
        List<double[]> points = sample.points();
        return Workload.of(() -> frame.manifold().mean(points, sample.weights()).point());
    }

    private Workload estimator(String spec, int count) {
        Trivialization frame = Generated.frame("sphere:dim=2");
        List<double[]> points =
                Generated.mixture(frame, 3, 4, 0.1, random).sample(count, 0).points();
        Estimator estimator = Generated.PLUGINS.estimator(spec);
        return Workload.of(() -> estimator
                .fit(Sample.of(frame.manifold(), points), frame, 0)
                .mixture()
                .weights());
    }

    private static double[] each(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return values;
    }
}

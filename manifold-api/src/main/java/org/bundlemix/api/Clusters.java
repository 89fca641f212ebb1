package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * Builds a Gaussian mixture from a hard clustering of a sample, with one component for each cluster.
 *
 * <p>A component's weight is proportional to the total weight of its cluster's points, and outliers are not counted. A
 * component's mean is its cluster's Fréchet mean. A component's covariance is Σ p v v' / (1 - Σ p²), summed over the
 * cluster's points. Here v is a point's Riemannian logarithm at the mean, in the frame's orthonormal basis, and p is
 * the point's weight, normalised to sum to 1 within the cluster. For equal weights this is the usual sample covariance
 * with divisor n - 1, and for a single point it is zero.
 */
public final class Clusters {
    private final Sample sample;
    private final int[] labels;
    private final Shrinkage shrinkage;
    private final List<double[]> centres;

    private Clusters(Sample sample, int[] labels, Shrinkage shrinkage, List<double[]> centres) {
        this.sample = sample;
        this.labels = labels;
        this.shrinkage = shrinkage;
        this.centres = centres;
    }

    /**
     * Returns the clustering of {@code sample} in which points with the same label form one cluster.
     *
     * @param labels one cluster label for each point: any non-negative integer, or {@link Fit#OUTLIER}
     */
    public static Clusters of(Sample sample, int[] labels) {
        return new Clusters(sample, sample.withLabels(labels).labels().orElseThrow(), Shrinkage.NONE, List.of());
    }

    /** Returns a copy that estimates each cluster's covariance with the given shrinkage estimator. */
    public Clusters withShrinkage(Shrinkage shrinkage) {
        return new Clusters(sample, labels, shrinkage, centres);
    }

    /**
     * Returns a copy that uses the given points as the component means, instead of the clusters' Fréchet means.
     *
     * @param centres one point of the manifold for each cluster, indexed by cluster label
     */
    public Clusters withCentres(List<double[]> centres) {
        Checks.atLeast(
                "the number of cluster centres",
                centres.size(),
                Arrays.stream(labels).max().orElse(0) + 1);
        centres.forEach(centre -> Points.require(sample.manifold(), centre, "a cluster centre"));
        return new Clusters(
                sample, labels, shrinkage, centres.stream().map(double[]::clone).toList());
    }

    /**
     * Fits one Gaussian to each cluster, and returns the resulting mixture together with the index of each point's
     * component. Components are numbered from 0 in increasing order of cluster label. The points of a cluster whose
     * total weight is zero become outliers.
     *
     * @param search the convergence report of the clustering algorithm; the returned fit holds this report, plus a
     *     warning for each cluster whose Fréchet mean did not converge
     * @throws BadInputException if every point is an outlier or has zero weight, or the frame is on a different
     *     manifold from the sample
     */
    public Fit fit(Trivialization frame, Diagnostics search) {
        if (!frame.manifold().spec().equals(sample.manifold().spec())) {
            throw new BadInputException(
                    "the sample and the frame for its covariances must be on the same manifold, but the sample is on "
                            + sample.manifold().spec() + " and the frame is on "
                            + frame.manifold().spec());
        }
        double[] weights = sample.weights();
        int[] used = usedLabels(weights);
        if (used.length == 0) {
            throw new BadInputException("every observation is an outlier or has weight 0, so there is nothing to fit");
        }
        int[] renumbered = renumbered(used);
        Optional<GaussianMixture> flat = shrinkage == Shrinkage.NONE && centres.isEmpty() && frame.isTangent()
                ? FlatClusters.fit(frame, sample.ownPoints(), weights, renumbered, used.length)
                : Optional.empty();
        if (flat.isPresent()) {
            return Fit.of(flat.get(), renumbered, search);
        }
        int[][] members = Indices.groups(renumbered, used.length);

        List<Component> components = Parallel.map(
                used.length,
                k -> component(frame, used[k], sample.pointsAt(members[k]), Indices.select(weights, members[k])));
        GaussianMixture mixture = GaussianMixture.of(
                frame,
                components.stream().mapToDouble(Component::weight).toArray(),
                components.stream().map(Component::gaussian).toList());
        return Fit.of(
                mixture, renumbered, components.stream().map(Component::search).reduce(search, Diagnostics::and));
    }

    /** Returns, in increasing order, the distinct cluster labels that have at least one point of positive weight. */
    private int[] usedLabels(double[] weights) {
        // Most labels are small integers, so a boolean array removes their duplicates. A hash set would take longer
        // than the fit itself.
        boolean[] small = new boolean[labels.length];
        IntStream.Builder used = IntStream.builder();
        for (int i = 0; i < labels.length; i++) {
            int label = labels[i];
            if (label >= 0 && weights[i] > 0 && (label >= small.length || !small[label])) {
                used.add(label);
                if (label < small.length) {
                    small[label] = true;
                }
            }
        }
        return used.build().sorted().distinct().toArray();
    }

    private int[] renumbered(int[] used) {
        boolean alreadyConsecutive = used[used.length - 1] == used.length - 1;
        int[] renumbered = new int[labels.length];
        for (int i = 0; i < labels.length; i++) {
            renumbered[i] = alreadyConsecutive && labels[i] < used.length
                    ? labels[i]
                    : Math.max(Fit.OUTLIER, Arrays.binarySearch(used, labels[i]));
        }
        return renumbered;
    }

    private record Component(double weight, Gaussian gaussian, Diagnostics search) {}

    private Component component(Trivialization frame, int label, List<double[]> points, double[] weights) {
        FrechetMean mean = centres.isEmpty()
                ? (points.size() == sample.size()
                        ? sample.mean()
                        : sample.manifold().mean(points, weights))
                : FrechetMean.of(centres.get(label), true, 0);
        double[] shares = Checks.shares("weight", weights, points.size());
        List<double[]> coordinates = Chart.of(frame, mean.point()).coordinatesOf(points);
        List<double[]> logs = IntStream.range(0, shares.length)
                .mapToObj(i -> shares[i] > 0 ? coordinates.get(i) : new double[frame.rank()])
                .toList();
        if (centres.isEmpty() && mean.converged()) {
            // The Riemannian logarithms sum to zero only up to the tolerance of the search for the mean. Centre them
            // exactly, or the residual would add one to the covariance's rank.
            double[] residual = Vectors.combination(logs, shares);
            logs.forEach(log -> Vectors.add(log, -1, residual));
        }
        return new Component(
                Vectors.total(weights),
                Gaussian.of(mean.point(), shrinkage.covariance(logs, shares)),
                Diagnostics.of("the Fréchet mean of cluster " + label, mean.converged(), mean.iterations()));
    }
}

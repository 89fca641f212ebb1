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
 * Turns a labelling into a mixture. A cluster's weight is its share of the weight of the points that are not outliers,
 * its mean is the Fréchet mean, and its covariance is that of the logs there, in frame coordinates. With shares p that
 * sum to 1, the covariance is Σ p v v' / (1 - Σ p²): V'V / (n - 1) for equal weights, and zero for a single point.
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

    /** Takes one label a point: any number from 0 up, or {@link Fit#OUTLIER}. */
    public static Clusters of(Sample sample, int[] labels) {
        return new Clusters(sample, sample.withLabels(labels).labels().orElseThrow(), Shrinkage.NONE, List.of());
    }

    /** Returns these clusters with their covariances shrunk. */
    public Clusters withShrinkage(Shrinkage shrinkage) {
        return new Clusters(sample, labels, shrinkage, centres);
    }

    /** Returns these clusters with given points, indexed by label, in place of their Fréchet means. */
    public Clusters withCentres(List<double[]> centres) {
        Checks.atLeast(
                "the number of centres",
                centres.size(),
                Arrays.stream(labels).max().orElse(0) + 1);
        centres.forEach(centre -> Points.require(sample.manifold(), centre, "a centre"));
        return new Clusters(
                sample, labels, shrinkage, centres.stream().map(double[]::clone).toList());
    }

    /**
     * Fits one Gaussian to each cluster. Components are numbered from 0 in the order of the labels, and the points of a
     * cluster with no weight become outliers.
     *
     * @param search how the labels were found; a mean that does not converge is added to it
     * @throws BadInputException if every point is an outlier
     */
    public Fit fit(Trivialization frame, Diagnostics search) {
        if (!frame.manifold().spec().equals(sample.manifold().spec())) {
            throw new BadInputException("the sample is on " + sample.manifold().spec() + " and the frame is on "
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

    /** Returns the labels of the points that count, in rising order. */
    private int[] usedLabels(double[] weights) {
        // Most labels are small, and for those a set would take longer than the fit.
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
        boolean inPlace = used[used.length - 1] == used.length - 1;
        int[] renumbered = new int[labels.length];
        for (int i = 0; i < labels.length; i++) {
            renumbered[i] = inPlace && labels[i] < used.length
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
            // The logs sum to zero but for the search's tolerance, which would otherwise count as one more rank.
            double[] residual = Vectors.combination(logs, shares);
            logs.forEach(log -> Vectors.add(log, -1, residual));
        }
        return new Component(
                Vectors.total(weights),
                Gaussian.of(mean.point(), shrinkage.covariance(logs, shares)),
                Diagnostics.of("the Fréchet mean of cluster " + label, mean.converged(), mean.iterations()));
    }
}

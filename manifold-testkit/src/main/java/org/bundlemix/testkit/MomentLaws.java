package org.bundlemix.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The laws that a fit's weights, means and covariances must agree with the sample's points. None of them requires a
 * particular number of components.
 */
record MomentLaws(Estimator estimator, Clouds clouds) {
    /**
     * The allowed error of a fitted variance, as a fraction of that variance. Differences of divisor or prior stay well
     * within it, while a doubled variance is off by a half.
     */
    private static final double VARIANCE_SLACK = 0.25;

    void addTo(Suite suite) {
        suite.add(
                true,
                "",
                new Law(
                        "the points' weights count",
                        "In fit(), weight the points by Sample.weights() relative to their total, or reject unequal weights with BadInputException.",
                        this::weights));
        suite.add(
                true,
                "",
                new Law(
                        "the labels are the components' numbers",
                        "In fit(), make each point's label the index of its component in the mixture.",
                        this::labels));
        suite.add(
                true,
                "",
                new Law(
                        "the covariances are those of the points",
                        "In fit(), compute each covariance as the average outer product of the Riemannian logarithms at the component's mean. Do not return its square root, a sum in place of the average, or any other multiple.",
                        this::variances));
        suite.add(
                clouds.frame().rank() > 1,
                "to run this law, test the estimator in two or more dimensions",
                new Law(
                        "the covariances are in the frame's coordinates",
                        "In fit(), take coordinates from Chart.of(frame, mean), not from the tangent space's own basis.",
                        this::inFrame));
    }

    private void weights() {
        Sample plain = clouds.about(clouds.opposite(), 120, 9);
        Sample sample = plain.withWeights(Arrays.stream(plain.labels().orElseThrow())
                .mapToDouble(cluster -> cluster == 0 ? 0.001 : 0.003)
                .toArray());
        Fit fit;
        try {
            fit = estimator.fit(sample, clouds.frame(), 0);
        } catch (BadInputException refused) {
            return;
        }
        int[] kept = kept(fit);
        double expected = clouds.along(Indices.select(sample.points(), kept), Indices.select(sample.weights(), kept));
        double found = clouds.along(fit.mixture());
        Trials.require(
                Math.abs(found - expected) < 0.1,
                "the fitted mixture's average should match the points' weighted average. The points' average lies "
                        + Texts.rounded(expected, 2)
                        + " of the way from one simulated cluster to the other, but the fitted mixture's average lies "
                        + Texts.rounded(found, 2) + " of the way");
    }

    private void labels() {
        List<double[]> centres = clouds.opposite();
        Manifold manifold = clouds.frame().manifold();
        for (int seed = 0; seed < 4; seed++) {
            Sample sample = clouds.about(
                    List.of(centres.get(seed % 2), centres.get(1 - seed % 2), centres.get(1 - seed % 2)), 60, seed);
            Fit fit = estimator.fit(sample, clouds.frame(), seed);
            List<double[]> means =
                    fit.mixture().components().stream().map(Gaussian::mean).toList();
            List<double[]> points = sample.points();
            int[] labels = fit.labels();
            double slack = manifold.distance(centres.get(0), centres.get(1)) * 0.75;
            long strays = Arrays.stream(kept(fit))
                    .filter(i -> manifold.distance(points.get(i), means.get(labels[i]))
                            > slack
                                    + means.stream()
                                            .mapToDouble(manifold.distanceFrom(points.get(i)))
                                            .min()
                                            .orElseThrow())
                    .count();
            Trials.require(
                    strays <= points.size() / 10,
                    "each point should be labelled with a component at its own cluster, but " + strays + " of "
                            + points.size()
                            + " points, simulated in two clusters, are labelled with a component that lies at the wrong cluster");
        }
    }

    /**
     * Checks the fitted variances. The components of a hard clustering must have the variance of their own points.
     * Overlapping components need not, but the whole mixture must have the variance of the whole sample. A kernel
     * density estimate satisfies neither and is exempt; it is recognised by a variance that does not shrink with the
     * data, or by having a component for most points.
     */
    private void variances() {
        double[] direction = Vectors.axis(clouds.frame().rank(), 0);
        Sample sample = clouds.needle(direction, 0.08);
        Fit fit = estimator.fit(sample, clouds.frame(), 0);
        double within = within(fit.mixture());
        double shrunk = within(
                estimator.fit(clouds.needle(direction, 0.04), clouds.frame(), 0).mixture());
        if (fit.mixture().size() > sample.size() / 2 || (within > 0 && shrunk > 0.6 * within)) {
            return;
        }
        List<double[]> points = sample.points();
        List<double[]> means =
                fit.mixture().components().stream().map(Gaussian::mean).toList();
        int[] kept = kept(fit);
        int[] labels = fit.labels();
        double own = Arrays.stream(kept)
                .mapToDouble(i -> Math.pow(clouds.frame().manifold().distance(points.get(i), means.get(labels[i])), 2))
                .average()
                .orElse(0);
        double unexplained = scatter(Indices.select(points, kept), Vectors.filled(kept.length, 1))
                - scatter(means, fit.mixture().weights());
        Trials.require(
                within == 0
                        || Math.min(Math.abs(within - own), Math.abs(within - unexplained)) <= VARIANCE_SLACK * within,
                "the fitted components' variance should be close to the variance of their points about the components' means, but it is "
                        + Texts.rounded(within / own, 2) + " times as large");
    }

    /**
     * Checks that covariances are in frame coordinates. The points lie along the tangent space's second axis, and the
     * frame is reflected so that this direction is the frame's first axis.
     */
    private void inFrame() {
        Trivialization frame = clouds.frame();
        double[] centre = clouds.somewhere();
        double[] direction =
                frame.at(centre).coordinates(frame.manifold().at(centre).vector(Vectors.axis(frame.rank(), 1)));
        GaussianMixture mixture = estimator
                .fit(clouds.needle(direction, 0.08), new MirroredFrame(frame, direction), 0)
                .mixture();
        double[] variances = new double[frame.rank()];
        for (int k = 0; k < mixture.size(); k++) {
            double[][] matrix = mixture.components().get(k).covariance().matrix();
            Vectors.add(
                    variances,
                    mixture.weights()[k],
                    IntStream.range(0, matrix.length)
                            .mapToDouble(j -> matrix[j][j])
                            .toArray());
        }
        Trials.require(
                2 * variances[0] >= Vectors.maxAbs(variances),
                "the points lie along the frame's first axis, so the fitted variance should be largest along that axis, but the variances along the frame's axes are "
                        + Texts.brief(variances));
    }

    private static int[] kept(Fit fit) {
        int[] labels = fit.labels();
        return IntStream.range(0, labels.length)
                .filter(i -> labels[i] != Fit.OUTLIER)
                .toArray();
    }

    private static double within(GaussianMixture mixture) {
        return Vectors.dot(
                mixture.weights(),
                mixture.components().stream()
                        .mapToDouble(each -> each.covariance().trace())
                        .toArray());
    }

    private double scatter(List<double[]> points, double[] weights) {
        List<double[]> logs = points.stream()
                .map(Chart.of(clouds.frame(), clouds.somewhere())::coordinates)
                .toList();
        double[] shares = Vectors.scaled(weights, 1 / Vectors.total(weights));
        double[] average = Vectors.combination(logs, shares);
        return Vectors.dot(
                shares,
                logs.stream()
                        .mapToDouble(log -> Vectors.squaredDistance(log, average))
                        .toArray());
    }
}

package org.bundlemix.study.demo;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * Reproduces the two examples in section 4.2 of Wilson et al., <i>A Wasserstein-type Distance for Gaussian Mixtures on
 * Vector Bundles with Applications to Shape Analysis</i>. Each is a pair of mixtures on the 2-sphere, with covariances
 * given in the moving frame whose reference point is the north pole.
 */
public final class TwoExamples {
    private static final int SAMPLE_SIZE = 5000;

    /**
     * The estimated and the exact distance between the two mixtures of one example.
     *
     * @param example 1 for the mixtures that differ in means, covariances and weights, or 2 for those that differ only
     *     in weights
     * @param north true if the moving frame for the covariances was built from the sphere's north pole, and false if it
     *     was built from the south pole
     * @param fitted the distance between the mixtures that k-means fitted to the samples
     * @param exact the MW2 distance between the true mixtures
     */
    public record Estimate(int example, boolean north, double fitted, double exact) {}

    /**
     * The result of sampling and fitting the two example pairs of mixtures on the sphere.
     *
     * @param truth the four true mixtures, two for each example
     * @param populations a sample of 5,000 points from each true mixture
     * @param analysis the analysis of those samples, with the north pole as the frame's reference point
     * @param estimates the distance between the two mixtures of each example: first for examples 1 and 2 with the north
     *     pole as the reference point, and then for both with the south pole
     */
    public record Outcome(
            MixtureSet truth, List<Population> populations, Analysis analysis, List<Estimate> estimates) {}

    private TwoExamples() {}

    /**
     * Draws a sample from each of the four example mixtures on the sphere, and fits each sample twice by k-means. One
     * fit uses the north pole as the reference point of the moving frame, and the other uses the south pole.
     *
     * @param settings settings for the manifold {@code sphere:dim=2}, or for {@code triangle:radius=1}, which is the
     *     same sphere
     */
    public static Outcome run(Settings settings) {
        Plugins plugins = settings.plugins();
        MixtureSet truth = in(plugins.frame(plugins.manifold(settings.manifold())));
        List<Population> populations = truth.sample(SAMPLE_SIZE, settings.seed());
        List<Analysis> analyses = Stream.of(1, -1)
                .map(pole -> Study.of(settings.withEstimator("kmeans:k=3").withReference(0, 0, pole))
                        .analyze(populations))
                .toList();
        List<Estimate> estimates = new ArrayList<>();
        for (Analysis analysis : analyses) {
            Trivialization frame = analysis.mixtures().frame();
            for (int example = 1; example <= 2; example++) {
                int first = 2 * example - 2;
                double exact = MixtureWasserstein.distance(
                        truth.mixtures().get(first).inFrame(frame),
                        truth.mixtures().get(first + 1).inFrame(frame));
                estimates.add(new Estimate(
                        example,
                        analysis.equals(analyses.get(0)),
                        analysis.distances().get(first, first + 1),
                        exact));
            }
        }
        return new Outcome(truth, populations, analyses.get(0), List.copyOf(estimates));
    }

    private static MixtureSet in(Trivialization north) {
        List<Gaussian> first = List.of(
                gaussian(1, -0.3, 0.9, 0.02, 0.01),
                gaussian(-0.1, -1, 0.3, 0.01, 0.01),
                gaussian(1, -0.6, -0.3, 0.02 / 3, 0.08 / 3));
        List<Gaussian> second = List.of(
                gaussian(1, -0.3, 0.3, 0.02, 0.01),
                gaussian(-0.1, -1, -0.3, 0.01, 0.01),
                gaussian(-0.1, -1, 0.9, 0.02 / 3, 0.02));
        GaussianMixture a = GaussianMixture.of(north, new double[] {0.25, 0.25, 0.5}, first);
        double[] even = {0.33, 0.33, 0.34};
        return MixtureSet.of(
                List.of("1a", "1b", "2a", "2b"),
                List.of(a, GaussianMixture.of(north, even, second), a, GaussianMixture.of(north, even, first)));
    }

    private static Gaussian gaussian(double x, double y, double z, double first, double second) {
        return Gaussian.of(Vectors.unit(new double[] {x, y, z}), Covariance.ofMatrix(new double[][] {
            {first, 0}, {0, second}
        }));
    }
}

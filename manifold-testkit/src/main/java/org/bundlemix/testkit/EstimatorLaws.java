package org.bundlemix.testkit;

import static org.bundlemix.testkit.Trials.require;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The first edition's laws of an {@link Estimator}. No law checks that the input is left unchanged, because a
 * {@link Sample} returns only copies.
 */
record EstimatorLaws(Estimator estimator, Trivialization frame, Clouds clouds) {

    /**
     * The maximum ratio of the components' variance to that of the whole sample. It is generous because a fixed kernel
     * bandwidth may be much wider than the data.
     */
    private static final double MAX_VARIANCE_RATIO = 25;

    List<Law> all() {
        return List.of(
                new Law(
                        "an easy mixture is recovered",
                        "Fit the weights, the means and the covariances to the sample's points, and label as outliers any points that the fit leaves out.",
                        this::recovers),
                new Law(
                        "the fit matches its sample and frame",
                        "Return one label for every point, and build the mixture in the frame that is passed to fit().",
                        this::matches),
                new Law(
                        "the means lie among the data",
                        "Compute each component's mean on the manifold, from the sample's points.",
                        this::among),
                new Law(
                        "one seed gives one result",
                        "Keep no state between fits, and draw random numbers only from a generator created from the seed.",
                        this::repeatable),
                new Law(
                        "tiny samples are fitted or refused",
                        "Throw BadInputException, and no other exception, for a sample that is too small to fit.",
                        this::tiny));
    }

    /**
     * Checks that a sample of two clusters is recovered. The law must hold for any number of components, so it requires
     * only that neither cluster is missed and that the variance has the right order of magnitude.
     */
    private void recovers() {
        List<double[]> centres = clouds.opposite();
        Sample sample = clouds.about(centres, 120, 7);
        Fit fit = estimator.fit(sample, frame, 0);
        List<Gaussian> components = fit.mixture().components();
        double apart = frame.manifold().distance(centres.get(0), centres.get(1));
        double variance = Vectors.dot(
                fit.mixture().weights(),
                components.stream()
                        .mapToDouble(each -> each.covariance().trace())
                        .toArray());
        require(
                variance <= MAX_VARIANCE_RATIO * apart * apart / 4,
                "the fitted components should not be far wider than the sample, but their mean variance is "
                        + Texts.brief(variance) + ", and the variance of the whole sample is only "
                        + Texts.brief(apart * apart / 4));
        int[][] members = Indices.groups(sample.labels().orElseThrow(), centres.size());
        for (int k = 0; k < members.length; k++) {
            double[] centre = centres.get(k);
            double kept = (double) Arrays.stream(Indices.select(fit.labels(), members[k]))
                            .filter(label -> label != Fit.OUTLIER)
                            .count()
                    / sample.size();
            double weight = Clouds.weightNear(fit.mixture(), centre, apart);
            require(
                    weight >= kept / 2,
                    "a simulated cluster holds a fraction " + Texts.rounded(kept, 2)
                            + " of the points, so the fitted components near it should have at least half that weight, but their total weight is only "
                            + Texts.rounded(weight, 2));
        }
    }

    private void matches() {
        Sample sample = clouds.two(90, 1);
        Fit fit = estimator.fit(sample, frame, 0);
        require(
                fit.labels().length == sample.size(),
                "the fit must have one label for each point, but it has " + fit.labels().length + " labels for "
                        + sample.size() + " points");
        require(
                fit.mixture().frame().isSameAs(frame),
                "the fitted mixture must be in the frame that was passed to fit(), but it is in a different frame");
    }

    private void among() {
        Sample sample = clouds.two(90, 2);
        double diameter = Vectors.maxAbs(
                Vectors.join(List.of(frame.manifold().distances(sample.points()).toArray())));
        for (Gaussian component : estimator.fit(sample, frame, 0).mixture().components()) {
            double farthest = sample.points().stream()
                    .mapToDouble(frame.manifold().distanceFrom(component.mean()))
                    .max()
                    .orElseThrow();
            require(
                    farthest <= 1.1 * diameter,
                    "every fitted mean should lie among the sample's points, but one lies at distance "
                            + Texts.brief(farthest)
                            + " from a point, and the sample's diameter is only "
                            + Texts.brief(diameter));
        }
    }

    private void repeatable() {
        Fit first = Parallel.on(1, () -> estimator.fit(clouds.two(90, 3), frame, 7));
        estimator.fit(clouds.two(50, 4), frame, 8);
        Fit again = Parallel.on(3, () -> estimator.fit(clouds.two(90, 3), frame, 7));
        require(
                Arrays.equals(first.labels(), again.labels()) && first.mixture().equals(again.mixture()),
                "two fits of the same sample with the same seed must be identical, but a fit on 1 thread differed from a later fit on 3 threads");
    }

    private void tiny() {
        Sample one = clouds.two(1, 5);
        for (Sample sample : List.of(one, one.select(new int[8]), clouds.two(2, 6))) {
            try {
                estimator.fit(sample, frame, 0);
            } catch (BadInputException refused) {
                // Rejecting the sample with BadInputException also satisfies the law.
            }
        }
    }
}

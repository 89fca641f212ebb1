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

/** The laws of an {@link Estimator}. A {@link Sample} hands out copies, so no estimator can change its input. */
record EstimatorLaws(Estimator estimator, Trivialization frame, Clouds clouds) {

    /** A fixed bandwidth may be much wider than the data, but no mixture of them is so many times their variance. */
    private static final double WIDEST = 25;

    List<Law> all() {
        return List.of(
                new Law(
                        "an easy mixture is recovered",
                        "Fit the weights, the means and the covariances to the points, and label any that are left out as outliers.",
                        this::recovers),
                new Law(
                        "the fit matches its sample and frame",
                        "Label every point, and build the mixture in the frame given.",
                        this::matches),
                new Law(
                        "the means lie among the data",
                        "Take means on the manifold, from the sample's points.",
                        this::among),
                new Law(
                        "one seed gives one result",
                        "Keep no state, and draw only from a generator made from the seed.",
                        this::repeatable),
                new Law(
                        "tiny samples are fitted or refused",
                        "Throw BadInputException for a sample that is too small.",
                        this::tiny));
    }

    /** It holds for any number of components, so it asks only that neither cluster is missed, and that the spread is of the right order. */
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
                variance <= WIDEST * apart * apart / 4,
                "the components' variance is " + Texts.brief(variance) + ", and that of all the points "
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
                    "a cluster has " + Texts.rounded(kept, 2)
                            + " of the points, and the components near it have the weight " + Texts.rounded(weight, 2));
        }
    }

    private void matches() {
        Sample sample = clouds.two(90, 1);
        Fit fit = estimator.fit(sample, frame, 0);
        require(
                fit.labels().length == sample.size(),
                "there are " + fit.labels().length + " labels for " + sample.size() + " points");
        require(fit.mixture().frame().isSameAs(frame), "the mixture is in another frame");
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
                    "a mean is " + Texts.brief(farthest) + " from a point, in a sample of diameter "
                            + Texts.brief(diameter));
        }
    }

    private void repeatable() {
        Fit first = Parallel.on(1, () -> estimator.fit(clouds.two(90, 3), frame, 7));
        estimator.fit(clouds.two(50, 4), frame, 8);
        Fit again = Parallel.on(3, () -> estimator.fit(clouds.two(90, 3), frame, 7));
        require(
                Arrays.equals(first.labels(), again.labels()) && first.mixture().equals(again.mixture()),
                "two fits with one seed differ");
    }

    private void tiny() {
        Sample one = clouds.two(1, 5);
        for (Sample sample : List.of(one, one.select(new int[8]), clouds.two(2, 6))) {
            try {
                estimator.fit(sample, frame, 0);
            } catch (BadInputException refused) {
                // A clear refusal is as good as a fit.
            }
        }
    }
}

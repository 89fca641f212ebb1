package org.bundlemix.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Vectors;

/** The laws that a fit depends only on its sample, its frame and its seed. */
record StatelessLaws(Estimator estimator, Clouds clouds) {
    /**
     * The number of repeated fits. Even if unseeded randomness only swaps two labels, this many fits all agree with
     * probability about one in a million.
     */
    static final int REPEATS = 20;

    List<Law> all() {
        return List.of(
                new Law(
                        "chance comes from the seed alone",
                        "In fit(), draw random numbers only from a generator created from the seed.",
                        this::seeded),
                new CallLaws(() -> List.of(new Call(
                                "fit",
                                estimator,
                                List.of(new double[] {0}, new double[] {1}),
                                seed -> numbers(estimator.fit(clouds.two(30, (long) seed[0]), clouds.frame(), 0)),
                                false)))
                        .ofThreads());
    }

    /**
     * Checks that repeated fits with the same seed are identical. One sample is a single cluster, which has no best
     * split, so any unseeded randomness shows in its fit.
     */
    private void seeded() {
        Sample sample = clouds.about(List.of(clouds.somewhere()), 30, 10);
        Sample split = clouds.about(clouds.opposite(), 30, 10);
        for (Sample each : List.of(sample, split)) {
            double[] first = numbers(estimator.fit(each, clouds.frame(), 7));
            Trials.require(
                    IntStream.range(0, REPEATS)
                            .allMatch(again -> Arrays.equals(numbers(estimator.fit(each, clouds.frame(), 7)), first)),
                    "repeated fits of the same sample with the same seed must be identical, but they differed");
        }
    }

    static double[] numbers(Fit fit) {
        return Vectors.join(List.of(Arrays.stream(fit.labels()).asDoubleStream().toArray(), numbers(fit.mixture())));
    }

    static double[] numbers(GaussianMixture mixture) {
        return Vectors.join(Stream.concat(
                        Stream.of(mixture.weights()),
                        mixture.components().stream()
                                .flatMap(each -> Stream.of(
                                        each.mean(),
                                        new double[] {each.covariance().trace()})))
                .toList());
    }
}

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

/** The laws that a fit follows from its sample, its frame and its seed alone. */
record StatelessLaws(Estimator estimator, Clouds clouds) {
    /** Even if chance only swaps two labels, so many fits all agree once in a million times. */
    static final int REPEATS = 20;

    List<Law> all() {
        return List.of(
                new Law(
                        "chance comes from the seed alone",
                        "In fit, draw only from a generator made from the seed.",
                        this::seeded),
                new CallLaws(() -> List.of(new Call(
                                "fit",
                                estimator,
                                List.of(new double[] {0}, new double[] {1}),
                                seed -> numbers(estimator.fit(clouds.two(30, (long) seed[0]), clouds.frame(), 0)),
                                false)))
                        .ofThreads());
    }

    /** One cluster has no best split, so chance shows in it. */
    private void seeded() {
        Sample sample = clouds.about(List.of(clouds.somewhere()), 30, 10);
        Sample split = clouds.about(clouds.opposite(), 30, 10);
        for (Sample each : List.of(sample, split)) {
            double[] first = numbers(estimator.fit(each, clouds.frame(), 7));
            Trials.require(
                    IntStream.range(0, REPEATS)
                            .allMatch(again -> Arrays.equals(numbers(estimator.fit(each, clouds.frame(), 7)), first)),
                    "fits of one sample with one seed differ");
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

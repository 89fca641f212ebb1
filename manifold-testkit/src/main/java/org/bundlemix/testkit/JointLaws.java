package org.bundlemix.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/** The laws that a {@link JointEstimator} must obey in addition to those of every estimator. */
record JointLaws(JointEstimator estimator, Clouds clouds) {
    List<Law> all() {
        return List.of(
                new Law(
                        "every population is learned from alike",
                        "In learn(), pool the samples of all the populations, as Sample.pool does.",
                        this::populationsCountEqually),
                new Law(
                        "one seed gives one model",
                        "In learn(), keep no state between calls, and draw random numbers only from a generator created from the seed.",
                        this::seeded),
                new Law(
                        "a fit depends on the model that was given alone",
                        "Store everything that learn() finds in the PooledModel, as its mixture and parameters. Make given() read only that model, and keep nothing in a field of the estimator.",
                        this::ofItsModel),
                new Law(
                        "a population that lacks a component is fitted or refused",
                        "In the estimator that given() returns, allow a component to have weight 0, or throw BadInputException.",
                        this::lacking));
    }

    /**
     * Checks that all populations count equally. One population lies at a first point and two at a second, so the
     * model's average must be about two thirds of the way from the first point to the second.
     */
    private void populationsCountEqually() {
        List<double[]> ends = clouds.opposite();
        for (int odd = 0; odd < 3; odd++) {
            int oddIndex = odd;
            List<Sample> samples = IntStream.range(0, 3)
                    .mapToObj(p -> clouds.about(List.of(ends.get(p == oddIndex ? 0 : 1)), 40, p))
                    .toList();
            GaussianMixture pooled = estimator.learn(samples, clouds.frame(), 0).mixture();
            Trials.require(
                    pooled.frame().isSameAs(clouds.frame()),
                    "the model's mixture must be in the frame that was passed to learn(), but it is in a different frame");
            Trials.require(
                    Math.abs(clouds.along(pooled) - 2.0 / 3) < 0.2,
                    "population " + (odd + 1)
                            + " of 3 was placed at a point A, and the other two at a point B. The mean of the learned model should lie about 0.67 of the way from A to B, but it lies "
                            + Texts.rounded(clouds.along(pooled), 2)
                            + " of the way");
        }
        Trials.require(
                estimator.mostPointsEach(1_000_000) >= 1,
                "mostPointsEach() must allow each population at least one point, but it returned less than 1 for a million populations");
    }

    private void seeded() {
        List<Sample> samples = List.of(clouds.two(20, 1), clouds.two(20, 1).select(Indices.all(15)));
        Supplier<double[]> learned = () -> {
            PooledModel model = estimator.learn(samples, clouds.frame(), 7);
            return Vectors.join(Stream.concat(
                            Stream.of(StatelessLaws.numbers(model.mixture())),
                            model.parameterNames().stream().map(model::parameter))
                    .toList());
        };
        double[] first = learned.get();
        Trials.require(
                IntStream.range(0, StatelessLaws.REPEATS).allMatch(again -> Arrays.equals(learned.get(), first)),
                "models learned from the same samples with the same seed must be identical, but they differed");
    }

    /**
     * Checks that a fit depends only on the model passed to {@code given}. A stored model is read back as a different
     * object, in a JVM that may have learned other models since, or none.
     */
    private void ofItsModel() {
        Trivialization frame = clouds.frame();
        Sample sample = clouds.about(clouds.opposite(), 60, 11);
        PooledModel model = estimator.learn(List.of(sample), frame, 0);
        Estimator given = estimator.given(model);
        double[] expected = StatelessLaws.numbers(given.fit(sample, frame, 0));
        // The second sample lies entirely on one side, so a model learned from it would label the points differently.
        for (Sample other :
                List.of(clouds.two(60, 12), clouds.about(clouds.opposite().subList(0, 1), 60, 13))) {
            estimator.given(estimator.learn(List.of(other), frame, 1)).fit(other, frame, 1);
            Trials.require(
                    Arrays.equals(StatelessLaws.numbers(given.fit(sample, frame, 0)), expected),
                    "the estimator that given() returned must always give the same fit of one sample, but its fit changed after another model was learned");
            PooledModel stored = PooledModel.of(model.mixture()).withEstimator(model.estimator());
            for (String name : model.parameterNames()) {
                stored = stored.withParameter(name, model.parameter(name));
            }
            Trials.require(
                    Arrays.equals(StatelessLaws.numbers(estimator.given(stored).fit(sample, frame, 0)), expected),
                    "a model and its copy must give the same fit, but given() produces a different fit from the copy after another model has been learned");
        }
    }

    private void lacking() {
        Estimator given =
                estimator.given(estimator.learn(List.of(clouds.about(clouds.opposite(), 60, 11)), clouds.frame(), 0));
        for (int end = 0; end < 2; end++) {
            for (int size : new int[] {30, 1}) {
                try {
                    given.fit(clouds.about(List.of(clouds.opposite().get(end)), size, 14), clouds.frame(), 0);
                } catch (BadInputException refused) {
                    // Rejecting the sample with BadInputException also satisfies the law.
                }
            }
        }
    }
}

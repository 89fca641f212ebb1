package org.bundlemix.study.compare;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Vectors;

/**
 * The benchmark trials of one estimator on one scenario at one sample size, which differ only in their seed.
 *
 * @param scenario the scenario's name
 * @param size the number of points in each fitted sample
 * @param estimator the estimator's name
 * @param trials the trials, one for each seed
 */
public record Summary(String scenario, int size, String estimator, List<Trial> trials) {
    /**
     * The mean and standard deviation of one measure over the seeds of a benchmark.
     *
     * @param mean the mean of the measure over the successful trials
     * @param deviation the sample standard deviation of the measure, or 0 if there is only one such trial
     */
    public record Spread(double mean, double deviation) {}

    /** Makes an unmodifiable copy of the list of trials. */
    public Summary {
        trials = List.copyOf(trials);
    }

    /** Returns the trials in which the estimator or a measure threw an exception, or the time limit was exceeded. */
    public List<Trial> failures() {
        return trials.stream().filter(Trial::failed).toList();
    }

    /**
     * Returns the mean and standard deviation of {@code measure} over the successful trials. The result is empty if
     * every trial failed. It is also empty if any successful trial lacks the measure, since a mean over the remaining
     * trials would be biased.
     */
    public Optional<Spread> spread(Measure measure) {
        double[] values = trials.stream()
                .flatMap(trial -> Stream.ofNullable(trial.values().get(measure)))
                .mapToDouble(Double::doubleValue)
                .toArray();
        if (values.length == 0 || values.length < trials.size() - failures().size()) {
            return Optional.empty();
        }
        double mean = Vectors.total(values) / values.length;
        return Optional.of(new Spread(
                mean,
                Math.sqrt(Vectors.squaredDistance(values, Vectors.filled(values.length, mean))
                        / Math.max(1, values.length - 1))));
    }
}

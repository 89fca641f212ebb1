package org.bundlemix.study.compare;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bundlemix.api.kit.Vectors;

/**
 * A paired t test of one estimator against a baseline estimator on one measure, where each pair is the two fits to the
 * same sample.
 *
 * @param scenario the scenario's name
 * @param size the number of points in each fitted sample
 * @param estimator the name of the estimator being tested
 * @param baseline the name of the estimator that it is compared with
 * @param measure the measure being compared
 * @param pairs the number of samples that both estimators fitted successfully
 * @param mean the mean difference, the estimator's value minus the baseline's
 * @param lower the lower end of the 95% confidence interval for the mean difference, not corrected for multiple testing
 * @param upper the upper end of that confidence interval
 * @param pValue the two-sided p-value of the t test. If all the differences are equal, the sign test is used instead
 * @param adjustedPValue the p-value after Holm's correction over all the paired tests of the benchmark
 */
public record PairedDifference(
        String scenario,
        int size,
        String estimator,
        String baseline,
        Measure measure,
        int pairs,
        double mean,
        double lower,
        double upper,
        double pValue,
        double adjustedPValue) {
    /** A relative difference of at most this size is treated as rounding error. */
    private static final double ROUNDING = 1e-9;

    /**
     * Returns the paired test, or empty if there are fewer than two pairs, or if a successful trial of either estimator
     * lacks the measure.
     */
    static Optional<PairedDifference> of(Summary own, Summary baseline, Measure measure) {
        if (own.spread(measure).isEmpty() || baseline.spread(measure).isEmpty()) {
            return Optional.empty();
        }
        Map<Long, Double> baselineValues = bySeed(baseline, measure);
        double[] differences = bySeed(own, measure).entrySet().stream()
                .flatMap(value -> Stream.ofNullable(baselineValues.get(value.getKey()))
                        .map(other -> Math.abs(value.getValue() - other) <= ROUNDING * Math.abs(other)
                                ? 0
                                : value.getValue() - other))
                .mapToDouble(Double::doubleValue)
                .toArray();
        int pairs = differences.length;
        if (pairs < 2) {
            return Optional.empty();
        }
        double mean = Vectors.total(differences) / pairs;
        double standardError =
                Math.sqrt(Vectors.squaredDistance(differences, Vectors.filled(pairs, mean)) / (pairs - 1) / pairs);
        TDistribution t = TDistribution.of(pairs - 1);
        double margin = standardError * t.inverseSurvivalProbability(0.025);
        double pValue = standardError > ROUNDING * Math.abs(mean)
                ? 2 * t.survivalProbability(Math.abs(mean) / standardError)
                : mean == 0 ? 1 : Math.pow(2, 1 - pairs);
        return Optional.of(new PairedDifference(
                own.scenario(),
                own.size(),
                own.estimator(),
                baseline.estimator(),
                measure,
                pairs,
                mean,
                mean - margin,
                mean + margin,
                pValue,
                pValue));
    }

    private static Map<Long, Double> bySeed(Summary summary, Measure measure) {
        Map<Long, Double> values = new LinkedHashMap<>();
        summary.trials()
                .forEach(trial -> Optional.ofNullable(trial.values().get(measure))
                        .ifPresent(value -> values.put(trial.seed(), value)));
        return values;
    }

    PairedDifference adjustedTo(double adjusted) {
        return new PairedDifference(
                scenario, size, estimator, baseline, measure, pairs, mean, lower, upper, pValue, adjusted);
    }
}

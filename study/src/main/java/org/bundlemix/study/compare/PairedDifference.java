package org.bundlemix.study.compare;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bundlemix.api.kit.Vectors;

/**
 * How one estimator differs from a baseline on the same draws, by the paired t test.
 *
 * @param scenario its name
 * @param size the points that were fitted
 * @param estimator its name
 * @param baseline the name of the estimator that it is compared with
 * @param measure what is compared
 * @param pairs the draws on which both ran
 * @param mean the mean of the estimator's value less the baseline's
 * @param lower the lower end of its 95% interval, which is not corrected for the number of tests
 * @param upper the upper end
 * @param pValue two-sided. Where all differences are equal it is the sign test's
 * @param adjustedPValue by Holm's method, over all the differences of the comparison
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
    /** Differences this small, beside the values, are rounding. */
    private static final double ROUNDING = 1e-9;

    /** There is none with fewer than two pairs, or if either lacks the measure in a trial that ran. */
    static Optional<PairedDifference> of(Summary own, Summary baseline, Measure measure) {
        if (own.spread(measure).isEmpty() || baseline.spread(measure).isEmpty()) {
            return Optional.empty();
        }
        Map<Long, Double> theirs = bySeed(baseline, measure);
        double[] differences = bySeed(own, measure).entrySet().stream()
                .flatMap(value -> Stream.ofNullable(theirs.get(value.getKey()))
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
        double error =
                Math.sqrt(Vectors.squaredDistance(differences, Vectors.filled(pairs, mean)) / (pairs - 1) / pairs);
        TDistribution t = TDistribution.of(pairs - 1);
        double margin = error * t.inverseSurvivalProbability(0.025);
        double pValue = error > ROUNDING * Math.abs(mean)
                ? 2 * t.survivalProbability(Math.abs(mean) / error)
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

package org.bundlemix.study.compare;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.inference.Corrections;

/**
 * The results of a benchmark run by {@link Comparison}.
 *
 * @param measures the measures by which the fits were scored, in the order in which they are reported
 * @param trials every trial, ordered by scenario, sample size, estimator and seed
 */
public record Results(List<Measure> measures, List<Trial> trials) {
    /** Creates this record with unmodifiable copies of the lists that are passed in. */
    public Results {
        measures = List.copyOf(measures);
        trials = List.copyOf(trials);
    }

    /**
     * Returns one summary for each combination of scenario, sample size and estimator. Each summary holds that
     * combination's trials, one for each random seed.
     */
    public List<Summary> summaries() {
        return grouped(trials, trial -> List.of(trial.scenario(), trial.size(), trial.estimator())).stream()
                .map(group -> new Summary(
                        group.get(0).scenario(),
                        group.get(0).size(),
                        group.get(0).estimator(),
                        group))
                .toList();
    }

    /**
     * Returns the estimators' names, from best to worst on {@code measure}. For each combination of scenario and sample
     * size, an estimator gets one penalty point for every rival with a better mean. The estimator with the fewest
     * points in total ranks first. An estimator's results in a combination are complete if all its fits there succeeded
     * and have a value of the measure. Complete results always beat incomplete ones.
     *
     * @throws BadInputException if the measure was not recorded, or its goal is {@link Measure.Goal#NONE}
     */
    public List<String> ranking(Measure measure) {
        requireGoal(measure);
        Map<String, Long> beaten = new LinkedHashMap<>();
        for (List<Summary> rivals : cases()) {
            for (Summary summary : rivals) {
                long better = rivals.stream()
                        .filter(rival -> loss(rival, measure) < loss(summary, measure))
                        .count();
                beaten.merge(summary.estimator(), better, Long::sum);
            }
        }
        return beaten.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Returns the estimators' names, in the order in which they were added to the benchmark. */
    public List<String> estimators() {
        return trials.stream().map(Trial::estimator).distinct().toList();
    }

    /**
     * Returns each estimator's rank on {@code measure}, averaged over the scenarios and sample sizes. Rank 1 is the
     * best, and ties get mid-ranks. An estimator ranks last in any combination of scenario and sample size where one of
     * its fits failed, or where it has no value of the measure.
     *
     * @throws BadInputException if the measure was not recorded, or its goal is {@link Measure.Goal#NONE}
     */
    public Map<String, Double> meanRanks(Measure measure) {
        requireGoal(measure);
        return cases().stream()
                .flatMap(rivals ->
                        rivals.stream().map(summary -> Map.entry(summary.estimator(), rank(summary, rivals, measure))))
                .collect(Collectors.groupingBy(
                        Map.Entry::getKey, LinkedHashMap::new, Collectors.averagingDouble(Map.Entry::getValue)));
    }

    /**
     * Returns paired t tests of every other estimator against the estimator named {@code baseline}. There is one test
     * for each estimator, scenario, sample size and measure. Measures whose goal is {@link Measure.Goal#NONE} are left
     * out. Wall-clock time is also left out, so running times are compared by CPU time.
     *
     * @throws BadInputException if no estimator is named {@code baseline}
     */
    public List<PairedDifference> differences(String baseline) {
        if (!estimators().contains(baseline)) {
            throw new BadInputException("the baseline '" + baseline + "' is not one of the estimators, which are "
                    + String.join(", ", estimators()));
        }
        List<Measure> tested = measures.stream()
                .filter(measure -> measure.goal() != Measure.Goal.NONE && !measure.equals(Measure.SECONDS))
                .toList();
        List<PairedDifference> all = new ArrayList<>();
        for (List<Summary> rivals : cases()) {
            Map<Boolean, List<Summary>> isBaseline = rivals.stream()
                    .collect(Collectors.partitioningBy(
                            summary -> summary.estimator().equals(baseline)));
            for (Summary other : isBaseline.getOrDefault(true, List.of())) {
                isBaseline
                        .getOrDefault(false, List.of())
                        .forEach(own -> tested.forEach(measure ->
                                PairedDifference.of(own, other, measure).ifPresent(all::add)));
            }
        }
        // Timings vary from run to run, and must not affect the other adjusted p-values. So the timings and the other
        // measures are each corrected as if every test of the other kind had p = 1.
        Predicate<PairedDifference> isTime = each -> each.measure().equals(Measure.PROCESSOR_SECONDS);
        Function<Predicate<PairedDifference>, double[]> holm = kind -> Corrections.holm(all.stream()
                .mapToDouble(each -> kind.test(each) ? each.pValue() : 1)
                .toArray());
        double[] ofTimes = holm.apply(isTime);
        double[] ofOthers = holm.apply(isTime.negate());
        return IntStream.range(0, all.size())
                .mapToObj(i -> all.get(i).adjustedTo(Math.min(ofTimes[i], ofOthers[i])))
                .toList();
    }

    private Collection<List<Summary>> cases() {
        return grouped(summaries(), summary -> List.of(summary.scenario(), summary.size()));
    }

    /**
     * Returns the mid-rank of {@code summary} among {@code rivals}. Means that differ only by rounding error are tied.
     */
    private static double rank(Summary summary, List<Summary> rivals, Measure measure) {
        double own = loss(summary, measure);
        return 0.5
                + rivals.stream()
                        .mapToDouble(rival -> loss(rival, measure))
                        .map(other ->
                                other == own || Math.abs(other - own) < 1e-9 * Math.min(Math.abs(own), Math.abs(other))
                                        ? 0.5
                                        : other < own ? 1 : 0)
                        .sum();
    }

    private void requireGoal(Measure measure) {
        if (!measures.contains(measure) || measure.goal() == Measure.Goal.NONE) {
            throw new BadInputException("the measure " + measure
                    + (measures.contains(measure)
                            ? " has no goal (neither lower nor higher is better), so it cannot rank the estimators"
                            : " was not recorded in this comparison"));
        }
    }

    private static double loss(Summary summary, Measure measure) {
        return summary.spread(measure)
                .filter(spread -> summary.failures().isEmpty())
                .map(spread -> measure.goal() == Measure.Goal.LOW ? spread.mean() : -spread.mean())
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static <T> Collection<List<T>> grouped(List<T> items, Function<T, List<Object>> key) {
        return items.stream()
                .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}

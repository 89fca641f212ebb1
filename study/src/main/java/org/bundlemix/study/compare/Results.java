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
 * What a {@link Comparison} measured.
 *
 * @param measures in order
 * @param trials by scenario, size, estimator and seed
 */
public record Results(List<Measure> measures, List<Trial> trials) {
    /** Copies the lists. */
    public Results {
        measures = List.copyOf(measures);
        trials = List.copyOf(trials);
    }

    /** Returns the trials gathered over their seeds. */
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
     * Returns the estimators' names, the best first. In each scenario and size, each is charged for every estimator whose
     * mean is better. One that failed there, or lacks the measure, is worse than all that did not.
     *
     * @throws BadInputException if the measure was not taken, or has no goal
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

    /** Returns the estimators' names, in the order in which they were given. */
    public List<String> estimators() {
        return trials.stream().map(Trial::estimator).distinct().toList();
    }

    /**
     * Returns each estimator's mean rank over the scenarios and sizes, where 1 is the best and ties share their ranks. One that failed there, or lacks the
     * measure, comes last.
     *
     * @throws BadInputException if the measure was not taken, or has no goal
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
     * Returns each other estimator's difference from a baseline, for each scenario, size and measure that has a goal. Processor time stands for the time
     * on the clock.
     *
     * @throws BadInputException if no estimator has that name
     */
    public List<PairedDifference> differences(String baseline) {
        if (!estimators().contains(baseline)) {
            throw new BadInputException("the baseline '" + baseline + "' is none of the estimators, which are "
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
        // Times differ from run to run, and must not move the other p-values. So each kind is corrected as if the other
        // had p = 1.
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

    /** Means that differ by rounding alone are tied. */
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
                    + (measures.contains(measure) ? " has no goal to rank by" : " was not taken"));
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

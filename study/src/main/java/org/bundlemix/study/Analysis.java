package org.bundlemix.study;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.ReferenceSensitivity;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.transport.MixturePlan;

/** Everything that a study found. */
public final class Analysis {
    private final Outcome outcome;
    private final List<String> warnings;

    private final List<Skipped> skipped;

    Analysis(Outcome outcome, List<Skipped> skipped, List<String> warnings) {
        this.skipped = List.copyOf(skipped);
        this.outcome = outcome;
        this.warnings = List.copyOf(warnings);
    }

    record Outcome(
            MixtureSet mixtures,
            List<PopulationSummary> summaries,
            Optional<Fitted> fitted,
            MixtureMetric metric,
            DistanceMatrix distances,
            Optional<KnownPlans> plans,
            SeriesFindings series,
            boolean ordered,
            Optional<GroupFindings> groups,
            Optional<Differences> differences,
            Optional<NoiseFloor> noise,
            Optional<ReferenceSensitivity> sensitivity,
            Map<String, Object> options) {}

    /** Returns the mixtures. */
    public MixtureSet mixtures() {
        return outcome.mixtures;
    }

    /** Returns how each population was fitted. */
    public List<PopulationSummary> summaries() {
        return outcome.summaries;
    }

    /** Returns the samples and their labels, unless the populations were fitted elsewhere. */
    public Optional<Fitted> fitted() {
        return outcome.fitted;
    }

    /** Returns what the mixtures were compared by. */
    public MixtureMetric metric() {
        return outcome.metric;
    }

    /** Returns the distances between the mixtures. */
    public DistanceMatrix distances() {
        return outcome.distances;
    }

    /** Returns the plan between the mixtures at two places, if the metric moves mass. It is not solved again if it is known. */
    public Optional<MixturePlan> plan(int from, int to) {
        List<GaussianMixture> all = outcome.mixtures.mixtures();
        Checks.between("the place of a mixture", from, 0, all.size() - 1);
        Checks.between("the place of a mixture", to, 0, all.size() - 1);
        return outcome.plans
                .flatMap(known -> known.plan(from, to))
                .or(() -> outcome.metric.plan(all.get(from), all.get(to)));
    }

    /** Returns how much of the distances is sampling noise, unless no population could be split to measure that. */
    public Optional<NoiseFloor> noise() {
        return outcome.noise;
    }

    /**
     * Returns whether the populations are a series: there is no design, and their names give an order, as numbers, dates and
     * frame1, frame2 do. Without a design, change points are sought either way.
     */
    public boolean isSeries() {
        return outcome.ordered;
    }

    /** Returns what the {@link Settings#withDesign design} shows, if there is one. */
    public Optional<GroupFindings> groups() {
        return outcome.groups;
    }

    /**
     * Returns which populations differ, if they have neither a design nor an order. It is the energy test on up to 250
     * observations of each, and says nothing of what the populations stand for, since those have no replicates. It is absent
     * for more than 250 populations, and for weighted observations.
     */
    public Optional<Differences> differences() {
        return outcome.differences;
    }

    /** Returns all that the search for change points found. */
    public SeriesFindings series() {
        return outcome.series;
    }

    /**
     * Returns what changed: each shared component's weight before and after, from the largest rise to the largest fall. They
     * are taken across the first change that was found or, in a drift, from the first segment to the last. There are none
     * without a change and {@link MixtureSet#sharesComponents shared components}.
     */
    public List<ShareChange> shareChanges() {
        return ShareChange.of(outcome.mixtures, outcome.series);
    }

    /** Returns the change points. */
    public Segmentation segmentation() {
        return outcome.series.segmentation();
    }

    /** Returns an interval for each significant change point, if {@link Settings#withResamples} asked for them. */
    public List<ChangeInterval> intervals() {
        return outcome.series.intervals();
    }

    /** Returns whether steps or a drift explain the series better. */
    public Trend trend() {
        return outcome.series.trend();
    }

    /** Returns how far the distances move under another reference, if the frame has one. */
    public Optional<ReferenceSensitivity> referenceSensitivity() {
        return outcome.sensitivity;
    }

    /** Returns the observations that were left out. */
    public List<Skipped> skipped() {
        return skipped;
    }

    /** Returns what a user should know before trusting the findings. */
    public List<String> warnings() {
        return warnings;
    }

    /** Returns this analysis with earlier warnings, such as those from reading the input, put before its own. */
    public Analysis withWarnings(List<String> earlier) {
        return new Analysis(
                outcome,
                skipped,
                Stream.concat(earlier.stream(), warnings.stream()).toList());
    }

    /** Returns this analysis with its warnings and its reasons for skipping reworded, as a program with flags needs. */
    public Analysis withWording(UnaryOperator<String> wording) {
        return new Analysis(
                outcome,
                skipped.stream()
                        .map(each ->
                                new Skipped(each.population(), each.id(), each.place(), wording.apply(each.reason())))
                        .toList(),
                warnings.stream().map(wording).toList());
    }

    /** Returns every option that bears on the result, defaults included, as text, numbers, booleans and lists. */
    public Map<String, Object> options() {
        return outcome.options;
    }

    @Override
    public String toString() {
        return "Analysis[" + mixtures() + ", changes at "
                + Arrays.toString(segmentation().boundaries()) + "]";
    }
}

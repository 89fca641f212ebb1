package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Spec;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Checks;

/**
 * The number of components K, which is either fixed or chosen by a search from 1 up to a maximum.
 *
 * @param maximum K itself if {@code fixed}, and otherwise the largest K that the search may try
 * @param patience the search stops after this many consecutive values of K have failed to improve on the best score
 */
record ComponentCount(int maximum, boolean fixed, OptionalInt patience) {
    private static final int DEFAULT_PATIENCE = 4;

    /** The search tries no K that leaves fewer than this many points per component, on average. */
    static final int MIN_POINTS = 3;

    /**
     * After the search, quick fits are made at these multiples of the last K tried, to detect whether the search
     * stopped too early.
     */
    private static final int[] PROBES = {2, 4};

    private static final int MIN_POINTS_IN_PROBE = 5;

    /** The chosen model, with a warning if the search may have missed a better model. */
    record Choice<T>(T model, Optional<String> searchWarning) {}

    ComponentCount {
        Checks.atLeast("the number of components", maximum, 1);
        Checks.atLeast(
                "the patience (how many component counts in a row may fail to improve the BIC)", patience.orElse(1), 1);
    }

    ComponentCount(int maximum, boolean fixed) {
        this(maximum, fixed, OptionalInt.empty());
    }

    ComponentCount withPatience(int counts) {
        return new ComponentCount(maximum, fixed, OptionalInt.of(counts));
    }

    /** Returns the spec of the named estimator, with the options that state this number of components. */
    Spec spec(String estimator) {
        Spec spec = Spec.of(estimator).with(fixed ? "k" : "max-k", maximum);
        return patience.isPresent() ? spec.with("patience", patience.getAsInt()) : spec;
    }

    /**
     * Returns the model for the fixed K, or else the model with the highest score that the search for K finds.
     *
     * @param model fits a model with a given K
     * @param rough makes a quick fit with a given K, whose score tends to be lower than that of a full fit
     */
    <T> Choice<T> choose(WeightedPoints cloud, IntFunction<T> model, ToDoubleFunction<T> score, IntFunction<T> rough) {
        if (fixed) {
            return new Choice<>(model.apply(maximum), Optional.empty());
        }
        try (Meter meter = Meter.open("Choosing the components")) {
            return search(cloud, model, score, rough, meter);
        }
    }

    /** Returns roughly how many values of K {@link #choose} fits, for reporting progress. */
    int expectedFits() {
        return fixed ? 1 : Math.min(maximum, 2 * patience.orElse(DEFAULT_PATIENCE));
    }

    /**
     * Estimates the share of the total time that {@code runs} runs on the subsample {@code trial} take, when one run on
     * all of {@code cloud} follows them. Used only for reporting progress.
     */
    static double shareOfTrials(WeightedPoints trial, WeightedPoints cloud, int runs) {
        double points = (double) runs * trial.size();
        return trial.size() == cloud.size() ? 1 : points / (points + cloud.size());
    }

    private <T> Choice<T> search(
            WeightedPoints cloud, IntFunction<T> model, ToDoubleFunction<T> score, IntFunction<T> rough, Meter meter) {
        T best = model.apply(1);
        double highest = score.applyAsDouble(best);
        int bestCount = 1;
        int last = 1;
        while (last < Math.min(maximum, cloud.size() / MIN_POINTS)
                && last - bestCount < patience.orElse(DEFAULT_PATIENCE)) {
            T candidate = model.apply(++last);
            double value = score.applyAsDouble(candidate);
            if (value > highest + 1e-6) {
                best = candidate;
                highest = value;
                bestCount = last;
            }
            // A fit's time grows with K, and the probes take about as long as one more fit.
            meter.reach(Math.pow(
                    last / (Math.min(maximum, (double) bestCount + patience.orElse(DEFAULT_PATIENCE)) + 1), 2));
        }
        return new Choice<>(
                best,
                bestCount == maximum
                        ? Optional.empty()
                        : searchWarning(cloud, last, highest, k -> score.applyAsDouble(rough.apply(k))));
    }

    private Optional<String> searchWarning(
            WeightedPoints cloud, int last, double highest, IntToDoubleFunction roughScore) {
        return Arrays.stream(PROBES)
                .map(multiple -> Math.min(multiple * last, cloud.size() / MIN_POINTS_IN_PROBE))
                .distinct()
                .filter(count -> count > last && roughScore.applyAsDouble(count) > highest)
                .mapToObj(count -> "the search for the number of components ended at " + last
                        + " components, but a quick fit with " + count
                        + " components has a better BIC than any fit that the search tried. Fix the number with the estimator's option k, or search further with the options max-k="
                        + Math.max(maximum, 2 * count) + ",patience=" + 2 * count)
                .findFirst();
    }

    /**
     * Returns the fit with a warning added if it has fewer components than a fixed K, if the search chose the maximum K
     * allowed, or else if {@code searchWarning} is present.
     */
    Fit withCountWarning(Fit fit, Optional<String> searchWarning) {
        int found = fit.mixture().size();
        Optional<String> warning = searchWarning;
        if (fixed && found != maximum) {
            warning = Optional.of("asked for " + maximum + " components, but the data support only " + found);
        } else if (!fixed && found >= maximum && maximum > 1) {
            warning = Optional.of("the estimator chose " + maximum
                    + " components, which is the maximum allowed; raise the estimator's option max-k to consider more");
        }
        return warned(fit, warning);
    }

    static Fit warned(Fit fit, Optional<String> warning) {
        return Fit.of(
                fit.mixture(),
                fit.labels(),
                warning.map(fit.diagnostics()::withWarning).orElse(fit.diagnostics()));
    }
}

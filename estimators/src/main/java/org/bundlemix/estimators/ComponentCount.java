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
 * A number of components that is fixed, or chosen from 1 up to a bound.
 *
 * @param patience the search stops after so many counts in a row have failed to beat the best
 */
record ComponentCount(int most, boolean fixed, OptionalInt patience) {
    private static final int USUAL_PATIENCE = 4;

    /** The fewest points a component, on average, that are worth considering. */
    static final int LEAST_POINTS = 3;

    /** After the search, these multiples of its last count are fitted roughly, to see whether it ended too soon. */
    private static final int[] PROBES = {2, 4};

    private static final int LEAST_POINTS_IN_A_PROBE = 5;

    /** The model that was chosen, and why the search may have missed a better one. */
    record Choice<T>(T model, Optional<String> doubt) {}

    ComponentCount {
        Checks.atLeast("the number of components", most, 1);
        Checks.atLeast("the patience", patience.orElse(1), 1);
    }

    ComponentCount(int most, boolean fixed) {
        this(most, fixed, OptionalInt.empty());
    }

    ComponentCount withPatience(int counts) {
        return new ComponentCount(most, fixed, OptionalInt.of(counts));
    }

    /** Returns the spec of an estimator with this count. */
    Spec spec(String estimator) {
        Spec spec = Spec.of(estimator).with(fixed ? "k" : "max-k", most);
        return patience.isPresent() ? spec.with("patience", patience.getAsInt()) : spec;
    }

    /**
     * Returns the model with the highest score.
     *
     * @param rough gives a quick fit, whose score is rather too low
     */
    <T> Choice<T> choose(WeightedPoints cloud, IntFunction<T> model, ToDoubleFunction<T> score, IntFunction<T> rough) {
        if (fixed) {
            return new Choice<>(model.apply(most), Optional.empty());
        }
        try (Meter meter = Meter.open("Choosing the components")) {
            return search(cloud, model, score, rough, meter);
        }
    }

    /** Returns about how many counts a choice tries. */
    int usualFits() {
        return fixed ? 1 : Math.min(most, 2 * patience.orElse(USUAL_PATIENCE));
    }

    /** Returns about what share of the time so many runs on a subsample take, if one on the whole cloud follows. It serves the progress alone. */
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
        while (last < Math.min(most, cloud.size() / LEAST_POINTS)
                && last - bestCount < patience.orElse(USUAL_PATIENCE)) {
            T candidate = model.apply(++last);
            double value = score.applyAsDouble(candidate);
            if (value > highest + 1e-6) {
                best = candidate;
                highest = value;
                bestCount = last;
            }
            // A fit's time grows with its count, and the probes take about as long as one more.
            meter.reach(Math.pow(last / (Math.min(most, (double) bestCount + patience.orElse(USUAL_PATIENCE)) + 1), 2));
        }
        return new Choice<>(
                best,
                bestCount == most
                        ? Optional.empty()
                        : doubt(cloud, last, highest, k -> score.applyAsDouble(rough.apply(k))));
    }

    private Optional<String> doubt(WeightedPoints cloud, int last, double highest, IntToDoubleFunction roughScore) {
        return Arrays.stream(PROBES)
                .map(multiple -> Math.min(multiple * last, cloud.size() / LEAST_POINTS_IN_A_PROBE))
                .distinct()
                .filter(count -> count > last && roughScore.applyAsDouble(count) > highest)
                .mapToObj(count -> "the search for K ended at " + last + ", and " + count
                        + " components score better than any that it tried; give k, or max-k="
                        + Math.max(most, 2 * count) + ",patience=" + 2 * count)
                .findFirst();
    }

    /** Adds a warning if a fit has fewer components than were asked for or as many as the search allowed, or the search is in doubt. */
    Fit reviewed(Fit fit, Optional<String> doubt) {
        int found = fit.mixture().size();
        Optional<String> warning = doubt;
        if (fixed && found != most) {
            warning = Optional.of("asked for " + most + " components, but the data support only " + found);
        } else if (!fixed && found >= most && most > 1) {
            warning = Optional.of("chose " + most + " components, the most allowed; raise max-k to consider more");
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

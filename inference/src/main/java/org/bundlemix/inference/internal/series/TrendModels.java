package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/** The ways of describing some signals at some times, and the choice among them. */
public final class TrendModels {
    /** No more breaks than this are sought unless their number is given. */
    public static final int MOST_BREAKS = 50;

    /** A segment has so many populations for each of its parameters, on average. With fewer, the likelihood grows without bound. */
    private static final int POPULATIONS_EACH = 3;

    /**
     * A break in one signal counts as so many parameters: one for the level, and the rest for a place that was chosen to fit. Slopes pay as much as a
     * place, so that a faint step is not taken for a drift.
     */
    static final double PARAMETERS_OF_A_BREAK = 4;

    /** Two levels are one state unless they differ at this level. */
    private static final double SAME_STATE = 0.01;

    /** Twice the log likelihood ratio within which the true place lies 95 times in 100 (Siegmund 1988). */
    private static final double WITHIN_95 = 7.35;

    private final List<Signal> signals;
    private final double[] times;
    private final List<Ar1Noise.Filter> filters;

    /** Each signal's score with no break. */
    private final double[] constants;

    /** Whether a trend with no break may be a curve. */
    private final boolean hasCurves;

    public TrendModels(List<Signal> signals, double[] times, boolean hasCurves) {
        this.hasCurves = hasCurves;
        this.signals = signals;
        this.times = times;
        filters = Ar1Noise.LAWS.stream().map(law -> law.at(times)).toList();
        constants = signals.stream()
                .mapToDouble(signal -> of(signal, Segments.NONE).score())
                .toArray();
    }

    /**
     * Returns the best steps, lines or smooth trend for each number of breaks that is allowed, the best first. None is constant, unless the number
     * of breaks is given as none.
     */
    public List<TrendFit> ranked(OptionalInt changes, boolean linesOnly) {
        List<Boolean> slopes = linesOnly ? List.of(true) : changes.isPresent() ? List.of(false) : List.of(false, true);
        return Parallel.map(slopes.size(), s -> byBreaks(changes, slopes.get(s))).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(TrendFit::score))
                .toList();
    }

    /** A signal's noise is not known until it is described, so the first is described alone, and then all together with the noise that this leaves in each. */
    private List<TrendFit> byBreaks(OptionalInt changes, boolean slope) {
        List<TrendFit> alone =
                byBreaks(signals.subList(0, 1), new double[] {signals.get(0).noise()}, changes, slope);
        if (signals.size() == 1) {
            return alone;
        }
        List<TrendFit> together = byBreaks(signals, noises(least(alone).segments()), changes, slope);
        return IntStream.range(0, alone.size())
                .mapToObj(k -> least(List.of(alone.get(k), together.get(k))))
                .toList();
    }

    private List<TrendFit> byBreaks(List<Signal> placing, double[] noises, OptionalInt changes, boolean slope) {
        int most =
                Math.max(slope ? 0 : 1, Math.min(MOST_BREAKS, times.length / POPULATIONS_EACH / (slope ? 2 : 1) - 1));
        return new Segmenter(placing, noises, times, slope)
                .best(changes.orElse(most), Indices.all(times.length + 1)).stream()
                        .skip(changes.orElse(slope ? 0 : 1))
                        .map(this::of)
                        .toList();
    }

    private static TrendFit least(List<TrendFit> descriptions) {
        return Collections.min(descriptions, Comparator.comparingDouble(TrendFit::score));
    }

    private double[] noises(Segments segments) {
        return signals.stream()
                .mapToDouble(signal -> Math.pow(Vectors.norm(signal.residuals(segments, times)), 2)
                                / Math.max(1, times.length - segments.parameters())
                        + 1e-12 * signal.noise())
                .toArray();
    }

    /** Each signal has a remainder of its own, and each but the first is left constant if the segments do not pay in it. */
    public TrendFit of(Segments segments) {
        TrendFit first = of(signals.get(0), segments);
        double others = IntStream.range(1, signals.size())
                .mapToDouble(j -> Math.min(of(signals.get(j), segments).score(), constants[j]))
                .sum();
        return first.withScore(first.score() + others + parametersOfPlaces(segments) * Math.log(times.length));
    }

    /** Returns what is charged once for all signals: for the places of the breaks, and for having slopes. */
    static double parametersOfPlaces(Segments segments) {
        return (PARAMETERS_OF_A_BREAK - 1) * (segments.breaks().length + (segments.slope() ? 1 : 0));
    }

    /** Returns the first signal's straight line, with the score of that signal alone. */
    TrendFit line() {
        Signal first = signals.get(0);
        return scored(first, Segments.DRIFT, Optional.empty(), first.residuals(Segments.DRIFT, times));
    }

    private TrendFit of(Signal signal, Segments segments) {
        return hasCurves && segments.isSmooth()
                ? smooth(signal)
                : scored(signal, segments, Optional.empty(), signal.residuals(segments, times));
    }

    /** Returns the line or the curve that BIC prefers. Of the curves that are charged alike, the one with the least squares is scored. */
    public TrendFit smooth(Signal signal) {
        return least(SmoothTrend.candidates(times, times.length / POPULATIONS_EACH).stream()
                .map(curve -> Map.entry(curve, signal.residuals(curve.fitted(signal))))
                .collect(Collectors.toMap(
                        fit -> fit.getKey().chargedParameters(),
                        Function.identity(),
                        BinaryOperator.minBy(Comparator.comparingDouble(fit -> Vectors.norm(fit.getValue()))),
                        TreeMap::new))
                .values()
                .stream()
                .map(fit -> scored(
                        signal,
                        Segments.DRIFT,
                        Optional.of(fit.getKey()).filter(curve -> !curve.isLine()),
                        fit.getValue()))
                .toList());
    }

    /** Autocorrelated noise has two parameters. */
    private TrendFit scored(Signal signal, Segments segments, Optional<SmoothTrend> curve, double[] residuals) {
        int n = times.length;
        int parameters = curve.map(SmoothTrend::chargedParameters).orElse(segments.parameters());
        double floor = 1e-12 * signal.noise() + Double.MIN_NORMAL;
        return least(IntStream.range(0, filters.size())
                .mapToObj(law -> {
                    double[] white = filters.get(law).whitened(residuals);
                    return new TrendFit(
                            segments,
                            curve,
                            Ar1Noise.LAWS.get(law),
                            (parameters + (law == 0 ? 0 : 2)) * Math.log(n)
                                    + filters.get(law).logDeterminant()
                                    + n * Math.log(Vectors.dot(white, white) + floor));
                })
                .toList());
    }

    /** Returns the first and the last place that fit a break nearly as well, with the other breaks held. */
    public int[] interval(TrendFit description, int which) {
        int[] bounds = description.segments().bounds(times.length);
        IntToDoubleFunction scoreAt = place -> {
            int[] moved = description.segments().breaks().clone();
            moved[which] = place;
            return misfit(new Segments(moved, description.segments().slope()), description.remainder());
        };
        double bar = scoreAt.applyAsDouble(bounds[which + 1]) + WITHIN_95;
        int[] near = IntStream.rangeClosed(bounds[which] + 1, bounds[which + 2] - 1)
                .filter(place -> scoreAt.applyAsDouble(place) <= bar)
                .toArray();
        return new int[] {near[0], near[near.length - 1]};
    }

    /** Returns each segment's state, numbered from 0. A level takes that of an earlier one if the two do not differ, and the level just before is farther off. */
    public int[] states(TrendFit description) {
        Segments segments = description.segments();
        int[] bounds = segments.bounds(times.length);
        // However autocorrelated they are, the mean of a segment varies no more than one of its values.
        double[] variances = Vectors.scaled(
                noises(segments), Math.min(description.remainder().inflation(), times.length / (bounds.length - 1.0)));
        double bar = ChiSquaredDistribution.of(signals.size()).inverseSurvivalProbability(SAME_STATE);
        int[] states = new int[bounds.length - 1];
        for (int s = 1; s < states.length; s++) {
            int later = s;
            IntToDoubleFunction apart = earlier -> IntStream.range(0, variances.length)
                    .mapToDouble(j -> squaredGap(signals.get(j), bounds, earlier, later) / variances[j])
                    .sum();
            states[s] = IntStream.range(0, segments.slope() ? 0 : s - 1)
                    .filter(earlier -> states[earlier] != states[later - 1]
                            && apart.applyAsDouble(earlier) < Math.min(bar, apart.applyAsDouble(later - 1)))
                    .boxed()
                    .min(Comparator.comparingDouble(apart::applyAsDouble))
                    .map(earlier -> states[earlier])
                    .orElse(Arrays.stream(states).max().orElseThrow() + 1);
        }
        return states;
    }

    private double misfit(Segments segments, Ar1Noise remainder) {
        Ar1Noise.Filter filter = filters.get(Ar1Noise.LAWS.indexOf(remainder));
        return signals.stream()
                .mapToDouble(signal -> (times.length - segments.parameters())
                        * Math.log(Math.pow(Vectors.norm(filter.whitened(signal.residuals(segments, times))), 2)
                                + 1e-12 * signal.noise()))
                .sum();
    }

    private static double squaredGap(Signal signal, int[] bounds, int first, int second) {
        IntToDoubleFunction mean = s -> signal.mean(signal.values(), bounds[s], bounds[s + 1]);
        IntToDoubleFunction weight =
                s -> Arrays.stream(signal.weights(), bounds[s], bounds[s + 1]).sum();
        return Math.pow(mean.applyAsDouble(first) - mean.applyAsDouble(second), 2)
                / (1 / weight.applyAsDouble(first) + 1 / weight.applyAsDouble(second));
    }
}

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

/**
 * Fits the candidate trends (steps, lines and smooth curves) to the leading signals of a series, and ranks them by BIC.
 */
public final class TrendModels {
    /** The maximum number of breaks that is considered, unless the caller fixes their number. */
    public static final int MAX_BREAKS = 50;

    /**
     * The minimum average number of populations per fitted parameter. With fewer, the likelihood grows without bound.
     */
    private static final int POPULATIONS_PER_PARAMETER = 3;

    /**
     * The number of parameters that BIC counts for a break in one signal: one for the new mean, and the rest for the
     * fitted location. Having slopes carries the same penalty as a location, so that a small step is not mistaken for a
     * drift.
     */
    static final double PARAMETERS_PER_BREAK = 4;

    /** Two segments are in the same state (regime) unless their means differ at this significance level. */
    private static final double SAME_STATE_LEVEL = 0.01;

    /**
     * The critical value of twice the log likelihood ratio for a 95% confidence set for a break's location (Siegmund
     * 1988).
     */
    private static final double CRITICAL_DEVIANCE = 7.35;

    private final List<Signal> signals;
    private final double[] times;
    private final List<Ar1Noise.Filter> filters;

    /** The BIC of each signal under a constant trend. */
    private final double[] constantBics;

    /** Whether a trend with no break may be a curve rather than a straight line. */
    private final boolean hasCurves;

    public TrendModels(List<Signal> signals, double[] times, boolean hasCurves) {
        this.hasCurves = hasCurves;
        this.signals = signals;
        this.times = times;
        filters = Ar1Noise.MODELS.stream().map(model -> model.at(times)).toList();
        constantBics = signals.stream()
                .mapToDouble(signal -> of(signal, Segments.NONE).bic())
                .toArray();
    }

    /**
     * Returns the best piecewise constant and piecewise linear (or smooth) trend for each permitted number of breaks,
     * in order of BIC. The constant trend is included only if {@code changes} is 0.
     */
    public List<TrendFit> ranked(OptionalInt changes, boolean linesOnly) {
        List<Boolean> slopes = linesOnly ? List.of(true) : changes.isPresent() ? List.of(false) : List.of(false, true);
        return Parallel.map(slopes.size(), s -> byBreaks(changes, slopes.get(s))).stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(TrendFit::bic))
                .toList();
    }

    /**
     * Returns the best trend for each number of breaks. The noise variances are unknown until a trend is fitted, so the
     * first signal is segmented alone. The residual variances of the signals under that segmentation then weight a
     * joint segmentation of all signals.
     */
    private List<TrendFit> byBreaks(OptionalInt changes, boolean hasSlopes) {
        List<TrendFit> alone =
                byBreaks(signals.subList(0, 1), new double[] {signals.get(0).noiseVariance()}, changes, hasSlopes);
        if (signals.size() == 1) {
            return alone;
        }
        List<TrendFit> together =
                byBreaks(signals, noiseVariances(lowestBic(alone).segments()), changes, hasSlopes);
        return IntStream.range(0, alone.size())
                .mapToObj(k -> lowestBic(List.of(alone.get(k), together.get(k))))
                .toList();
    }

    private List<TrendFit> byBreaks(
            List<Signal> fittedSignals, double[] noiseVariances, OptionalInt changes, boolean hasSlopes) {
        int maxBreaks = Math.max(
                hasSlopes ? 0 : 1,
                Math.min(MAX_BREAKS, times.length / POPULATIONS_PER_PARAMETER / (hasSlopes ? 2 : 1) - 1));
        return new Segmenter(fittedSignals, noiseVariances, times, hasSlopes)
                .best(changes.orElse(maxBreaks), Indices.all(times.length + 1)).stream()
                        .skip(changes.orElse(hasSlopes ? 0 : 1))
                        .map(this::of)
                        .toList();
    }

    private static TrendFit lowestBic(List<TrendFit> fits) {
        return Collections.min(fits, Comparator.comparingDouble(TrendFit::bic));
    }

    private double[] noiseVariances(Segments segments) {
        return signals.stream()
                .mapToDouble(signal -> Math.pow(Vectors.norm(signal.residuals(segments, times)), 2)
                                / Math.max(1, times.length - segments.parameters())
                        + 1e-12 * signal.noiseVariance())
                .toArray();
    }

    /**
     * Fits {@code segments} to all signals, and returns the fit with their total BIC. Each signal has its own noise
     * model. Each signal except the first is left constant if the segments do not improve its BIC.
     */
    public TrendFit of(Segments segments) {
        TrendFit first = of(signals.get(0), segments);
        double otherBics = IntStream.range(1, signals.size())
                .mapToDouble(j -> Math.min(of(signals.get(j), segments).bic(), constantBics[j]))
                .sum();
        return first.withBic(first.bic() + otherBics + sharedBicParameters(segments) * Math.log(times.length));
    }

    /**
     * Returns the number of parameters that BIC counts once for all signals together: those for the locations of the
     * breaks, and for having slopes.
     */
    static double sharedBicParameters(Segments segments) {
        return (PARAMETERS_PER_BREAK - 1) * (segments.breaks().length + (segments.hasSlopes() ? 1 : 0));
    }

    /** Returns the straight line fitted to the first signal, with the BIC of that signal alone. */
    TrendFit line() {
        Signal first = signals.get(0);
        return scored(first, Segments.DRIFT, Optional.empty(), first.residuals(Segments.DRIFT, times));
    }

    private TrendFit of(Signal signal, Segments segments) {
        return hasCurves && segments.isSmooth()
                ? smooth(signal)
                : scored(signal, segments, Optional.empty(), signal.residuals(segments, times));
    }

    /**
     * Returns the straight line or smooth curve with the best BIC for {@code signal}. Among curves with the same
     * penalty, only the one with the smallest residual sum of squares is scored.
     */
    public TrendFit smooth(Signal signal) {
        return lowestBic(SmoothTrend.candidates(times, times.length / POPULATIONS_PER_PARAMETER).stream()
                .map(curve -> Map.entry(curve, signal.residuals(curve.fitted(signal))))
                .collect(Collectors.toMap(
                        fit -> fit.getKey().bicParameters(),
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

    /**
     * Returns the fit with the noise model that gives {@code residuals} the best BIC. An autocorrelated noise model
     * counts as two extra parameters.
     */
    private TrendFit scored(Signal signal, Segments segments, Optional<SmoothTrend> curve, double[] residuals) {
        int n = times.length;
        int parameters = curve.map(SmoothTrend::bicParameters).orElse(segments.parameters());
        double floor = 1e-12 * signal.noiseVariance() + Double.MIN_NORMAL;
        return lowestBic(IntStream.range(0, filters.size())
                .mapToObj(modelIndex -> {
                    double[] innovations = filters.get(modelIndex).whitened(residuals);
                    return new TrendFit(
                            segments,
                            curve,
                            Ar1Noise.MODELS.get(modelIndex),
                            (parameters + (modelIndex == 0 ? 0 : 2)) * Math.log(n)
                                    + filters.get(modelIndex).logDeterminant()
                                    + n * Math.log(Vectors.dot(innovations, innovations) + floor));
                })
                .toList());
    }

    /**
     * Returns the first and last index of a 95% likelihood ratio confidence set for the location of one break, with the
     * other breaks held fixed.
     */
    public int[] interval(TrendFit trendFit, int breakIndex) {
        int[] bounds = trendFit.segments().bounds(times.length);
        IntToDoubleFunction devianceAt = location -> {
            int[] moved = trendFit.segments().breaks().clone();
            moved[breakIndex] = location;
            return deviance(new Segments(moved, trendFit.segments().hasSlopes()), trendFit.noiseModel());
        };
        double threshold = devianceAt.applyAsDouble(bounds[breakIndex + 1]) + CRITICAL_DEVIANCE;
        int[] accepted = IntStream.rangeClosed(bounds[breakIndex] + 1, bounds[breakIndex + 2] - 1)
                .filter(location -> devianceAt.applyAsDouble(location) <= threshold)
                .toArray();
        return new int[] {accepted[0], accepted[accepted.length - 1]};
    }

    /**
     * Returns the state (regime) of each segment, numbered from 0. A constant segment takes the state of an earlier
     * segment if the two means do not differ significantly, and the immediately preceding segment is a worse match.
     */
    public int[] states(TrendFit trendFit) {
        Segments segments = trendFit.segments();
        int[] bounds = segments.bounds(times.length);
        // Cap the inflation: however strong the autocorrelation, a segment's mean varies no more than a single value.
        double[] variances = Vectors.scaled(
                noiseVariances(segments),
                Math.min(trendFit.noiseModel().inflation(), times.length / (bounds.length - 1.0)));
        double threshold = ChiSquaredDistribution.of(signals.size()).inverseSurvivalProbability(SAME_STATE_LEVEL);
        int[] states = new int[bounds.length - 1];
        for (int s = 1; s < states.length; s++) {
            int later = s;
            IntToDoubleFunction chiSquared = earlier -> IntStream.range(0, variances.length)
                    .mapToDouble(j -> squaredGap(signals.get(j), bounds, earlier, later) / variances[j])
                    .sum();
            states[s] = IntStream.range(0, segments.hasSlopes() ? 0 : s - 1)
                    .filter(earlier -> states[earlier] != states[later - 1]
                            && chiSquared.applyAsDouble(earlier)
                                    < Math.min(threshold, chiSquared.applyAsDouble(later - 1)))
                    .boxed()
                    .min(Comparator.comparingDouble(chiSquared::applyAsDouble))
                    .map(earlier -> states[earlier])
                    .orElse(Arrays.stream(states).max().orElseThrow() + 1);
        }
        return states;
    }

    private double deviance(Segments segments, Ar1Noise noiseModel) {
        Ar1Noise.Filter filter = filters.get(Ar1Noise.MODELS.indexOf(noiseModel));
        return signals.stream()
                .mapToDouble(signal -> (times.length - segments.parameters())
                        * Math.log(Math.pow(Vectors.norm(filter.whitened(signal.residuals(segments, times))), 2)
                                + 1e-12 * signal.noiseVariance()))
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

package org.bundlemix.inference.internal.series;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * Finds, for each number of breaks, the segmentation that minimises the weighted residual sum of squares of several
 * signals, by dynamic programming (Bellman 1961; Bai and Perron 2003). For m candidate cut points it takes O(m²
 * (signals + breaks)) time, and stores no m by m table.
 */
public final class Segmenter {
    /**
     * The cumulative sums of w, w y, w t, w t² and w t y for one signal, where w is the weight, t is the time, and y is
     * the value in noise standard deviations.
     */
    private record PrefixSums(double[] w, double[] y, double[] t, double[] tt, double[] ty) {}

    private final List<PrefixSums> sums;
    private final boolean hasSlopes;
    private final int length;

    /** Prepares the cumulative sums of the signals, given the variance of each signal's noise. */
    public Segmenter(List<Signal> signals, double[] noiseVariances, double[] times, boolean hasSlopes) {
        this.hasSlopes = hasSlopes;
        length = times.length;
        double[] centred = LinearModel.centred(times);
        sums = IntStream.range(0, signals.size())
                .mapToObj(j -> {
                    Signal signal = signals.get(j);
                    PrefixSums prefix = new PrefixSums(
                            new double[length + 1],
                            new double[length + 1],
                            new double[length + 1],
                            new double[length + 1],
                            new double[length + 1]);
                    double mean = signal.mean(signal.values(), 0, length);
                    double noiseSd = Math.sqrt(noiseVariances[j]);
                    for (int i = 0; i < length; i++) {
                        double w = signal.weights()[i];
                        double y = (signal.values()[i] - mean) / noiseSd;
                        prefix.w[i + 1] = prefix.w[i] + w;
                        prefix.y[i + 1] = prefix.y[i] + w * y;
                        prefix.t[i + 1] = prefix.t[i] + w * centred[i];
                        prefix.tt[i + 1] = prefix.tt[i] + w * centred[i] * centred[i];
                        prefix.ty[i + 1] = prefix.ty[i] + w * centred[i] * y;
                    }
                    return prefix;
                })
                .toList();
    }

    /**
     * Returns the sum of squares, over all signals, that is explained by fitting the segment from {@code from} to
     * {@code to}, exclusive.
     */
    double explained(int from, int to) {
        double total = 0;
        for (PrefixSums prefix : sums) {
            double w = prefix.w[to] - prefix.w[from];
            if (w > 1e-12 * prefix.w[length]) {
                double y = prefix.y[to] - prefix.y[from];
                total += y * y / w;
                if (hasSlopes) {
                    double t = prefix.t[to] - prefix.t[from];
                    double squares = prefix.tt[to] - prefix.tt[from] - t * t / w;
                    double products = prefix.ty[to] - prefix.ty[from] - t * y / w;
                    total += squares > 1e-14 * prefix.tt[length] ? products * products / squares : 0;
                }
            }
        }
        return total;
    }

    /**
     * Returns the best segmentation for each number of breaks from 0 to {@code maxBreaks}.
     *
     * @param cutPoints the candidate boundaries in ascending order, from 0 to the length of the series; there must be
     *     enough for {@code maxBreaks} breaks
     */
    public List<Segments> best(int maxBreaks, int[] cutPoints) {
        // A line fits any two points exactly, so a linear segment needs three points if the series is long enough.
        int minLength = Math.min(Segments.MIN_LENGTH + (hasSlopes ? 1 : 0), length / (maxBreaks + 1));
        // The maximum explained sum of squares, by end point and number of breaks; negative infinity if infeasible.
        double[][] best = new double[cutPoints.length][];
        for (int end = 1; end < cutPoints.length; end++) {
            double[] before = Vectors.filled(maxBreaks, Double.NEGATIVE_INFINITY);
            for (int start = 1; start < end && cutPoints[end] - cutPoints[start] >= minLength; start++) {
                updateBest(before, best[start], explained(cutPoints[start], cutPoints[end]));
            }
            best[end] = Vectors.join(List.of(
                    new double[] {cutPoints[end] >= minLength ? explained(0, cutPoints[end]) : Double.NEGATIVE_INFINITY
                    },
                    before));
        }
        return IntStream.rangeClosed(0, maxBreaks)
                .mapToObj(count -> {
                    int[] breaks = new int[count];
                    for (int k = count, end = cutPoints.length - 1; k > 0; k--) {
                        int start = 1;
                        while (best[start][k - 1] + explained(cutPoints[start], cutPoints[end]) < best[end][k]) {
                            start++;
                        }
                        end = start;
                        breaks[k - 1] = cutPoints[end];
                    }
                    return new Segments(breaks, hasSlopes);
                })
                .toList();
    }

    private static void updateBest(double[] best, double[] earlier, double gain) {
        for (int k = 0; k < best.length; k++) {
            best[k] = Math.max(best[k], earlier[k] + gain);
        }
    }
}

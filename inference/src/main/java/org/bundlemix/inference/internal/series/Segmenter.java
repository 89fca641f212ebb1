package org.bundlemix.inference.internal.series;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * The breaks that leave the least weighted squares in some signals, for each number of breaks, by dynamic programming (Bellman 1961; Bai and Perron
 * 2003). It costs O(m² (signals + breaks)) for m places at which the series may be cut, and holds no m by m table.
 */
public final class Segmenter {
    /** Running sums of one signal, in units of its noise: of w, w y, w t, w t², and w t y. */
    private record Sums(double[] w, double[] y, double[] t, double[] tt, double[] ty) {}

    private final List<Sums> sums;
    private final boolean slope;
    private final int length;

    /** Takes the variance of each signal's noise. */
    public Segmenter(List<Signal> signals, double[] noises, double[] times, boolean slope) {
        this.slope = slope;
        length = times.length;
        double[] centred = LinearModel.centred(times);
        sums = IntStream.range(0, signals.size())
                .mapToObj(j -> {
                    Signal signal = signals.get(j);
                    Sums own = new Sums(
                            new double[length + 1],
                            new double[length + 1],
                            new double[length + 1],
                            new double[length + 1],
                            new double[length + 1]);
                    double mean = signal.mean(signal.values(), 0, length);
                    double unit = Math.sqrt(noises[j]);
                    for (int i = 0; i < length; i++) {
                        double w = signal.weights()[i];
                        double y = (signal.values()[i] - mean) / unit;
                        own.w[i + 1] = own.w[i] + w;
                        own.y[i + 1] = own.y[i] + w * y;
                        own.t[i + 1] = own.t[i] + w * centred[i];
                        own.tt[i + 1] = own.tt[i] + w * centred[i] * centred[i];
                        own.ty[i + 1] = own.ty[i] + w * centred[i] * y;
                    }
                    return own;
                })
                .toList();
    }

    /** Returns the squares that one segment explains. */
    double explained(int from, int to) {
        double total = 0;
        for (Sums own : sums) {
            double w = own.w[to] - own.w[from];
            if (w > 1e-12 * own.w[length]) {
                double y = own.y[to] - own.y[from];
                total += y * y / w;
                if (slope) {
                    double t = own.t[to] - own.t[from];
                    double squares = own.tt[to] - own.tt[from] - t * t / w;
                    double products = own.ty[to] - own.ty[from] - t * y / w;
                    total += squares > 1e-14 * own.tt[length] ? products * products / squares : 0;
                }
            }
        }
        return total;
    }

    /** Returns the best segments with no break, one break and so on up to the most, which the places must allow. The places run from 0 to the length. */
    public List<Segments> best(int most, int[] places) {
        // A line through two points describes nothing, so it takes three if there is room.
        int shortest = Math.min(Segments.SHORTEST + (slope ? 1 : 0), length / (most + 1));
        // By end and number of breaks; a number that does not fit explains nothing that could be chosen.
        double[][] best = new double[places.length][];
        for (int end = 1; end < places.length; end++) {
            double[] before = Vectors.filled(most, Double.NEGATIVE_INFINITY);
            for (int start = 1; start < end && places[end] - places[start] >= shortest; start++) {
                raise(before, best[start], explained(places[start], places[end]));
            }
            best[end] = Vectors.join(List.of(
                    new double[] {places[end] >= shortest ? explained(0, places[end]) : Double.NEGATIVE_INFINITY},
                    before));
        }
        return IntStream.rangeClosed(0, most)
                .mapToObj(count -> {
                    int[] breaks = new int[count];
                    for (int k = count, end = places.length - 1; k > 0; k--) {
                        int start = 1;
                        while (best[start][k - 1] + explained(places[start], places[end]) < best[end][k]) {
                            start++;
                        }
                        end = start;
                        breaks[k - 1] = places[end];
                    }
                    return new Segments(breaks, slope);
                })
                .toList();
    }

    private static void raise(double[] best, double[] earlier, double by) {
        for (int k = 0; k < best.length; k++) {
            best[k] = Math.max(best[k], earlier[k] + by);
        }
    }
}

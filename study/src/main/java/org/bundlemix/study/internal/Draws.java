package org.bundlemix.study.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;

/**
 * Random subsets of one population that neither the order of its observations nor their pose can change. Its points are put in order
 * of their distance from the frame's reference, or from their own mean, and ranks are drawn.
 */
public final class Draws {
    private final int[] ranked;

    /** Leaves out the points of weight zero, which are no observations. */
    public Draws(Sample sample, Trivialization frame) {
        List<double[]> points = sample.pointsOneByOne();
        double[] weights = sample.weights();
        double[] anchor = frame.reference()
                .orElseGet(() -> sample.manifold().mean(points, weights).point());
        double[] keys = points.stream()
                .mapToDouble(sample.manifold().distanceFrom(anchor))
                .toArray();
        ranked = Arrays.stream(Indices.sortedBy(keys.length, i -> keys[i]))
                .filter(i -> weights[i] > 0)
                .toArray();
        for (int from = 0, to = 0; from < ranked.length; from = to) {
            do {
                to++;
            } while (to < ranked.length && keys[ranked[to]] == keys[ranked[from]]);
            if (to - from > 1) {
                breakTies(from, to, points, weights);
            }
        }
    }

    private void breakTies(int from, int to, List<double[]> points, double[] weights) {
        int[] tied = Arrays.copyOfRange(ranked, from, to);
        List<double[]> own = Indices.select(points, tied);
        int[] order = IntStream.range(0, tied.length)
                .boxed()
                .sorted(Comparator.<Integer, double[]>comparing(own::get, Arrays::compare)
                        .thenComparingDouble(i -> weights[tied[i]]))
                .mapToInt(i -> tied[i])
                .toArray();
        System.arraycopy(order, 0, ranked, from, order.length);
    }

    /** Returns the number of points that have any weight. */
    public static int countable(Sample sample) {
        return (int)
                Arrays.stream(sample.weights()).filter(weight -> weight > 0).count();
    }

    /** Returns the indices of at most so many points, drawn without replacement. */
    public int[] subset(int most, RandomGenerator random) {
        return Indices.select(ranked, Randoms.subset(ranked.length, most, random));
    }

    /** Returns the indices of two sets of so many points that have none in common. */
    List<int[]> apart(int each, RandomGenerator random) {
        int[] order = Randoms.permutation(ranked.length, random);
        return Stream.of(0, each).map(from -> atRanks(order, from, each)).toList();
    }

    /** Does the same from the two ends of a random order of whole units, so that the sets share at most one of those. */
    List<int[]> apart(int each, int[] units, RandomGenerator random) {
        Map<Integer, Double> places = new HashMap<>();
        Arrays.stream(ranked).forEach(point -> places.computeIfAbsent(units[point], unit -> random.nextDouble()));
        int[] shuffled = Randoms.permutation(ranked.length, random);
        int[] order = Indices.select(
                shuffled, Indices.sortedBy(shuffled.length, i -> places.getOrDefault(units[ranked[shuffled[i]]], 0.0)));
        return Stream.of(0, order.length - each)
                .map(from -> atRanks(order, from, each))
                .toList();
    }

    private int[] atRanks(int[] order, int from, int count) {
        return Indices.select(
                ranked, Arrays.stream(order, from, from + count).sorted().toArray());
    }
}

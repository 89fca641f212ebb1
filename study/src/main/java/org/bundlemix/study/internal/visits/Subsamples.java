package org.bundlemix.study.internal.visits;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Indices;

/**
 * Draws random subsamples of one population that depend neither on the order of its observations nor on their pose. The
 * points are ranked by their distance from the frame's reference point or, if it has none, from their own mean, and
 * ranks are then sampled.
 */
public final class Subsamples implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] ranked;
    private final int size;

    /** The points' Fréchet mean, or an empty array if they were ranked from the frame's reference point. */
    private final double[] mean;

    /**
     * Ranks the points of {@code sample}. Points of zero weight are excluded, since they do not count as observations.
     */
    Subsamples(Sample sample, Trivialization frame) {
        size = sample.size();
        mean = frame.reference().isPresent() ? new double[0] : meanOf(sample);
        double[] anchor = frame.reference().orElse(mean);
        List<double[]> points = sample.pointsOneByOne();
        double[] weights = sample.weights();
        ToDoubleFunction<double[]> fromAnchor = sample.manifold().distanceFrom(anchor);
        double[] keys = new double[weights.length];
        IntFunction<double[]> each = Rows.inTurn(points);
        Arrays.setAll(keys, i -> fromAnchor.applyAsDouble(each.apply(i)));
        int[] all = Indices.sortedBy(keys.length, i -> keys[i]);
        ranked = countPositiveWeights(sample) == size
                ? all
                : Arrays.stream(all).filter(i -> weights[i] > 0).toArray();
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

    public static double[] meanOf(Sample sample) {
        try {
            return sample.manifold()
                    .mean(sample.pointsOneByOne(), sample.weights())
                    .point();
        } catch (BadInputException spreadTooWide) {
            // Points that are too dispersed to have a mean can still be clustered, so they must still be subsampled.
            return Descent.centralPoint(sample.manifold(), sample.pointsOneByOne(), sample.weights());
        }
    }

    /** Returns the number of points, including those of zero weight. */
    int size() {
        return size;
    }

    Optional<double[]> mean() {
        return Optional.of(mean.clone()).filter(point -> point.length > 0);
    }

    /** Returns the number of points with positive weight. */
    public static int countPositiveWeights(Sample sample) {
        return (int)
                Arrays.stream(sample.weights()).filter(weight -> weight > 0).count();
    }

    /** Returns the indices of at most {@code maxSize} points, drawn without replacement. */
    int[] subset(int maxSize, RandomGenerator random) {
        return maxSize >= ranked.length
                ? ranked.clone()
                : Indices.select(ranked, Randoms.subset(ranked.length, maxSize, random));
    }

    /** Returns two disjoint random sets of {@code size} ranks each, out of the ranks from 0 to {@code count - 1}. */
    public static List<int[]> disjointPair(int count, int size, RandomGenerator random) {
        int[] order = Randoms.permutation(count, random);
        return Stream.of(0, size).map(from -> sorted(order, from, size)).toList();
    }

    /**
     * Returns two disjoint random sets of {@code size} ranks each, which have at most one sampling unit in common. They
     * are taken from the two ends of a random ordering of whole units.
     */
    public static List<int[]> disjointPair(int[] unitsByRank, int size, RandomGenerator random) {
        Map<Integer, Double> unitKeys = new HashMap<>();
        Arrays.stream(unitsByRank).forEach(unit -> unitKeys.computeIfAbsent(unit, key -> random.nextDouble()));
        int[] shuffled = Randoms.permutation(unitsByRank.length, random);
        int[] order = Indices.select(
                shuffled, Indices.sortedBy(shuffled.length, i -> unitKeys.getOrDefault(unitsByRank[shuffled[i]], 0.0)));
        return Stream.of(0, order.length - size)
                .map(from -> sorted(order, from, size))
                .toList();
    }

    private static int[] sorted(int[] order, int from, int count) {
        return Arrays.stream(order, from, from + count).sorted().toArray();
    }
}

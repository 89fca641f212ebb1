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
 * Random subsets of one population that neither the order of its observations nor their pose can change. Its points are put in order
 * of their distance from the frame's reference, or from their own mean, and ranks are drawn.
 */
public final class Subsamples implements Serializable {
    private static final long serialVersionUID = 1;

    private final int[] ranked;
    private final int size;

    /** The points' own mean, or empty if the frame's reference served. */
    private final double[] mean;

    /** Leaves out the points of weight zero, which are no observations. */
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
        ranked = countable(sample) == size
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
            // Such points can still be clustered, and so must be drawn from.
            return Descent.centralPoint(sample.manifold(), sample.pointsOneByOne(), sample.weights());
        }
    }

    /** Returns the number of points, whatever their weights. */
    int size() {
        return size;
    }

    Optional<double[]> mean() {
        return Optional.of(mean.clone()).filter(point -> point.length > 0);
    }

    /** Returns the number of points that have any weight. */
    public static int countable(Sample sample) {
        return (int)
                Arrays.stream(sample.weights()).filter(weight -> weight > 0).count();
    }

    /** Returns the indices of at most so many points, drawn without replacement. */
    int[] subset(int most, RandomGenerator random) {
        return most >= ranked.length
                ? ranked.clone()
                : Indices.select(ranked, Randoms.subset(ranked.length, most, random));
    }

    /** Returns two sets of so many points that have none in common, as places in a list of them all by rank. */
    public static List<int[]> apart(int count, int each, RandomGenerator random) {
        int[] order = Randoms.permutation(count, random);
        return Stream.of(0, each).map(from -> sorted(order, from, each)).toList();
    }

    /** Does the same from the two ends of a random order of whole units, so that the sets share at most one of those. */
    public static List<int[]> apart(int[] unitsByRank, int each, RandomGenerator random) {
        Map<Integer, Double> places = new HashMap<>();
        Arrays.stream(unitsByRank).forEach(unit -> places.computeIfAbsent(unit, key -> random.nextDouble()));
        int[] shuffled = Randoms.permutation(unitsByRank.length, random);
        int[] order = Indices.select(
                shuffled, Indices.sortedBy(shuffled.length, i -> places.getOrDefault(unitsByRank[shuffled[i]], 0.0)));
        return Stream.of(0, order.length - each)
                .map(from -> sorted(order, from, each))
                .toList();
    }

    private static int[] sorted(int[] order, int from, int count) {
        return Arrays.stream(order, from, from + count).sorted().toArray();
    }
}

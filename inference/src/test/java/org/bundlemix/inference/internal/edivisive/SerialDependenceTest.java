package org.bundlemix.inference.internal.edivisive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.ChangeInterval;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.Segmentation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tests on autocorrelated series of Euclidean points. */
class SerialDependenceTest {
    private static final EDivisive PLAIN = EDivisive.defaults().withPermutations(99);
    private static final EDivisive ALLOWING = PLAIN.withAutomaticBlock();

    private static DistanceMatrix series(
            int length, int dimension, double correlation, IntToDoubleFunction shift, long seed) {
        RandomGenerator random = Randoms.stream(seed, -1);
        double[][] points = new double[length][];
        double[] noise = Randoms.normal(dimension, random);
        for (int t = 0; t < length; t++) {
            noise = Vectors.sum(
                    Vectors.scaled(noise, correlation),
                    Math.sqrt(1 - correlation * correlation),
                    Randoms.normal(dimension, random));
            points[t] = Vectors.sum(noise, shift.applyAsDouble(t), Vectors.axis(dimension, 0));
        }
        return DistanceMatrix.ofRows(length, i -> j -> Math.sqrt(Vectors.squaredDistance(points[i], points[j])));
    }

    private static long changes(EDivisive search, IntFunction<DistanceMatrix> series) {
        return IntStream.range(0, 100)
                .filter(run -> search.search(series.apply(run), run).boundaries().length > 0)
                .count();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 15})
    void automaticBlocksHoldTheLevelWherePlainPermutationsDoNot(int dimension) {
        IntFunction<DistanceMatrix> autocorrelated = run -> series(60, dimension, 0.5, t -> 0, run);
        assertThat(changes(PLAIN, autocorrelated)).isGreaterThan(50);
        assertThat(changes(ALLOWING, autocorrelated)).isLessThanOrEqualTo(10);
    }

    @Test
    void aStepADriftAndAReturnAreStillFound() {
        assertThat(changes(ALLOWING, run -> series(60, 2, 0.5, t -> t < 36 ? 0 : 4, run)))
                .isGreaterThanOrEqualTo(90);
        assertThat(changes(ALLOWING, run -> series(30, 2, 0, t -> 3.0 * t, run)))
                .isGreaterThanOrEqualTo(90);
        assertThat(changes(ALLOWING, run -> series(30, 2, 0, t -> t / 10 == 1 ? 5 : 0, run)))
                .isGreaterThanOrEqualTo(90);
    }

    @Test
    void theCorrelationIsEstimatedAndWarnedOf() {
        DistanceMatrix autocorrelated = series(300, 15, 0.5, t -> 0, 1);
        assertThat(ALLOWING.correlation(autocorrelated, ALLOWING.search(autocorrelated, 0)))
                .isCloseTo(0.5, within(0.1));
        assertThat(PLAIN.search(autocorrelated, 0).warnings())
                .singleElement()
                .asString()
                .contains("is autocorrelated", "withAutomaticBlock");
        assertThat(ALLOWING.search(autocorrelated, 0).warnings()).isEmpty();
        assertThat(ALLOWING.search(series(100, 15, 0.95, t -> 0, 1), 0).warnings())
                .singleElement()
                .asString()
                .contains("too strongly to distinguish a change point from a random fluctuation");
        assertThat(PLAIN.search(series(60, 15, 0, t -> t < 30 ? 0 : 9, 1), 0).warnings())
                .isEmpty();
    }

    @Test
    void blocksKeepTheirItemsTogetherAndWithinTheirSegments() {
        int[] order = BlockPermutation.inBlocks(4).order(new int[] {0, 10, 23}, Randoms.stream(5, 0));
        assertThat(Arrays.copyOf(order, 10)).containsExactlyInAnyOrder(Indices.all(10));
        assertThat(order).containsExactlyInAnyOrder(Indices.all(23)).isNotEqualTo(Indices.all(23));
        // Thirteen items make four blocks, so the circular order is broken at no more than three block boundaries.
        assertThat(IntStream.range(11, 23)
                        .filter(i -> Math.floorMod(order[i] - order[i - 1], 13) != 1)
                        .count())
                .isLessThanOrEqualTo(3);
    }

    @Test
    void intervalsCoverAWeakStepAndPinAStrongOne() {
        List<ChangeInterval> weak = IntStream.range(0, 450)
                .boxed()
                .flatMap(run -> intervals(2.2, run).stream().limit(1))
                .toList();
        assertThat(weak.stream().filter(interval -> interval.index() != 18).count())
                .isGreaterThan(60);
        assertThat((double) weak.stream()
                                .filter(interval -> interval.lower() <= 18 && 18 <= interval.upper())
                                .count()
                        / weak.size())
                .isBetween(0.88, 0.995);
        assertThat(intervals(30, 0)).first().isEqualTo(new ChangeInterval(18, 18, 18, new TreeMap<>(Map.of(18, 1.0))));
    }

    private static List<ChangeInterval> intervals(double step, int run) {
        DistanceMatrix series = series(30, 2, 0, t -> t < 18 ? 0 : step, run);
        Segmentation first =
                new Segmentation(ALLOWING.search(series, run).changePoints().subList(0, 1), List.of());
        return ChangeInterval.of(series, first, ALLOWING, 100, run);
    }
}

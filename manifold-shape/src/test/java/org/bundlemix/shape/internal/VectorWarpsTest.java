package org.bundlemix.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorWarpsTest {
    @ParameterizedTest
    @CsvSource({"6,3", "7,3", "20,4", "40,8", "41,41"})
    void givesTheScoresAndPathsOfTheScalarVersion(int segments, int band) {
        Optional<ClosedWarps.Maker> maker = ElasticSearch.SIMD.now();
        assumeTrue(maker.isPresent(), "this JVM has no use of the Vector API");
        WarpLattice lattice = new WarpLattice(segments, band);
        ClosedWarps simd = maker.get().on(lattice);
        ClosedWarps scalar = new WarpLanes(2, lattice, simd.capacity());
        RandomGenerator random = Randoms.stream(5, segments);
        for (int count : new int[] {simd.capacity(), 1, 17, 31}) {
            List<Pose> poses = IntStream.range(0, count)
                    .mapToObj(lane -> pose(segments, lane, random))
                    .toList();
            simd.solve(poses);
            scalar.solve(poses);
            for (int lane = 0; lane < count; lane++) {
                assertThat(simd.score(lane)).isEqualTo(scalar.score(lane));
                assertThat(simd.path(lane)).isEqualTo(scalar.path(lane));
            }
        }
    }

    /**
     * Returns a test case: random curves, spikes (whose warps tie), or opposite straight lines (which give the lowest
     * possible score).
     */
    private static Pose pose(int segments, int lane, RandomGenerator random) {
        int length = 2 * segments;
        return switch (lane % 5) {
            case 1 ->
                new Pose(
                        Vectors.axis(length, random.nextInt(length)),
                        0,
                        Vectors.axis(length, random.nextInt(length)),
                        0,
                        -1,
                        0);
            case 2 -> {
                double[] line = Vectors.unit(Vectors.filled(length, 1));
                yield new Pose(line, 0, line, 1, -1, 0);
            }
            default ->
                Pose.turnedBy(
                        Vectors.unit(Randoms.normal(length, random)),
                        random.nextInt(segments),
                        Vectors.unit(Randoms.normal(length, random)),
                        random.nextInt(segments),
                        random.nextGaussian(),
                        random.nextGaussian());
        };
    }
}

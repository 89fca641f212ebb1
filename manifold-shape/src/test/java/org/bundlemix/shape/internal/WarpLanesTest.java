package org.bundlemix.shape.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the vectorised kernel against a scalar reference, which solves one dynamic program in double precision. */
class WarpLanesTest {
    @ParameterizedTest
    @CsvSource({"6, 1", "7, 17", "20, 255", "41, 33"})
    void everyLaneFindsThePlainOptimum(int segments, int count) {
        SplittableRandom random = new SplittableRandom(segments);
        List<Pose> poses = Stream.generate(
                        () -> Pose.rigid(srvf(segments, random), srvf(segments, random), random.nextInt(segments)))
                .limit(count)
                .toList();
        WarpLanes lanes = new WarpLanes(2, new WarpLattice(segments, segments), 256);
        lanes.solve(poses);
        for (int lane = 0; lane < count; lane++) {
            // Fixed point rounds each of 2T values by up to 1 / 30,000.
            assertThat(lanes.score(lane)).isCloseTo(plain(poses.get(lane)), within(3e-4));
            Step[] path = lanes.path(lane);
            assertThat(Stream.of(path).mapToInt(step -> step.across).sum()).isEqualTo(segments);
            assertThat(Stream.of(path).mapToInt(step -> step.up).sum()).isEqualTo(segments);
            assertThat(Math.cos(new Warp(poses.get(lane), path).distance())).isGreaterThan(lanes.score(lane) - 0.05);
        }
    }

    /** Embedding a plane isometrically in more dimensions preserves inner products, so the optimum is unchanged. */
    @ParameterizedTest
    @CsvSource({"2, 6, 1", "3, 7, 17", "5, 20, 63"})
    void openCurvesOfAnyDimensionFindItToo(int dimension, int segments, int count) {
        SplittableRandom random = new SplittableRandom(dimension);
        double[][] tilt = Matrices.transposed(
                Matrices.svd(Matrices.rows(random.doubles(2L * dimension).toArray(), dimension))
                        .right(),
                dimension);
        List<Pose> poses = Stream.generate(() -> new Pose(srvf(segments, random), 0, srvf(segments, random), 0, 1, 0))
                .limit(count)
                .toList();
        WarpLanes lanes = new WarpLanes(dimension, new WarpLattice(segments, segments), 64);
        Function<double[], double[][]> tilted = q -> Matrices.timesTransposed(tilt, Matrices.rows(q, 2));
        lanes.solve(
                poses.stream().map(Pose::a).map(tilted).toList(),
                poses.stream().map(Pose::b).map(tilted).toList());
        for (int lane = 0; lane < count; lane++) {
            assertThat(lanes.score(lane)).isCloseTo(plain(poses.get(lane)), within(3e-4));
            assertThat(Stream.of(lanes.path(lane)).mapToInt(step -> step.up).sum())
                    .isEqualTo(segments);
        }
    }

    private static double plain(Pose pose) {
        int n = pose.segments();
        double[] b = Planar.times(pose.b(), pose.cos(), pose.sin());
        double[][] best = new double[n + 1][n + 1];
        for (int i = 0; i <= n; i++) {
            for (int j = 0; j <= n; j++) {
                best[i][j] = i + j == 0 ? 0 : Double.NEGATIVE_INFINITY;
                for (Step step : Step.ALL) {
                    if (i >= step.across && j >= step.up) {
                        double gain =
                                Vectors.dot(block(pose.a(), i, step.across), block(b, j + pose.startB(), step.up));
                        best[i][j] = Math.max(best[i][j], best[i - step.across][j - step.up] + gain);
                    }
                }
            }
        }
        return best[n][n];
    }

    private static double[] block(double[] q, int end, int length) {
        double[] sum = new double[2];
        for (int i = 2 * (end - length); i < 2 * end; i++) {
            sum[i % 2] += q[i % q.length] / Math.sqrt(length);
        }
        return sum;
    }

    private static double[] srvf(int segments, SplittableRandom random) {
        double[] outline = new double[18];
        for (int i = 0; i < 9; i++) {
            double radius = random.nextDouble(0.6, 1.4);
            outline[2 * i] = radius * Math.cos(2 * Math.PI * i / 9);
            outline[2 * i + 1] = radius * Math.sin(2 * Math.PI * i / 9);
        }
        return Srvf.of(outline, segments);
    }
}

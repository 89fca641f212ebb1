package org.bundlemix.shape;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;

/**
 * A slow reference implementation of the elastic search between open curves. It uses a finer grid, every coprime step
 * up to 6, exact integrals and several starting rotations, and shares only the computation of the best rotation with
 * the real search.
 */
record SlowCurveSearch(int d, int n) {
    private static final int LONGEST = 6;

    double distance(double[] first, double[] second) {
        double[] a = srvf(first);
        double[] given = srvf(second);
        Spatial space = new Spatial(d);
        double best = -1;
        // The whole curve, and each half alone, suggest a rotation.
        for (int[] part : new int[][] {{0, n}, {0, n / 2}, {n / 2, n}}) {
            double[] b = space.times(
                    space.rotation(
                            Arrays.copyOfRange(a, d * part[0], d * part[1]),
                            Arrays.copyOfRange(given, d * part[0], d * part[1])),
                    given);
            for (int round = 0; round < 3; round++) {
                double[] warped = warped(a, b);
                double[][] rotation = space.rotation(a, warped);
                best = Math.max(best, Vectors.dot(a, space.times(rotation, warped)));
                b = space.times(rotation, b);
            }
        }
        return Math.acos(Math.min(1, best));
    }

    private double[] warped(double[] a, double[] b) {
        double[][] dots = Matrices.timesTransposed(Matrices.rows(a, d), Matrices.rows(b, d));
        double[][] best = new double[n + 1][n + 1];
        int[][][] steps = new int[n + 1][n + 1][];
        List<int[]> all = IntStream.range(0, LONGEST * LONGEST)
                .mapToObj(k -> new int[] {1 + k / LONGEST, 1 + k % LONGEST})
                .filter(step -> BigInteger.valueOf(step[0])
                                .gcd(BigInteger.valueOf(step[1]))
                                .intValue()
                        == 1)
                .toList();
        for (int i = 1; i <= n; i++) {
            for (int j = 1; j <= n; j++) {
                for (int[] step : all) {
                    int p = i - step[0];
                    int q = j - step[1];
                    if (p >= 0 && q >= 0 && (p + q == 0 || steps[p][q] != null)) {
                        double[] sum = {best[p][q]};
                        pieces(p, q, step, (k, l, weight) -> sum[0] += weight * dots[k][l]);
                        if (steps[i][j] == null || sum[0] > best[i][j]) {
                            best[i][j] = sum[0];
                            steps[i][j] = step;
                        }
                    }
                }
            }
        }
        double[] warped = new double[a.length];
        for (int i = n, j = n; i > 0; ) {
            int[] step = steps[i][j];
            i -= step[0];
            j -= step[1];
            pieces(
                    i,
                    j,
                    step,
                    (k, l, weight) -> IntStream.range(0, d).forEach(c -> warped[d * k + c] += weight * b[d * l + c]));
        }
        return warped;
    }

    private interface Piece {
        void accept(int inA, int inB, double weight);
    }

    private static void pieces(int i, int j, int[] step, Piece piece) {
        double unit = 1 / Math.sqrt(step[0] * step[1]);
        for (int at = 0, k = 0, l = 0; k < step[0]; ) {
            int end = Math.min((k + 1) * step[1], (l + 1) * step[0]);
            piece.accept(i + k, j + l, (end - at) * unit);
            at = end;
            k += end == (k + 1) * step[1] ? 1 : 0;
            l += end == (l + 1) * step[0] ? 1 : 0;
        }
    }

    private double[] srvf(double[] vertices) {
        double[][] points = Matrices.rows(vertices, d);
        double[] arc = new double[points.length];
        IntStream.range(1, arc.length)
                .forEach(i -> arc[i] = arc[i - 1] + Math.sqrt(Vectors.squaredDistance(points[i], points[i - 1])));
        IntFunction<double[]> at = k -> {
            double s = arc[arc.length - 1] * k / n;
            int i = IntStream.range(1, arc.length)
                    .filter(j -> arc[j] >= s)
                    .findFirst()
                    .orElse(arc.length - 1);
            return Vectors.sum(
                    points[i - 1], (s - arc[i - 1]) / (arc[i] - arc[i - 1]), Vectors.sum(points[i], -1, points[i - 1]));
        };
        return Vectors.unit(Vectors.join(IntStream.range(0, n)
                .mapToObj(k -> Vectors.sum(at.apply(k + 1), -1, at.apply(k)))
                .map(edge -> Vectors.scaled(edge, 1 / Math.sqrt(Vectors.norm(edge))))
                .toList()));
    }
}

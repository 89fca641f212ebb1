package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

/** The plain loops against their definitions, and the vector twin against them bit for bit, at every awkward length. */
class LoopsTest {
    private static final int LONGEST = 53;

    private final RandomGenerator random = Randoms.stream(3, 0);

    private static Loops twin() {
        assumeTrue(Loops.TWIN.now().isPresent(), "this JVM has no use of the Vector API");
        return Loops.TWIN.now().orElseThrow();
    }

    private double[][] matrix(int rows, int columns) {
        return Stream.generate(() -> Randoms.normal(columns, random))
                .limit(rows)
                .toArray(double[][]::new);
    }

    @Test
    void plainLoopsDoTheStatedArithmetic() {
        check(ScalarLoops.INSTANCE);
    }

    @Test
    void vectorLoopsDoTheSame() {
        check(twin());
    }

    private void check(Loops loops) {
        for (int length = 1; length <= LONGEST; length++) {
            for (int rows : new int[] {1, 3, 4, 5, 13, length}) {
                checkProduct(loops, matrix(rows, random.nextInt(12)), length, false);
            }
            checkProduct(loops, matrix(length, 9), length, true);
            checkBlock(loops, length, length + random.nextInt(3));
            checkBlock(loops, LONGEST + length, LONGEST + length + 1);
            checkRotation(loops, length);
        }
    }

    private void checkProduct(Loops loops, double[][] a, int columns, boolean lowerHalf) {
        double[][] b = matrix(a[0].length, columns);
        double[][] product = new double[a.length][columns];
        loops.multiply(a, b, columns, lowerHalf, product);
        double[][] byRows = new double[a.length][columns];
        loops.multiplyTransposed(a, Matrices.transposed(b, columns), lowerHalf, byRows);
        for (int i = 0; i < a.length; i++) {
            int stated = lowerHalf ? i + 1 : columns;
            assertThat(Arrays.copyOf(product[i], stated))
                    .isEqualTo(combination(a[i], b, b.length, stated))
                    .isEqualTo(Arrays.copyOf(byRows[i], stated));
        }
    }

    private void checkBlock(Loops loops, int m, int size) {
        double[][] rows = matrix(size, size);
        double[][] v = matrix(6, size);
        double[][] expected = Matrices.copy(rows);
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < m; j++) {
                expected[i][j] -= v[0][i] * v[1][j] + v[2][i] * v[3][j];
            }
        }
        double[] combined = v[5].clone();
        System.arraycopy(combination(v[4], expected, m, m), 0, combined, 0, m);
        loops.subtractAndCombine(rows, m, new Loops.TwoProducts(v[0], v[1], v[2], v[3]), v[4], v[5]);
        assertThat(v[5]).isEqualTo(combined);
        assertThat(rows).isDeepEqualTo(expected);
    }

    private void checkRotation(Loops loops, int length) {
        double[][] rows = matrix(2, length);
        double[][] expected = {
            Vectors.sum(Vectors.scaled(rows[0], 0.6), -0.8, rows[1]),
            Vectors.sum(Vectors.scaled(rows[0], 0.8), 0.6, rows[1])
        };
        loops.rotate(rows[0], rows[1], 0.6, 0.8);
        assertThat(rows).isDeepEqualTo(expected);
    }

    private static double[] combination(double[] weights, double[][] rows, int count, int length) {
        double[] sum = new double[length];
        for (int k = 0; k < count; k++) {
            for (int j = 0; j < length; j++) {
                sum[j] += weights[k] * rows[k][j];
            }
        }
        return sum;
    }
}

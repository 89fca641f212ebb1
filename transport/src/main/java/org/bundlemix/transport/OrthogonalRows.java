package org.bundlemix.transport;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Loops;
import org.bundlemix.api.internal.SymmetricEigen;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * A matrix M turned so that its rows are nearly orthogonal: Σ U' = V' M. The eigenvectors of M M' come close, but lose the
 * digits of small singular values. Jacobi's rotations (Hestenes 1958) then mend the few pairs of rows that are left askew.
 *
 * @param turn V'
 * @param gram that of the rows, which the caller may overwrite
 */
record OrthogonalRows(double[][] turn, double[][] rows, double[][] gram) {
    /** The cosine between two rows up to which a correction of first order leaves only rounding. */
    private static final double NEARLY_ORTHOGONAL = 1e-7;

    private static final int MOST_SWEEPS = 16;

    /** The square of a shorter row, beside a matrix of unit size, could lose digits. */
    private static final double LEAST_SQUARE = 1e-120;

    /** Takes a matrix of about unit size with no more rows than columns. Returns nothing if a row vanishes or stays askew. */
    static Optional<OrthogonalRows> of(double[][] m) {
        double[][] turn = SymmetricEigen.of(Matrices.gram(m)).vectors();
        double[][] rows = Matrices.times(turn, m, m[0].length);
        OrthogonalRows result = new OrthogonalRows(turn, rows, Matrices.gram(rows));
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (!result.sweep()) {
                return IntStream.range(0, rows.length).allMatch(i -> result.gram[i][i] > LEAST_SQUARE)
                        ? Optional.of(result)
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }

    double[] lengths() {
        double[] lengths = new double[rows.length];
        Arrays.setAll(lengths, i -> Math.sqrt(gram[i][i]));
        return lengths;
    }

    /** Returns whether any pair was askew. */
    private boolean sweep() {
        boolean[] turned = new boolean[rows.length];
        boolean any = false;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                if (gram[i][j] * gram[i][j] > NEARLY_ORTHOGONAL * NEARLY_ORTHOGONAL * gram[i][i] * gram[j][j]) {
                    rotate(i, j);
                    turned[i] = true;
                    turned[j] = true;
                    any = true;
                }
            }
        }
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; turned[i] && j < rows.length; j++) {
                gram[i][j] = Vectors.dot(rows[i], rows[j]);
                gram[j][i] = gram[i][j];
            }
        }
        return any;
    }

    private void rotate(int i, int j) {
        double product = Vectors.dot(rows[i], rows[j]);
        if (product != 0) {
            double half = (Vectors.dot(rows[j], rows[j]) - Vectors.dot(rows[i], rows[i])) / 2;
            double tangent = product / (half + Math.copySign(Math.hypot(half, product), half));
            double cosine = 1 / Math.sqrt(1 + tangent * tangent);
            Loops loops = Loops.forPasses(8, turn.length);
            loops.rotate(rows[i], rows[j], cosine, cosine * tangent);
            loops.rotate(turn[i], turn[j], cosine, cosine * tangent);
        }
    }
}

package org.bundlemix.transport;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Loops;
import org.bundlemix.api.internal.SymmetricEigen;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * A matrix M rotated so that its rows are nearly orthogonal: V' M = Σ U', for the singular value decomposition M = V Σ
 * U'. The eigenvectors of M M' give a good first rotation, but are inaccurate for small singular values. Jacobi
 * rotations (Hestenes 1958) then correct the few pairs of rows that are still not orthogonal.
 *
 * @param rotation the orthogonal matrix V'
 * @param rows the rotated rows, V' M
 * @param gram the Gram matrix of the rotated rows, which the caller may overwrite
 */
record OrthogonalRows(double[][] rotation, double[][] rows, double[][] gram) {
    /**
     * If the cosine between two rows is at most this, a first-order correction makes them orthogonal up to rounding.
     */
    private static final double NEARLY_ORTHOGONAL = 1e-7;

    private static final int MAX_SWEEPS = 16;

    /**
     * The minimum squared length of a row, in a matrix whose norm is about 1. Products of smaller squares could lose
     * digits to underflow.
     */
    private static final double MIN_SQUARE = 1e-120;

    /**
     * Orthogonalises the rows of {@code m}, which must have a norm of about 1 and no more rows than columns. Returns
     * empty if a row becomes nearly zero, or the rotations do not converge.
     */
    static Optional<OrthogonalRows> of(double[][] m) {
        double[][] rotation = SymmetricEigen.of(Matrices.gram(m)).vectors();
        double[][] rows = Matrices.times(rotation, m, m[0].length);
        OrthogonalRows result = new OrthogonalRows(rotation, rows, Matrices.gram(rows));
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            if (!result.sweep()) {
                return IntStream.range(0, rows.length).allMatch(i -> result.gram[i][i] > MIN_SQUARE)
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

    /** Rotates every pair of rows that is not nearly orthogonal, and returns whether there was such a pair. */
    private boolean sweep() {
        boolean[] rotated = new boolean[rows.length];
        boolean any = false;
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < i; j++) {
                if (gram[i][j] * gram[i][j] > NEARLY_ORTHOGONAL * NEARLY_ORTHOGONAL * gram[i][i] * gram[j][j]) {
                    rotate(i, j);
                    rotated[i] = true;
                    rotated[j] = true;
                    any = true;
                }
            }
        }
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; rotated[i] && j < rows.length; j++) {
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
            Loops loops = Loops.forPasses(8, rotation.length);
            loops.rotate(rows[i], rows[j], cosine, cosine * tangent);
            loops.rotate(rotation[i], rotation[j], cosine, cosine * tangent);
        }
    }
}

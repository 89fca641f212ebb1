package org.bundlemix.transport;

import java.util.Arrays;
import java.util.Optional;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Solves the orthogonal Procrustes problem for covariance factors: rotates a factor F to be closest to a target factor
 * that has at least as many rows. The result is U V' F, where U Σ V' is the singular value decomposition of the target
 * times F'. The Frobenius distance between the result and the target is the Bures distance.
 */
final class Alignment {
    /** For a factor with fewer rows than this, the singular value decomposition is as fast as {@link #byGram}. */
    private static final int MIN_ROWS = 6;

    /** Two rows count as orthogonal, and need no correction, if the cosine between them is at most this. */
    private static final double ORTHOGONAL = 1e-13;

    private Alignment() {}

    static double[][] of(double[][] target, double[][] factor) {
        if (target.length == 0 || factor.length == 0) {
            return new double[target.length][target.length == 0 ? 0 : target[0].length];
        }
        return factor.length < MIN_ROWS
                ? plain(target, factor)
                : byGram(target, factor).orElseGet(() -> plain(target, factor));
    }

    static double[][] plain(double[][] target, double[][] factor) {
        Matrices.Svd svd = Matrices.svd(Matrices.timesTransposed(target, factor));
        return rotated(svd.left(), svd.right(), factor);
    }

    /**
     * A faster version of {@link #plain} that works from a Gram matrix. Returns empty if the product of the two factors
     * is too close to singular for this method.
     */
    static Optional<double[][]> byGram(double[][] target, double[][] factor) {
        double[][] product = Matrices.timesTransposed(factor, target);
        double size = Math.sqrt(Matrices.squares(product));
        if (!(size > Double.MIN_NORMAL && size < Double.POSITIVE_INFINITY)) {
            return Optional.empty();
        }
        for (double[] row : product) {
            Arrays.setAll(row, j -> row[j] / size);
        }
        return OrthogonalRows.of(product)
                .map(orthogonal -> rotated(unitRows(orthogonal), orthogonal.rotation(), factor));
    }

    private static double[][] unitRows(OrthogonalRows orthogonal) {
        double[][] rows = orthogonal.rows();
        double[] lengths = orthogonal.lengths();
        if (overwriteByInverseRoot(orthogonal.gram(), lengths) > ORTHOGONAL) {
            return Matrices.times(orthogonal.gram(), rows, rows[0].length);
        }
        Arrays.setAll(rows, i -> Vectors.scaled(rows[i], 1 / lengths[i]));
        return rows;
    }

    /**
     * Overwrites the Gram matrix G with G^-½, computed to first order about the diagonal of G, and returns the largest
     * absolute cosine between two rows.
     */
    private static double overwriteByInverseRoot(double[][] gram, double[] lengths) {
        double largest = 0;
        for (int i = 0; i < lengths.length; i++) {
            for (int j = 0; j < i; j++) {
                double cosine = gram[i][j] / (lengths[i] * lengths[j]);
                largest = Math.max(largest, Math.abs(cosine));
                gram[i][j] = -cosine / (lengths[i] + lengths[j]);
                gram[j][i] = gram[i][j];
            }
            gram[i][i] = 1 / lengths[i];
        }
        return largest;
    }

    private static double[][] rotated(double[][] left, double[][] right, double[][] factor) {
        int dimension = factor[0].length;
        return Matrices.times(
                Matrices.transposed(left, left[0].length), Matrices.times(right, factor, dimension), dimension);
    }
}

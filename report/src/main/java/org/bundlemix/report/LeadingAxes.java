package org.bundlemix.report;

import org.bundlemix.api.internal.SymmetricEigen;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** The main axes of some rows, to the digits that a picture needs, at a fraction of the cost of a singular value decomposition. */
final class LeadingAxes {
    /** The Gram matrix does not resolve an axis whose square is below this share of the first. */
    private static final double RESOLVED = 1e-12;

    private LeadingAxes() {}

    /** Returns so many right singular vectors, each times its value, the longest first. Those beyond the rank are zero. */
    static double[][] of(double[][] rows, int count) {
        int dimension = rows[0].length;
        boolean tall = rows.length > dimension;
        Matrices.Eigen eigen = SymmetricEigen.of(Matrices.gram(tall ? Matrices.transposed(rows, dimension) : rows));
        double[] squares = eigen.values();
        double[][] axes = Matrices.zeros(count, dimension);
        for (int k = 0; k < Math.min(count, squares.length) && squares[k] > RESOLVED * squares[0]; k++) {
            axes[k] = tall
                    ? Vectors.scaled(eigen.vectors()[k], Math.sqrt(squares[k]))
                    : Matrices.applyTransposed(rows, eigen.vectors()[k], dimension);
        }
        return axes;
    }
}

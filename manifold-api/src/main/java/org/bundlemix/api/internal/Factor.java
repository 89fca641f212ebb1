package org.bundlemix.api.internal;

import org.bundlemix.api.kit.Matrices;

/**
 * The factor F of a covariance matrix F'F, with no more rows than the matrix's rank. The library reads the rows without
 * copying them, so they must never be modified.
 */
public sealed interface Factor permits Factor.Stored, FactorOfPoints {
    /** Returns the rows of the factor, which may be recomputed on every call. */
    double[][] rows();

    /**
     * Returns the rows of the factor for a caller that will need them again soon, as sampling does. The rows may be
     * cached while memory allows.
     */
    default double[][] cachedRows() {
        return rows();
    }

    /** Returns the number of rows of the factor, which is the rank of the covariance. */
    int rank();

    /** Returns the sum of the squares of the factor's entries, which is the trace of the covariance. */
    double squares();

    /** Returns F A', the coordinates of each row of the factor F along the axes that are the rows of A. */
    double[][] along(double[][] axes);

    /** A factor whose rows are stored explicitly. */
    record Stored(double[][] rows) implements Factor {
        @Override
        public int rank() {
            return rows.length;
        }

        @Override
        public double squares() {
            return Matrices.squares(rows);
        }

        @Override
        public double[][] along(double[][] axes) {
            return Matrices.timesTransposed(rows, axes);
        }
    }
}

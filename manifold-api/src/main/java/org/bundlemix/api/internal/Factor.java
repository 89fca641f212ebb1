package org.bundlemix.api.internal;

import org.bundlemix.api.kit.Matrices;

/** The factor F of a covariance F'F, with no more rows than its rank. Within the library it is read without a copy, so nothing may change its rows. */
public sealed interface Factor permits Factor.Stored, FactorOfPoints {
    /** Returns the rows, which may be computed for each call. */
    double[][] rows();

    /** Returns the rows to a caller that will ask again soon, as sampling does. They may be kept while memory allows. */
    default double[][] cachedRows() {
        return rows();
    }

    /** Returns the number of rows. */
    int rank();

    /** Returns the sum of the squares of all entries. */
    double squares();

    /** Returns F A', the rows' coordinates along some axes. */
    double[][] along(double[][] axes);

    /** Rows that are held. */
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

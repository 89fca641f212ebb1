package org.bundlemix.inference.internal.linear;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Centres the columns of a linear model that has an intercept. */
public final class LinearModel {
    private LinearModel() {}

    public static double[] centred(double[] column) {
        double mean = Vectors.total(column) / column.length;
        return Arrays.stream(column).map(value -> value - mean).toArray();
    }

    /**
     * Returns an orthonormal basis, as rows, for the span of the centred columns, which must be linearly independent.
     */
    public static double[][] centredBasis(List<double[]> columns) {
        return columns.isEmpty()
                ? new double[0][]
                : Matrices.svd(columns.stream()
                                .map(column -> Vectors.unit(centred(column)))
                                .toArray(double[][]::new))
                        .right();
    }
}

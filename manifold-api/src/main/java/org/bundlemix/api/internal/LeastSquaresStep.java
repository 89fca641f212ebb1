package org.bundlemix.api.internal;

import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The step of Gauss-Newton's method. */
public final class LeastSquaresStep {
    private LeastSquaresStep() {}

    /** Takes the derivative with one row for each unknown, and returns no step if that is singular. */
    public static double[] of(double[][] derivative, double[] miss) {
        DMatrixRMaj step = new DMatrixRMaj(derivative.length, 1);
        boolean solved = CommonOps_DDRM.solveSPD(
                new DMatrixRMaj(Matrices.gram(derivative)),
                DMatrixRMaj.wrap(derivative.length, 1, Matrices.apply(derivative, miss)),
                step);
        return solved && Vectors.isFinite(step.data) ? step.data : new double[derivative.length];
    }
}

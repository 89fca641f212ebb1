package org.bundlemix.api.internal;

import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Computes one step of the Gauss-Newton method. */
public final class LeastSquaresStep {
    private LeastSquaresStep() {}

    /**
     * Returns the least-squares step that cancels the residual, or a zero step if the Jacobian is singular.
     *
     * @param derivative the transposed Jacobian, with one row for each unknown
     */
    public static double[] of(double[][] derivative, double[] residual) {
        DMatrixRMaj step = new DMatrixRMaj(derivative.length, 1);
        boolean solved = CommonOps_DDRM.solveSPD(
                new DMatrixRMaj(Matrices.gram(derivative)),
                DMatrixRMaj.wrap(derivative.length, 1, Matrices.apply(derivative, residual)),
                step);
        return solved && Vectors.isFinite(step.data) ? step.data : new double[derivative.length];
    }
}

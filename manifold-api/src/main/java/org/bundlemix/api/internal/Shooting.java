package org.bundlemix.api.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Computes a Riemannian logarithm by geodesic shooting: solves exp(v) = target by the Gauss-Newton method. The Jacobian
 * is maintained by Broyden's (1965) updates, which need no extra evaluations of exp, and is recomputed by finite
 * differences whenever a step fails.
 *
 * @param size the largest absolute value in the base and target points, to which the tolerances are relative
 * @param difference supplies the step of the finite differences
 */
record Shooting(UnaryOperator<double[]> exp, double[] target, double size, DoubleSupplier difference) {
    private static final int MAX_STEPS = 200;
    private static final int MAX_HALVINGS = 20;

    /**
     * The residual norm, relative to {@code size}, at which the iteration stops. A residual up to {@link #ACCEPTABLE}
     * still counts as success.
     */
    private static final double TARGET = 1e-14;

    private static final double ACCEPTABLE = 1e-9;

    /**
     * An absolute residual that also counts as success. An exponential map may have the rounding error of numbers near
     * 1, however close to zero its points are.
     */
    private static final double ROUNDING = 1e-15;

    /**
     * Returns the velocity whose geodesic ends at the target.
     *
     * @param start the initial guess of the velocity
     * @param guess the initial guess of the Jacobian of exp, with one row for each coordinate of the velocity
     */
    double[] from(double[] start, double[][] guess) {

        double[] velocity = start;
        double[] residual = residual(velocity);
        double[][] derivative = Matrices.copy(guess);
        boolean fresh = false;
        for (int steps = 0; steps < MAX_STEPS && Vectors.norm(residual) > TARGET * size; steps++) {
            double[] step = LeastSquaresStep.of(derivative, residual);
            double[] next = residual(Vectors.sum(velocity, 1, step));
            for (int halvings = 0;
                    fresh && halvings < MAX_HALVINGS && !(Vectors.norm(next) < Vectors.norm(residual));
                    halvings++) {
                step = Vectors.scaled(step, 0.5);
                next = residual(Vectors.sum(velocity, 1, step));
            }
            if (Vectors.norm(next) < Vectors.norm(residual)) {
                double[] secantError = Vectors.sum(
                        Vectors.sum(residual, -1, next),
                        -1,
                        Matrices.applyTransposed(derivative, step, residual.length));
                for (int k = 0; k < step.length; k++) {
                    Vectors.add(derivative[k], step[k] / Vectors.dot(step, step), secantError);
                }
                velocity = Vectors.sum(velocity, 1, step);
                residual = next;
                fresh = false;
            } else if (fresh || Vectors.norm(residual) < 100 * TARGET * size) {
                break;
            } else {
                derivative = differences(velocity, residual);
                fresh = true;
            }
        }
        if (!(Vectors.norm(residual) <= Math.max(ACCEPTABLE * size, Math.min(ROUNDING, 1e-5 * size)))) {
            throw new BadInputException("the Riemannian logarithm could not be computed: shooting found no geodesic to "
                    + Texts.brief(target) + ", and its last attempt missed that point by "
                    + Texts.brief(Vectors.norm(residual))
                    + "; the point may be too far away, or not on the manifold");
        }
        return velocity;
    }

    private double[] residual(double[] velocity) {
        return Vectors.sum(target, -1, exp.apply(velocity));
    }

    private double[][] differences(double[] velocity, double[] residual) {
        double h = difference.getAsDouble();
        double[][] rows = new double[velocity.length][];
        Arrays.setAll(
                rows,
                k -> Vectors.scaled(
                        Vectors.sum(residual, -1, residual(Vectors.sum(velocity, h, Vectors.axis(velocity.length, k)))),
                        1 / h));
        return rows;
    }
}

package org.bundlemix.api.internal;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Solves exp(v) = target by Gauss-Newton's method. The derivative is kept up by Broyden's (1965) updates, which cost no
 * further exp, and is taken afresh by differences whenever a step fails.
 *
 * @param size that of the values of the base and the target
 * @param difference gives the step of those differences
 */
record Shooting(UnaryOperator<double[]> exp, double[] target, double size, DoubleSupplier difference) {
    private static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 20;

    /** The miss that ends the search, and the one that still counts as a hit, beside the size. */
    private static final double EXACT = 1e-14;

    private static final double NEAR = 1e-9;

    /** An exp may round as numbers near 1 do, however near zero its points are. A search that stalls at such a miss has hit. */
    private static final double ROUNDING = 1e-15;

    /** Takes a first velocity, and a guess at the derivative of exp, with one row for each coordinate. */
    double[] from(double[] start, double[][] guess) {

        double[] velocity = start;
        double[] miss = miss(velocity);
        double[][] derivative = Matrices.copy(guess);
        boolean fresh = false;
        for (int steps = 0; steps < MOST_STEPS && Vectors.norm(miss) > EXACT * size; steps++) {
            double[] step = LeastSquaresStep.of(derivative, miss);
            double[] next = miss(Vectors.sum(velocity, 1, step));
            for (int halvings = 0;
                    fresh && halvings < MOST_HALVINGS && !(Vectors.norm(next) < Vectors.norm(miss));
                    halvings++) {
                step = Vectors.scaled(step, 0.5);
                next = miss(Vectors.sum(velocity, 1, step));
            }
            if (Vectors.norm(next) < Vectors.norm(miss)) {
                double[] surprise = Vectors.sum(
                        Vectors.sum(miss, -1, next), -1, Matrices.applyTransposed(derivative, step, miss.length));
                for (int k = 0; k < step.length; k++) {
                    Vectors.add(derivative[k], step[k] / Vectors.dot(step, step), surprise);
                }
                velocity = Vectors.sum(velocity, 1, step);
                miss = next;
                fresh = false;
            } else if (fresh || Vectors.norm(miss) < 100 * EXACT * size) {
                break;
            } else {
                derivative = differences(velocity, miss);
                fresh = true;
            }
        }
        if (!(Vectors.norm(miss) <= Math.max(NEAR * size, Math.min(ROUNDING, 1e-5 * size)))) {
            throw new BadInputException("shooting found no geodesic to " + Texts.brief(target) + ", and missed it by "
                    + Texts.brief(Vectors.norm(miss)) + "; it may be too far away, or not on the manifold");
        }
        return velocity;
    }

    private double[] miss(double[] velocity) {
        return Vectors.sum(target, -1, exp.apply(velocity));
    }

    private double[][] differences(double[] velocity, double[] miss) {
        double h = difference.getAsDouble();
        double[][] rows = new double[velocity.length][];
        Arrays.setAll(
                rows,
                k -> Vectors.scaled(
                        Vectors.sum(miss, -1, miss(Vectors.sum(velocity, h, Vectors.axis(velocity.length, k)))),
                        1 / h));
        return rows;
    }
}

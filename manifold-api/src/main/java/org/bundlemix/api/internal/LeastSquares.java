package org.bundlemix.api.internal;

import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Weighted least squares by conjugate gradients (Hestenes and Stiefel 1952), with one predictor in each row of the
 * design. If the predictors are nearly orthonormal under the weights, few iterations are needed, each of two passes
 * over the design. Predictors that the weights make linearly dependent are harmless.
 */
public final class LeastSquares {
    private static final double TOLERANCE = 1e-22;

    private LeastSquares() {}

    /**
     * Returns the weighted least-squares coefficients of the regression of {@code values} on the predictors in
     * {@code rows}.
     */
    public static double[] coefficients(double[][] rows, double[] weights, double[] values) {
        return solve(
                Matrices.apply(rows, weighted(weights, values)),
                direction -> Matrices.apply(
                        rows, weighted(weights, Matrices.applyTransposed(rows, direction, values.length))));
    }

    /**
     * Solves the normal equations by conjugate gradients.
     *
     * @param right the right-hand side of the equations
     * @param product multiplies a vector by the equations' matrix
     */
    public static double[] solve(double[] right, UnaryOperator<double[]> product) {
        double[] solution = new double[right.length];
        double[] gradient = right.clone();
        double[] direction = gradient.clone();
        double squares = Vectors.dot(gradient, gradient);
        double enough = TOLERANCE * squares;
        // In exact arithmetic, conjugate gradients need at most one step per unknown. The limit allows for rounding.
        for (int step = 0; step < 2 * right.length + 10 && squares > enough; step++) {
            double[] image = product.apply(direction);
            double curvature = Vectors.dot(direction, image);
            if (!(curvature > 0)) {
                break;
            }
            Vectors.add(solution, squares / curvature, direction);
            Vectors.add(gradient, -squares / curvature, image);
            double next = Vectors.dot(gradient, gradient);
            direction = Vectors.sum(gradient, next / squares, direction);
            squares = next;
        }
        return solution;
    }

    /**
     * Returns the residuals of the weighted least-squares regression of {@code values} on the predictors in
     * {@code rows}.
     */
    public static double[] residuals(double[][] rows, double[] weights, double[] values) {
        return Vectors.sum(
                values, -1, Matrices.applyTransposed(rows, coefficients(rows, weights, values), values.length));
    }

    private static double[] weighted(double[] weights, double[] values) {
        double[] products = new double[values.length];
        for (int i = 0; i < products.length; i++) {
            products[i] = weights[i] * values[i];
        }
        return products;
    }
}

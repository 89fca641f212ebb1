package org.bundlemix.api.internal;

import java.util.function.UnaryOperator;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Weighted least squares by conjugate gradients (Hestenes and Stiefel 1952). On rows that are nearly orthonormal under the weights it
 * takes few steps, each of two passes over them, and rows that the weights make dependent do no harm.
 */
public final class LeastSquares {
    private static final double TOLERANCE = 1e-22;

    private LeastSquares() {}

    /** Returns the combination of some rows that is nearest to the values. */
    public static double[] coefficients(double[][] rows, double[] weights, double[] values) {
        return solve(
                Matrices.apply(rows, weighted(weights, values)),
                direction -> Matrices.apply(
                        rows, weighted(weights, Matrices.applyTransposed(rows, direction, values.length))));
    }

    /** Solves the normal equations, given their right-hand side and the product with their matrix. */
    public static double[] solve(double[] right, UnaryOperator<double[]> product) {
        double[] solution = new double[right.length];
        double[] gradient = right.clone();
        double[] direction = gradient.clone();
        double squares = Vectors.dot(gradient, gradient);
        double enough = TOLERANCE * squares;
        // Without rounding, it ends in as many steps as there are rows.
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

    /** Returns what that combination leaves of the values. */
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

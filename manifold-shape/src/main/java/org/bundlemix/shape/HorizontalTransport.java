package org.bundlemix.shape;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;

/**
 * Parallel transport in Kendall's space of landmarks in three dimensions, which has no closed form. Along a horizontal great
 * circle γ, a transported vector v changes as little as is needed to keep it tangent and horizontal:
 *
 * <pre>v_i' = -⟨γ', v⟩ γ_i + ω × γ_i,  where  I ω = Σ v_i × γ_i'  and I is the tensor of inertia of γ.</pre>
 *
 * Only the part of v in the span of the geodesic's coordinate columns changes. That span has at most six dimensions, so
 * the equation is solved once, on six virtual landmarks, for a matrix that then transports any vector in O(k) for k
 * landmarks. The solver is fourth-order Runge-Kutta, with the number of steps doubled until two results agree.
 */
final class HorizontalTransport {
    private static final double INITIAL_STEP = 0.04;
    private static final double TOLERANCE = 1e-9;
    private static final int MAX_STEPS = 1 << 14;

    private final double[] start;
    private final double[] direction;

    private HorizontalTransport(double[] start, double[] direction) {
        this.start = start;
        this.direction = direction;
    }

    static UnaryOperator<double[]> along(double[] x, double[] velocity) {
        double length = Vectors.norm(velocity);
        if (length == 0) {
            return double[]::clone;
        }
        double[] direction = Vectors.unit(velocity);
        double[][] span = Matrices.svd(Stream.of(x, direction)
                        .flatMap(z -> Stream.of(Matrices.transposed(Matrices.rows(z, 3), 3)))
                        .toArray(double[][]::new))
                .right();
        double[][] spread = Matrices.transposed(span, x.length / 3);
        double[][] change = new HorizontalTransport(combined(span, x), combined(span, direction)).solved(length);
        IntStream.range(0, change.length).forEach(j -> change[j][j] -= 1);
        return vector -> Vectors.sum(
                vector, 1, combined(spread, Matrices.applyTransposed(change, combined(span, vector), change.length)));
    }

    /** Returns one linear combination of the landmarks {@code z} for each row of {@code weights}. */
    private static double[] combined(double[][] weights, double[] z) {
        double[] result = new double[3 * weights.length];
        for (int row = 0; row < weights.length; row++) {
            for (int i = 0; i < z.length; i++) {
                result[3 * row + i % 3] += weights[row][i / 3] * z[i];
            }
        }
        return result;
    }

    /**
     * Returns the transported image of each basis vector of the reduced space of at most six landmarks. Richardson
     * extrapolation is applied to the last two step sizes.
     */
    private double[][] solved(double length) {
        int steps = (int) Math.ceil(length / INITIAL_STEP);
        double[] coarse = integrated(length, steps);
        while (steps < MAX_STEPS) {
            steps *= 2;
            double[] fine = integrated(length, steps);
            double[] difference = Vectors.sum(fine, -1, coarse);
            if (Vectors.maxAbs(difference) < TOLERANCE) {
                return Matrices.rows(Vectors.sum(fine, 1.0 / 15, difference), start.length);
            }
            coarse = fine;
        }
        throw new BadInputException(
                "parallel transport between two shapes did not converge, because the geodesic between them passes too close to a shape whose landmarks are collinear");
    }

    private double[] integrated(double length, int steps) {
        double h = length / steps;
        double[] all = new double[start.length * start.length];
        Arrays.setAll(all, at -> at / start.length == at % start.length ? 1 : 0);
        for (int step = 0; step < steps; step++) {
            double[] first = derivatives(step * h, all);
            double[] second = derivatives((step + 0.5) * h, Vectors.sum(all, h / 2, first));
            double[] third = derivatives((step + 0.5) * h, Vectors.sum(all, h / 2, second));
            double[] fourth = derivatives((step + 1) * h, Vectors.sum(all, h, third));
            for (int at = 0; at < all.length; at++) {
                all[at] += h / 6 * (first[at] + 2 * (second[at] + third[at]) + fourth[at]);
            }
        }
        return all;
    }

    /** Returns the derivative v' at {@code time} for each of the vectors v that are concatenated in {@code vectors}. */
    private double[] derivatives(double time, double[] vectors) {
        double[] at = Vectors.sum(Vectors.scaled(start, Math.cos(time)), Math.sin(time), direction);
        double[] speed = Vectors.sum(Vectors.scaled(direction, Math.cos(time)), -Math.sin(time), start);
        double[][] inverse = inverseInertia(at);
        double[] derivatives = new double[vectors.length];
        for (int from = 0; from < vectors.length; from += at.length) {
            double along = 0;
            double[] torque = new double[3];
            for (int i = 0; i < at.length; i += 3) {
                along += speed[i] * vectors[from + i]
                        + speed[i + 1] * vectors[from + i + 1]
                        + speed[i + 2] * vectors[from + i + 2];
                addCross(torque, 0, vectors, from + i, speed, i);
            }
            double[] angularVelocity = Matrices.apply(inverse, torque);
            for (int i = 0; i < at.length; i++) {
                derivatives[from + i] = -along * at[i];
            }
            for (int i = 0; i < at.length; i += 3) {
                addCross(derivatives, from + i, angularVelocity, 0, at, i);
            }
        }
        return derivatives;
    }

    /**
     * Returns the inverse of the inertia tensor of a configuration of unit size. Each row of the inverse of a symmetric
     * 3 x 3 matrix is the cross product of the other two rows, divided by the determinant.
     */
    private static double[][] inverseInertia(double[] unitSize) {
        double[][] inertia = new Spatial(3).moments(unitSize, Vectors.scaled(unitSize, -1));
        double[][] inverse = Matrices.zeros(3, 3);
        IntStream.range(0, 3).forEach(r -> inertia[r][r] += 1);
        IntStream.range(0, 3).forEach(r -> addCross(inverse[r], 0, inertia[(r + 1) % 3], 0, inertia[(r + 2) % 3], 0));
        double determinant = Vectors.dot(inertia[0], inverse[0]);
        Arrays.setAll(inverse, r -> Vectors.scaled(inverse[r], 1 / determinant));
        return inverse;
    }

    private static void addCross(double[] sum, int to, double[] a, int i, double[] b, int j) {
        sum[to] += a[i + 1] * b[j + 2] - a[i + 2] * b[j + 1];
        sum[to + 1] += a[i + 2] * b[j] - a[i] * b[j + 2];
        sum[to + 2] += a[i] * b[j + 1] - a[i + 1] * b[j];
    }
}

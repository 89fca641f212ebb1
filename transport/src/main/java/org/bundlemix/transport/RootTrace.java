package org.bundlemix.transport;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Tridiagonal;

/**
 * Computes the trace of the square root of an n × n positive semidefinite tridiagonal matrix T, in O(n) time and
 * without eigenvalues, from the integral
 *
 * <pre>tr √T = (2 / π) ∫ tr T (T + t²)⁻¹ dt, over t from 0 to ∞.</pre>
 *
 * <p>As a function of log t, each eigenvalue contributes a hyperbolic secant, which the trapezoid rule with step h
 * integrates with a relative error of 4 exp(-π² / h). The trace at one quadrature node is the derivative of log det (αT
 * + t²) with respect to α, and so follows from the pivots of Gaussian elimination. The eliminations at all nodes run
 * side by side, so they vectorise, unlike the steps of the QL method.
 */
final class RootTrace {
    private static final double STEP = 0.26;

    /**
     * The smallest quadrature node. Its square exceeds in size any negative eigenvalue that rounding can produce in a
     * matrix of norm 1.
     */
    private static final double MIN_NODE = 1e-7;

    /**
     * The number of quadrature nodes. They extend to t = 5,000, beyond which two terms of the series in 1 / t² are
     * exact up to rounding.
     */
    private static final int COUNT = 96;

    private static final double[] NODES = IntStream.range(0, COUNT)
            .mapToDouble(k -> MIN_NODE * StrictMath.exp(STEP * k))
            .toArray();
    private static final double[] SHIFTS = Arrays.stream(NODES).map(t -> t * t).toArray();
    private static final double WEIGHT = 2 * STEP / Math.PI;

    /**
     * The sum of t over the omitted nodes below the smallest node. {@link #ABOVE} and {@link #ABOVE_CUBED} are the sums
     * of 1 / t and 1 / t³ over the omitted nodes above the largest.
     */
    private static final double BELOW = MIN_NODE / StrictMath.expm1(STEP);

    private static final double ABOVE = 1 / (NODES[COUNT - 1] * StrictMath.expm1(STEP));
    private static final double ABOVE_CUBED = 1 / (NODES[COUNT - 1] * SHIFTS[COUNT - 1] * StrictMath.expm1(3 * STEP));

    private RootTrace() {}

    /**
     * Returns the trace of the square root of {@code matrix}, with an estimate of the error that rounding its entries
     * could cause. The error is infinite if the matrix is nearly zero.
     */
    static NuclearNorm of(Tridiagonal matrix) {
        double[] diagonal = matrix.diagonal();
        int n = diagonal.length;
        double norm = normBound(matrix);
        if (!(norm > 1e-100)) {
            return new NuclearNorm(0, Double.POSITIVE_INFINITY);
        }
        double[] inversePivots = new double[COUNT];
        double[] slopes = new double[COUNT];
        double[] traces = new double[COUNT];
        double trace = 0;
        double squares = 0;
        for (int i = 0; i < n; i++) {
            double entry = diagonal[i] / norm;
            double square = i == 0 ? 0 : matrix.squares()[i - 1] / (norm * norm);
            eliminate(entry, square, inversePivots, slopes, traces);
            trace += entry;
            squares += entry * entry + 2 * square;
        }
        double roots = n * BELOW + trace * ABOVE - squares * ABOVE_CUBED;
        double inverseRoots = 0;
        for (int k = 0; k < COUNT; k++) {
            roots += NODES[k] * traces[k];
            inverseRoots += Math.abs(n - traces[k]) / NODES[k];
        }
        // Below the smallest node each eigenvalue's term was taken to be 1, which overestimates it by no more than at
        // that node.
        double error = Math.ulp(0.5) * WEIGHT * inverseRoots + WEIGHT * BELOW * Math.abs(n - traces[0]);
        return new NuclearNorm(Math.sqrt(norm) * WEIGHT * roots, Math.sqrt(norm) * error);
    }

    /**
     * Eliminates the next row of the matrix at every quadrature node. {@code slopes} holds the derivative of the
     * logarithm of each node's pivot.
     */
    private static void eliminate(
            double entry, double square, double[] inversePivots, double[] slopes, double[] traces) {
        // Two loops, because the JIT compiler vectorises only short loop bodies.
        for (int k = 0; k < COUNT; k++) {
            double removed = square * inversePivots[k];
            slopes[k] = entry - removed * (2 - slopes[k]);
            inversePivots[k] = 1 / (entry - removed + SHIFTS[k]);
        }
        for (int k = 0; k < COUNT; k++) {
            slopes[k] *= inversePivots[k];
            traces[k] += slopes[k];
        }
    }

    /** Returns Gershgorin's upper bound on the matrix's norm. */
    private static double normBound(Tridiagonal matrix) {
        double bound = 0;
        double before = 0;
        for (int i = 0; i < matrix.diagonal().length; i++) {
            double after = Math.abs(matrix.beside()[i]);
            bound = Math.max(bound, before + Math.abs(matrix.diagonal()[i]) + after);
            before = after;
        }
        return bound;
    }
}

package org.bundlemix.transport;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Tridiagonal;

/**
 * The trace of the square root of a positive semidefinite tridiagonal matrix T, in O(n) and with no eigenvalue:
 *
 * <pre>tr √T = (2 / π) ∫ tr T (T + t²)⁻¹ dt, over t from 0 to ∞.</pre>
 *
 * <p>In log t each eigenvalue gives a hyperbolic secant, which the trapezoid rule with step h sums with a relative error of
 * 4 exp(-π² / h). The trace at one node is the derivative of log det (αT + t²) in α, and so follows from the pivots of
 * Gaussian elimination. All nodes are eliminated side by side, which vectorises, as the steps of the QL method cannot.
 */
final class RootTrace {
    private static final double STEP = 0.26;

    /** Its square outweighs any negative eigenvalue that rounding has left in a matrix of norm 1. */
    private static final double LEAST_NODE = 1e-7;

    /** They reach t = 5,000, beyond which two terms of the series in 1 / t² leave only rounding. */
    private static final int COUNT = 96;

    private static final double[] NODES = IntStream.range(0, COUNT)
            .mapToDouble(k -> LEAST_NODE * StrictMath.exp(STEP * k))
            .toArray();
    private static final double[] SHIFTS = Arrays.stream(NODES).map(t -> t * t).toArray();
    private static final double WEIGHT = 2 * STEP / Math.PI;

    /** The sums of t over the nodes that are left out below, and of 1 / t and 1 / t³ over those above. */
    private static final double BELOW = LEAST_NODE / StrictMath.expm1(STEP);

    private static final double ABOVE = 1 / (NODES[COUNT - 1] * StrictMath.expm1(STEP));
    private static final double ABOVE_CUBED = 1 / (NODES[COUNT - 1] * SHIFTS[COUNT - 1] * StrictMath.expm1(3 * STEP));

    private RootTrace() {}

    /** The error is what a rounding of T's entries could cause, and is infinite if T vanishes. */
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
        // Below the least node every eigenvalue was counted in full, which is too much by no more than at that node.
        double error = Math.ulp(0.5) * WEIGHT * inverseRoots + WEIGHT * BELOW * Math.abs(n - traces[0]);
        return new NuclearNorm(Math.sqrt(norm) * WEIGHT * roots, Math.sqrt(norm) * error);
    }

    /** Takes the next row at every node. A slope is the derivative of a pivot's logarithm. */
    private static void eliminate(
            double entry, double square, double[] inversePivots, double[] slopes, double[] traces) {
        // The JIT compiler vectorises only short loop bodies.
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

    /** Gershgorin's. */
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

package org.bundlemix.shape.internal;

import java.util.List;
import org.bundlemix.api.kit.Angles;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * A warp (reparametrisation) of one open SRVF, b, onto the segments of another, a, evaluated exactly and with its best
 * rotation. Dynamic programming allows only a few slopes, which is too coarse for similar curves, so this class refines
 * the warp that it found.
 *
 * <p>Segment i of a is matched with the part of b from {@code nodes[i]} to {@code nodes[i + 1]}, which has length Δ and
 * midpoint m. Each refinement is a Gauss-Newton step on Σ |a_i - √Δ b(m)|², with b interpolated linearly between the
 * midpoints of its segments, and is accepted only if the exact inner product increases. Each residual depends on two
 * nodes, so a step solves a tridiagonal system, in O(segments · dimension).
 */
public final class OpenWarp {
    private static final int MAX_STEPS = 4;

    /**
     * Refinement stops when a step lowers the misfit by less than this fraction. It only has to improve the warp, and
     * need not converge.
     */
    private static final double MIN_RELATIVE_GAIN = 0.02;

    /**
     * The warp's slopes are kept between about this value and its reciprocal. Without a bound, a warp would pinch away
     * whatever does not match.
     */
    private static final double MAX_SLOPE = 6;

    private static final double DAMPING = 1e-3;

    /**
     * The SRVF a. Like {@code b} and {@code warped}, it has one row for each coordinate axis, so that the inner loops
     * are the long ones, along the curve.
     */
    private double[][] a;

    private final double[][] b;

    /**
     * The warped SRVF, averaged over each segment of a: the integral of b over the matching part, divided by the square
     * root of that part's length.
     */
    private double[][] warped;

    private final int segments;
    private double[] nodes;

    /** The squared distance from a to the warped b, which is 2 minus twice their inner product. */
    private double misfit;

    OpenWarp(double[][] a, double[][] b, Step[] path) {
        this.a = a;
        this.b = b;
        this.segments = a[0].length;
        this.nodes = new double[segments + 1];
        int i = 0;
        for (Step step : path) {
            for (int k = 1; k <= step.across; k++) {
                nodes[i + k] = nodes[i] + (double) (k * step.up) / step.across;
            }
            i += step.across;
        }
        this.warped = warped(nodes);
        this.misfit = misfit(warped);
    }

    /**
     * Returns the arc length on the sphere between a and the warped b. A distance near zero is computed from the
     * residuals, to avoid cancellation.
     */
    public double distance() {
        double squares = misfit > 1e-4 ? misfit : residual();
        return 2 * Angles.of(Math.sqrt(squares), Math.sqrt(Math.max(0, 4 - squares)));
    }

    /** Returns b warped onto the segments of a, at unit norm and in b's original orientation. */
    public double[] warped() {
        double[] q = Vectors.join(List.of(Matrices.transposed(warped, segments)));
        return Vectors.unit(Vectors.norm(q) < 1e-9 ? Vectors.join(List.of(Matrices.transposed(b, segments))) : q);
    }

    /** Returns a in its current rotation, which best matches the warped b if rotation is being optimised. */
    double[][] turned() {
        return a;
    }

    double misfit() {
        return misfit;
    }

    /**
     * Improves the warp, and the rotation too if {@code rotates}, until the gain is small or {@link #MAX_STEPS} is
     * reached. Returns this object.
     */
    OpenWarp refined(boolean rotates) {
        for (int step = 0; step < MAX_STEPS; step++) {
            double before = misfit;
            if (rotates) {
                a = turnedTo(warped, a);
                misfit = misfit(warped);
            }
            double[] move = newtonStep();
            if (!tryStep(move, 1)) {
                tryStep(move, 0.3);
            }
            if (misfit >= (1 - MIN_RELATIVE_GAIN) * before) {
                break;
            }
        }
        return this;
    }

    /** Returns the SRVF {@code q} rotated to best match {@code target}. Both have one row for each coordinate axis. */
    static double[][] turnedTo(double[][] target, double[][] q) {
        double[][] moments = Matrices.zeros(q.length, q.length);
        for (int r = 0; r < q.length; r++) {
            for (int c = 0; c < q.length; c++) {
                moments[r][c] = Vectors.dot(target[r], q[c]);
            }
        }
        double[][] rotation = NearestRotation.to(moments);
        double[][] turned = Matrices.zeros(q.length, q[0].length);
        for (int r = 0; r < q.length; r++) {
            for (int c = 0; c < q.length; c++) {
                Vectors.add(turned[r], rotation[r][c], q[c]);
            }
        }
        return turned;
    }

    private boolean tryStep(double[] move, double share) {
        double[] next = new double[segments + 1];
        for (int i = 0; i < segments; i++) {
            double wanted = nodes[i + 1] - nodes[i] + share * (move[i + 1] - move[i]);
            next[i + 1] = next[i] + (wanted < 1 / MAX_SLOPE ? 1 / MAX_SLOPE : wanted > MAX_SLOPE ? MAX_SLOPE : wanted);
        }
        next = Vectors.scaled(next, segments / next[segments]);
        double[][] candidate = warped(next);
        double nextMisfit = misfit(candidate);
        // Accepting a gain at the level of rounding error would make the result depend on the curves' pose.
        if (!(nextMisfit < misfit - 1e-12)) {
            return false;
        }
        nodes = next;
        warped = candidate;
        misfit = nextMisfit;
        return true;
    }

    private double misfit(double[][] candidate) {
        double product = 0;
        for (int axis = 0; axis < a.length; axis++) {
            product += Vectors.dot(a[axis], candidate[axis]);
        }
        return 2 - 2 * product;
    }

    private double[][] warped(double[] at) {
        double[] scales = new double[segments];
        for (int i = 0; i < segments; i++) {
            scales[i] = 1 / Math.sqrt(at[i + 1] - at[i]);
        }
        double[][] result = Matrices.zeros(b.length, segments);
        double[] integrals = new double[segments];
        for (int axis = 0; axis < b.length; axis++) {
            double[] q = b[axis];
            for (int j = 1; j < segments; j++) {
                integrals[j] = integrals[j - 1] + q[j - 1];
            }
            double before = 0;
            for (int i = 0; i < segments; i++) {
                int j = Math.min(segments - 1, (int) at[i + 1]);
                double upTo = integrals[j] + (at[i + 1] - j) * q[j];
                result[axis][i] = scales[i] * (upTo - before);
                before = upTo;
            }
        }
        return result;
    }

    private double residual() {
        double squares = 0;
        for (int i = 0; i < segments; i++) {
            double length = nodes[i + 1] - nodes[i];
            for (int j = (int) nodes[i]; j < nodes[i + 1] && j < segments; j++) {
                double share = (Math.min(nodes[i + 1], j + 1) - Math.max(nodes[i], j)) / length;
                for (int axis = 0; axis < a.length; axis++) {
                    squares += share * Math.pow(a[axis][i] - Math.sqrt(length) * b[axis][j], 2);
                }
            }
        }
        return squares;
    }

    private double[] newtonStep() {
        double[] diagonal = new double[segments + 1];
        double[] offDiagonal = new double[segments + 1];
        double[] move = new double[segments + 1];
        for (int i = 0; i < segments; i++) {
            double halfRoot = Math.sqrt(nodes[i + 1] - nodes[i]) / 2;
            double halfInverse = 0.25 / halfRoot;
            double middle = (nodes[i] + nodes[i + 1] - 1) / 2;
            int j = Math.max(0, Math.min(segments - 2, (int) middle));
            for (int axis = 0; axis < a.length; axis++) {
                double slope = b[axis][j + 1] - b[axis][j];
                double byLength = halfInverse * (b[axis][j] + (middle - j) * slope);
                double byStart = halfRoot * slope - byLength;
                double byEnd = halfRoot * slope + byLength;
                double residual = a[axis][i] - warped[axis][i];
                diagonal[i] += byStart * byStart;
                diagonal[i + 1] += byEnd * byEnd;
                offDiagonal[i] += byStart * byEnd;
                move[i] += byStart * residual;
                move[i + 1] += byEnd * residual;
            }
        }
        // The Thomas algorithm, with both end nodes fixed. Each diagonal entry is replaced by the reciprocal of its
        // pivot.
        double damping = DAMPING / segments / segments;
        diagonal[0] = 0;
        for (int i = 1; i < segments; i++) {
            double factor = offDiagonal[i - 1] * diagonal[i - 1];
            diagonal[i] = 1 / (diagonal[i] + damping - factor * offDiagonal[i - 1]);
            move[i] -= factor * move[i - 1];
        }
        move[0] = 0;
        move[segments] = 0;
        for (int i = segments - 1; i > 0; i--) {
            move[i] = (move[i] - offDiagonal[i] * move[i + 1]) * diagonal[i];
        }
        return move;
    }
}

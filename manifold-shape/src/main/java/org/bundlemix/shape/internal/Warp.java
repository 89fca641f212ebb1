package org.bundlemix.shape.internal;

import java.util.Arrays;
import org.bundlemix.api.kit.Angles;
import org.bundlemix.api.kit.Vectors;

/**
 * A piecewise linear warp (reparametrisation) that matches two closed SRVFs, a and b, evaluated exactly and with its
 * optimal rotation.
 */
public final class Warp {
    private final Pose pose;
    private final Step[] steps;

    /** The real part of the complex inner product of a with the warped b; {@code im} is the imaginary part. */
    private final double re;

    private final double im;

    Warp(Pose pose, Step[] steps) {
        this.pose = pose;
        this.steps = steps;
        double[] a = pose.a();
        double[] b = pose.b();
        double real = 0;
        double imaginary = 0;
        // A search builds nine warps for each one that it returns, so forEachPiece is inlined here for speed.
        int i = 2 * pose.startA();
        int j = 2 * pose.startB();
        for (Step step : steps) {
            for (int p = 0; p < step.lengths.length; p++) {
                int inA = wrapped(i + 2 * step.first[p], a.length);
                int inB = wrapped(j + 2 * step.second[p], a.length);
                double weight = step.lengths[p] * step.stretch;
                real += weight * (a[inA] * b[inB] + a[inA + 1] * b[inB + 1]);
                imaginary += weight * (a[inA + 1] * b[inB] - a[inA] * b[inB + 1]);
            }
            i += 2 * step.across;
            j += 2 * step.up;
        }
        re = real;
        im = imaginary;
    }

    /**
     * Returns the arc length on the sphere between a and the warped, rotated b. It is computed from the residuals,
     * which keeps a distance near zero accurate.
     */
    public double distance() {
        double[] a = pose.a();
        if (Arrays.equals(a, pose.b())) {
            return 0;
        }
        Pose best = reposed(0);
        double[] b = Planar.times(pose.b(), best.cos(), best.sin());
        double[] squares = new double[1];
        forEachPiece((i, j, length, stretch) -> {
            double dx = a[i] - stretch * b[j];
            double dy = a[i + 1] - stretch * b[j + 1];
            squares[0] += length * (dx * dx + dy * dy);
        });
        return 2 * Angles.of(Math.sqrt(squares[0]), Math.sqrt(4 - squares[0]));
    }

    /** Returns b warped onto the segments of a and rotated to best match a, at unit norm. */
    public double[] registered() {
        double[] b = pose.b();
        double[] warped = new double[b.length];
        forEachPiece((i, j, length, stretch) -> {
            warped[i] += length * stretch * b[j];
            warped[i + 1] += length * stretch * b[j + 1];
        });
        return Planar.turnedTo(pose.a(), Vectors.unit(warped));
    }

    /**
     * Returns the pose that has this warp's optimal rotation, and starts after the given {@code fraction} of this
     * warp's steps.
     */
    Pose reposed(double fraction) {
        int i = pose.startA();
        int j = pose.startB();
        for (int s = 0; s < (int) (fraction * steps.length); s++) {
            i += steps[s].across;
            j += steps[s].up;
        }
        return Pose.turnedBy(pose.a(), i % pose.segments(), pose.b(), j % pose.segments(), re, im);
    }

    /**
     * Returns {@code index} modulo {@code length}, for an index below twice the length, without a branch that could be
     * mispredicted.
     */
    private static int wrapped(int index, int length) {
        return index - (length & ((length - 1 - index) >> 31));
    }

    private interface Piece {
        void accept(int indexInA, int indexInB, double length, double stretch);
    }

    private void forEachPiece(Piece piece) {
        int segments = pose.segments();
        int i = pose.startA();
        int j = pose.startB();
        for (Step step : steps) {
            for (int p = 0; p < step.lengths.length; p++) {
                piece.accept(
                        2 * wrapped(i + step.first[p], segments),
                        2 * wrapped(j + step.second[p], segments),
                        step.lengths[p],
                        step.stretch);
            }
            i += step.across;
            j += step.up;
        }
    }
}

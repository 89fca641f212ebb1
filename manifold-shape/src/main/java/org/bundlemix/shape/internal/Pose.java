package org.bundlemix.shape.internal;

/**
 * The starting configuration for matching two closed SRVFs: the segment at which each is cut open, and the cosine and
 * sine of the rotation applied to {@code b}.
 */
record Pose(double[] a, int startA, double[] b, int startB, double cos, double sin) {
    /**
     * Returns the pose that starts {@code b} at segment {@code startB}, with the rotation that is best without warping.
     */
    static Pose rigid(double[] a, double[] b, int startB) {
        double re = 0;
        double im = 0;
        for (int i = 0, j = 2 * startB; i < a.length; i += 2, j = j + 2 == b.length ? 0 : j + 2) {
            re += a[i] * b[j] + a[i + 1] * b[j + 1];
            im += a[i + 1] * b[j] - a[i] * b[j + 1];
        }
        return turnedBy(a, 0, b, startB, re, im);
    }

    /** Returns the pose that rotates {@code b} by the argument of the complex number re + i im. */
    static Pose turnedBy(double[] a, int startA, double[] b, int startB, double re, double im) {
        double modulus = Math.sqrt(re * re + im * im);
        return modulus == 0
                ? new Pose(a, startA, b, startB, 1, 0)
                : new Pose(a, startA, b, startB, re / modulus, im / modulus);
    }

    /** Returns the equivalent pose for the same two curves, sampled with more segments. */
    Pose on(double[] fineA, double[] fineB) {
        return new Pose(fineA, startA * fineA.length / a.length, fineB, startB * fineB.length / b.length, cos, sin);
    }

    int segments() {
        return a.length / 2;
    }
}

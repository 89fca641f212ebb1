package org.bundlemix.shape.internal;

import java.util.Arrays;
import org.bundlemix.api.kit.Vectors;

/** Arithmetic on lists of planar points, {@code x1, y1, x2, y2, ...}, read as complex vectors. */
public final class Planar {
    private Planar() {}

    /**
     * Returns the imaginary part of the complex inner product Σ conj(a) b, whose real part is the ordinary dot product.
     */
    public static double cross(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i += 2) {
            sum += a[i] * b[i + 1] - a[i + 1] * b[i];
        }
        return sum;
    }

    /** Returns every point multiplied by the complex number re + i im. */
    public static double[] times(double[] z, double re, double im) {
        double[] result = new double[z.length];
        for (int i = 0; i < z.length; i += 2) {
            result[i] = re * z[i] - im * z[i + 1];
            result[i + 1] = im * z[i] + re * z[i + 1];
        }
        return result;
    }

    /** Returns the points {@code z}, rotated about the origin to best match {@code target} in least squares. */
    public static double[] turnedTo(double[] target, double[] z) {
        double re = Vectors.dot(z, target);
        double im = cross(z, target);
        double modulus = Math.sqrt(re * re + im * im);
        return modulus == 0 ? z.clone() : times(z, re / modulus, im / modulus);
    }

    /** Returns the points translated by (x, y). */
    public static double[] moved(double[] z, double x, double y) {
        double[] result = new double[z.length];
        for (int i = 0; i < z.length; i += 2) {
            result[i] = z[i] + x;
            result[i + 1] = z[i + 1] + y;
        }
        return result;
    }

    /** Returns the points translated so that their centroid is the origin. */
    public static double[] centred(double[] z) {
        double[] near = moved(z, -z[0], -z[1]);
        double x = 0;
        double y = 0;
        for (int i = 0; i < z.length; i += 2) {
            x += near[i];
            y += near[i + 1];
        }
        return moved(near, -2 * x / z.length, -2 * y / z.length);
    }

    /** Returns the signed area of a polygon, which is positive if its vertices run anticlockwise. */
    public static double area(double[] z) {
        double twice = 0;
        for (int i = 0; i < z.length; i += 2) {
            int next = (i + 2) % z.length;
            twice += z[i] * z[next + 1] - z[i + 1] * z[next];
        }
        return twice / 2;
    }

    /** Returns the points in the opposite order. */
    public static double[] reversed(double[] z) {
        double[] result = new double[z.length];
        Arrays.setAll(result, i -> z[z.length - 2 - (i & ~1) + (i & 1)]);
        return result;
    }
}

package org.bundlemix.shape.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Arithmetic on lists of points of any dimension, {@code x1, y1, z1, x2, ...}, read as the rows of a matrix. */
public record Spatial(int dimension) {
    /** Returns the points translated so that their centroid is the origin. */
    public double[] centred(double[] z) {
        double[] near = new double[z.length];
        double[] sum = new double[dimension];
        for (int i = 0; i < z.length; i++) {
            near[i] = z[i] - z[i % dimension];
            sum[i % dimension] += near[i];
        }
        Arrays.setAll(near, i -> near[i] - sum[i % dimension] * dimension / z.length);
        return near;
    }

    /** Returns the cross-product matrix Σ a_i b_i', summed over corresponding points. */
    public double[][] moments(double[] a, double[] b) {
        double[][] moments = Matrices.zeros(dimension, dimension);
        for (int r = 0; r < dimension; r++) {
            for (int c = 0; c < dimension; c++) {
                double sum = 0;
                for (int at = 0; at < a.length; at += dimension) {
                    sum += a[at + r] * b[at + c];
                }
                moments[r][c] = sum;
            }
        }
        return moments;
    }

    /**
     * Returns every point multiplied by {@code matrix}. A matrix with fewer rows than {@code dimension} projects the
     * points to fewer coordinates.
     */
    public double[] times(double[][] matrix, double[] z) {
        double[] result = new double[z.length / dimension * matrix.length];
        for (int r = 0; r < matrix.length; r++) {
            for (int c = 0; c < dimension; c++) {
                double entry = matrix[r][c];
                for (int from = c, to = r; from < z.length; from += dimension, to += matrix.length) {
                    result[to] += entry * z[from];
                }
            }
        }
        return result;
    }

    /** Returns the points {@code z}, rotated (never reflected) to best match {@code target} in least squares. */
    public double[] turnedTo(double[] target, double[] z) {
        return dimension == 2 ? Planar.turnedTo(target, z) : times(rotation(target, z), z);
    }

    /** Returns the rotation matrix that best matches {@code z} to {@code target} in least squares. */
    public double[][] rotation(double[] target, double[] z) {
        return NearestRotation.to(moments(target, z));
    }

    /** Returns the points with their first coordinates negated. */
    public double[] mirrored(double[] z) {
        double[] result = new double[z.length];
        Arrays.setAll(result, i -> i % dimension == 0 ? -z[i] : z[i]);
        return result;
    }

    /** Returns the points in the opposite order. */
    public double[] reversed(double[] z) {
        double[] result = new double[z.length];
        Arrays.setAll(result, i -> z[z.length - dimension - i / dimension * dimension + i % dimension]);
        return result;
    }

    /**
     * Projects the points on their first two principal axes. The axes' signs are chosen so that the first point is
     * neither to the right of the centroid nor below it.
     */
    public double[] seenFlat(double[] z) {
        double[] centred = centred(z);
        double[] flat =
                times(Arrays.copyOf(Matrices.eigen(moments(centred, centred)).vectors(), 2), centred);
        double[] signs = {flat[0] > 0 ? -1 : 1, flat[1] < 0 ? -1 : 1};
        Arrays.setAll(flat, i -> signs[i % 2] * flat[i]);
        return flat;
    }

    /** Returns the points after a random translation and scaling and, if {@code rotate}, a random rotation. */
    public double[] reposed(double[] z, boolean rotate, RandomGenerator random) {
        double[] shift =
                DoubleStream.generate(random::nextGaussian).limit(dimension).toArray();
        double[] posed = Vectors.scaled(
                rotate
                        ? turnedTo(
                                DoubleStream.generate(random::nextGaussian)
                                        .limit(z.length)
                                        .toArray(),
                                z)
                        : z,
                random.nextDouble(0.5, 5));
        Arrays.setAll(posed, i -> posed[i] + shift[i % dimension]);
        return posed;
    }
}

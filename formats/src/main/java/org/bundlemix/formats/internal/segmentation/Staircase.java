package org.bundlemix.formats.internal.segmentation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.Limits;

/**
 * Smooths the pixel staircase out of a traced outline, because the steps would otherwise dominate its tangent
 * directions.
 */
public final class Staircase {
    /** The standard deviation of the Gaussian smoothing kernel, in pixel edges. */
    private static final double SIGMA = 2.5;

    private Staircase() {}

    /** Smooths an outline that runs along pixel edges and is given by its corners. */
    public static double[] smoothedCorners(double[] corners) {
        DoubleStream.Builder midpoints = DoubleStream.builder();
        double perimeter = 0;
        for (int i = 0; i < corners.length; i += 2) {
            double dx = corners[(i + 2) % corners.length] - corners[i];
            double dy = corners[(i + 3) % corners.length] - corners[i + 1];
            double edges = Math.rint(Math.abs(dx) + Math.abs(dy));
            perimeter += edges;
            if (!(perimeter <= Limits.COLUMNS)) {
                return corners;
            }
            for (int e = 0; e < edges; e++) {
                midpoints.add(corners[i] + dx * (e + 0.5) / edges).add(corners[i + 1] + dy * (e + 0.5) / edges);
            }
        }
        return smoothed(midpoints.build().toArray());
    }

    /**
     * Smooths a closed chain of pixels.
     *
     * @param start the first vertex
     * @param edges the vector from each vertex to the next
     * @param pixels the number of pixel edges that each of {@code edges} spans
     */
    public static double[] smoothedSteps(double[] start, List<double[]> edges, long[] pixels) {
        Limits.requireBytes(
                8.0 * Double.BYTES * Arrays.stream(pixels).asDoubleStream().sum());
        DoubleStream.Builder midpoints = DoubleStream.builder();
        double[] at = start.clone();
        for (int i = 0; i < pixels.length; i++) {
            double[] edge = edges.get(i);
            for (long e = 0; e < pixels[i]; e++) {
                double along = ((double) e + 0.5) / (double) pixels[i];
                midpoints.add(at[0] + along * edge[0]).add(at[1] + along * edge[1]);
            }
            Vectors.add(at, 1, edge);
        }
        return smoothed(midpoints.build().toArray());
    }

    /**
     * Smooths a closed outline that has one point on each pixel edge. The smoothed residual is added back (Tukey's
     * twicing), which counteracts the shrinkage that Gaussian smoothing causes.
     */
    public static double[] smoothed(double[] z) {
        double sigma = Math.min(SIGMA, z.length / 32.0);
        double[] once = blurred(z, sigma);
        return Vectors.sum(once, 1, blurred(Vectors.sum(z, -1, once), sigma));
    }

    private static double[] blurred(double[] z, double sigma) {
        int halfWidth = (int) Math.ceil(3 * sigma);
        double[] sum = new double[z.length];
        double total = 0;
        for (int offset = -halfWidth; offset <= halfWidth; offset++) {
            double weight = Math.exp(-offset * offset / (2 * sigma * sigma));
            total += weight;
            for (int i = 0; i < z.length; i++) {
                sum[i] += weight * z[Math.floorMod(i + 2 * offset, z.length)];
            }
        }
        return Vectors.scaled(sum, 1 / total);
    }
}

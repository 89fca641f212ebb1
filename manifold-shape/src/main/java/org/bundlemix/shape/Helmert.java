package org.bundlemix.shape;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Vectors;

/**
 * Helmert coordinates, which remove translation by representing k points as k - 1 points. Coordinate j, counted from 1,
 * is (j z_(j+1) - z_1 - ... - z_j) / √(j (j + 1)). On centred configurations the map is an isometry.
 */
final class Helmert {
    private Helmert() {}

    static double[] of(double[] z, int dimension) {
        double[] h = new double[z.length - dimension];
        double[] sum = new double[dimension];
        for (int i = 0; i < h.length; i++) {
            int j = i / dimension + 1;
            sum[i % dimension] += z[i];
            h[i] = (j * z[i + dimension] - sum[i % dimension]) / Math.sqrt(j * (j + 1.0));
        }
        return h;
    }

    /** Returns the centred configuration whose Helmert coordinates are {@code h}. */
    static double[] points(double[] h, int dimension) {
        double[] z = new double[h.length + dimension];
        double[] later = new double[dimension];
        for (int i = h.length - 1; i >= 0; i--) {
            int j = i / dimension + 1;
            double part = h[i] / Math.sqrt(j * (j + 1.0));
            z[i + dimension] = j * part - later[i % dimension];
            later[i % dimension] += part;
        }
        System.arraycopy(Vectors.scaled(later, -1), 0, z, 0, dimension);
        return z;
    }

    /** Returns the preshape of a centred configuration: the same points, scaled to unit centroid size. */
    static double[] preshape(double[] centred) {
        double size = Vectors.norm(centred);
        if (!(size >= Double.MIN_NORMAL) || Double.isInfinite(size)) {
            throw new BadInputException(
                    size < 1
                            ? "all its landmarks coincide, so it has no shape"
                            : "its centroid size is too large to represent; rescale the coordinates");
        }
        return Vectors.unit(centred);
    }
}

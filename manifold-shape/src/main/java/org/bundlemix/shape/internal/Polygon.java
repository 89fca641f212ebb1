package org.bundlemix.shape.internal;

import java.util.Arrays;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Vectors;

/** A closed polygon, centred on its centroid and scaled to unit perimeter, which can be resampled by arc length. */
final class Polygon {
    /**
     * Lengths that differ by less than this fraction of the perimeter are treated as tied. Outlines on a pixel grid
     * have exact ties, which rounding error would otherwise break arbitrarily.
     */
    private static final double TIE = 1e-7;

    private final double[] z;
    private final int size;

    /** The cumulative arc length at each vertex, followed by the total length of 1. */
    private final double[] arc;

    private Polygon(double[] vertices) {
        size = vertices.length / 2;
        arc = new double[size + 1];
        double x = 0;
        double y = 0;
        for (int i = 0; i < size; i++) {
            int next = 2 * ((i + 1) % size);
            double dx = vertices[next] - vertices[2 * i];
            double dy = vertices[next + 1] - vertices[2 * i + 1];
            double length = Math.sqrt(dx * dx + dy * dy);
            arc[i + 1] = arc[i] + length;
            x += length * (vertices[2 * i] + dx / 2);
            y += length * (vertices[2 * i + 1] + dy / 2);
        }
        double perimeter = arc[size];
        Arrays.setAll(arc, i -> arc[i] / perimeter);
        z = Vectors.scaled(Planar.moved(vertices, -x / perimeter, -y / perimeter), 1 / perimeter);
    }

    /**
     * Returns {@code count} points equally spaced along an outline, in a canonical pose that depends only on its shape.
     * The points run anticlockwise from the vertex farthest from the centroid, and that vertex is placed on the
     * positive x axis.
     */
    static double[] canonical(double[] outline, int count) {
        Polygon given = new Polygon(distinct(outline));
        double area = Planar.area(given.z);
        double[] best = new double[0];
        if (area > -TIE) {
            best = given.preferredStart(count, best);
        }
        if (area < TIE) {
            best = new Polygon(Planar.reversed(given.z)).preferredStart(count, best);
        }
        return best;
    }

    /**
     * Validates an outline, and returns its vertices without consecutive duplicates, relative to the first vertex and
     * scaled so that the largest coordinate has magnitude 1.
     */
    private static double[] distinct(double[] outline) {
        if (outline.length % 2 != 0) {
            throw new BadInputException("a contour needs pairs of x and y, but this one has " + outline.length
                    + " values, which is an odd number");
        }
        double[] kept = new double[outline.length];
        int length = 0;
        for (int i = 0; i < outline.length; i += 2) {
            if (!Double.isFinite(outline[i]) || !Double.isFinite(outline[i + 1])) {
                throw new BadInputException("vertex " + (i / 2 + 1) + " is " + outline[i] + ", " + outline[i + 1]);
            }
            int next = (i + 2) % outline.length;
            if (outline[i] != outline[next] || outline[i + 1] != outline[next + 1]) {
                kept[length++] = outline[i] - outline[0];
                kept[length++] = outline[i + 1] - outline[1];
            }
        }
        double[] z = Arrays.copyOf(kept, length);
        if (length < 6) {
            throw new BadInputException("a contour needs at least three distinct vertices");
        }
        z = Vectors.scaled(z, 1 / Vectors.maxAbs(z));
        if (!(flatness(z) > 1e-12)) {
            throw new BadInputException("a contour needs at least three distinct vertices that are not on one line");
        }
        return z;
    }

    /**
     * Returns the determinant of the vertices' scatter matrix divided by its squared trace, which is 0 for collinear
     * vertices.
     */
    private static double flatness(double[] vertices) {
        double[] z = Planar.centred(vertices);
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < z.length; i += 2) {
            xx += z[i] * z[i];
            xy += z[i] * z[i + 1];
            yy += z[i + 1] * z[i + 1];
        }
        return (xx * yy - xy * xy) / ((xx + yy) * (xx + yy));
    }

    /**
     * Resamples the polygon from each vertex that ties for farthest from the centroid, and returns the
     * lexicographically greatest of those results and {@code bestSoFar}.
     */
    private double[] preferredStart(int count, double[] bestSoFar) {
        double[] radii = new double[size];
        Arrays.setAll(radii, i -> Math.sqrt(z[2 * i] * z[2 * i] + z[2 * i + 1] * z[2 * i + 1]));
        double farthest = Vectors.maxAbs(radii);
        double[] best = bestSoFar;
        for (int i = 0; i < size; i++) {
            if (radii[i] >= farthest - TIE) {
                double[] samples = Planar.times(resample(arc[i], count), z[2 * i] / radii[i], -z[2 * i + 1] / radii[i]);
                best = exceeds(samples, best) ? samples : best;
            }
        }
        return best;
    }

    private static boolean exceeds(double[] samples, double[] best) {
        for (int i = 0; i < best.length; i++) {
            if (Math.abs(samples[i] - best[i]) > TIE) {
                return samples[i] > best[i];
            }
        }
        return best.length == 0;
    }

    private double[] resample(double start, int count) {
        double[] samples = new double[2 * count];
        for (int k = 0; k < count; k++) {
            double along = start + (double) k / count;
            along -= Math.floor(along);
            int found = Arrays.binarySearch(arc, along);
            int edge = Math.min(found >= 0 ? found : -found - 2, size - 1);
            int next = 2 * ((edge + 1) % size);
            double t = found >= 0 ? 0 : (along - arc[edge]) / (arc[edge + 1] - arc[edge]);
            samples[2 * k] = z[2 * edge] + t * (z[next] - z[2 * edge]);
            samples[2 * k + 1] = z[2 * edge + 1] + t * (z[next + 1] - z[2 * edge + 1]);
        }
        return samples;
    }
}

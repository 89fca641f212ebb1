package org.bundlemix.shape.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The classical shape descriptors of a closed outline. They are measured after resampling, because otherwise the
 * staircase of pixels in a traced outline would inflate its perimeter.
 */
public record OutlineMeasures(double aspectRatio, double circularity, double solidity, double convexity, double area) {
    /** The number of points, equally spaced by arc length, to which the outline is resampled. */
    private static final int POINTS = 100;

    /** Measures a valid contour, given by its vertices {@code x1, y1, x2, y2, ...}. */
    public static OutlineMeasures of(double[] outline) {
        double[] z = Polygon.canonical(outline, POINTS);
        double[] hull = hull(z);
        double area = Math.abs(Planar.area(z));
        double perimeter = perimeter(z);
        return new OutlineMeasures(
                aspectRatio(z).or(() -> aspectRatio(hull)).orElse(1.0),
                4 * Math.PI * area / (perimeter * perimeter),
                area / Math.max(Planar.area(hull), Double.MIN_NORMAL),
                perimeter(hull) / perimeter,
                area * Math.pow(perimeter(outline), 2));
    }

    /**
     * Returns the aspect ratio of the ellipse with the same second moments of area as the polygon, or empty if there is
     * no such ellipse, as can happen for a self-intersecting outline.
     */
    private static Optional<Double> aspectRatio(double[] z) {
        double area = Planar.area(z);
        double[] mean = new double[2];
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int i = 0; i < z.length; i += 2) {
            double x = z[i];
            double y = z[i + 1];
            double u = z[(i + 2) % z.length];
            double v = z[(i + 3) % z.length];
            double share = (x * v - u * y) / 2 / area;
            mean[0] += share * (x + u) / 3;
            mean[1] += share * (y + v) / 3;
            xx += share * (x * x + x * u + u * u) / 6;
            xy += share * (x * v + 2 * x * y + 2 * u * v + u * y) / 12;
            yy += share * (y * y + y * v + v * v) / 6;
        }
        xx -= mean[0] * mean[0];
        xy -= mean[0] * mean[1];
        yy -= mean[1] * mean[1];
        double gap = Math.hypot(xx - yy, 2 * xy);
        return xx + yy - gap > 0 ? Optional.of(Math.sqrt((xx + yy + gap) / (xx + yy - gap))) : Optional.empty();
    }

    private static double perimeter(double[] z) {
        double length = 0;
        for (int i = 0; i < z.length; i += 2) {
            length += Math.hypot(z[(i + 2) % z.length] - z[i], z[(i + 3) % z.length] - z[i + 1]);
        }
        return length;
    }

    /** Returns the convex hull, anticlockwise, by Andrew's monotone chain. */
    private static double[] hull(double[] z) {
        double[][] points = Matrices.rows(z, 2);
        sortByXThenY(points);
        List<double[]> hull = new ArrayList<>();
        for (boolean lower : new boolean[] {true, false}) {
            int start = hull.size();
            for (int i = 0; i < points.length; i++) {
                double[] next = points[lower ? i : points.length - 1 - i];
                while (hull.size() >= start + 2
                        && !turnsLeft(hull.get(hull.size() - 2), hull.get(hull.size() - 1), next)) {
                    hull.remove(hull.size() - 1);
                }
                hull.add(next);
            }
            hull.remove(hull.size() - 1);
        }
        return Vectors.join(hull);
    }

    /**
     * Sorts points in place by Shellsort with Knuth's gaps. The JDK's object sort takes longer to JIT-compile than a
     * whole study of outlines spends in this method.
     */
    private static void sortByXThenY(double[][] points) {
        int gap = 1;
        while (gap < points.length / 3) {
            gap = 3 * gap + 1;
        }
        for (; gap > 0; gap /= 3) {
            for (int i = gap; i < points.length; i++) {
                double[] point = points[i];
                int index = i;
                for (; index >= gap && isBefore(point, points[index - gap]); index -= gap) {
                    points[index] = points[index - gap];
                }
                points[index] = point;
            }
        }
    }

    private static boolean isBefore(double[] a, double[] b) {
        return a[0] < b[0] || (a[0] == b[0] && a[1] < b[1]);
    }

    private static boolean turnsLeft(double[] a, double[] b, double[] c) {
        return (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
    }
}

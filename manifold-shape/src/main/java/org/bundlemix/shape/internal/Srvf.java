package org.bundlemix.shape.internal;

import java.util.Arrays;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Vectors;

/**
 * Converts between closed outlines and their square-root velocity functions (SRVFs). An SRVF has the value q = e / √|e|
 * for each edge vector e.
 */
public final class Srvf {
    private Srvf() {}

    /** Resamples an outline to {@code segments} edges in its canonical pose, and returns its SRVF at unit norm. */
    public static double[] of(double[] outline, int segments) {
        double[] z = Polygon.canonical(outline, segments);
        double[] q = new double[z.length];
        for (int i = 0; i < z.length; i += 2) {
            double dx = z[(i + 2) % z.length] - z[i];
            double dy = z[(i + 3) % z.length] - z[i + 1];
            double root = Math.sqrt(Math.sqrt(dx * dx + dy * dy));
            q[i] = root == 0 ? 0 : dx / root;
            q[i + 1] = root == 0 ? 0 : dy / root;
        }
        if (Vectors.norm(q) < 1e-4) {
            throw new BadInputException("the contour winds back on itself so that resampling it to " + segments
                    + " segments leaves a single point; try another value of the option segments");
        }
        return Vectors.unit(q);
    }

    /**
     * Returns the centred outline with SRVF {@code q}. The curve of a mean SRVF does not close exactly, so the gap is
     * spread evenly over the edges.
     */
    public static double[] outline(double[] q) {
        double[] edges = new double[q.length];
        Arrays.setAll(edges, i -> q[i] * Math.sqrt(q[i] * q[i] + q[i ^ 1] * q[i ^ 1]));
        double[] closed = Planar.centred(edges);
        double[] z = new double[q.length];
        for (int i = 2; i < z.length; i++) {
            z[i] = z[i - 2] + closed[i - 2];
        }
        return Planar.centred(z);
    }

    /** Returns an SRVF averaged down to a smaller number of {@code segments}, at unit norm. */
    static double[] coarsened(double[] q, int segments) {
        int fine = q.length / 2;
        double[] coarse = new double[2 * segments];
        for (int i = 0; i < fine; i++) {
            int cell = i * segments / fine;
            int inside = Math.min(segments, (cell + 1) * fine - i * segments);
            for (int axis = 0; axis < 2; axis++) {
                coarse[2 * cell + axis] += inside * q[2 * i + axis];
                if (inside < segments) {
                    coarse[2 * cell + 2 + axis] += (segments - inside) * q[2 * i + axis];
                }
            }
        }
        return Vectors.norm(coarse) < 1e-9 ? coarse : Vectors.unit(coarse);
    }
}

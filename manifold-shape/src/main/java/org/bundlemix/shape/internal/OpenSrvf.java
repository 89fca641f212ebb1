package org.bundlemix.shape.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Complement;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Converts between open curves and their square-root velocity functions (SRVFs). An SRVF has the value q = e / √|e| for
 * each edge vector e.
 */
public record OpenSrvf(Spatial space, int segments) {
    /**
     * Each axis of the canonical pose is taken from the first edge whose residual, after the earlier axes are projected
     * out, is at least this fraction of the largest residual.
     */
    private static final double MIN_RESIDUAL_FRACTION = 0.37;

    /**
     * If every edge's residual is below this, the curve lies in the span of the axes found so far, to within rounding
     * error.
     */
    private static final double NEGLIGIBLE_RESIDUAL = 1e-9;

    /** Resamples a curve by arc length, and returns its SRVF at unit norm. */
    public double[] of(double[] vertices) {
        int d = space.dimension();
        double[] arc = arcLengths(vertices);
        double length = arc[arc.length - 1];
        double[] q = new double[d * segments];
        double[] last = new double[d];
        for (int k = 1, edge = 1; k <= segments; k++) {
            double along = k == segments ? length : length * k / segments;
            while (arc[edge] < along) {
                edge++;
            }
            double beyond = (arc[edge] - along) / (arc[edge] - arc[edge - 1]);
            double[] next = new double[d];
            for (int c = 0; c < d; c++) {
                next[c] = (vertices[d * edge + c]
                                - vertices[c]
                                - beyond * (vertices[d * edge + c] - vertices[d * (edge - 1) + c]))
                        / length;
            }
            double[] step = Vectors.sum(next, -1, last);
            double root = Math.sqrt(Vectors.norm(step));
            System.arraycopy(Vectors.scaled(step, root == 0 ? 0 : 1 / root), 0, q, d * (k - 1), d);
            last = next;
        }
        if (Vectors.norm(q) < 1e-4) {
            throw new BadInputException("the curve winds back on itself so that resampling it to " + segments
                    + " segments leaves a single point; try another value of the option segments");
        }
        return Vectors.unit(q);
    }

    /**
     * Returns the cumulative arc length at each vertex.
     *
     * @throws BadInputException if the values do not form whole vertices, are not finite, or give a curve whose length
     *     is zero or overflows
     */
    public double[] arcLengths(double[] vertices) {
        int d = space.dimension();
        if (vertices.length % d != 0) {
            throw new BadInputException("it has " + vertices.length + " values, which cannot be split into vertices of "
                    + d + " coordinates; check the manifold's option dim");
        }
        double[][] points = Matrices.rows(Checks.finite("the curve", vertices), d);
        double[] arc = new double[Math.max(1, points.length)];
        for (int i = 1; i < points.length; i++) {
            arc[i] = arc[i - 1] + Vectors.norm(Vectors.sum(points[i], -1, points[i - 1]));
        }
        if (!(arc[arc.length - 1] >= Double.MIN_NORMAL) || Double.isInfinite(arc[arc.length - 1])) {
            throw new BadInputException("a curve needs at least two distinct vertices, and a finite length");
        }
        return arc;
    }

    /**
     * Returns the vertices of the curve with SRVF {@code q}, starting at the origin. The curve's length is the squared
     * norm of {@code q}.
     */
    public double[] curve(double[] q) {
        int d = space.dimension();
        double[] z = new double[q.length + d];
        for (int at = 0; at < q.length; at += d) {
            double speed = Vectors.norm(Arrays.copyOfRange(q, at, at + d));
            for (int i = at; i < at + d; i++) {
                z[i + d] = z[i] + speed * q[i];
            }
        }
        return z;
    }

    /** Returns the SRVF of the same curve traversed in the opposite direction. */
    public double[] reversed(double[] q) {
        return Vectors.scaled(space.reversed(q), -1);
    }

    /**
     * Returns the rotation that takes an SRVF to a canonical pose, which depends only on its shape. The axes come from
     * Gram-Schmidt orthogonalisation of the first edges that are far enough from the span of the earlier axes.
     */
    public double[][] canonicalRotation(double[] q) {
        int d = space.dimension();
        double[][] residuals = Matrices.rows(q, d);
        List<double[]> axes = new ArrayList<>();
        double[] squares = new double[segments];
        while (axes.size() < d) {
            Arrays.setAll(squares, i -> Vectors.dot(residuals[i], residuals[i]));
            double largest = Vectors.maxAbs(squares);
            if (largest < NEGLIGIBLE_RESIDUAL * NEGLIGIBLE_RESIDUAL) {
                break;
            }
            int first = 0;
            while (squares[first] < MIN_RESIDUAL_FRACTION * MIN_RESIDUAL_FRACTION * largest) {
                first++;
            }
            double[] axis = residuals[first].clone();
            axes.forEach(earlier -> Vectors.add(axis, -Vectors.dot(axis, earlier), earlier));
            double[] unit = Vectors.unit(axis);
            axes.add(unit);
            for (double[] edge : residuals) {
                Vectors.add(edge, -Vectors.dot(edge, unit), unit);
            }
        }
        int found = axes.size();
        if (found < d) {
            Complement rest = Complement.of(axes);
            IntStream.range(0, d - found).forEach(j -> axes.add(rest.vector(Vectors.axis(d - found, j))));
        }
        double[][] rotation = axes.toArray(double[][]::new);
        if (NearestRotation.isMirror(rotation)) {
            rotation[d - 1] = Vectors.scaled(rotation[d - 1], -1);
        }
        return rotation;
    }
}

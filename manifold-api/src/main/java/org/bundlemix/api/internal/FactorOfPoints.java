package org.bundlemix.api.internal;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The factor of the covariance Σ w (x - centre)(x - centre)' of a few high-dimensional points x. It stores references
 * to the points, and computes its rows on demand. With soft assignments, mixture components share most of their points,
 * so storing every component's rows would take several times the memory of the data.
 */
public final class FactorOfPoints implements Factor {
    private final List<double[]> points;
    private final double[] weights;
    private final double[] centre;
    private final RowDependencies dependencies;
    private final double squares;
    private volatile SoftReference<double[][]> cache = new SoftReference<>(null);

    private FactorOfPoints(
            List<double[]> points, double[] weights, double[] centre, RowDependencies dependencies, double squares) {
        this.points = points;
        this.weights = weights;
        this.centre = centre;
        this.dependencies = dependencies;
        this.squares = squares;
    }

    /**
     * Returns the factor of the weighted covariance of one or more points about {@code centre}. The arrays are kept
     * without copying, and must not be modified afterwards. If the centred points are nearly linearly dependent, the
     * result stores its rows explicitly instead.
     */
    public static Factor of(List<double[]> points, double[] weights, double[] centre) {
        double[][] rows = deviations(points, weights, centre);
        Optional<RowDependencies> found = RowDependencies.of(rows);
        return found.isEmpty()
                ? new Stored(Factors.compress(rows, centre.length))
                : new FactorOfPoints(
                        points,
                        weights,
                        centre,
                        found.get(),
                        Matrices.squares(found.get().removedFrom(rows)));
    }

    private static double[][] deviations(List<double[]> points, double[] weights, double[] centre) {
        double[][] rows = Matrices.zeros(weights.length, centre.length);
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            double[] point = points.get(i);
            double root = Math.sqrt(weights[i]);
            for (int j = 0; j < row.length; j++) {
                row[j] = root * (point[j] - centre[j]);
            }
        }
        return rows;
    }

    /** Returns the factor of this covariance multiplied by a positive scalar. */
    public FactorOfPoints scaled(double multiple) {
        double[] scaled = Vectors.scaled(weights, multiple);
        double own = Matrices.squares(dependencies.removedFrom(deviations(points, scaled, centre)));
        return new FactorOfPoints(points, scaled, centre, dependencies, own);
    }

    public List<double[]> points() {
        return points;
    }

    public double[] weights() {
        return weights;
    }

    public double[] centre() {
        return centre;
    }

    @Override
    public double[][] rows() {
        return dependencies.removedFrom(deviations(points, weights, centre));
    }

    @Override
    public double[][] cachedRows() {
        double[][] rows = cache.get();
        if (rows == null) {
            rows = rows();
            cache = new SoftReference<>(rows);
        }
        return rows;
    }

    @Override
    public int rank() {
        return weights.length - dependencies.emptied().size();
    }

    @Override
    public double squares() {
        return squares;
    }

    @Override
    public double[][] along(double[][] axes) {
        double[][] coordinates = new double[weights.length][];
        Arrays.setAll(
                coordinates,
                i -> Vectors.scaled(
                        Matrices.apply(axes, Vectors.sum(points.get(i), -1, centre)), Math.sqrt(weights[i])));
        return dependencies.removedFrom(coordinates);
    }
}

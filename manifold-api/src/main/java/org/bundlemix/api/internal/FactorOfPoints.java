package org.bundlemix.api.internal;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The factor of Σ w (x - centre)(x - centre)' over a few points x in many dimensions. It keeps the points, and makes its rows when they are asked for. Soft
 * components have most of their points in common, so their rows would take several times the room of the data.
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

    /** Takes at least one point, and keeps all its arrays, which nobody may change. Points that are nearly dependent give a stored factor. */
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

    /** Returns the factor of a positive multiple of this covariance. */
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

package org.bundlemix.api.kit;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * The tangent space of a flat manifold, one that a single global chart maps isometrically to Euclidean space. The
 * exponential map and the Riemannian logarithm are addition and subtraction in the chart.
 *
 * @param centre the base point, in chart coordinates
 * @param toChart maps a point of the manifold to its chart coordinates
 * @param fromChart maps chart coordinates back to a point of the manifold
 */
public record FlatTangents(double[] centre, UnaryOperator<double[]> toChart, UnaryOperator<double[]> fromChart)
        implements CoordinateTangents {
    @Override
    public double[] exp(double[] vector) {
        return fromChart.apply(Vectors.sum(centre, 1, vector));
    }

    @Override
    public double[] log(double[] point) {
        return Vectors.sum(toChart.apply(point), -1, centre);
    }

    @Override
    public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        return Optional.of(double[]::clone);
    }
}

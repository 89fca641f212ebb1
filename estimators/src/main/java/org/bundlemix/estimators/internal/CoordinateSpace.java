package org.bundlemix.estimators.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Vectors;

/** A Euclidean space, for running k-means on coordinates that were derived from a manifold's points. */
public record CoordinateSpace(int dimension) implements Manifold {
    @Override
    public Spec spec() {
        return Spec.of("coordinates").with("dim", dimension);
    }

    @Override
    public double[] origin() {
        return new double[dimension];
    }

    @Override
    public Optional<String> check(double[] values) {
        return Optional.empty();
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Math.sqrt(Vectors.squaredDistance(x, y));
    }

    @Override
    public TangentSpace at(double[] base) {
        return new FlatTangents(base.clone(), UnaryOperator.identity(), UnaryOperator.identity());
    }

    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        return FrechetMean.of(Vectors.combination(points, Checks.shares("weight", weights, points.size())), true, 0);
    }
}

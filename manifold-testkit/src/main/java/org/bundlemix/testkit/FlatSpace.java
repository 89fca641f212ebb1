package org.bundlemix.testkit;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Vectors;

/** Euclidean space R³, built in so that an estimator's test needs no geometry module on its class path. */
class FlatSpace implements Manifold {
    @Override
    public Spec spec() {
        return Spec.of("flat");
    }

    @Override
    public int dimension() {
        return 3;
    }

    @Override
    public double[] origin() {
        return new double[3];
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
}

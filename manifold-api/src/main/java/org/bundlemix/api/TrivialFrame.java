package org.bundlemix.api;

import org.bundlemix.api.kit.Checks;

/** The standard frame of the product bundle M × R^rank over a manifold M. */
record TrivialFrame(Manifold manifold, int rank) implements Trivialization, Basis {
    TrivialFrame {
        Checks.between("a bundle's rank", rank, 1, Checks.MAX_DIMENSION);
    }

    @Override
    public Spec spec() {
        return Spec.of("trivial").with("rank", rank);
    }

    @Override
    public boolean isTangent() {
        return false;
    }

    @Override
    public Basis at(double[] base) {
        return this;
    }

    @Override
    public double[] coordinates(double[] vector) {
        return vector.clone();
    }

    @Override
    public double[] vector(double[] coordinates) {
        return coordinates.clone();
    }
}

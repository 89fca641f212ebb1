package org.bundlemix.product;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Points;

/** The frame of a product manifold that concatenates the default frames of its factors. */
record FactorwiseFrame(Product manifold, List<Trivialization> frames, double[] point) implements Trivialization {
    static FactorwiseFrame of(Product product, Plugins plugins, double[] reference) {
        Points.require(product, reference, "the reference");
        List<Trivialization> frames = new ArrayList<>();
        for (Manifold factor : product.factors()) {
            double[] factorReference = product.part(reference, frames.size());
            frames.add(plugins.frame(factor.defaultFrame(), factor, () -> factorReference));
        }
        return new FactorwiseFrame(product, frames, reference.clone());
    }

    @Override
    public Spec spec() {
        return Spec.of("factorwise");
    }

    @Override
    public Optional<double[]> reference() {
        return frames.stream().anyMatch(frame -> frame.reference().isPresent())
                ? Optional.of(point.clone())
                : Optional.empty();
    }

    @Override
    public Basis at(double[] base) {
        return manifold.basis(frames, base);
    }
}

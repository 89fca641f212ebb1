package org.example.hyperbolic;

import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;

/** Registers {@link Hyperbolic} under the manifold name {@code hyperbolic}. */
public final class HyperbolicProvider extends NamedProvider implements ManifoldProvider {
    public HyperbolicProvider() {
        super(
                "hyperbolic",
                "Hyperbolic space in the hyperboloid model, time coordinate first",
                Option.of("dim", "dimension, one less than the coordinates"));
    }

    @Override
    public Manifold create(Options options) {
        int dimension = options.size("dim", width -> width - 1);
        if (dimension < 1) {
            throw new BadInputException("a hyperbolic point needs at least two coordinates");
        }
        return new Hyperbolic(dimension);
    }
}

package org.example.hyperbolic;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;

/** Registers {@code hyperbolic}. */
public final class HyperbolicProvider implements ManifoldProvider {
    @Override
    public String name() {
        return "hyperbolic";
    }

    @Override
    public String description() {
        return "Hyperbolic space in the hyperboloid model, time coordinate first";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.of("dim", "dimension, one less than the coordinates"));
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

package org.bundlemix.transport.internal;

import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.transport.GroundCost;
import org.bundlemix.transport.GroundCostProvider;

/** Provides the ground cost {@code w2}, which is {@link GroundCost#W2} with an optional cap. */
public final class W2Provider extends NamedProvider implements GroundCostProvider {
    public W2Provider() {
        super(
                "w2",
                "The squared Wasserstein distance between two components",
                Option.of(
                        "cap",
                        "upper limit on the distance between two components, or auto to compute it from the data; the cost is at most its square"));
    }

    @Override
    public GroundCost create(Options options) {
        if (!options.has("cap")) {
            return GroundCost.W2;
        }
        return options.text("cap").equals("auto")
                ? GroundCost.cappedAutomatically()
                : GroundCost.capped(options.number("cap"));
    }
}

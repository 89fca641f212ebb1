package org.bundlemix.transport;

import java.util.List;
import org.bundlemix.api.GaussianMixture;

/** Wraps a ground cost to give it a description. */
record NamedCost(String describe, GroundCost cost) implements GroundCost {
    @Override
    public double of(ComponentPair pair) {
        return cost.of(pair);
    }

    @Override
    public GroundCost settledOn(List<GaussianMixture> mixtures) {
        GroundCost settled = cost.settledOn(mixtures);
        return settled.equals(cost) ? this : new NamedCost(describe + " (" + settled.describe() + ")", settled);
    }

    @Override
    public String toString() {
        return describe;
    }
}

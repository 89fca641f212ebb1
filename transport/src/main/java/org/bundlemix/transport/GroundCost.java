package org.bundlemix.transport;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.internal.DefaultDescriptions;
import org.bundlemix.api.kit.Checks;

/**
 * What it costs to move a unit of mass from one component to another. The distance between mixtures is the square root of
 * the least total cost, and is a metric if the root of the ground cost is one.
 */
@FunctionalInterface
public interface GroundCost {
    /** W2², the squared distance between the means plus the squared Bures distance. It gives MW2. */
    GroundCost W2 = named("w2", pair -> pair.meanCost() + pair.covarianceCost());

    /** Returns the cost, which is finite, not negative, and the same in both directions. Any thread may ask. */
    double of(ComponentPair pair);

    /** Returns what the provenance and the report call it. The default is as for {@link Estimator#describe}. */
    default String describe() {
        return DefaultDescriptions.of(this);
    }

    /**
     * Returns this cost with whatever it takes from the data settled on some mixtures. A matrix settles its cost on all its
     * mixtures, and a lone plan on its two. The settled cost describes itself by the values that it took.
     */
    default GroundCost settledOn(List<GaussianMixture> mixtures) {
        return this;
    }

    /**
     * Returns min(W2², cap²), which still gives a metric. Between far components the sampling error of the weights swamps
     * MW2, so a cap makes fine differences visible, and coarse ones less so.
     *
     * @throws BadInputException if the cap is not positive
     */
    static GroundCost capped(double cap) {
        return new CappedCost(Checks.positive("the cap", cap));
    }

    /** Returns the {@link #capped} cost whose cap² is the weighted mean trace of the components that it is settled on. */
    static GroundCost cappedAutomatically() {
        return new CappedCost.Automatic();
    }

    /** Returns a cost with a description. */
    static GroundCost named(String description, GroundCost cost) {
        return new NamedCost(description, cost);
    }
}

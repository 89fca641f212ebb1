package org.bundlemix.transport;

import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.internal.DefaultDescriptions;
import org.bundlemix.api.kit.Checks;

/**
 * The cost of moving a unit of mass from one mixture component to another. The distance between two mixtures is the
 * square root of the minimum total cost of moving one mixture's weights onto the other's. That distance is a metric if
 * the square root of the ground cost is a metric.
 */
@FunctionalInterface
public interface GroundCost {
    /**
     * The squared Wasserstein distance W2² between two components: the squared distance between their means plus the
     * squared Bures distance between their covariances. This ground cost gives the mixture Wasserstein distance, MW2.
     */
    GroundCost W2 = named("w2", pair -> pair.meanCost() + pair.covarianceCost());

    /**
     * Returns the cost of moving a unit of mass between the two components of {@code pair}. The cost must be finite,
     * non-negative and symmetric in the two components. This method may be called from any thread.
     */
    double of(ComponentPair pair);

    /**
     * Returns the description of this ground cost that is recorded in a result's provenance and shown in the report.
     * The default is the result of {@code toString()} if that method is overridden, and otherwise the name of the
     * class. {@link Estimator#describe} has the same default.
     */
    default String describe() {
        return DefaultDescriptions.of(this);
    }

    /**
     * Returns a version of this ground cost whose data-dependent parameters have been computed from {@code mixtures}.
     * An example is an automatic cap (upper limit) on the cost. Before a distance matrix is computed, this method is
     * called with all the mixtures. Before a single transport plan is computed, it is called with the two mixtures
     * involved. The description of the returned cost should state the values that were computed. By default this cost
     * is returned unchanged.
     */
    default GroundCost settledOn(List<GaussianMixture> mixtures) {
        return this;
    }

    /**
     * Returns the truncated ground cost min(W2², cap²), which still gives a metric between mixtures. When components
     * are far apart, sampling error in their weights dominates the mixture Wasserstein distance. A cap limits that
     * effect, so small differences become easier to detect and large ones less prominent.
     *
     * @throws BadInputException if {@code cap} is not positive and finite
     */
    static GroundCost capped(double cap) {
        return new CappedCost(Checks.positive("the cap on the ground cost", cap));
    }

    /**
     * Returns a {@link #capped} ground cost whose cap is computed from the mixtures passed to {@link #settledOn}. For
     * each mixture, the traces of its components' covariances are averaged using the components' weights. The squared
     * cap is the mean of those averages.
     */
    static GroundCost cappedAutomatically() {
        return new CappedCost.Automatic();
    }

    /**
     * Returns a ground cost that computes the same values as {@code cost}, and whose {@link #describe()} returns
     * {@code description}.
     */
    static GroundCost named(String description, GroundCost cost) {
        return new NamedCost(description, cost);
    }
}

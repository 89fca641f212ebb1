package org.bundlemix.inference.internal.effects;

import java.util.Optional;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;
import org.bundlemix.inference.internal.linear.Grouping;

/**
 * Two marginal means that are compared.
 *
 * @param span the distance between a covariate's two values, by which a change becomes a slope; otherwise 1
 */
public record SimpleEffect(
        Effect.Sides sides,
        MarginalMeans margins,
        MarginalMeans.Place from,
        MarginalMeans.Place to,
        double span,
        Grouping strata) {
    /** Returns the weights whose sum with the replicates' values is the change, if the design determines that. */
    Optional<double[]> contrast() {
        MarginalMeans.Fit fit = margins.onAll();
        return fit.weights(from).flatMap(first -> fit.weights(to).map(second -> Vectors.sum(second, -1, first)));
    }
}

package org.bundlemix.inference;

import java.util.Optional;
import org.bundlemix.api.kit.Vectors;

/**
 * Two marginal means that are compared.
 *
 * @param span the distance between a covariate's two values, by which a change becomes a slope; otherwise 1
 */
record SimpleEffect(
        Effect.Sides sides, Margins margins, Margins.Place from, Margins.Place to, double span, Grouping strata) {
    /** Returns the weights whose sum with the replicates' values is the change, if the design determines that. */
    Optional<double[]> contrast() {
        Margins.Fit fit = margins.onAll();
        return fit.weights(from).flatMap(first -> fit.weights(to).map(second -> Vectors.sum(second, -1, first)));
    }
}

package org.bundlemix.api.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.kit.FlatTangents;

/**
 * The component means of a mixture on a flat manifold, in the global chart that makes the manifold Euclidean. In that
 * chart, a point's frame coordinates about a mean are simply its difference from the mean.
 */
public record FlatMeans(UnaryOperator<double[]> toChart, UnaryOperator<double[]> fromChart, double[][] centres) {
    /**
     * Returns the mixture's means in the chart, or empty unless the manifold is flat and the mixture's frame consists
     * of the chart's axes.
     */
    public static Optional<FlatMeans> of(GaussianMixture mixture) {
        if (!(mixture.manifold().at(mixture.manifold().origin()) instanceof FlatTangents origin)) {
            return Optional.empty();
        }
        double[][] centres = new double[mixture.size()][];
        for (int k = 0; k < centres.length; k++) {
            if (!(mixture.frame().at(mixture.components().get(k).mean()) instanceof FlatTangents own)
                    || !own.toChart().equals(origin.toChart())) {
                return Optional.empty();
            }
            centres[k] = own.centre();
        }
        return Optional.of(new FlatMeans(origin.toChart(), origin.fromChart(), centres));
    }
}

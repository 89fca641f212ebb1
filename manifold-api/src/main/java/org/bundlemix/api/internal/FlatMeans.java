package org.bundlemix.api.internal;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.kit.FlatTangents;

/** The means of a mixture in the one chart that makes its manifold Euclidean, where frame coordinates are plain differences. */
public record FlatMeans(UnaryOperator<double[]> toChart, UnaryOperator<double[]> fromChart, double[][] centres) {
    /** Returns nothing unless the manifold has such a chart, and the frame is its axes. */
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

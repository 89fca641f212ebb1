package org.bundlemix.inference.internal.features;

import java.util.List;
import org.bundlemix.api.kit.Vectors;

/** A diagnostic of the types (clusters of observations), based on their shares in each population. */
public final class TypeShares {
    private TypeShares() {}

    /**
     * Returns whether more than half of the variance in type membership is between populations. The types then merely
     * restate a shift of whole populations.
     *
     * @param shares the proportions, from 0 to 1, by type and then population
     */
    public static boolean separatePopulations(List<double[]> shares) {
        double between = 0;
        double total = 0;
        for (double[] ofType : shares) {
            double mean = Vectors.total(ofType) / ofType.length;
            between += Vectors.dot(ofType, ofType) / ofType.length - mean * mean;
            total += mean * (1 - mean);
        }
        return shares.size() > 1 && between > total / 2;
    }
}

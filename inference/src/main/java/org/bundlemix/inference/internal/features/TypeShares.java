package org.bundlemix.inference.internal.features;

import java.util.List;
import org.bundlemix.api.kit.Vectors;

/** What the types' shares say of the types themselves. */
public final class TypeShares {
    private TypeShares() {}

    /**
     * Returns whether most of the variance in an observation's type is between populations. The types then only restate a shift of whole populations.
     *
     * @param shares by type and population, from 0 to 1
     */
    public static boolean areGroups(List<double[]> shares) {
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

package org.bundlemix.inference.internal.linear;

import java.util.Arrays;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Vectors;

/** Raises distances to the power alpha, as energy statistics require. */
public final class DistancePowers {
    private DistancePowers() {}

    public static double requireExponent(double alpha) {
        if (!(alpha > 0 && alpha <= 2)) {
            throw new BadInputException("the distance exponent alpha must be above 0 and at most 2, not " + alpha);
        }
        return alpha;
    }

    public static double[][] powers(DistanceMatrix distances, double alpha) {
        double[][] powers = distances.toArray();
        for (double[] row : powers) {
            if (alpha != 1) {
                Arrays.setAll(row, j -> Math.pow(row[j], alpha));
            }
            if (!(Vectors.total(row) < 1e280)) {
                throw new BadInputException(
                        "the distances are so large that their sums would overflow; rescale them to be nearer to 1");
            }
        }
        return powers;
    }
}

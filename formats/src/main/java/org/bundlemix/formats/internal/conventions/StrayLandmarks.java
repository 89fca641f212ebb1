package org.bundlemix.formats.internal.conventions;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Finds a landmark that lies far from the rest of its specimen, as a placeholder for a missing landmark typically does.
 */
public final class StrayLandmarks {
    /**
     * A landmark is a stray if its distance from the coordinate-wise median exceeds this multiple of the upper quartile
     * of all the landmarks' distances.
     */
    private static final double QUARTILE_MULTIPLE = 8;

    private static final int MIN_LANDMARKS = 6;

    private StrayLandmarks() {}

    /** Returns the number (from 1) of the most distant landmark if it is a stray, and otherwise empty. */
    public static OptionalInt among(double[] values, int dimension) {
        if (values.length < MIN_LANDMARKS * dimension || values.length % dimension != 0 || !Vectors.isFinite(values)) {
            return OptionalInt.empty();
        }
        double[][] points = Matrices.rows(values, dimension);
        double[] median = Stream.of(Matrices.transposed(points, dimension))
                .mapToDouble(
                        axis -> Vectors.quantile(Arrays.stream(axis).sorted().toArray(), 0.5))
                .toArray();
        double[] distances = Stream.of(points)
                .mapToDouble(point -> Math.sqrt(Vectors.squaredDistance(point, median)))
                .toArray();
        int farthest = Vectors.argMax(distances);
        return distances[farthest]
                        > QUARTILE_MULTIPLE
                                * Vectors.quantile(
                                        Arrays.stream(distances).sorted().toArray(), 0.75)
                ? OptionalInt.of(farthest + 1)
                : OptionalInt.empty();
    }
}

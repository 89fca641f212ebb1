package org.bundlemix.formats.internal.conventions;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Finds a landmark that lies far outside its specimen, as one does that stands for a missing one. */
public final class StrayLandmarks {
    /** It is so many times farther from the middle than three quarters of the landmarks are. */
    private static final double TIMES = 8;

    private static final int FEWEST = 6;

    private StrayLandmarks() {}

    /** Returns it, from 1. */
    public static OptionalInt among(double[] values, int dimension) {
        if (values.length < FEWEST * dimension || values.length % dimension != 0 || !Vectors.isFinite(values)) {
            return OptionalInt.empty();
        }
        double[][] points = Matrices.rows(values, dimension);
        double[] middle = Stream.of(Matrices.transposed(points, dimension))
                .mapToDouble(
                        axis -> Vectors.quantile(Arrays.stream(axis).sorted().toArray(), 0.5))
                .toArray();
        double[] distances = Stream.of(points)
                .mapToDouble(point -> Math.sqrt(Vectors.squaredDistance(point, middle)))
                .toArray();
        int farthest = Vectors.argMax(distances);
        return distances[farthest]
                        > TIMES
                                * Vectors.quantile(
                                        Arrays.stream(distances).sorted().toArray(), 0.75)
                ? OptionalInt.of(farthest + 1)
                : OptionalInt.empty();
    }
}

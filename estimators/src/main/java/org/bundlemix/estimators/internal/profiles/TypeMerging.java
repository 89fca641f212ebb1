package org.bundlemix.estimators.internal.profiles;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;

/**
 * Merges types (clusters) of registered shapes that no trait distinguishes. Registration can align one kind of shape to
 * the template in several ways, and each alignment forms its own cluster of tangent coordinates. The regions are not
 * merged, so a test can still detect a true difference between them.
 */
final class TypeMerging {
    /**
     * An equal mixture of two normal distributions is unimodal unless their means are more than this many standard
     * deviations apart.
     */
    private static final double MAX_UNIMODAL_SEPARATION = 2;

    private TypeMerging() {}

    /**
     * Returns the same regions with indistinguishable types merged, the closest pair first. The resulting types are
     * numbered in decreasing order of size.
     *
     * @param regionOf the region of each pooled observation
     * @param traits the trait moments of each pooled observation, excluding traits that measure size
     */
    static Regions joined(Regions regions, int[] regionOf, List<double[]> traits) {
        int[] types = regions.types().clone();
        while (true) {
            int[][] members = Indices.groups(Indices.select(types, regionOf), regions.typeCount());
            List<double[]> means =
                    Stream.of(members).map(own -> TypeMarkers.mean(traits, own)).toList();
            double[][] variances = IntStream.range(0, members.length)
                    .mapToObj(t -> variances(Indices.select(traits, members[t]), means.get(t)))
                    .toArray(double[][]::new);
            ToDoubleFunction<int[]> separation = pair -> IntStream.range(0, means.get(0).length)
                    .mapToDouble(j -> Math.abs(means.get(pair[0])[j] - means.get(pair[1])[j])
                            / Math.sqrt((variances[pair[0]][j] + variances[pair[1]][j]) / 2 + Double.MIN_NORMAL))
                    .max()
                    .orElseThrow();
            Optional<int[]> nearest = IntStream.range(0, members.length)
                    .boxed()
                    .flatMap(a -> IntStream.range(0, a).mapToObj(b -> new int[] {a, b}))
                    .filter(pair -> members[pair[0]].length > 0
                            && members[pair[1]].length > 0
                            && separation.applyAsDouble(pair) <= MAX_UNIMODAL_SEPARATION)
                    .min(Comparator.comparingDouble(separation));
            if (nearest.isEmpty()) {
                List<Integer> order = Arrays.stream(Indices.sortedBy(members.length, t -> -members[t].length))
                        .filter(t -> Arrays.stream(types).anyMatch(own -> own == t))
                        .boxed()
                        .toList();
                return new Regions(
                        regions.axes(),
                        regions.centres(),
                        Arrays.stream(types).map(order::indexOf).toArray());
            }
            Arrays.setAll(types, k -> types[k] == nearest.get()[0] ? nearest.get()[1] : types[k]);
        }
    }

    private static double[] variances(List<double[]> rows, double[] mean) {
        double[] variances = new double[mean.length];
        rows.forEach(row -> Arrays.setAll(variances, j -> variances[j] + Math.pow(row[j] - mean[j], 2) / rows.size()));
        return variances;
    }
}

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
 * Joins types of registered shapes that no trait tells apart. Registration can lay one kind of shape on the template in several ways, and each way is a cluster of
 * tangent coordinates. The regions stay as they are, so the test still sees any that differ in truth.
 */
final class AlikeTypes {
    /** An even mixture of two normal distributions has one mode unless their means are more than so many standard deviations apart. */
    private static final double ONE_MODE = 2;

    private AlikeTypes() {}

    /** Takes the pooled observations' regions and their traits, less any sizes. The nearest two types are joined first, and the commonest type is numbered first. */
    static Regions joined(Regions regions, int[] regionOf, List<double[]> traits) {
        int[] types = regions.types().clone();
        while (true) {
            int[][] members = Indices.groups(Indices.select(types, regionOf), regions.typeCount());
            List<double[]> means =
                    Stream.of(members).map(own -> TypeMarks.mean(traits, own)).toList();
            double[][] variances = IntStream.range(0, members.length)
                    .mapToObj(t -> variances(Indices.select(traits, members[t]), means.get(t)))
                    .toArray(double[][]::new);
            ToDoubleFunction<int[]> apart = pair -> IntStream.range(0, means.get(0).length)
                    .mapToDouble(j -> Math.abs(means.get(pair[0])[j] - means.get(pair[1])[j])
                            / Math.sqrt((variances[pair[0]][j] + variances[pair[1]][j]) / 2 + Double.MIN_NORMAL))
                    .max()
                    .orElseThrow();
            Optional<int[]> nearest = IntStream.range(0, members.length)
                    .boxed()
                    .flatMap(a -> IntStream.range(0, a).mapToObj(b -> new int[] {a, b}))
                    .filter(pair -> members[pair[0]].length > 0
                            && members[pair[1]].length > 0
                            && apart.applyAsDouble(pair) <= ONE_MODE)
                    .min(Comparator.comparingDouble(apart));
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

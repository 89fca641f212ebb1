package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/** Operations on cluster labellings, which are arrays with one label for each point. */
public final class Labels {
    private Labels() {}

    /**
     * Returns the adjusted Rand index of two labellings of the same points. The index is 1 if they define the same
     * partition, and has expectation 0 for independent random labellings. Within each labelling, all the points
     * labelled as outliers count as one cluster.
     *
     * @throws BadInputException if {@code a} and {@code b} differ in length
     */
    public static double adjustedRandIndex(int[] a, int[] b) {
        Checks.count("labels in the second labelling (as many as in the first)", b.length, a.length);
        double inBoth = pairs(IntStream.range(0, a.length).mapToObj(i -> List.of(a[i], b[i])));
        double inA = pairs(Arrays.stream(a).boxed());
        double inB = pairs(Arrays.stream(b).boxed());
        if (inA == inBoth && inB == inBoth) {
            return 1;
        }
        double expected = inA * inB / (a.length * (a.length - 1.0) / 2);
        return (inBoth - expected) / ((inA + inB) / 2 - expected);
    }

    private static <T> double pairs(Stream<T> classes) {
        return classes.collect(Collectors.groupingBy(Function.identity(), Collectors.counting())).values().stream()
                .mapToDouble(count -> count * (count - 1.0) / 2)
                .sum();
    }

    /** Renumbers the clusters from 0 in decreasing order of total weight. Outliers keep their label. */
    static int[] heaviestFirst(int[] labels, double[] weights) {
        int[][] members = Indices.groups(labels, Arrays.stream(labels).max().orElse(0) + 1);
        double[] masses = Stream.of(members)
                .mapToDouble(own -> Vectors.total(Indices.select(weights, own)))
                .toArray();
        int[] order = Indices.sortedBy(masses.length, k -> -masses[k]);
        int[] rank = Indices.sortedBy(order.length, k -> order[k]);
        return Arrays.stream(labels)
                .map(label -> label < 0 ? label : rank[label])
                .toArray();
    }
}

package org.bundlemix.inference.internal.linear;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * A partition of rows into groups.
 *
 * @param codes the group of each row, numbered from 0 in order of first appearance
 * @param count the number of groups
 */
public record Grouping(int[] codes, int count) {
    public static Grouping ofOne(int rows) {
        return new Grouping(new int[rows], 1);
    }

    public static Grouping ofEach(int rows) {
        return new Grouping(Indices.all(rows), rows);
    }

    /** Groups together the rows that have equal values in all the given columns of the sheet. */
    public static Grouping by(Sheet sheet, Collection<String> columns) {
        List<int[]> codes = columns.stream().map(sheet::codes).toList();
        return by(IntStream.range(0, sheet.rows().size())
                .mapToObj(row -> codes.stream().map(column -> column[row]).toList())
                .toList());
    }

    public static Grouping by(List<?> keys) {
        Map<Object, Integer> numbers = new HashMap<>();
        keys.forEach(key -> numbers.putIfAbsent(key, numbers.size()));
        return new Grouping(
                keys.stream().mapToInt(key -> numbers.getOrDefault(key, 0)).toArray(), numbers.size());
    }

    public int[][] members() {
        return Indices.groups(codes, count);
    }

    /** Returns whether every group of {@code finer} lies within a single group of this partition. */
    public boolean isConstantWithin(Grouping finer) {
        return Stream.of(finer.members())
                .allMatch(rows -> Arrays.stream(rows).allMatch(row -> codes[row] == codes[rows[0]]));
    }

    /**
     * Returns this partition as a partition of the groups of {@code finer}, each of which must lie within a single
     * group of this one.
     */
    public Grouping of(Grouping finer) {
        return by(Stream.of(finer.members()).map(rows -> codes[rows[0]]).toList());
    }

    /** Returns the mean of {@code values} within each group. */
    public double[] means(double[] values) {
        return Stream.of(members())
                .mapToDouble(rows -> Vectors.total(Indices.select(values, rows)) / rows.length)
                .toArray();
    }

    /** Returns a random permutation of the row indices that moves rows only within their own group. */
    public int[] shuffled(RandomGenerator random) {
        int[] order = new int[codes.length];
        for (int[] rows : members()) {
            int[] moved = Indices.select(rows, Randoms.permutation(rows.length, random));
            IntStream.range(0, rows.length).forEach(i -> order[rows[i]] = moved[i]);
        }
        return order;
    }

    /**
     * Returns the number of distinct ways to permute the group labels within {@code strata}.
     *
     * @param interchangeable whether two labellings count as one if they differ only by swapping the names of whole
     *     groups
     */
    public double arrangements(Grouping strata, boolean interchangeable) {
        int[][] counts = new int[count][strata.count];
        IntStream.range(0, codes.length).forEach(row -> counts[codes[row]][strata.codes[row]]++);
        double logCount = logFactorials(Stream.of(strata.members()).mapToInt(rows -> rows.length))
                - logFactorials(Stream.of(counts).flatMapToInt(Arrays::stream));
        Grouping sameCounts = by(Stream.of(counts).map(Arrays::toString).toList());
        return Math.rint(Math.exp(logCount
                - (interchangeable
                        ? logFactorials(Stream.of(sameCounts.members()).mapToInt(groups -> groups.length))
                        : 0)));
    }

    private static double logFactorials(IntStream numbers) {
        return numbers.flatMap(n -> IntStream.rangeClosed(2, n))
                .mapToDouble(Math::log)
                .sum();
    }
}

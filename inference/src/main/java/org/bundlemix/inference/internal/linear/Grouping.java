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
 * Rows in groups.
 *
 * @param codes each row's group, numbered from 0 as the groups first appear
 */
public record Grouping(int[] codes, int count) {
    public static Grouping ofOne(int rows) {
        return new Grouping(new int[rows], 1);
    }

    public static Grouping ofEach(int rows) {
        return new Grouping(Indices.all(rows), rows);
    }

    /** Groups the rows that agree in all of some columns. */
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

    /** Returns whether the rows of each of another's groups are all in one of these. */
    public boolean isConstantWithin(Grouping finer) {
        return Stream.of(finer.members())
                .allMatch(rows -> Arrays.stream(rows).allMatch(row -> codes[row] == codes[rows[0]]));
    }

    /** Returns this as a grouping of the groups of another, within which it is constant. */
    public Grouping of(Grouping finer) {
        return by(Stream.of(finer.members()).map(rows -> codes[rows[0]]).toList());
    }

    /** Returns each group's mean of some values. */
    public double[] means(double[] values) {
        return Stream.of(members())
                .mapToDouble(rows -> Vectors.total(Indices.select(values, rows)) / rows.length)
                .toArray();
    }

    /** Returns the rows in an order that permutes those of each group among themselves. */
    public int[] shuffled(RandomGenerator random) {
        int[] order = new int[codes.length];
        for (int[] rows : members()) {
            int[] moved = Indices.select(rows, Randoms.permutation(rows.length, random));
            IntStream.range(0, rows.length).forEach(i -> order[rows[i]] = moved[i]);
        }
        return order;
    }

    /**
     * Returns the number of ways in which these groups' labels can be permuted within strata.
     *
     * @param interchangeable whether two labellings count as one if they only swap the names of whole groups
     */
    public double arrangements(Grouping strata, boolean interchangeable) {
        int[][] counts = new int[count][strata.count];
        IntStream.range(0, codes.length).forEach(row -> counts[codes[row]][strata.codes[row]]++);
        double logarithm = logFactorials(Stream.of(strata.members()).mapToInt(rows -> rows.length))
                - logFactorials(Stream.of(counts).flatMapToInt(Arrays::stream));
        Grouping alike = by(Stream.of(counts).map(Arrays::toString).toList());
        return Math.rint(Math.exp(logarithm
                - (interchangeable ? logFactorials(Stream.of(alike.members()).mapToInt(groups -> groups.length)) : 0)));
    }

    private static double logFactorials(IntStream numbers) {
        return numbers.flatMap(n -> IntStream.rangeClosed(2, n))
                .mapToDouble(Math::log)
                .sum();
    }
}

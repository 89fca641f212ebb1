package org.bundlemix.inference;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** Profiles that are made up directly, with no observations behind them. */
final class Replicates {
    static final int SIZE = 100;

    private Replicates() {}

    static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(Integer::toString).toList();
    }

    static Sheet sheet(int count, IntUnaryOperator a, IntUnaryOperator b) {
        return Sheet.of("sheet", names(count))
                .withFactor(
                        "a",
                        IntStream.range(0, count)
                                .mapToObj(p -> "a" + a.applyAsInt(p))
                                .toList())
                .withFactor(
                        "b",
                        IntStream.range(0, count)
                                .mapToObj(p -> "b" + b.applyAsInt(p))
                                .toList());
    }

    static Profiles.Column mean(String coordinate, double[] values) {
        return new Profiles.Column(View.MEANS, "", coordinate, false, values, Vectors.filled(values.length, SIZE), 1);
    }

    /**
     * Returns {@code columns} columns of normal noise for {@code count} populations, with the signal added to the first
     * column.
     */
    static Profiles means(
            int count, int columns, IntToDoubleFunction signal, IntToDoubleFunction standardDeviation, long seed) {
        RandomGenerator random = Randoms.stream(seed, -1);
        return of(IntStream.range(0, columns)
                .mapToObj(j -> mean(
                        "x" + j,
                        IntStream.range(0, count)
                                .mapToDouble(p -> (j == 0 ? signal.applyAsDouble(p) : 0)
                                        + standardDeviation.applyAsDouble(p) * random.nextGaussian())
                                .toArray()))
                .toList());
    }

    /** Returns the shares of five types, given what is added to the first one's logarithm. */
    static Profiles shares(int count, IntToDoubleFunction rise, long seed) {
        RandomGenerator random = Randoms.stream(seed, -1);
        double[][] rows = IntStream.range(0, count)
                .mapToObj(p -> Checks.shares(
                        "share",
                        IntStream.range(0, 5)
                                .mapToDouble(t ->
                                        Math.exp((t == 0 ? rise.applyAsDouble(p) : 0) + 0.1 * random.nextGaussian()))
                                .toArray(),
                        5))
                .toArray(double[][]::new);
        double[][] byType = Matrices.transposed(rows, 5);
        return of(IntStream.range(0, 5)
                        .mapToObj(t -> new Profiles.Column(
                                View.SHARES, "t" + t, "", false, byType[t], Vectors.filled(count, 10 * SIZE), 0.4))
                        .toList())
                .withTypes(
                        IntStream.range(0, 5)
                                .mapToObj(t -> new Profiles.Type("t" + t, 0.2, List.of()))
                                .toList(),
                        List.of(),
                        x -> x);
    }

    static Profiles of(List<Profiles.Column> columns) {
        int count = columns.get(0).values().length;
        return Profiles.of(
                names(count), IntStream.generate(() -> SIZE).limit(count).toArray(), columns);
    }

    static DistanceMatrix distances(Profiles profiles) {
        double[][] rows = Matrices.transposed(
                profiles.columns().stream().map(Profiles.Column::values).toArray(double[][]::new),
                profiles.names().size());
        return DistanceMatrix.ofRows(rows.length, i -> j -> Math.sqrt(Vectors.squaredDistance(rows[i], rows[j])))
                .withNames(profiles.names());
    }
}

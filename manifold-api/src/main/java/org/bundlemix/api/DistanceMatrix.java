package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;

/**
 * A symmetric matrix of finite distances between named items, with a zero diagonal. Only the lower triangle is stored.
 */
public final class DistanceMatrix {
    /** The largest asymmetry accepted in an input matrix, relative to its largest entry. */
    private static final double ROUNDING = 1e-6;

    /** The lower triangle: row i holds the distances from item i to items 0 to i - 1. */
    private final double[][] lower;

    private final List<String> names;

    private DistanceMatrix(double[][] lower, List<String> names) {
        this.lower = lower;
        this.names = names;
    }

    /**
     * Creates a distance matrix from a dense square array. The items are named "0", "1", and so on.
     *
     * @throws BadInputException if an entry is negative or not finite, or the array is not symmetric with a zero
     *     diagonal up to rounding error; the message names the entry
     */
    public static DistanceMatrix of(double[][] matrix) {
        double largest = 0;
        for (int i = 0; i < matrix.length; i++) {
            Checks.count("values in row " + i + " of the square distance matrix", matrix[i].length, matrix.length);
            for (int j = 0; j < matrix.length; j++) {
                largest = Math.max(largest, require(matrix[i][j], i, j));
            }
        }
        double tolerance = ROUNDING * largest;
        return ofRows(matrix.length, i -> {
            if (matrix[i][i] > tolerance) {
                throw new BadInputException(
                        "the distance of item " + i + " to itself is " + matrix[i][i] + ", but it must be 0");
            }
            return j -> {
                if (Math.abs(matrix[i][j] - matrix[j][i]) > tolerance) {
                    throw new BadInputException("the distance matrix is not symmetric: entry (" + i + ", " + j + ") is "
                            + matrix[i][j] + " and entry (" + j + ", " + i + ") is " + matrix[j][i]);
                }
                return matrix[i][j] + (matrix[j][i] - matrix[i][j]) / 2;
            };
        });
    }

    /**
     * Computes the distances between {@code size} items, in parallel on all cores.
     *
     * @param rows supplies the distances: {@code rows.apply(i).applyAsDouble(j)} must be the distance between items i
     *     and j, for every {@code j < i}
     */
    public static DistanceMatrix ofRows(int size, IntFunction<IntToDoubleFunction> rows) {
        double[][] lower = new double[size][];
        AtomicLong pairs = new AtomicLong();
        try (Meter meter = Meter.open("Measuring distances")) {
            Parallel.forEach(size, i -> {
                IntToDoubleFunction row = rows.apply(i);
                lower[i] = new double[i];
                for (int j = 0; j < i; j++) {
                    lower[i][j] = require(row.applyAsDouble(j), i, j);
                }
                meter.reach(2.0 * (double) pairs.addAndGet(i) / size / (size - 1));
            });
        }
        return new DistanceMatrix(
                lower, IntStream.range(0, size).mapToObj(Integer::toString).toList());
    }

    /** Returns the same distances with the items renamed. There must be one name for each item. */
    public DistanceMatrix withNames(List<String> names) {
        Checks.count("names (one for each row of the distance matrix)", names.size(), size());
        return new DistanceMatrix(lower, List.copyOf(names));
    }

    /** Returns the number of items, which is the number of rows and of columns of the matrix. */
    public int size() {
        return lower.length;
    }

    /** Returns the names of the items, in row order. */
    public List<String> names() {
        return names;
    }

    /** Returns the distance between the items at indices {@code i} and {@code j}. */
    public double get(int i, int j) {
        if (i == j) {
            Objects.checkIndex(i, size());
            return 0;
        }
        return i > j ? lower[i][j] : lower[j][i];
    }

    /** Returns the distances from item {@code i} to every item, including the zero distance to itself. */
    public double[] row(int i) {
        double[] row = Arrays.copyOf(lower[i], size());
        for (int j = i + 1; j < row.length; j++) {
            row[j] = lower[j][i];
        }
        return row;
    }

    /** Returns the distances as a new dense square array. */
    public double[][] toArray() {
        return IntStream.range(0, size()).mapToObj(this::row).toArray(double[][]::new);
    }

    /** Returns the distance matrix of the items at the given indices, in that order. Indices may repeat. */
    public DistanceMatrix select(int[] indices) {
        return ofRows(indices.length, i -> j -> get(indices[i], indices[j])).withNames(Indices.select(names, indices));
    }

    /** Returns the matrix whose entries are the squares of these distances. */
    public DistanceMatrix squared() {
        return ofRows(size(), i -> j -> lower[i][j] * lower[i][j]).withNames(names);
    }

    private static double require(double distance, int i, int j) {
        if (!(distance >= 0) || Double.isInfinite(distance)) {
            throw new BadInputException("entry (" + i + ", " + j + ") of the distance matrix is " + distance
                    + "; it must be finite and not negative");
        }
        return distance;
    }

    @Override
    public String toString() {
        return "DistanceMatrix[" + Texts.counted(size(), "item") + "]";
    }
}

package org.bundlemix.cli.internal.bridge;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.DataColumn;
import org.bundlemix.formats.DataFrame;
import org.bundlemix.formats.FormatOptions;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.RowMatching;

/**
 * Populations that another language passes as arrays. Each array arrives as its values in row-major order, and the
 * lengths of its axes.
 */
public final class GivenArrays implements GivenInput {
    /** The asymmetry that single-precision rounding may cause in a symmetric matrix, relative to its largest entry. */
    private static final double ROUNDING = 1e-3;

    private final List<Function<ObservationShape, Stream<Population>>> parts = new ArrayList<>();
    private List<String> names = List.of();
    private boolean areNamed;

    /** Creates an input with no populations. */
    public GivenArrays() {}

    /** Records that the user chose the populations' names. Otherwise the names are only positions in a list. */
    public void keepNames() {
        areNamed = true;
    }

    /**
     * Adds a population from an array whose first axis indexes the observations. On a manifold of shapes, a
     * two-dimensional array of vertices is a single observation.
     */
    public void add(String name, double[] values, int[] axes) {
        parts.add(shape -> Stream.of(population(name, values, axes, shape)));
    }

    /**
     * Adds an array as one population or, if it has one more axis than a population needs, as several populations
     * indexed by its first axis.
     */
    public void addStack(double[] values, int[] axes) {
        parts.add(shape -> {
            boolean ofMatrices = axes.length == 3
                    && (shape.kind().isPlanar()
                            ? axes[2] <= 3
                            : shape.isMatrix(axes[1], axes[2]) || areSymmetricMatrices(values, axes, shape));
            if (axes.length < 3 || ofMatrices || values.length == 0) {
                return Stream.of(population("population", values, axes, shape));
            }
            double[][] each = Matrices.rows(values, values.length / axes[0]);
            return IntStream.range(0, each.length)
                    .mapToObj(p ->
                            population(Integer.toString(p), each[p], Arrays.copyOfRange(axes, 1, axes.length), shape));
        });
    }

    /**
     * Adds a population of shapes with varying numbers of vertices. Shape i has {@code vertices[i]} vertices of
     * {@code dimension} coordinates each.
     */
    public void addShapes(String name, double[] values, int[] vertices, int dimension) {
        parts.add(shape -> {
            requireDimension(name, dimension, shape);
            DoubleBuffer remaining = DoubleBuffer.wrap(values);
            List<double[]> shapes = Arrays.stream(vertices)
                    .mapToObj(count -> new double[count * dimension])
                    .toList();
            shapes.forEach(remaining::get);
            return Stream.of(Population.ofValues(name, shapes));
        });
    }

    @Override
    public List<Population> read(ObservationShape shape, ReadOptions options) {
        if (!options.coordinates().isEmpty()
                || options.period().isPresent()
                || options.unitColumn().isPresent()
                || Stream.of(ReadOptions.Role.values())
                        .anyMatch(role -> options.column(role).isPresent())) {
            throw new BadInputException(
                    "an option names a column, but arrays have no named columns; select the columns by indexing the array, or give a data frame");
        }
        List<Population> given =
                parts.stream().flatMap(part -> part.apply(shape)).toList();
        names = given.stream().map(Population::name).toList();
        SheetMatching.requireApart(names);
        boolean areAngles = options.of(FormatOptions.EulerAngles.class).isPresent()
                || (shape.kind() == ObservationKind.DIRECTION
                        && options.angles().isPresent()
                        && given.stream().allMatch(each -> each.values().get(0).length == 2));
        return areAngles ? asTable(given).populations(shape, options) : InputFiles.take(given, shape, options);
    }

    @Override
    public RowMatching matching(Populations read, ReadOptions options) {
        return RowMatching.of(read)
                .listedAs(
                        names.stream()
                                .filter(Set.copyOf(read.names())::contains)
                                .toList(),
                        areNamed);
    }

    /**
     * Converts populations of angles to a table, so that they are read as rotations or directions in the same way as a
     * table's columns.
     */
    private static DataFrame asTable(List<Population> given) {
        List<double[]> rows =
                given.stream().flatMap(each -> each.values().stream()).toList();
        int width = rows.get(0).length;
        rows.forEach(row -> Checks.count("angles in an observation", row.length, width));
        int[] codes = IntStream.range(0, given.size())
                .flatMap(p -> IntStream.generate(() -> p).limit(given.get(p).size()))
                .toArray();
        return DataFrame.of(
                "the input",
                0,
                Stream.concat(
                                Stream.of(Matrices.transposed(rows.toArray(double[][]::new), width))
                                        .map(column ->
                                                DataColumn.ofNumbers("", column).asCoordinate()),
                                Stream.of(DataColumn.ofText(
                                                "",
                                                codes,
                                                given.stream()
                                                        .map(Population::name)
                                                        .toList())
                                        .asPopulations()))
                        .toList());
    }

    /**
     * Returns whether an array of shape (m, n, n) holds m symmetric matrices. It could instead hold m populations of n
     * flattened matrices or matrix triangles, but then its first n x n slice would not be nearly symmetric.
     */
    private static boolean areSymmetricMatrices(double[] values, int[] axes, ObservationShape shape) {
        int n = axes[2];
        if (axes[1] != n
                || values.length == 0
                || !shape.meanings(n * n).contains(ObservationShape.Meaning.SYMMETRIC_ENTRY)) {
            return false;
        }
        double[] first = Arrays.copyOf(values, n * n);
        int side = (int) Math.sqrt(2.0 * n);
        boolean couldBeRows = side * (side + 1) / 2 == n || Math.sqrt(n) == Math.rint(Math.sqrt(n));
        return !couldBeRows
                || IntStream.range(0, n * n)
                        .allMatch(at ->
                                Math.abs(first[at] - first[at % n * n + at / n]) <= ROUNDING * Vectors.maxAbs(first));
    }

    private static Population population(String name, double[] values, int[] axes, ObservationShape shape) {
        if (values.length == 0 || axes.length == 0 || axes.length > 3) {
            throw new BadInputException("population '" + name + "' is an array of shape " + Arrays.toString(axes)
                    + ", but it must have one, two or three axes, none of them empty");
        }
        boolean oneShape = axes.length == 2 && shape.kind().isPlanar() && axes[1] <= 3;
        if (oneShape || axes.length == 3) {
            requireDimension(name, axes[axes.length - 1], shape);
        }
        return Population.ofRows(name, values, oneShape ? values.length : values.length / axes[0]);
    }

    private static void requireDimension(String name, int dimension, ObservationShape shape) {
        if (shape.kind().isPlanar() && dimension != shape.vertexDimension()) {
            throw new BadInputException(
                    "population '" + name + "' has " + dimension
                            + " coordinates for each vertex, but the manifold needs " + shape.vertexDimension()
                            + ". The array's last axis must hold the coordinates. For 3D shapes, give the manifold the option dim=3");
        }
    }
}

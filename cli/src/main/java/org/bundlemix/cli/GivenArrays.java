package org.bundlemix.cli;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;

/** Populations that another language hands over as arrays, with their values row by row. */
public final class GivenArrays implements GivenInput {
    private final List<Function<ObservationShape, Stream<Population>>> parts = new ArrayList<>();

    /** Creates an input with no population yet. */
    public GivenArrays() {}

    /** Adds a population whose first axis runs over its observations. The vertices of one shape, alone, are one observation. */
    public void add(String name, double[] values, int[] axes) {
        parts.add(shape -> Stream.of(population(name, values, axes, shape)));
    }

    /** Adds an array that is one population, unless it has an axis more than that would. Its first axis then runs over populations. */
    public void addStack(double[] values, int[] axes) {
        parts.add(shape -> {
            boolean ofMatrices = axes.length == 3
                    && (shape.kind().isPlanar()
                            ? axes[2] <= 3
                            : shape.isMatrix(axes[1], axes[2])
                                    || (shape.isMatrix(axes[2], axes[2]) && axes[1] == axes[2]));
            if (axes.length < 3 || ofMatrices || values.length == 0) {
                return Stream.of(population("population", values, axes, shape));
            }
            double[][] each = Matrices.rows(values, values.length / axes[0]);
            return IntStream.range(0, each.length)
                    .mapToObj(p ->
                            population(Integer.toString(p), each[p], Arrays.copyOfRange(axes, 1, axes.length), shape));
        });
    }

    /** Adds a population of shapes, each with its own number of vertices. */
    public void addShapes(String name, double[] values, int[] vertices, int dimension) {
        parts.add(shape -> {
            requireDimension(name, dimension, shape);
            DoubleBuffer left = DoubleBuffer.wrap(values);
            List<double[]> shapes = Arrays.stream(vertices)
                    .mapToObj(count -> new double[count * dimension])
                    .toList();
            shapes.forEach(left::get);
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
            throw new BadInputException("arrays have no named columns; index them, or give a data frame");
        }
        return InputFiles.take(parts.stream().flatMap(part -> part.apply(shape)).toList(), shape, options);
    }

    private static Population population(String name, double[] values, int[] axes, ObservationShape shape) {
        if (values.length == 0 || axes.length == 0 || axes.length > 3) {
            throw new BadInputException("population '" + name + "' is an array of shape " + Arrays.toString(axes)
                    + ", and needs one, two or three axes, none of them empty");
        }
        boolean oneShape = axes.length == 2 && shape.kind().isPlanar() && axes[1] <= 3;
        if (oneShape || axes.length == 3) {
            requireDimension(name, axes[axes.length - 1], shape);
        }
        return Population.ofRows(name, values, oneShape ? values.length : values.length / axes[0]);
    }

    private static void requireDimension(String name, int dimension, ObservationShape shape) {
        if (shape.kind().isPlanar() && dimension != shape.vertexDimension()) {
            throw new BadInputException("population '" + name + "' has " + dimension
                    + " coordinates for each vertex, and the manifold " + shape.vertexDimension()
                    + "; the last axis is the coordinates, and shapes in space need dim=3 in the manifold's spec");
        }
    }
}

package org.bundlemix.formats.internal.arrays;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Cuts arrays into observations. The shapes settle it where they can. Failing that the values do, since directions have
 * unit length and outlines are smooth; and failing that the user must.
 */
record Layouts(ObservationShape expected, Optional<ReadOptions.Layout> given, Consumer<Message> warnings) {
    /** The best reading of outlines must be this much smoother than the next. */
    private static final double CLEARLY = 4;

    /** One way to read all the arrays. */
    private record Reading(ReadOptions.Layout layout, List<List<double[]>> populations) {
        Stream<double[]> all() {
            return populations.stream().flatMap(List::stream);
        }

        boolean hasOneLength() {
            return all().mapToInt(values -> values.length).distinct().count() == 1;
        }
    }

    private ObservationKind kind() {
        return expected.kind();
    }

    /** Returns whether a layout has the observations along the last axis. */
    static boolean isColumns(ReadOptions.Layout layout) {
        return layout == ReadOptions.Layout.COLUMNS || layout == ReadOptions.Layout.COLUMNS_XXYY;
    }

    private static boolean isSplit(ReadOptions.Layout layout) {
        return layout == ReadOptions.Layout.ROWS_XXYY || layout == ReadOptions.Layout.COLUMNS_XXYY;
    }

    /** Returns whether three axes are a stack of matrices, and not one of populations. */
    static boolean holdsMatrices(Variable.Numeric array, ObservationShape expected, ReadOptions options) {
        int[] shape = array.shape();
        return expected.kind() == ObservationKind.COORDINATES
                && (options.layout().isPresent()
                        || shape[1] == shape[0]
                        || shape[1] == shape[2]
                        || holdsExpectedMatrices(array, expected));
    }

    /** Where its writer puts a vector, an axis of an observation's whole length shows populations of vectors. */
    private static boolean holdsExpectedMatrices(Variable.Numeric array, ObservationShape expected) {
        int[] shape = array.shape();
        return !expected.hasLength(shape[array.matlab() ? 0 : 2])
                && (expected.isMatrix(shape[1], shape[2]) || expected.isMatrix(shape[0], shape[1]));
    }

    /** Returns a k x D or D x k array as {@code x1, y1, x2, y2, ...}. */
    static double[] vertices(Variable.Numeric array, ObservationShape expected) {
        return array.shape()[1] == expected.vertexDimension()
                ? array.values()
                : array.permuted(1, 0).values();
    }

    /** Returns the observations of each array, all under one layout. */
    List<List<double[]>> observations(List<Variable.Numeric> arrays) {
        Variable.Numeric first = arrays.get(0);
        if (kind().isPlanar()
                && arrays.size() == 1
                && first.shape().length == 2
                && given.isEmpty()
                && Math.min(first.shape()[0], first.shape()[1]) == expected.vertexDimension()) {
            return List.of(List.of(vertices(first, expected)));
        }
        if (arrays.size() == 1 && given.isEmpty() && isExpectedMatrix(first, expected)) {
            return List.of(List.of(first.values()));
        }
        List<Reading> readings = new ArrayList<>();
        for (ReadOptions.Layout layout : given.map(List::of).orElse(List.of(ReadOptions.Layout.values()))) {
            List<List<double[]>> populations =
                    arrays.stream().map(array -> cut(array, layout)).toList();
            if (populations.stream().noneMatch(List::isEmpty)) {
                readings.add(new Reading(layout, populations));
            }
        }
        if (readings.isEmpty()) {
            throw new BadInputException("its shape fits no layout of "
                    + (kind().isPlanar()
                            ? "points with " + expected.vertexDimension()
                                    + " coordinates; landmarks and curve take others by their option dim"
                            : "coordinates"));
        }
        List<Reading> regular = readings.stream().filter(Reading::hasOneLength).toList();
        List<Reading> left = regular.isEmpty() ? readings : regular;
        Reading reading = left.size() == 1 ? left.get(0) : settle(left, first);
        if (first.shape().length == 2) {
            BuiltInFormat.eitherDimension(expected, reading.populations.get(0).get(0).length)
                    .ifPresent(remark -> warnings.accept(Message.of("each observation was taken for ", remark)));
        }
        return reading.populations;
    }

    /** Returns whether an array is one observation, and not a list of them. */
    static boolean isExpectedMatrix(Variable.Numeric array, ObservationShape expected) {
        return array.shape().length == 2 && expected.isMatrix(array.shape()[0], array.shape()[1]);
    }

    /** Returns nothing if the layout does not fit the array. */
    private List<double[]> cut(Variable.Numeric given, ReadOptions.Layout layout) {
        int depth = given.shape().length;
        if (depth > 3 || (depth == 1 && isColumns(layout)) || (isSplit(layout) && (depth != 2 || !kind().isPlanar()))) {
            return List.of();
        }
        Variable.Numeric array = isColumns(layout) ? given.lastAxisFirst() : given;
        int length = array.values().length / array.shape()[0];
        if (!kind().isPlanar()) {
            if (depth < 3 || this.given.isPresent()) {
                return array.rows();
            }
            boolean fits = holdsExpectedMatrices(given, expected)
                    ? expected.isMatrix(array.shape()[1], array.shape()[2])
                    : array.shape()[1] == array.shape()[2];
            return fits ? array.rows() : List.of();
        }
        int d = expected.vertexDimension();
        if (length < 3 * d || length % d != 0 || (depth == 3 && array.shape()[1] != d && array.shape()[2] != d)) {
            return List.of();
        }
        boolean split = isSplit(layout) || (depth == 3 && array.shape()[2] != d);
        return split
                ? new Variable.Numeric(new int[] {array.shape()[0], d, length / d}, array.values(), false)
                        .permuted(0, 2, 1)
                        .rows()
                : array.rows();
    }

    private Reading settle(List<Reading> readings, Variable.Numeric first) {
        boolean smooth = kind() == ObservationKind.OUTLINE || expected.isCurve();
        if (smooth || kind() == ObservationKind.DIRECTION) {
            double[] misfits = readings.stream().mapToDouble(this::misfit).toArray();
            int[] order = Indices.sortedBy(misfits.length, i -> misfits[i]);
            if (CLEARLY * misfits[order[0]] < misfits[order[1]] && (smooth || misfits[order[0]] < 0.01)) {
                return readings.get(order[0]);
            }
        }
        int[] shape = first.shape();
        Reading rows = readings.get(0);
        if (shape.length == 3 && !kind().isPlanar()) {
            warnings.accept(Message.of("took its ", first.matlab() ? "last" : "first", " axis for the observations")
                    .advising("; see ", ReadRemedies.LAYOUT));
            return readings.get(first.matlab() ? 1 : 0);
        }
        boolean tall = shape.length == 2 && shape[0] > shape[1];
        if (rows.layout == ReadOptions.Layout.ROWS && shape.length == 2 && !smooth && (tall || !first.matlab())) {
            if (!tall || kind().isPlanar()) {
                warnings.accept(
                        Message.of("took each row for an observation", kind().isPlanar() ? ", x1, y1, x2, y2, ..." : "")
                                .advising("; see ", ReadRemedies.LAYOUT));
            }
            return rows;
        }
        throw new BadInputException(Message.of("its shape does not say where the observations are")
                .advising(
                        "; give ",
                        ReadRemedies.LAYOUT,
                        " ",
                        readings.stream()
                                .map(reading -> Texts.word(reading.layout))
                                .collect(Collectors.joining(" or "))));
    }

    /** Returns the median of how far from unit length, or how jagged, the observations are. */
    private double misfit(Reading reading) {
        double[] sorted = reading.all()
                .mapToDouble(values ->
                        kind() == ObservationKind.DIRECTION ? Math.abs(Vectors.norm(values) - 1) : jaggedness(values))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.POSITIVE_INFINITY : Vectors.quantile(sorted, 0.5);
    }

    /** The mean squared step from one vertex to the next. Every reading has the same values, so these compare. */
    private double jaggedness(double[] z) {
        int d = expected.vertexDimension();
        return IntStream.range(0, expected.isCurve() ? z.length - d : z.length)
                        .mapToDouble(i -> Math.pow(z[(i + d) % z.length] - z[i], 2))
                        .sum()
                / z.length;
    }
}

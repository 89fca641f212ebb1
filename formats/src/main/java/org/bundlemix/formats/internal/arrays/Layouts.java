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
 * Splits arrays into observations, working out the layout if the user gave none. The arrays' dimensions decide where
 * they can. Otherwise the values decide, since directions have unit length and outlines are smooth. If the layout is
 * still unclear, a default is used with a warning, or the user is asked to specify one.
 */
record Layouts(ObservationShape expected, Optional<ReadOptions.Layout> given, Consumer<Message> warnings) {
    /** A layout is chosen from the values only if its {@link #misfit} is this many times smaller than the next best. */
    private static final double MIN_MISFIT_RATIO = 4;

    /** The observations that result from reading all the arrays with one candidate layout. */
    private record Candidate(ReadOptions.Layout layout, List<List<double[]>> populations) {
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

    /** Returns whether {@code layout} puts the observations along the last axis. */
    static boolean isColumns(ReadOptions.Layout layout) {
        return layout == ReadOptions.Layout.COLUMNS || layout == ReadOptions.Layout.COLUMNS_XXYY;
    }

    private static boolean isSplit(ReadOptions.Layout layout) {
        return layout == ReadOptions.Layout.ROWS_XXYY || layout == ReadOptions.Layout.COLUMNS_XXYY;
    }

    /**
     * Returns whether an array with three axes is one population of matrices, rather than several populations of
     * vectors.
     */
    static boolean holdsMatrices(Variable.Numeric array, ObservationShape expected, ReadOptions options) {
        int[] shape = array.shape();
        return expected.kind() == ObservationKind.COORDINATES
                && (options.layout().isPresent()
                        || shape[1] == shape[0]
                        || shape[1] == shape[2]
                        || holdsExpectedMatrices(array, expected));
    }

    /**
     * Returns whether two adjacent axes have the expected matrix size. The answer is false if the axis that
     * conventionally holds a vector (the first in MATLAB, the last in NumPy) is as long as a whole observation, because
     * that indicates populations of vectors.
     */
    private static boolean holdsExpectedMatrices(Variable.Numeric array, ObservationShape expected) {
        int[] shape = array.shape();
        return !expected.hasLength(shape[array.matlab() ? 0 : 2])
                && (expected.isMatrix(shape[1], shape[2]) || expected.isMatrix(shape[0], shape[1]));
    }

    /** Returns a k x D or D x k array of k vertices, flattened to {@code x1, y1, x2, y2, ...}. */
    static double[] vertices(Variable.Numeric array, ObservationShape expected) {
        return array.shape()[1] == expected.vertexDimension()
                ? array.values()
                : array.permuted(1, 0).values();
    }

    /** Returns the observations of each array, using the same layout for all arrays. */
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
        List<Candidate> candidates = new ArrayList<>();
        for (ReadOptions.Layout layout : given.map(List::of).orElse(List.of(ReadOptions.Layout.values()))) {
            List<List<double[]>> populations =
                    arrays.stream().map(array -> observationsOf(array, layout)).toList();
            if (populations.stream().noneMatch(List::isEmpty)) {
                candidates.add(new Candidate(layout, populations));
            }
        }
        if (candidates.isEmpty()) {
            throw new BadInputException("the array's dimensions do not fit any supported layout of "
                    + (kind().isPlanar()
                            ? "points with " + expected.vertexDimension()
                                    + " coordinates; for points of another dimension, set the option dim of the landmarks or curve manifold"
                            : "coordinates"));
        }
        List<Candidate> regular =
                candidates.stream().filter(Candidate::hasOneLength).toList();
        List<Candidate> remaining = regular.isEmpty() ? candidates : regular;
        Candidate candidate = remaining.size() == 1 ? remaining.get(0) : chooseLayout(remaining, first);
        if (first.shape().length == 2) {
            BuiltInFormat.ambiguousDimension(
                            expected, candidate.populations.get(0).get(0).length)
                    .ifPresent(remark -> warnings.accept(Message.of("each observation was read as ", remark)));
        }
        return candidate.populations;
    }

    /** Returns whether {@code array} is a single matrix-valued observation, rather than a list of observations. */
    static boolean isExpectedMatrix(Variable.Numeric array, ObservationShape expected) {
        return array.shape().length == 2 && expected.isMatrix(array.shape()[0], array.shape()[1]);
    }

    /**
     * Splits an array into observations according to {@code layout}, or returns an empty list if the layout does not
     * fit.
     */
    private List<double[]> observationsOf(Variable.Numeric given, ReadOptions.Layout layout) {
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

    /** Chooses among several layouts that all fit the arrays' dimensions, or throws if none is clearly right. */
    private Candidate chooseLayout(List<Candidate> candidates, Variable.Numeric first) {
        boolean smooth = kind() == ObservationKind.OUTLINE || expected.isCurve();
        if (smooth || kind() == ObservationKind.DIRECTION) {
            double[] misfits = candidates.stream().mapToDouble(this::misfit).toArray();
            int[] order = Indices.sortedBy(misfits.length, i -> misfits[i]);
            if (MIN_MISFIT_RATIO * misfits[order[0]] < misfits[order[1]] && (smooth || misfits[order[0]] < 0.01)) {
                return candidates.get(order[0]);
            }
        }
        int[] shape = first.shape();
        Candidate rows = candidates.get(0);
        if (shape.length == 3 && !kind().isPlanar()) {
            warnings.accept(Message.of(
                            "assumed that the array's ",
                            first.matlab() ? "last" : "first",
                            " axis indexes the observations")
                    .advising("; if it does not, set ", ReadRemedies.LAYOUT));
            return candidates.get(first.matlab() ? 1 : 0);
        }
        boolean tall = shape.length == 2 && shape[0] > shape[1];
        if (rows.layout == ReadOptions.Layout.ROWS && shape.length == 2 && !smooth && (tall || !first.matlab())) {
            if (!tall || kind().isPlanar()) {
                warnings.accept(Message.of(
                                "assumed that each row of the array is one observation",
                                kind().isPlanar() ? ", in the order x1, y1, x2, y2, ..." : "")
                        .advising("; if it is not, set ", ReadRemedies.LAYOUT));
            }
            return rows;
        }
        throw new BadInputException(Message.of(
                        "cannot tell from the array's dimensions which axis indexes the observations")
                .advising(
                        "; specify ",
                        ReadRemedies.LAYOUT,
                        " ",
                        candidates.stream()
                                .map(candidate -> Texts.word(candidate.layout))
                                .collect(Collectors.joining(" or "))));
    }

    /**
     * Returns how implausible a candidate layout is: the median, over its observations, of the deviation from unit
     * length (for directions) or of the jaggedness (for outlines and curves).
     */
    private double misfit(Candidate candidate) {
        double[] sorted = candidate
                .all()
                .mapToDouble(values ->
                        kind() == ObservationKind.DIRECTION ? Math.abs(Vectors.norm(values) - 1) : jaggedness(values))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return sorted.length == 0 ? Double.POSITIVE_INFINITY : Vectors.quantile(sorted, 0.5);
    }

    /**
     * Returns the mean squared difference between the coordinates of consecutive vertices. Every candidate layout
     * rearranges the same numbers, so the results are comparable between layouts.
     */
    private double jaggedness(double[] z) {
        int d = expected.vertexDimension();
        return IntStream.range(0, expected.isCurve() ? z.length - d : z.length)
                        .mapToDouble(i -> Math.pow(z[(i + d) % z.length] - z[i], 2))
                        .sum()
                / z.length;
    }
}

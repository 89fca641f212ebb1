package org.bundlemix.api;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * The layout that a manifold expects of one observation, as far as it is known before any data are read. File readers
 * use the layout to interpret arrays, for example to distinguish a stack of matrices from a stack of populations.
 */
public final class ObservationShape {
    /**
     * The role of one value in an observation. File readers use the role to convert units or reorder columns according
     * to a file's header.
     */
    public enum Meaning {
        /** An ordinary number, which file readers pass on unchanged. */
        PLAIN,
        /** An angle, which the manifold takes in radians. */
        ANGLE,
        /** The real (scalar) part of a quaternion. */
        QUATERNION_REAL,
        /** One of a quaternion's three imaginary parts, which the manifold takes in the order x, y, z. */
        QUATERNION_IMAGINARY,
        /** An entry of a symmetric matrix, which is given row by row, either in full or as its upper triangle. */
        SYMMETRIC_ENTRY
    }

    /** A wildcard for a number of rows or columns that is determined by the data. */
    public static final int ANY = 0;

    private final ObservationKind kind;

    /**
     * The array dimensions of an observation: empty if unknown, one entry for a number of values, or two for rows and
     * columns.
     */
    private final List<Integer> axes;

    private final IntFunction<List<Meaning>> meanings;

    private final Vertices vertices;

    private final boolean takesMeasurements;

    /**
     * For an observation made of vertices: the number of coordinates per vertex, whether the vertices form an open
     * curve, and whether the manifold retains the shape's size.
     */
    private record Vertices(int dimension, boolean curve, boolean sized) {}

    private ObservationShape(ObservationKind kind, List<Integer> axes) {
        this(kind, axes, length -> List.of(), new Vertices(ANY, false, false), false);
    }

    private ObservationShape(
            ObservationKind kind,
            List<Integer> axes,
            IntFunction<List<Meaning>> meanings,
            Vertices vertices,
            boolean takesMeasurements) {
        this.takesMeasurements = takesMeasurements;
        this.meanings = meanings;
        this.vertices = vertices;
        this.kind = kind;
        this.axes = axes;
    }

    /** Returns the layout of observations of the given kind, with an unknown number of values. */
    public static ObservationShape of(ObservationKind kind) {
        return new ObservationShape(kind, List.of());
    }

    /**
     * Returns the layout of plain coordinates, with the number of values that an observation of the given manifold has.
     */
    public static ObservationShape of(Manifold manifold) {
        return new ObservationShape(
                ObservationKind.COORDINATES, List.of(manifold.toObservation(manifold.origin()).length));
    }

    /** Returns the layout of open curves, each an ordered list of any number of vertices. */
    public static ObservationShape ofCurves() {
        return new ObservationShape(
                ObservationKind.LANDMARKS, List.of(), length -> List.of(), new Vertices(ANY, true, false), false);
    }

    /**
     * Returns the layout of matrices of the given size, flattened row by row. Either {@code rows} or {@code columns}
     * may be {@link #ANY}, to be determined by the data.
     */
    public static ObservationShape ofMatrix(int rows, int columns) {
        return new ObservationShape(
                ObservationKind.COORDINATES,
                List.of(Checks.atLeast("the rows", rows, ANY), Checks.atLeast("the columns", columns, ANY)));
    }

    /**
     * Returns a copy that declares the role of each value in an observation, such as angle or quaternion part.
     *
     * @param meanings given the number of values in an observation, returns one {@link Meaning} for each; a list of any
     *     other length means that all values are {@link Meaning#PLAIN}
     */
    public ObservationShape withMeanings(IntFunction<List<Meaning>> meanings) {
        return new ObservationShape(kind, axes, meanings, vertices, takesMeasurements);
    }

    /**
     * Returns a copy that declares the number of coordinates per vertex. If this number is not declared, vertices are
     * assumed to be planar, and a file reader warns when the data might be three-dimensional.
     */
    public ObservationShape withVertexDimension(int dimension) {
        return new ObservationShape(
                kind,
                axes,
                meanings,
                new Vertices(Checks.atLeast("a vertex's dimension", dimension, 1), vertices.curve, vertices.sized),
                takesMeasurements);
    }

    /**
     * Returns a copy which declares that the manifold retains the size of a shape, so that file readers apply any scale
     * factor given in a file.
     */
    public ObservationShape withSize() {
        return new ObservationShape(
                kind, axes, meanings, new Vertices(vertices.dimension, vertices.curve, true), takesMeasurements);
    }

    /**
     * Returns the layout of general multivariate data: any number of measurements, each in its own unit. Any numeric
     * column of the input may then be one of the measurements.
     */
    public static ObservationShape ofMeasurements() {
        return new ObservationShape(
                ObservationKind.COORDINATES, List.of(), length -> List.of(), new Vertices(ANY, false, false), true);
    }

    /**
     * Returns whether an observation is general multivariate data, so that any numeric input column may be one of its
     * values; see {@link #ofMeasurements}.
     */
    public boolean takesMeasurements() {
        return takesMeasurements;
    }

    /**
     * Returns the number of coordinates per vertex of a shape, which is 2 unless set by {@link #withVertexDimension}.
     */
    public int vertexDimension() {
        return statesVertexDimension() ? vertices.dimension : 2;
    }

    /**
     * Returns whether the number of coordinates per vertex was declared with {@link #withVertexDimension}, rather than
     * assumed to be 2.
     */
    public boolean statesVertexDimension() {
        return vertices.dimension != ANY;
    }

    /** Returns whether an observation is the list of vertices of an open curve. */
    public boolean isCurve() {
        return vertices.curve;
    }

    /** Returns whether the manifold retains the size of a shape, rather than being invariant to scale. */
    public boolean isSized() {
        return vertices.sized;
    }

    /**
     * Returns the role of each value, such as angle or quaternion part, in an observation that has {@code length}
     * values.
     */
    public List<Meaning> meanings(int length) {
        List<Meaning> stated = meanings.apply(length);
        return stated.size() == length ? stated : Collections.nCopies(length, Meaning.PLAIN);
    }

    /** Returns the kind of data in an observation, such as coordinates or landmarks. */
    public ObservationKind kind() {
        return kind;
    }

    /**
     * Returns whether an observation is known to have exactly {@code length} values. Returns false if the number of
     * values is unknown.
     */
    public boolean hasLength(int length) {
        return !axes.isEmpty() && axes.stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b) == length;
    }

    /**
     * Returns whether this layout identifies a {@code rows} × {@code columns} array as a single observation, rather
     * than as a list of observations.
     */
    public boolean isMatrix(int rows, int columns) {
        if (axes.size() == 2) {
            return (axes.get(0) == ANY || axes.get(0) == rows) && (axes.get(1) == ANY || axes.get(1) == columns);
        }
        return axes.size() == 1 && rows > 1 && columns > 1 && (long) rows * columns == axes.get(0);
    }

    @Override
    public String toString() {
        return Texts.word(kind) + (axes.isEmpty() ? "" : " " + axes);
    }
}

package org.bundlemix.api;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * The layout of values that a manifold expects in one observation, as far as the layout is known before any data are
 * read. File readers use the layout to interpret arrays. For example, the layout decides whether each slice of a
 * three-dimensional array is one matrix-valued observation or a whole population.
 */
public final class ObservationShape {
    /**
     * The role of one value in an observation, such as an angle or one of a quaternion's four numbers. File readers
     * combine the role with a file's header to decide whether to convert units or reorder columns.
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
        /**
         * An entry of a symmetric matrix. An observation lists the whole matrix, or only its upper triangle, row by
         * row.
         */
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

    /**
     * Returns a layout which states only the kind of data in an observation, such as coordinates or landmarks. The
     * number of values in an observation is left unknown.
     */
    public static ObservationShape of(ObservationKind kind) {
        return new ObservationShape(kind, List.of());
    }

    /**
     * Returns the layout in which an observation is a plain list of coordinates. The list has as many values as an
     * observation of {@code manifold}.
     */
    public static ObservationShape of(Manifold manifold) {
        return new ObservationShape(
                ObservationKind.COORDINATES, List.of(manifold.toObservation(manifold.origin()).length));
    }

    /**
     * Returns the layout in which each observation is an open curve, given as an ordered list of any number of
     * vertices.
     */
    public static ObservationShape ofCurves() {
        return new ObservationShape(
                ObservationKind.LANDMARKS, List.of(), length -> List.of(), new Vertices(ANY, true, false), false);
    }

    /**
     * Returns the layout in which each observation is a {@code rows} × {@code columns} matrix, flattened row by row.
     * Pass {@link #ANY} as {@code rows} or {@code columns} to let the data determine that number.
     */
    public static ObservationShape ofMatrix(int rows, int columns) {
        return new ObservationShape(
                ObservationKind.COORDINATES,
                List.of(
                        Checks.atLeast("the number of rows of a matrix observation", rows, ANY),
                        Checks.atLeast("the number of columns of a matrix observation", columns, ANY)));
    }

    /**
     * Returns a copy of this layout that declares the role of each value in an observation, such as an angle or one of
     * a quaternion's four numbers.
     *
     * @param meanings a function that takes the number of values in an observation, and returns one {@link Meaning} for
     *     each value; if it returns a list of any other length, all values count as {@link Meaning#PLAIN}
     */
    public ObservationShape withMeanings(IntFunction<List<Meaning>> meanings) {
        return new ObservationShape(kind, axes, meanings, vertices, takesMeasurements);
    }

    /**
     * Returns a copy of this layout that declares how many coordinates each vertex of a geometric shape has. If this
     * number is not declared, vertices are assumed to be planar, and a file reader warns when the data might be
     * three-dimensional.
     */
    public ObservationShape withVertexDimension(int dimension) {
        return new ObservationShape(
                kind,
                axes,
                meanings,
                new Vertices(
                        Checks.atLeast("the number of coordinates per vertex", dimension, 1),
                        vertices.curve,
                        vertices.sized),
                takesMeasurements);
    }

    /**
     * Returns a copy of this layout which declares that the manifold distinguishes geometric shapes by their physical
     * size, rather than ignoring scale. File readers then apply any scale factor that a file gives.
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

    /**
     * Returns whether the manifold that expects this layout distinguishes geometric shapes by their physical size,
     * rather than ignoring scale.
     */
    public boolean isSized() {
        return vertices.sized;
    }

    /**
     * Returns the role of each value in an observation that has {@code length} values. For example, a value may be an
     * angle, or one of a quaternion's four numbers.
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

package org.bundlemix.api;

import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/** What is known of an observation before any is read. It tells a stack of matrices from a stack of populations. */
public final class ObservationShape {
    /** What one value of an observation is, where a file's header may give it in other units or in another place. */
    public enum Meaning {
        /** A value that is taken as it is. */
        PLAIN,
        /** An angle in radians. */
        ANGLE,
        /** A quaternion's real part. */
        QUATERNION_REAL,
        /** A quaternion's imaginary parts, which come as x, y, z. */
        QUATERNION_IMAGINARY,
        /** An entry of a symmetric matrix, whole or as its upper triangle, row by row. */
        SYMMETRIC_ENTRY
    }

    /** The length of an axis that the data settle. */
    public static final int ANY = 0;

    private final ObservationKind kind;

    /** None if nothing is known; one for a number of values; two for rows and columns. */
    private final List<Integer> axes;

    private final IntFunction<List<Meaning>> meanings;

    private final Vertices vertices;

    private final boolean takesMeasurements;

    /** Of a shape: the coordinates of each vertex, whether it is an open curve, and whether its size counts. */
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

    /** Returns observations of a kind, whose size is not known. */
    public static ObservationShape of(ObservationKind kind) {
        return new ObservationShape(kind, List.of());
    }

    /** Returns coordinates, as many as an observation of the manifold has. */
    public static ObservationShape of(Manifold manifold) {
        return new ObservationShape(
                ObservationKind.COORDINATES, List.of(manifold.toObservation(manifold.origin()).length));
    }

    /** Returns open curves, each of any number of vertices in order. */
    public static ObservationShape ofCurves() {
        return new ObservationShape(
                ObservationKind.LANDMARKS, List.of(), length -> List.of(), new Vertices(ANY, true, false), false);
    }

    /** Returns matrices, whose values go row by row. Either length may be {@link #ANY}. */
    public static ObservationShape ofMatrix(int rows, int columns) {
        return new ObservationShape(
                ObservationKind.COORDINATES,
                List.of(Checks.atLeast("the rows", rows, ANY), Checks.atLeast("the columns", columns, ANY)));
    }

    /** Returns this shape with the meanings of the values, given their number. A list of another length stands for plain values. */
    public ObservationShape withMeanings(IntFunction<List<Meaning>> meanings) {
        return new ObservationShape(kind, axes, meanings, vertices, takesMeasurements);
    }

    /** Returns this shape with the number of coordinates of each vertex stated. Until then they are planar, and a reader says where it doubts that. */
    public ObservationShape withVertexDimension(int dimension) {
        return new ObservationShape(
                kind,
                axes,
                meanings,
                new Vertices(Checks.atLeast("a vertex's dimension", dimension, 1), vertices.curve, vertices.sized),
                takesMeasurements);
    }

    /** Returns this shape for a manifold on which size counts, so that a reader applies any scale that a file gives. */
    public ObservationShape withSize() {
        return new ObservationShape(
                kind, axes, meanings, new Vertices(vertices.dimension, vertices.curve, true), takesMeasurements);
    }

    /** Returns any number of measurements, each in its own unit, so that any column of numbers may be one of them. */
    public static ObservationShape ofMeasurements() {
        return new ObservationShape(
                ObservationKind.COORDINATES, List.of(), length -> List.of(), new Vertices(ANY, false, false), true);
    }

    /** Returns whether the values are {@link #ofMeasurements any measurements}. */
    public boolean takesMeasurements() {
        return takesMeasurements;
    }

    /** Returns the number of coordinates of each vertex of a shape. */
    public int vertexDimension() {
        return statesVertexDimension() ? vertices.dimension : 2;
    }

    /** Returns whether that was stated. */
    public boolean statesVertexDimension() {
        return vertices.dimension != ANY;
    }

    /** Returns whether the vertices are those of an open curve. */
    public boolean isCurve() {
        return vertices.curve;
    }

    /** Returns whether a shape's size counts. */
    public boolean isSized() {
        return vertices.sized;
    }

    /** Returns the meaning of each value of an observation that has so many. */
    public List<Meaning> meanings(int length) {
        List<Meaning> stated = meanings.apply(length);
        return stated.size() == length ? stated : Collections.nCopies(length, Meaning.PLAIN);
    }

    /** Returns what the values are. */
    public ObservationKind kind() {
        return kind;
    }

    /** Returns whether an observation is known to have so many values. */
    public boolean hasLength(int length) {
        return !axes.isEmpty() && axes.stream().mapToLong(Integer::longValue).reduce(1, (a, b) -> a * b) == length;
    }

    /** Returns whether a matrix of this size is known to be one observation. */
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

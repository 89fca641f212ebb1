package org.bundlemix.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the input wrote its observations: their names, their units and their conventions. A reader converts the values, and
 * this lets a geometry's {@link Traits} speak of them as the user does. Each {@code with} method returns a changed copy.
 */
@SuppressWarnings("serial") // Its collections are the JDK's own copies, which are serializable.
public final class Notation implements Serializable {
    private static final long serialVersionUID = 1;

    /** Values with no names, as the manifold takes them. */
    public static final Notation NONE =
            new Notation(List.of(), List.of(), List.of(), List.of(), false, List.of(), List.of());

    private final List<String> valueNames;
    private final List<Integer> degrees;
    private final List<String> directionAngles;
    private final List<String> landmarkNames;
    private final boolean isGeographic;

    /** The convention and then the columns, or none. */
    private final List<String> conversion;

    private final List<String> columnOrder;

    private Notation(
            List<String> valueNames,
            List<Integer> degrees,
            List<String> directionAngles,
            List<String> landmarkNames,
            boolean isGeographic,
            List<String> conversion,
            List<String> columnOrder) {
        this.columnOrder = List.copyOf(columnOrder);
        this.conversion = List.copyOf(conversion);
        this.valueNames = List.copyOf(valueNames);
        this.degrees = List.copyOf(degrees);
        this.directionAngles = List.copyOf(directionAngles);
        this.landmarkNames = List.copyOf(landmarkNames);
        this.isGeographic = isGeographic;
    }

    /** Names an observation's values. */
    public Notation withValueNames(List<String> names) {
        return new Notation(names, degrees, directionAngles, landmarkNames, isGeographic, conversion, columnOrder);
    }

    /** Says which values, counted from 0, were given in degrees. In the observations they are radians. */
    public Notation withDegrees(int... places) {
        return new Notation(
                valueNames,
                Arrays.stream(places).sorted().boxed().toList(),
                directionAngles,
                landmarkNames,
                isGeographic,
                conversion,
                columnOrder);
    }

    /** Says that each unit vector was given as two angles, such as inc and dec. They are places 0 and 1 of {@link #withDegrees}. */
    public Notation withDirectionAngles(String fromTheEquator, String aroundIt) {
        return new Notation(
                valueNames,
                degrees,
                List.of(fromTheEquator, aroundIt),
                landmarkNames,
                isGeographic,
                conversion,
                columnOrder);
    }

    /** Gives the landmarks' own labels, or their numbers in the input. */
    public Notation withLandmarkNames(List<String> names) {
        return new Notation(valueNames, degrees, directionAngles, names, isGeographic, conversion, columnOrder);
    }

    /** Says that a shape's vertices are kilometres east and north, so that a heading is a compass bearing. */
    public Notation asGeographic() {
        return new Notation(valueNames, degrees, directionAngles, landmarkNames, true, conversion, columnOrder);
    }

    /** Says that a reader computed each observation from some columns, by a convention that it names, so that it can write others in the same way. */
    public Notation withConversion(String convention, List<String> columns) {
        return new Notation(
                valueNames,
                degrees,
                directionAngles,
                landmarkNames,
                isGeographic,
                Stream.concat(Stream.of(convention), columns.stream()).toList(),
                columnOrder);
    }

    /** Returns that convention and then those columns, or none. */
    public List<String> conversion() {
        return conversion;
    }

    /** Lists the columns of the coordinates in the order that the table has them, which need not be that of the values. */
    public Notation withColumnOrder(List<String> columns) {
        return new Notation(valueNames, degrees, directionAngles, landmarkNames, isGeographic, conversion, columns);
    }

    /** Returns those columns, or none. */
    public List<String> columnOrder() {
        return columnOrder;
    }

    /** Returns the notation of the values from one place up to another, as for a factor of a product. */
    public Notation ofValues(int from, int to) {
        return NONE.withValueNames(to <= valueNames.size() ? valueNames.subList(from, to) : List.of())
                .withDegrees(degrees.stream()
                        .filter(place -> from <= place && place < to)
                        .mapToInt(place -> place - from)
                        .toArray());
    }

    /** Returns the names of the values, or none. */
    public List<String> valueNames() {
        return valueNames;
    }

    /** Returns those names if they are so many and all differ, and else a prefix with the numbers from 1. */
    public List<String> valueNames(int count, String prefix) {
        return orNumbered(valueNames, count, prefix);
    }

    /** Returns the labels of so many landmarks, or else their numbers from 1. */
    public List<String> landmarkNames(int count) {
        return orNumbered(landmarkNames, count, "");
    }

    /** Returns whether the angle at a place was given in degrees. */
    public boolean isInDegrees(int place) {
        return Collections.binarySearch(degrees, place) >= 0;
    }

    /** Returns the names of the angle from the equator and the angle around it, or none if directions were given as vectors. */
    public List<String> directionAngles() {
        return directionAngles;
    }

    /** Returns whether a shape's vertices are kilometres east and north. */
    public boolean isGeographic() {
        return isGeographic;
    }

    private static List<String> orNumbered(List<String> names, int count, String prefix) {
        return names.size() == count && Set.copyOf(names).size() == count && !names.contains("")
                ? names
                : IntStream.rangeClosed(1, count)
                        .mapToObj(number -> prefix + number)
                        .toList();
    }

    @Override
    public String toString() {
        return "Notation[values " + valueNames + ", degrees " + degrees + ", direction " + directionAngles
                + ", landmarks " + landmarkNames + (isGeographic ? ", geographic]" : "]");
    }
}

package org.bundlemix.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names, units and conventions with which the input data were written. File readers convert the values to the form
 * that the manifold takes; the notation lets a manifold's {@link Traits} describe results in the user's original terms.
 * Each {@code with} method returns a modified copy.
 */
@SuppressWarnings("serial") // The list fields hold the JDK's unmodifiable copies, which are serializable.
public final class Notation implements Serializable {
    private static final long serialVersionUID = 1;

    /**
     * The notation for input that needs no special description: its values have no names, and need no conversion of
     * units or form before the manifold takes them.
     */
    public static final Notation NONE =
            new Notation(List.of(), List.of(), List.of(), List.of(), false, List.of(), List.of());

    private final List<String> valueNames;
    private final List<Integer> degrees;
    private final List<String> directionAngles;
    private final List<String> landmarkNames;
    private final boolean isGeographic;

    /** The name of the conversion's convention followed by the names of its source columns, or an empty list. */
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

    /** Returns a copy with a name for each value of an observation, such as the input's column headers. */
    public Notation withValueNames(List<String> names) {
        return new Notation(names, degrees, directionAngles, landmarkNames, isGeographic, conversion, columnOrder);
    }

    /**
     * Returns a copy of this notation which records that the input gave some of an observation's values in degrees. The
     * argument {@code places} lists the zero-based indices of those values. Once read, observations hold those values
     * in radians.
     */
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

    /**
     * Returns a copy which records that the input gave each unit vector as two angles. In a call to {@link
     * #withDegrees}, index 0 then means the angle from the equator, and index 1 the angle around it.
     *
     * @param fromTheEquator the name of the angle from the equator, such as latitude or inclination
     * @param aroundIt the name of the angle around the equator, such as longitude or declination
     */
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

    /**
     * Returns a copy of this notation with a name for each landmark of a shape. Each name should be the landmark's
     * label in the input or, if it has no label, its number in the input.
     */
    public Notation withLandmarkNames(List<String> names) {
        return new Notation(valueNames, degrees, directionAngles, names, isGeographic, conversion, columnOrder);
    }

    /**
     * Returns a copy of this notation which records that the vertices of each shape are map coordinates, in kilometres
     * east and north. Directions are then reported as compass bearings.
     */
    public Notation asGeographic() {
        return new Notation(valueNames, degrees, directionAngles, landmarkNames, true, conversion, columnOrder);
    }

    /**
     * Returns a copy of this notation which records that a file reader computed each observation by converting some
     * input columns. The record allows new observations to be written out in the same form as the input.
     *
     * @param convention the name by which the file reader identifies that conversion
     * @param columns the names of the input columns that were converted
     */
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

    /**
     * Returns how a file reader converted input columns into observations. The first element is the name of the
     * conversion, and the rest are the names of the converted columns. The list is empty if {@link #withConversion} was
     * not called.
     */
    public List<String> conversion() {
        return conversion;
    }

    /**
     * Returns a copy of this notation that records the names of the input table's coordinate columns, in the table's
     * own order. An observation may hold its values in a different order.
     */
    public Notation withColumnOrder(List<String> columns) {
        return new Notation(valueNames, degrees, directionAngles, landmarkNames, isGeographic, conversion, columns);
    }

    /**
     * Returns the names of the input table's coordinate columns, in the table's own order. The list is empty if that
     * order was not recorded.
     */
    public List<String> columnOrder() {
        return columnOrder;
    }

    /**
     * Returns the notation for the slice of an observation from index {@code from} (inclusive) to {@code to}
     * (exclusive), such as one factor of a product manifold. The result records only the names of those values, and
     * which of them the input gave in degrees.
     */
    public Notation ofValues(int from, int to) {
        return NONE.withValueNames(to <= valueNames.size() ? valueNames.subList(from, to) : List.of())
                .withDegrees(degrees.stream()
                        .filter(place -> from <= place && place < to)
                        .mapToInt(place -> place - from)
                        .toArray());
    }

    /** Returns the name of each value of an observation, or an empty list if the input gave no names. */
    public List<String> valueNames() {
        return valueNames;
    }

    /**
     * Returns {@code count} distinct names for the values of an observation. These are the input's names if there are
     * exactly {@code count} of them, all distinct and non-empty; otherwise they are {@code prefix} followed by 1, 2,
     * and so on.
     */
    public List<String> valueNames(int count, String prefix) {
        return orNumbered(valueNames, count, prefix);
    }

    /**
     * Returns {@code count} distinct names for the landmarks. These are the input's labels if there are exactly
     * {@code count} of them, all distinct and non-empty; otherwise they are "1", "2", and so on.
     */
    public List<String> landmarkNames(int count) {
        return orNumbered(landmarkNames, count, "");
    }

    /** Returns whether the input used degrees for the value at zero-based index {@code place} of each observation. */
    public boolean isInDegrees(int place) {
        return Collections.binarySearch(degrees, place) >= 0;
    }

    /**
     * Returns the names of the two angles by which the input gave each direction: first the angle from the equator
     * (such as latitude), then the angle around the equator (such as longitude). The list is empty if directions were
     * given as vectors.
     */
    public List<String> directionAngles() {
        return directionAngles;
    }

    /** Returns whether a shape's vertices are map coordinates, in kilometres east and north. */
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

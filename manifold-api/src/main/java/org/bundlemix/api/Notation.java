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

    /** The notation of input whose values have no names and are already in the form that the manifold takes. */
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
     * Returns a copy which records that the values at the given zero-based indices were written in degrees in the
     * input. The observations themselves hold these values in radians.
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
     * Returns a copy which records that the input gave each unit vector as two angles. For {@link #withDegrees}, the
     * two angles have indices 0 and 1, in the order of these parameters.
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

    /** Returns a copy with a name for each landmark: its label in the input, or else its number there. */
    public Notation withLandmarkNames(List<String> names) {
        return new Notation(valueNames, degrees, directionAngles, names, isGeographic, conversion, columnOrder);
    }

    /**
     * Returns a copy which records that a shape's vertices are map coordinates in kilometres east and north, so that
     * headings are reported as compass bearings.
     */
    public Notation asGeographic() {
        return new Notation(valueNames, degrees, directionAngles, landmarkNames, true, conversion, columnOrder);
    }

    /**
     * Returns a copy which records that the file reader computed each observation from input columns by a named
     * convention. With this record, new observations can be written back in the input's form.
     *
     * @param convention the reader's name for the conversion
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
     * Returns how the file reader computed the observations from the input: the name of the convention, followed by the
     * names of the source columns. The list is empty if {@link #withConversion} was not called.
     */
    public List<String> conversion() {
        return conversion;
    }

    /**
     * Returns a copy that records the names of the coordinate columns in the order of the input table, which may differ
     * from the order of an observation's values.
     */
    public Notation withColumnOrder(List<String> columns) {
        return new Notation(valueNames, degrees, directionAngles, landmarkNames, isGeographic, conversion, columns);
    }

    /**
     * Returns the names of the coordinate columns in the order of the input table, or an empty list if that order was
     * not recorded.
     */
    public List<String> columnOrder() {
        return columnOrder;
    }

    /**
     * Returns the notation for the slice of an observation from index {@code from} (inclusive) to {@code to}
     * (exclusive), such as one factor of a product manifold. Only the values' names, and which of the values were in
     * degrees, are kept.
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

    /** Returns whether the input gave the angle at zero-based index {@code place} in degrees. */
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

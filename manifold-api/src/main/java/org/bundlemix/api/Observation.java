package org.bundlemix.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.jspecify.annotations.Nullable;

/**
 * One raw measurement, such as a direction, a matrix or an outline. It holds the numeric values and the metadata from
 * the input, such as an id, a label, a weight and a location in a file.
 */
public final class Observation {
    static final int UNLABELLED = Integer.MIN_VALUE;

    /** Subtracted from the encoded {@link #line} of a data-frame row whose number must not appear in messages. */
    private static final long NOT_SHOWN = 1L << Integer.SIZE;

    private final String id;
    private final double[] values;
    private final int label;
    private final double weight;
    private final String source;

    /** The encoded location: a line number from 1, or {@code -1 - row} for a row of a data frame, or 0 if unknown. */
    private final long line;

    private final String unit;
    private final String tag;
    private final Map<String, String> notes;

    /** Takes ownership of {@code values}, without copying the array. */
    Observation(
            String id,
            double[] values,
            int label,
            double weight,
            String source,
            long line,
            String unit,
            String tag,
            Map<String, String> notes) {
        this.notes = notes;
        this.tag = tag;
        this.unit = unit;
        this.id = id;
        this.values = values;
        this.label = label;
        this.weight = weight;
        this.source = source;
        this.line = line;
    }

    /**
     * Creates an unlabelled observation with weight 1. The values are not validated until a manifold converts them to a
     * point.
     */
    public static Observation of(String id, double... values) {
        return new Observation(id, values.clone(), UNLABELLED, 1, "", 0, "", "", Map.of());
    }

    /** Returns a copy with a new id and new values, which keeps all of this observation's other metadata. */
    public Observation with(String id, double... values) {
        return new Observation(id, values.clone(), label, weight, source, line, unit, tag, notes);
    }

    /**
     * Returns a copy of this observation with the given cluster label. The label must be non-negative or {@link
     * Fit#OUTLIER}.
     */
    public Observation withLabel(int label) {
        return new Observation(
                id,
                values,
                Checks.atLeast("an observation's cluster label", label, Fit.OUTLIER),
                weight,
                source,
                line,
                unit,
                tag,
                notes);
    }

    /** Returns a copy with the given weight, which must be finite and non-negative. */
    public Observation withWeight(double weight) {
        return new Observation(
                id,
                values,
                label,
                Checks.notNegative("an observation's weight", weight),
                source,
                line,
                unit,
                tag,
                notes);
    }

    /**
     * Returns a copy that records the file from which the observation was read, for use in messages.
     *
     * @param line the line of the file on which the observation starts, counting from 1, or 0 if the file format has no
     *     lines
     */
    public Observation withSource(String source, long line) {
        return new Observation(id, values, label, weight, source, line, unit, tag, notes);
    }

    /**
     * Returns a copy of this observation that records the name of the data frame (table) from which it was read, and
     * its row number in that table.
     *
     * @param shown whether to show the row number in the location that {@link #place} gives for messages; pass false if
     *     the table's rows have names, since a number could be mistaken for a name
     */
    public Observation withRow(String source, int row, boolean shown) {
        return withSource(source, lineOfRow(row, shown));
    }

    static long lineOfRow(int row, boolean shown) {
        return -1L - Checks.atLeast("an observation's row number in a data frame", row, 0) - (shown ? 0 : NOT_SHOWN);
    }

    /**
     * Returns a copy of this observation that belongs to the given sampling unit, such as a day or a dish. Permutation
     * tests move all the observations of one unit together.
     */
    public Observation withUnit(String unit) {
        return new Observation(id, values, label, weight, source, line, unit, tag, notes);
    }

    /**
     * Returns a copy of this observation with a tag, which is a text annotation such as a known cell type. When a study
     * finds clusters of observations, it names the clusters after their members' tags.
     */
    public Observation withTag(String tag) {
        return new Observation(id, values, label, weight, source, line, unit, tag, notes);
    }

    /** Returns the observation's tag, a text annotation such as a known cell type, or empty if it has none. */
    public Optional<String> tag() {
        return tag.isEmpty() ? Optional.empty() : Optional.of(tag);
    }

    /**
     * Returns a copy of this observation with one more item of metadata. The argument {@code column} names a metadata
     * column of the input, such as group or batch, and {@code cell} is this observation's entry in that column.
     */
    public Observation withNote(String column, String cell) {
        Map<String, String> more = new LinkedHashMap<>(notes);
        more.put(column, cell);
        return new Observation(id, values, label, weight, source, line, unit, tag, Collections.unmodifiableMap(more));
    }

    /**
     * Returns the observation's values in the input's metadata columns, such as group or batch, keyed by column name.
     */
    public Map<String, String> notes() {
        return notes;
    }

    /** Returns the sampling unit that the observation belongs to, such as a day or a dish, or empty if it has none. */
    public Optional<String> unit() {
        return unit.isEmpty() ? Optional.empty() : Optional.of(unit);
    }

    /** Returns the observation's identifier. */
    public String id() {
        return id;
    }

    /** Returns a copy of the observation's numeric values, laid out as {@link ObservationKind} describes. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the cluster label that the input gave this observation, or empty if it is unlabelled. */
    public OptionalInt label() {
        return label == UNLABELLED ? OptionalInt.empty() : OptionalInt.of(label);
    }

    /** Returns the observation's weight, which is 1 unless another was set. */
    public double weight() {
        return weight;
    }

    /**
     * Returns the observation's location in the input, such as {@code cells.csv, line 12}, or an empty string if the
     * location is unknown.
     */
    public String place() {
        return line > 0
                ? source + ", line " + line
                : line < 0 && line > -NOT_SHOWN ? source + ", row " + (-1 - line) : source;
    }

    /** Returns the observation's row number if it came from a data frame, and otherwise empty. */
    public OptionalInt row() {
        return line < 0 ? OptionalInt.of((int) ((-1 - line) % NOT_SHOWN)) : OptionalInt.empty();
    }

    String source() {
        return source;
    }

    long line() {
        return line;
    }

    /** Returns the internal array of values, without copying it, so the caller must not modify it. */
    double[] ownValues() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Observation that
                && id.equals(that.id)
                && Arrays.equals(values, that.values)
                && label == that.label
                && weight == that.weight
                && source.equals(that.source)
                && line == that.line
                && unit.equals(that.unit)
                && tag.equals(that.tag)
                && notes.equals(that.notes);
    }

    @Override
    public int hashCode() {
        return 31 * id.hashCode() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "Observation[" + id + ", " + Texts.brief(values) + "]";
    }
}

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

/** One raw measurement: its values, and what the input said about it. */
public final class Observation {
    static final int UNLABELLED = Integer.MIN_VALUE;

    /** Taken off the line of a row whose number is not shown. */
    private static final long NOT_SHOWN = 1L << Integer.SIZE;

    private final String id;
    private final double[] values;
    private final int label;
    private final double weight;
    private final String source;

    /** From 1; or for a row of a data frame, -1 less its number; or 0 for neither. */
    private final long line;

    private final String unit;
    private final String tag;
    private final Map<String, String> notes;

    /** Takes over the values. */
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

    /** Returns an unlabelled observation of weight 1. The values are checked when a manifold takes them. */
    public static Observation of(String id, double... values) {
        return new Observation(id, values.clone(), UNLABELLED, 1, "", 0, "", "", Map.of());
    }

    /** Returns an observation with another id and other values, and all else that is known of this one. */
    public Observation with(String id, double... values) {
        return new Observation(id, values.clone(), label, weight, source, line, unit, tag, notes);
    }

    /** Returns this observation with a cluster label, 0 or more, or {@link Fit#OUTLIER}. */
    public Observation withLabel(int label) {
        return new Observation(
                id, values, Checks.atLeast("a label", label, Fit.OUTLIER), weight, source, line, unit, tag, notes);
    }

    /** Returns this observation with a weight, which is not negative. */
    public Observation withWeight(double weight) {
        return new Observation(
                id, values, label, Checks.notNegative("a weight", weight), source, line, unit, tag, notes);
    }

    /** Returns this observation with the file that it came from and its first line there, or 0 if there are no lines. */
    public Observation withSource(String source, long line) {
        return new Observation(id, values, label, weight, source, line, unit, tag, notes);
    }

    /**
     * Returns this observation with the data frame that it came from, and the number of its row there.
     *
     * @param shown whether its {@link #place} gives that number, which would mislead where the rows have names
     */
    public Observation withRow(String source, int row, boolean shown) {
        return withSource(source, lineOfRow(row, shown));
    }

    static long lineOfRow(int row, boolean shown) {
        return -1L - Checks.atLeast("the number of a row", row, 0) - (shown ? 0 : NOT_SHOWN);
    }

    /** Returns this observation as one of a unit, such as a day or a dish, whose observations a test permutes together. */
    public Observation withUnit(String unit) {
        return new Observation(id, values, label, weight, source, line, unit, tag, notes);
    }

    /** Returns this observation with a word for what it is, such as a cell type. A study names the types that it finds by these. */
    public Observation withTag(String tag) {
        return new Observation(id, values, label, weight, source, line, unit, tag, notes);
    }

    /** Returns the word for what it is, if it has one. */
    public Optional<String> tag() {
        return tag.isEmpty() ? Optional.empty() : Optional.of(tag);
    }

    /** Returns this observation with its cell in a column that is no coordinate, such as that of its group or its batch. */
    public Observation withNote(String column, String cell) {
        Map<String, String> more = new LinkedHashMap<>(notes);
        more.put(column, cell);
        return new Observation(id, values, label, weight, source, line, unit, tag, Collections.unmodifiableMap(more));
    }

    /** Returns those cells, by column. */
    public Map<String, String> notes() {
        return notes;
    }

    /** Returns the unit that it is part of, if it has one. */
    public Optional<String> unit() {
        return unit.isEmpty() ? Optional.empty() : Optional.of(unit);
    }

    /** Returns the id. */
    public String id() {
        return id;
    }

    /** Returns the values; see {@link ObservationKind}. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the label that the input gave. */
    public OptionalInt label() {
        return label == UNLABELLED ? OptionalInt.empty() : OptionalInt.of(label);
    }

    /** Returns the weight. */
    public double weight() {
        return weight;
    }

    /** Returns where it came from, such as {@code cells.csv, line 12}; empty if that is not known. */
    public String place() {
        return line > 0
                ? source + ", line " + line
                : line < 0 && line > -NOT_SHOWN ? source + ", row " + (-1 - line) : source;
    }

    /** Returns the number of its row, if it came from a data frame. */
    public OptionalInt row() {
        return line < 0 ? OptionalInt.of((int) ((-1 - line) % NOT_SHOWN)) : OptionalInt.empty();
    }

    String source() {
        return source;
    }

    long line() {
        return line;
    }

    /** Returns the values themselves, which must not be changed. */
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

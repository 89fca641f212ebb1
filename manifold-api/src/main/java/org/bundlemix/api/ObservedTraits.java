package org.bundlemix.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.ComputedList;

/**
 * The trait values (named measurements) of every observation in a population, and the type (cluster) to which each
 * observation was assigned. A user can recompute any reported finding from these data.
 */
public final class ObservedTraits implements Serializable {
    private static final long serialVersionUID = 1;

    private final String[] columns;
    private final double[] values;
    private final String[] typeNames;
    private final byte[] types;

    private ObservedTraits(String[] columns, double[] values, String[] typeNames, byte[] types) {
        this.columns = columns;
        this.values = values;
        this.typeNames = typeNames;
        this.types = types;
    }

    /**
     * Creates the table of a population's trait values and types. Either part may be omitted by passing both its names
     * and its array empty.
     *
     * @param columns the names of the trait values of one observation
     * @param values the trait values of all observations, concatenated observation by observation
     * @param typeNames the names of the types (clusters of observations), of which there may be at most 127
     * @param types each observation's index into {@code typeNames}
     */
    public static ObservedTraits of(List<String> columns, double[] values, List<String> typeNames, byte[] types) {
        return new ObservedTraits(
                columns.toArray(String[]::new), values.clone(), typeNames.toArray(String[]::new), types.clone());
    }

    /** Returns the names of the trait values. The list is empty if the traits are simply the input's columns. */
    public List<String> columns() {
        return List.of(columns);
    }

    /**
     * Returns the trait values of the observation at index {@code row}. The observations are in the same order as in
     * the population's {@link Labelling}.
     */
    public double[] values(int row) {
        return Arrays.copyOfRange(values, row * columns.length, (row + 1) * columns.length);
    }

    /**
     * Returns the name of each observation's type (cluster), or an empty list unless the study found more than one
     * type.
     */
    public List<String> types() {
        return ComputedList.of(types.length, row -> typeNames[types[row]]);
    }

    @Override
    public String toString() {
        return "ObservedTraits" + columns();
    }
}

package org.bundlemix.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.ComputedList;

/**
 * The trait values (named measurements) of every observation in a population, and the type (cluster) to which each
 * observation was assigned. A user can recompute from these data any finding that a study reports.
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
     * Creates a table that gives, for each observation of a population, its trait values (named measurements) and its
     * type (cluster). To omit the trait values, pass empty {@code columns} and {@code values}. To omit the types, pass
     * empty {@code typeNames} and {@code types}.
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

    /**
     * Returns the names of this table's columns, one for each trait value (named measurement) of an observation. The
     * list is empty if the traits are just the columns of the input data.
     */
    public List<String> columns() {
        return List.of(columns);
    }

    /**
     * Returns the trait values (named measurements) of the observation at index {@code row}. The observations are in
     * the same order as in the population's {@link Labelling}.
     */
    public double[] values(int row) {
        return Arrays.copyOfRange(values, row * columns.length, (row + 1) * columns.length);
    }

    /**
     * Returns, for each observation, the name of its type (the cluster to which it was assigned). The list is empty if
     * the study found fewer than two types.
     */
    public List<String> types() {
        return ComputedList.of(types.length, row -> typeNames[types[row]]);
    }

    @Override
    public String toString() {
        return "ObservedTraits" + columns();
    }
}

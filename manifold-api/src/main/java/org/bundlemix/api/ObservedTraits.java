package org.bundlemix.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.ComputedList;

/** The traits of each observation of a population, and the type that it was found to be of. From these a user can compute any finding again. */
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

    /** Takes the observations' values end to end, and each one's index among at most 127 types. Either may be left empty, with its names. */
    public static ObservedTraits of(List<String> columns, double[] values, List<String> typeNames, byte[] types) {
        return new ObservedTraits(
                columns.toArray(String[]::new), values.clone(), typeNames.toArray(String[]::new), types.clone());
    }

    /** Returns the names of the values. There are none where the traits are the input's columns. */
    public List<String> columns() {
        return List.of(columns);
    }

    /** Returns an observation's values. It has the same place in the population's {@link Labelling}. */
    public double[] values(int row) {
        return Arrays.copyOfRange(values, row * columns.length, (row + 1) * columns.length);
    }

    /** Returns each observation's type, or none unless several types were found. */
    public List<String> types() {
        return ComputedList.of(types.length, row -> typeNames[types[row]]);
    }

    @Override
    public String toString() {
        return "ObservedTraits" + columns();
    }
}

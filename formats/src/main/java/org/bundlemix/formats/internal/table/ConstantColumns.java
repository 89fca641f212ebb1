package org.bundlemix.formats.internal.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/** Finds a coordinate that is the same throughout each population and differs between them, as a merge with a sheet leaves it. */
final class ConstantColumns {
    private final Map<String, double[]> firstRows = new HashMap<>();
    private final BitSet constant = new BitSet();
    private long laterRows;

    ConstantColumns(int width) {
        constant.set(0, width);
    }

    void see(String population, double[] values) {
        double[] first = constant.isEmpty() ? null : firstRows.putIfAbsent(population, values);
        if (first != null) {
            laterRows++;
            for (int j = constant.nextSetBit(0); j >= 0; j = constant.nextSetBit(j + 1)) {
                constant.set(j, Double.compare(first[j], values[j]) == 0);
            }
        }
    }

    /** Returns its place among the coordinates. Populations of fewer than three rows show nothing. */
    OptionalInt found() {
        return constant.stream()
                .filter(j -> laterRows >= 2L * firstRows.size()
                        && firstRows.values().stream()
                                        .mapToDouble(row -> row[j])
                                        .distinct()
                                        .count()
                                > 1)
                .findFirst();
    }
}

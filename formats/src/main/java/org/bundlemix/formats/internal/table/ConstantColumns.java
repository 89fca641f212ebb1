package org.bundlemix.formats.internal.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Detects a coordinate that is constant within every population but differs between populations. Such a column is
 * usually a covariate left by a merge with a sample sheet.
 */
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

    /**
     * Returns the index of the first such coordinate. The result is empty if the populations average fewer than three
     * rows, which is too little evidence.
     */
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

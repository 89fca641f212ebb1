package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import org.bundlemix.api.Population;

/**
 * Collects one population's rows of an in-memory table, with their values in one flat array. For a large population
 * this is far faster than adding observations one at a time.
 */
final class Block {
    private int[] rows = new int[1];
    private double[] values = new double[0];
    private int size;
    private int width;

    void add(int row, double[] observation) {
        width = observation.length;
        if (size == rows.length || size == 0) {
            rows = Arrays.copyOf(rows, 2 * size + 1);
            values = Arrays.copyOf(values, Math.multiplyExact(rows.length, width));
        }
        System.arraycopy(observation, 0, values, size * width, width);
        rows[size++] = row;
    }

    int[] rows() {
        return Arrays.copyOf(rows, size);
    }

    Population population(String name) {
        return Population.ofRows(name, Arrays.copyOf(values, size * width), width);
    }
}

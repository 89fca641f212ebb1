package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import org.bundlemix.api.Population;

/** One population's rows of a table that is held, with their values end to end. A large one is taken far faster so than an observation at a time. */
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

package org.bundlemix.formats.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.internal.typed.Cells;
import org.bundlemix.formats.internal.typed.TypedTable;

/**
 * Collects the vertices of one shape from a table that has one vertex in each row, together with their values in the
 * order column, if there is one.
 */
final class Vertices {
    final Cells first;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final DoubleStream.Builder sortKeys = DoubleStream.builder();

    Vertices(Cells first) {
        this.first = first;
    }

    void add(double[] vertex) {
        Arrays.stream(vertex).forEach(values);
    }

    void addSortKey(double key) {
        sortKeys.add(key);
    }

    /**
     * Returns the vertices' coordinates as one array, sorted by the order column if there is one. May be called only
     * once.
     */
    double[] joined(TypedTable table) {
        double[] all = values.build().toArray();
        double[] keys = sortKeys.build().toArray();
        if (keys.length == 0) {
            return all;
        }
        int[] order = Indices.sortedBy(keys.length, i -> keys[i]);
        for (int i = 1; i < order.length; i++) {
            if (keys[order[i]] == keys[order[i - 1]]) {
                throw table.error(
                        first,
                        "two vertices of the shape that starts at this row both have the value "
                                + Texts.exact(keys[order[i]])
                                + " in the column that orders the vertices; check whether two shapes share one id");
            }
        }
        return Vectors.join(Indices.select(List.of(Matrices.rows(all, all.length / keys.length)), order));
    }
}

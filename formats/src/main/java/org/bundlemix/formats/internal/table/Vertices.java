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

/** The vertices so far of a shape that a table gives one a row, with their places in any column that orders them. */
final class Vertices {
    final Cells first;
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final DoubleStream.Builder places = DoubleStream.builder();

    Vertices(Cells first) {
        this.first = first;
    }

    void add(double[] vertex) {
        Arrays.stream(vertex).forEach(values);
    }

    void place(double place) {
        places.add(place);
    }

    /** Returns the values in order. It is called once. */
    double[] joined(TypedTable table) {
        double[] all = values.build().toArray();
        double[] keys = places.build().toArray();
        if (keys.length == 0) {
            return all;
        }
        int[] order = Indices.sortedBy(keys.length, i -> keys[i]);
        for (int i = 1; i < order.length; i++) {
            if (keys[order[i]] == keys[order[i - 1]]) {
                throw table.error(
                        first,
                        "two vertices of the shape that starts here both have the place " + Texts.exact(keys[order[i]])
                                + " in the column of their order; are they of two shapes with one id?");
            }
        }
        return Vectors.join(Indices.select(List.of(Matrices.rows(all, all.length / keys.length)), order));
    }
}

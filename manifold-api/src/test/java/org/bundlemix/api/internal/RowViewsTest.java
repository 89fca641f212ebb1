package org.bundlemix.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows that are decoded, selected or joined without a copy are the rows that a copy would have. */
class RowViewsTest {
    private static Rows numbered(int first, int count, int width) {
        return Rows.decodedBy((row, into) -> Arrays.setAll(into, j -> first + row + j / 10_000.0), count, width);
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 1000})
    void aSelectionOfJoinedRowsHasThoseAtItsIndices(int width) {
        List<double[]> joined = Rows.join(
                List.of(numbered(0, 2, width), Rows.owning(numbered(2, 1, width).values(), 1), numbered(3, 3, width)));
        int[] indices = {5, 0, 2, 2, 3, 1};
        List<double[]> selected = Rows.select(joined, indices);
        IntFunction<double[]> inTurn = Rows.inTurn(selected);
        for (int i = 0; i < indices.length; i++) {
            assertThat(selected.get(i))
                    .isEqualTo(numbered(indices[i], 1, width).get(0))
                    .isEqualTo(inTurn.apply(i));
        }
        assertThatThrownBy(() -> Rows.select(joined, new int[] {0, 1, 2, 6}))
                .isInstanceOf(IndexOutOfBoundsException.class);
    }

    @Test
    void decodedRowsAreSerialisedAsTheirValues() throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(numbered(7, 3, 2));
        }
        Rows read = (Rows) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        assertThat(read.values()).containsExactly(new double[] {7, 7.0001, 8, 8.0001, 9, 9.0001}, within(1e-12));
    }
}

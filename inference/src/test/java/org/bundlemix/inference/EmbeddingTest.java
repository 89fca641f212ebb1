package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 30, 500})
    void recoversPointsOfThePlane(int count) {
        // A regular polygon has two equal eigenvalues, of which a single Krylov vector would find one.
        DistanceMatrix given = Series.of(IntStream.range(0, count)
                .mapToObj(i -> new double[] {Math.cos(2 * Math.PI * i / count), Math.sin(2 * Math.PI * i / count)})
                .toArray(double[][]::new));
        DistanceMatrix embedded = Series.of(Embedding.classical(given, 2).coordinates());
        for (int i = 0; i < count; i += 7) {
            assertThat(embedded.row(i)).containsExactly(given.row(i), within(1e-9));
        }
    }
}

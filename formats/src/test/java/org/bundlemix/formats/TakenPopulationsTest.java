package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.junit.jupiter.api.Test;

class TakenPopulationsTest {
    @Test
    void populationsInMemoryAreConvertedAndOrderedAsThoseOfAFile() {
        ObservationShape angles = ObservationShape.of(ObservationKind.COORDINATES)
                .withMeanings(length -> List.of(ObservationShape.Meaning.ANGLE));
        List<Population> taken = InputFiles.take(
                List.of(Population.ofRows("10", new double[] {180}, 1), Population.ofRows("9", new double[] {90}, 1)),
                angles,
                ReadOptions.defaults().withAngles(ReadOptions.AngleUnit.DEGREES));
        assertThat(taken).extracting(Population::name).containsExactly("9", "10");
        assertThat(taken.get(1).values().get(0)).containsExactly(Math.PI);
    }

    @Test
    void aNotedColumnIsNoCoordinateAndIsTheSameThroughoutAShape() {
        Function<String, Population> read = text -> InputFiles.read(
                        "in.csv",
                        text.getBytes(StandardCharsets.UTF_8),
                        ObservationKind.LANDMARKS,
                        ReadOptions.defaults().withNotedColumns(List.of("Age", "absent")))
                .populations()
                .get(0);
        Population shapes = read.apply("id,age,x,y\na,3,0,0\na,3,1,0\na,3,0,1\n");
        assertThat(shapes.notes("age")).contains(List.of("3"));
        assertThat(shapes.values().get(0)).hasSize(6);
        assertThatThrownBy(() -> read.apply("id,age,x,y\na,3,0,0\na,4,1,0\na,3,0,1\n"))
                .hasMessageContaining("of the same shape");
    }
}

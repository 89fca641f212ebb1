package org.bundlemix.outsider;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.junit.jupiter.api.Test;

/** A question that the library knows nothing of, written against its public classes alone. */
class OwnQuestionTest {
    private record Oddest(String name, double reach) {}

    /** Asks which population is farthest from the others, and how far its observations reach from their mean. */
    private static final class OddestQuestion implements Question<Oddest> {
        @Override
        public Oddest answer(ComparedPopulations compared, Consumer<Message> warnings) {
            int oddest = Vectors.argMax(Stream.of(compared.distances().toArray())
                    .mapToDouble(Vectors::total)
                    .toArray());
            double reach = compared.visit(
                            "Measuring",
                            new int[] {oddest},
                            population -> population.sample().points().stream()
                                    .mapToDouble(population.sample().manifold().distanceFrom(population.mean()))
                                    .max()
                                    .orElseThrow())
                    .get(0);
            return new Oddest(compared.names().get(oddest), reach);
        }
    }

    @Test
    void itIsAskedOfAStudy() {
        Study study = Study.of(Settings.of("euclidean").withEstimator("gaussian"));
        List<Population> populations = List.of(
                Population.ofRows("a", new double[] {0, 2}, 1),
                Population.ofRows("b", new double[] {10, 16}, 1),
                Population.ofRows("c", new double[] {1, 2}, 1));
        assertThat(study.compare(study.fit(populations)).ask(new OddestQuestion()))
                .isEqualTo(new Oddest("b", 3));
    }
}

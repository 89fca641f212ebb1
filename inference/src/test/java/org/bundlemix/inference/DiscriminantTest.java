package org.bundlemix.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

class DiscriminantTest {
    private static DistanceMatrix distances(double[][] rows) {
        return DistanceMatrix.ofRows(rows.length, i -> j -> Math.sqrt(Vectors.squaredDistance(rows[i], rows[j])))
                .withNames(Replicates.names(rows.length));
    }

    /** On a line, the log odds are (m1 - m0) (x - (m0 + m1) / 2) over the pooled variance. The least shrinkage is a thousandth of the total. */
    @Test
    void aNewItemHasFishersProbability() {
        double[][] rows = Matrices.rows(new double[] {-1, 0, 1, 1, 2, 3, 1.25}, 1);
        Sheet sheet =
                Sheet.of("sheet", Replicates.names(7)).withFactor("class", List.of("a", "a", "a", "b", "b", "b", ""));
        Classification.Prediction found = Discriminant.of(sheet, "class")
                .withPermutations(9)
                .run(distances(rows), 0)
                .predictions()
                .get(6);
        assertThat(found.predicted()).isEqualTo("b");
        double odds =
                Math.log(found.probabilities().get("b") / found.probabilities().get("a"));
        // The squares are 4 within the classes and 10 in all, so each shrinkage has its own answer.
        assertThat(DoubleStream.of(0.001, 0.03, 0.3)
                        .map(shrinkage -> Math.abs(odds - 2 * 0.25 * 4 / (4 + 10 * shrinkage)))
                        .min()
                        .orElseThrow())
                .isLessThan(1e-9);
    }

    @Test
    void aThinDirectionThatNeighboursMissIsFoundInManyItemsToo() {
        for (int count : new int[] {60, 360}) {
            RandomGenerator random = Randoms.stream(count, 0);
            DistanceMatrix distances = distances(IntStream.range(0, count)
                    .mapToObj(i -> IntStream.range(0, 8)
                            .mapToDouble(j -> j < 7 ? 2 * random.nextGaussian() : i % 2 + 0.15 * random.nextGaussian())
                            .toArray())
                    .toArray(double[][]::new));
            Sheet sheet = Replicates.sheet(count, i -> i % 2, i -> i / 10);
            assertThat(Discriminant.of(sheet, "a")
                            .withHoldOut("b")
                            .withPermutations(19)
                            .run(distances, 0)
                            .accuracy())
                    .isGreaterThan(0.95);
            assertThat(NearestNeighbours.of(sheet, "a")
                            .withPermutations(1)
                            .run(distances, 0)
                            .accuracy())
                    .isLessThan(0.8);
        }
    }

    @Test
    void withMoreDimensionsThanItemsAndNoEffectItStaysAtChance() {
        List<Classification> runs = LongStream.range(0, 40)
                .mapToObj(seed -> Discriminant.of(Replicates.sheet(20, i -> i % 2, i -> 0), "a")
                        .withPermutations(19)
                        .run(distances(Matrices.rows(Randoms.normal(20 * 60, Randoms.stream(seed, -1)), 60)), seed))
                .toList();
        assertThat(runs.stream()
                        .mapToDouble(Classification::balancedAccuracy)
                        .average()
                        .orElseThrow())
                .isBetween(0.35, 0.56);
        assertThat(runs).filteredOn(run -> run.pValue() <= 0.05).hasSizeLessThanOrEqualTo(6);
    }

    @Test
    void coordinatesGiveTheTableOfTheirDistances() {
        double[][] rows = Matrices.rows(Randoms.normal(18 * 3, Randoms.stream(0, 0)), 3);
        Anova design = Anova.of(Replicates.sheet(18, i -> i % 3, i -> i / 9), "b+a")
                .withContrasts()
                .withPermutations(99);
        assertThat(design.run(Replicates.names(18), rows, 0))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
                .isEqualTo(design.run(distances(rows), 0));
    }
}

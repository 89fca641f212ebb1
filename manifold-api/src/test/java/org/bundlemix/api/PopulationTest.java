package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.junit.jupiter.api.Test;

class PopulationTest {
    @Test
    void everyFormOfArrayGivesTheSameBlockAndIsCopied() {
        double[] flat = {1, 2, 3, 4, 5, 6, 7, 8};
        List<Population> all = List.of(
                Population.ofRows("p", flat, 4),
                Population.ofRows("p", new float[] {1, 2, 3, 4, 5, 6, 7, 8}, 4),
                Population.ofRows("p", new double[][] {{1, 2, 3, 4}, {5, 6, 7, 8}}),
                Population.ofRows("p", new float[][] {{1, 2, 3, 4}, {5, 6, 7, 8}}),
                Population.ofMatrices("p", new double[][][] {{{1, 2}, {3, 4}}, {{5, 6}, {7, 8}}}),
                Population.ofMatrices("p", new float[][][] {{{1, 2}, {3, 4}}, {{5, 6}, {7, 8}}}));
        flat[0] = 9;
        all.get(0).values().get(0)[1] = 9;
        assertThat(all)
                .allSatisfy(population -> assertThat(population.observations())
                        .containsExactly(Observation.of("0", 1, 2, 3, 4), Observation.of("1", 5, 6, 7, 8)));
        assertThatThrownBy(() -> Population.ofRows("p", flat, 3))
                .hasMessageContaining("8 values do not make whole rows of 3");
        assertThatThrownBy(() -> Population.ofMatrices("p", new double[][][] {{{1, 2}, {3}}}))
                .hasMessageContaining("matrix at index 0");
        assertThatThrownBy(() -> Population.ofRows("p", new double[0][])).hasMessageContaining("is empty");
    }

    @Test
    void observationsComeBackAsTheyWentIn() {
        List<Observation> given = List.of(
                Observation.of("a", 1, 2).withLabel(3).withUnit("dish").withSource("one.csv", 7),
                Observation.of("b", 1, 2, 3, 4).withWeight(0.5));
        Population population = Population.of("p", given).withCoordinateNames(List.of("x", "y"));
        assertThat(population.observations()).isEqualTo(given);
        assertThat(population.select(new int[] {0}).observations().get(0).place())
                .isEqualTo("one.csv, line 7");
        assertThat(population.labels()).get().isEqualTo(new int[] {3, Fit.OUTLIER});
        assertThat(population.units()).contains(List.of("dish", ""));
        assertThat(population.weights()).containsExactly(1, 0.5);
    }

    @Test
    void factsAreSetByColumn() {
        Population plain = Population.ofRows("p", new double[] {1, 2}, 1);
        Population full = plain.withIds(List.of("a", "b"))
                .withLabels(new int[] {0, 1})
                .withWeights(new double[] {2, 3})
                .withUnits(List.of("u", "v"))
                .withSource("f.fcs");
        assertThat(full.observations().get(1))
                .isEqualTo(Observation.of("b", 2)
                        .withLabel(1)
                        .withWeight(3)
                        .withUnit("v")
                        .withSource("f.fcs", 0));
        assertThatThrownBy(() -> plain.withIds(List.of("a"))).hasMessageContaining("expected 2 ids");
        Fit fit = Fit.of(Toys.mixture(0.5, 1), new int[] {1, Fit.OUTLIER}, Diagnostics.EXACT);
        assertThat(Labelling.of(plain, fit).ids()).containsExactly("0", "1");
        assertThat(Labelling.of(full, fit).ids()).containsExactly("a", "b");
        assertThat(Labelling.of(full, fit).labels()).containsExactly(1, -1);
    }

    @Test
    void heldPopulationsAreVisitedWhereAsked() {
        Populations held = Populations.of(IntStream.range(0, 9)
                .mapToObj(p -> Population.ofRows("p" + p, new double[p + 1], 1))
                .toList());
        Map<Integer, Integer> sizes = new ConcurrentHashMap<>();
        Parallel.on(3, () -> {
            held.visit(
                    new int[] {7, 2, 4},
                    (index, population) -> population.size(),
                    (size, index) -> sizes.put(index, size));
            return true;
        });
        assertThat(sizes).isEqualTo(Map.of(7, 8, 2, 3, 4, 5));
        assertThat(held.get(5).name()).isEqualTo(held.names().get(5));
    }

    @Test
    void aRemedyIsWordedByTheFrontEndThatOffersItAndNamesAreLeftAlone() {
        Wording flags = new Wording() {
            @Override
            public String spell(Remedy remedy) {
                return "--" + remedy.setting() + " " + remedy.value();
            }

            @Override
            public boolean offers(Remedy remedy) {
                return remedy.setting().equals("seed");
            }
        };
        Message message = Message.of("population 'Settings.withSeed' is odd")
                .advising("; try ", Remedy.of("seed", "Settings.withSeed").to("3", "3"))
                .advising(", or ", Remedy.PROJECT);
        assertThat(message)
                .hasToString(
                        "population 'Settings.withSeed' is odd; try Settings.withSeed(3), or Settings.withProjection");
        assertThat(new BadInputException(message).at("a.csv").problem().in(flags))
                .isEqualTo("a.csv: population 'Settings.withSeed' is odd; try --seed 3");
    }

    @Test
    @SuppressWarnings("deprecation")
    void aListOfTextsStillGivesItsMessagesBack() {
        Message message = Message.of("it is far off").advising("; use ", Remedy.PROJECT);
        assertThat(Message.behind(Message.texts(List.of(message)))).containsExactly(message);
    }

    @Test
    void indicesAreSortedAsAStableSortOfObjectsWould() {
        SplittableRandom random = new SplittableRandom(1);
        for (int n : new int[] {0, 1, 2, 64, 1000, 4096, 70_001}) {
            double[] keys = random.doubles(n)
                    .map(u -> u < 0.3
                            ? 1 + random.nextInt(9) * Math.ulp(1.0)
                            : u < 0.5 ? -Math.rint(4 * u) : u < 0.55 ? Double.NaN : random.nextGaussian())
                    .toArray();
            assertThat(Indices.sortedBy(n, i -> keys[i]))
                    .isEqualTo(IntStream.range(0, n)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> keys[i]))
                            .mapToInt(i -> i)
                            .toArray());
        }
    }
}

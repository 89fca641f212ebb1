package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.DirectionTraits;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;

class TraitsTest {
    private static final Notation DEC_AND_INC =
            Notation.NONE.withDirectionAngles("inc", "dec").withDegrees(0, 1);

    /** Returns each summary of some points by name, where they are compared with others. */
    private static Map<String, Double> summaries(Traits traits, List<double[]> points, List<double[]> start) {
        Map<String, Double> told = new HashMap<>();
        int at = 0;
        for (Trait trait : traits.list()) {
            int from = at;
            at += trait.columns().size();
            Function<List<double[]>, double[]> mean = some -> Vectors.combination(
                    some.stream()
                            .map(x -> trait.moments(Arrays.copyOfRange(
                                    traits.measure(x, x),
                                    from,
                                    from + trait.columns().size())))
                            .toList(),
                    Vectors.filled(some.size(), 1.0 / some.size()));
            double[] own = mean.apply(points);
            double[] first = mean.apply(start);
            for (TraitSummary summary : trait.summaries()) {
                if (summary.condition().map(holds -> holds.test(first, own)).orElse(true)) {
                    told.put(
                            summary.name(),
                            summary.at(summary.kind() == TraitSummary.Kind.SPREAD ? own : trait.ownMean(own), first));
                    told.put(summary.words(first, own), 0.0);
                }
            }
        }
        return told;
    }

    private static double[] direction(double dec, double inc) {
        double a = Math.toRadians(inc);
        return new double[] {
            Math.cos(a) * Math.cos(Math.toRadians(dec)), Math.cos(a) * Math.sin(Math.toRadians(dec)), Math.sin(a)
        };
    }

    @Test
    void aMeanDirectionIsToldInTheInputsAngles() {
        Map<String, Double> told = summaries(
                DirectionTraits.ofDirections(DEC_AND_INC, 3),
                List.of(direction(350, 10), direction(350, 50)),
                List.of(direction(350, 20)));
        assertThat(told.get("dec")).isCloseTo(350, within(1e-9));
        assertThat(told.get("inc")).isCloseTo(30, within(1e-9));
        assertThat(told.get("mean resultant length")).isCloseTo(Math.cos(Math.toRadians(20)), within(1e-12));
        assertThat(told)
                .containsKeys(
                        "the mean directions are 10.0° apart (dec 350.0°, inc 20.0° against dec 350.0°, inc 30.0°)",
                        "the directions become more scattered")
                .doesNotContainKey("dec of the girdle's pole");
    }

    @Test
    void anAxisHasNoSignAndAGirdleHasAPole() {
        Traits axes = DirectionTraits.ofAxes(DEC_AND_INC, 3);
        List<double[]> cluster = List.of(direction(40, 25), direction(220, -35));
        assertThat(summaries(axes, cluster, cluster).get("inc")).isCloseTo(30, within(1e-9));
        List<double[]> ring = IntStream.range(0, 12)
                .mapToObj(i -> direction(30 * i, i % 2 == 0 ? 5 : -5))
                .toList();
        Map<String, Double> told = summaries(axes, ring, ring);
        assertThat(told.get("inc of the girdle's pole")).isCloseTo(90, within(1e-5));
        assertThat(told).doesNotContainKey("inc");
    }

    @Test
    void inThePlaneAndInManyDimensions() {
        List<double[]> start = List.of(Arrays.copyOf(direction(170, 0), 2));
        List<double[]> turned = List.of(Arrays.copyOf(direction(10, 0), 2));
        assertThat(summaries(DirectionTraits.ofAxes(Notation.NONE, 2), turned, start)
                        .get("angle of the axis from x1 to x2"))
                .isCloseTo(190, within(1e-9));
        assertThat(summaries(DirectionTraits.ofDirections(Notation.NONE, 2), turned, start)
                        .get("angle from x1 to x2"))
                .isCloseTo(10, within(1e-9));
        List<double[]> four = List.of(new double[] {0.6, 0, 0, -0.8});
        assertThat(summaries(DirectionTraits.ofAxes(Notation.NONE, 4), four, four)
                        .get("product of x1 and x4"))
                .isCloseTo(-0.48, within(1e-12));
        assertThat(summaries(DirectionTraits.ofDirections(Notation.NONE, 4), four, four))
                .containsEntry("x4", -0.8);
    }

    @Test
    void aRatioIsAveragedGeometricallyAndATestsScaleIsNotTold() {
        Traits traits = Traits.of(
                List.of(
                        Trait.ratio("a", "").withWords("up", "down"),
                        Trait.correlation("r").asSecondary(),
                        Trait.share("s").asSize()),
                (observation, point) -> observation);
        Map<String, Double> told = summaries(
                traits.renamed(name -> name + "1"),
                List.of(new double[] {1, 0.2, 10}, new double[] {100, 0.9, 40}),
                List.of(new double[] {20, 0, 0}));
        assertThat(told.get("a1")).isCloseTo(10, within(1e-12));
        assertThat(told).containsEntry("r1", 0.55).containsEntry("s1", 25.0).containsKey("down");
        assertThat(Math.tanh(traits.list().get(1).tested(0.3))).isCloseTo(0.3, within(1e-12));
        assertThat(traits.withSizesTested().list()).noneMatch(Trait::isSize);
    }

    @Test
    void faultyTraitsAreRefused() {
        assertThatThrownBy(() -> Traits.of(
                        List.of(Trait.number("a", ""), Trait.ratio("a", "")), (observation, point) -> observation))
                .hasMessageContaining("two traits have the name 'a'");
        assertThatThrownBy(() -> Traits.of(Trait.number("a", ""), (observation, point) -> observation)
                        .measure(new double[2], new double[2]))
                .hasMessageContaining("values of the traits");
        assertThatThrownBy(() -> TraitSummary.of("a", "grads", TraitSummary.Kind.ANGLE, (mean, start) -> 0))
                .hasMessageContaining("degrees or radians");
    }

    @Test
    void aNotationSurvivesASelectionAndSplitsByFactor() {
        Notation notation = Population.ofValues("p", List.of(new double[3]))
                .withNotation(Notation.NONE.withDegrees(2).asGeographic().withLandmarkNames(List.of("nose")))
                .withCoordinateNames(List.of("a", "b", "c"))
                .select(new int[] {0})
                .notation();
        assertThat(notation.isGeographic()).isTrue();
        assertThat(notation.landmarkNames(1)).containsExactly("nose");
        assertThat(notation.landmarkNames(2)).containsExactly("1", "2");
        assertThat(notation.ofValues(1, 3).valueNames()).containsExactly("b", "c");
        assertThat(notation.ofValues(1, 3).isInDegrees(1)).isTrue();
    }
}

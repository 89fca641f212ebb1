package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.demo.FishSpecimens;
import org.bundlemix.study.specimens.SpecimenFindings;
import org.bundlemix.study.specimens.SpecimenSheet;
import org.junit.jupiter.api.Test;

class SpecimensTest {
    private static final FishSpecimens FISH = FishSpecimens.generate(1);
    private static final ObservationShape LANDMARKS = ObservationShape.of(ObservationKind.LANDMARKS);

    private static Analysis analysis(Anova design, List<Population> populations) {
        return Study.of(Settings.of("landmarks").withDesign(design.withPermutations(99)))
                .analyze(populations);
    }

    @Test
    void aSheetOfIdsSelectsSpecimensAndSizeIsOneTermAway() {
        List<Population> fish = List.of(FISH.fish());
        Analysis analysis = analysis(
                Anova.of(SpecimenSheet.of(fish, Optional.of(FISH.sheet()), LANDMARKS, warning -> {}), "size+habitat"),
                fish);
        SpecimenFindings found = analysis.specimens().orElseThrow();
        assertThat(analysis.question()).isEqualTo(Question.Kind.SPECIMENS);
        assertThat(analysis.findings().orElseThrow().terms()).allMatch(term -> term.pValue() == 0.01);
        assertThat(analysis.findings()
                        .orElseThrow()
                        .terms()
                        .get(1)
                        .differences()
                        .get(0)
                        .column()
                        .coordinate())
                .isEqualTo("y of landmark 4");
        assertThat(found.remote()).extracting(SpecimenFindings.Remote::index).containsExactly(59);
        // The variances sum to the mean squared distance from the mean, and an aligned fish is the same fish.
        Manifold manifold = analysis.mixtures().frame().manifold();
        List<double[]> points =
                FISH.fish().values().stream().map(manifold::toPoint).toList();
        double[] mean = found.components().pointAt();
        assertThat(Vectors.total(found.components().variances()))
                .isCloseTo(
                        points.stream()
                                        .mapToDouble(point -> Math.pow(manifold.distance(mean, point), 2))
                                        .sum()
                                / 59,
                        within(1e-12));
        assertThat(manifold.distance(manifold.toPoint(found.aligned().get(3)), points.get(3)))
                .isLessThan(1e-7);
    }

    /** Aitchison's distance is that between the centred logarithms. */
    @Test
    void populationsOfOneObservationHaveTheManifoldsOwnDistances() {
        List<double[]> parts =
                Stream.of(1, 2, 3, 9, 10, 12).map(x -> new double[] {x, 1, 1}).toList();
        List<String> names = List.of("a", "b", "c", "d", "e", "f");
        Analysis analysis = Study.of(Settings.of("simplex")
                        .withDesign(Anova.of(
                                Sheet.of("s", names).withFactor("g", List.of("x", "x", "x", "y", "y", "y")), "g")))
                .analyze(IntStream.range(0, 6)
                        .mapToObj(i -> Population.ofValues(names.get(i), List.of(parts.get(i))))
                        .toList());
        assertThat(Stream.of(
                                analysis.distances(),
                                analysis.specimens().orElseThrow().distances().orElseThrow())
                        .mapToDouble(matrix -> matrix.get(0, 3))
                        .toArray())
                .containsExactly(Vectors.filled(2, Math.log(9) * Math.sqrt(2.0 / 3)), within(1e-12));
        assertThat(analysis.groups().orElseThrow().baselines()).hasSize(2);
    }

    @Test
    void manySpecimensAreTestedOnTheirCoordinatesAndThatIsSaid() {
        Population many = Population.ofRows("all", Randoms.normal(2 * 1001, Randoms.stream(0, 0)), 2);
        Sheet sheet = Sheet.of(
                        "s",
                        IntStream.range(0, 1001).mapToObj(Integer::toString).toList())
                .withCovariate(
                        "first",
                        many.values().stream().mapToDouble(row -> row[0]).toArray());
        Analysis analysis = Study.of(Settings.of("euclidean")
                        .withDesign(Anova.of(sheet, "first").withPermutations(19)))
                .analyze(List.of(many));
        assertThat(analysis.warnings()).anyMatch(warning -> warning.contains("tangent coordinates"));
        assertThat(analysis.groups().orElseThrow().table().terms().get(0).rSquared())
                .isCloseTo(0.5, within(0.05));
    }

    @Test
    void aSheetThatFitsNothingIsRefused() {
        assertThatThrownBy(() -> analysis(
                        Anova.of(Sheet.of("s", List.of("x", "y")).withFactor("g", List.of("a", "b")), "g"),
                        List.of(FISH.fish())))
                .hasMessageContainingAll("neither the populations nor the observations", "fish1");
        assertThatThrownBy(() -> analysis(Anova.of(FISH.sheet().select(Indices.all(59)), "sex"), List.of(FISH.fish())))
                .hasMessageContaining("'fish60' has no row");
    }

    @Test
    void notesThatAreTheSameThroughoutEachPopulationMakeItsSheet() {
        Function<List<String>, Population> noted =
                cells -> Population.ofRows(cells.get(0), new double[] {1, 2}, 1).withNotes("Dose", cells);
        assertThat(SpecimenSheet.ofPopulations(
                                Populations.of(List.of(noted.apply(List.of("1", "1")), noted.apply(List.of("5", "5")))),
                                List.of("dose"))
                        .orElseThrow()
                        .numbers("dose"))
                .containsExactly(1, 5);
        assertThat(SpecimenSheet.ofPopulations(
                        Populations.of(List.of(noted.apply(List.of("1", "2")))), List.of("dose")))
                .isEmpty();
    }

    @Test
    void aSpecimenThatLacksAValueIsLeftOutOnRequest() {
        List<String> habitats = new ArrayList<>(FISH.sheet().cells("habitat"));
        habitats.set(2, "");
        Settings settings = Settings.of("landmarks")
                .withDesign(Anova.of(Sheet.of("fish", FISH.sheet().rows()).withFactor("habitat", habitats), "habitat")
                        .withPermutations(19));
        assertThatThrownBy(() -> Study.of(settings).analyze(List.of(FISH.fish())))
                .hasMessageContaining("'fish3'");
        Analysis analysis = Study.of(settings.withSkipInvalid(true)).analyze(List.of(FISH.fish()));
        assertThat(analysis.specimens().orElseThrow().sheet().rows())
                .hasSize(59)
                .doesNotContain("fish3");
        assertThat(analysis.warnings()).anyMatch(warning -> warning.contains("left out 'fish3'"));
    }
}

package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.demo.FishSpecimens;
import org.junit.jupiter.api.Test;

class RecentringTest {
    private static final double[] CLOUD = Randoms.normal(60, Randoms.stream(0, 0));
    private static final Settings FLAT = Settings.of("euclidean").withEstimator("gaussian");

    private static Population shifted(String name, String plate, double by) {
        return Population.ofRows(
                        name, Arrays.stream(CLOUD).map(value -> value + by).toArray(), 2)
                .withNotes("plate", Collections.nCopies(30, plate));
    }

    private static double[] values(Fitted fitted, int population) {
        return Vectors.join(fitted.prepared().samples().get(population).points());
    }

    @Test
    void batchesThatDifferByAShiftCoincideAtHomeOnAClusterAndLikeStoredOnes() {
        List<Population> plates = List.of(shifted("a", "p", 0), shifted("b", "q", 10));
        Study study = Study.of(FLAT.withRecentring("plate"));
        Fitted fitted = study.fit(plates);
        assertThat(values(fitted, 0))
                .containsExactly(values(fitted, 1), within(1e-9))
                .containsExactly(Arrays.stream(CLOUD).map(value -> value + 5).toArray(), within(1e-9));
        assertThat(study.distances(study.fit(new Shipped(plates)).mixtures()).get(0, 1))
                .isLessThan(1e-7);
        assertThat(study.pairwise(plates).get(0, 30)).isLessThan(1e-9);
        Study like = Study.of(Settings.like(fitted.mixtures()).withEstimator("gaussian"));
        assertThat(values(like.fit(List.of(shifted("c", "new", -70))), 0))
                .containsExactly(values(fitted, 0), within(1e-9));
        assertThat(like.fit(List.of(Population.ofRows("bare", CLOUD, 2))).warnings())
                .anyMatch(warning -> warning.contains("as one batch"));
        assertThatThrownBy(() -> MixtureSet.join(
                        List.of("a", "b"),
                        List.of(fitted.mixtures(), Study.of(FLAT).fit(plates).mixtures())))
                .hasMessageContaining("not recentred to the same point");
    }

    /** The frame is orthonormal, so each point keeps its distance from its batch's mean. */
    @Test
    void onCovariancesEachBatchGetsTheCommonMeanAndKeepsItsSpread() {
        Manifold spd = Plugins.installed().manifold("spd:size=2");
        TangentSpace origin = spd.at(spd.origin());
        List<Population> subjects = IntStream.range(0, 2)
                .mapToObj(s -> Population.ofSample(
                        "s" + s,
                        Sample.of(
                                spd,
                                IntStream.range(0, 20)
                                        .mapToObj(i -> origin.exp(origin.vector(Vectors.sum(
                                                Vectors.filled(3, s), 0.3, Randoms.normal(3, Randoms.stream(s, i))))))
                                        .toList())))
                .toList();
        Settings settings = Settings.of(spd).withEstimator("gaussian");
        Fitted before = Study.of(settings).fit(subjects);
        Fitted after = Study.of(settings.withRecentring("subject")
                        .withSheetOfBatches(
                                Sheet.of("s", List.of("s0", "s1")).withFactor("subject", List.of("x", "y"))))
                .fit(subjects);
        double[] centre = after.mixtures().recentred().orElseThrow().centre();
        assertThat(spd.distance(after.mixtures().get("s1").components().get(0).mean(), centre))
                .isLessThan(1e-6);
        assertThat(spd.distance(after.prepared().samples().get(1).points().get(0), centre))
                .isCloseTo(
                        spd.distance(
                                before.prepared().samples().get(1).points().get(0),
                                before.mixtures().get("s1").components().get(0).mean()),
                        within(1e-6));
    }

    @Test
    void aLoneObservationAMissingColumnAndAConfoundedTermAreRefused() {
        Study study = Study.of(FLAT.withRecentring("plate"));
        assertThatThrownBy(() -> study.fit(
                        List.of(shifted("a", "p", 0), shifted("b", "q", 1).select(new int[] {0}))))
                .hasMessageContaining("the batch 'q' in the column 'plate' has only one observation");
        assertThatThrownBy(() -> study.fit(List.of(Population.ofRows("a", CLOUD, 2))))
                .hasMessageContaining("neither the input nor a sample sheet");
        List<Population> wells = IntStream.range(0, 4)
                .mapToObj(w -> shifted("w" + w, "p" + w / 2, w * w))
                .toList();
        Function<List<String>, Analysis> byDrug = drugs -> Study.of(FLAT.withRecentring("plate")
                        .withDesign(Anova.of(
                                Sheet.of("s", List.of("w0", "w1", "w2", "w3")).withFactor("drug", drugs), "drug")))
                .analyze(wells);
        assertThatThrownBy(() -> byDrug.apply(List.of("x", "x", "y", "y")))
                .hasMessageContaining("'drug' is confounded with the batches of 'plate'");
        assertThat(byDrug.apply(List.of("x", "y", "x", "y")).warnings())
                .anyMatch(warning -> warning.contains("make 'plate' the strata"));
    }

    @Test
    void specimensTakeTheirBatchesFromTheirSheet() {
        FishSpecimens fish = FishSpecimens.generate(0);
        Settings settings = Settings.of("landmarks")
                .withDesign(Anova.of(fish.sheet(), "habitat").withStrata("sex").withPermutations(99));
        assertThat(Study.of(settings.withRecentring("sex"))
                        .analyze(List.of(fish.fish()))
                        .findings()
                        .orElseThrow()
                        .terms()
                        .get(0)
                        .pValue())
                .isEqualTo(0.01);
        assertThatThrownBy(() -> Study.of(settings.withRecentring("habitat")).analyze(List.of(fish.fish())))
                .hasMessageContaining("make it the strata");
    }
}

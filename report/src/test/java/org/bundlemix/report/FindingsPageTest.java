package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Ink;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.formats.Content;
import org.bundlemix.inference.Anova;
import org.bundlemix.report.internal.figures.GuardedPictures;
import org.bundlemix.report.internal.page.Html;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.demo.FishSpecimens;
import org.bundlemix.study.demo.ParticleWells;
import org.junit.jupiter.api.Test;

/** The headline, the page and the JSON of what differs. */
class FindingsPageTest {
    private static final List<String> NAMES =
            IntStream.range(0, 8).mapToObj(p -> "w" + p).toList();
    private static final double[] DOSES = {8, 0, 7, 1, 6, 2, 9, 1};
    private static final Sheet SHEET = Sheet.of("sheet", NAMES)
            .withFactor(
                    "drug",
                    IntStream.range(0, 8)
                            .mapToObj(p -> p % 2 == 0 ? "given" : "control")
                            .toList())
            .withFactor(
                    "donor", IntStream.range(0, 8).mapToObj(p -> "d" + p / 2).toList())
            .withCovariate("dose", DOSES);

    /** A third of the cells are B cells, far out in CD20, and the drug raises their pS6. */
    private static Analysis ofCells(Anova design, double rise) {
        return ofCells(design, p -> p % 2 == 0 ? rise : 0);
    }

    private static Analysis ofCells(Anova design, IntToDoubleFunction rise) {
        return Study.of(Settings.of("euclidean").withEstimator("gaussian").withDesign(design))
                .analyze(IntStream.range(0, 8)
                        .mapToObj(p -> {
                            RandomGenerator random = Randoms.stream(1, p);
                            return Population.of(
                                            NAMES.get(p),
                                            IntStream.range(0, 150)
                                                    .mapToObj(i -> Observation.of(
                                                                    "" + i,
                                                                    (i % 3 == 0 ? 9 : 0) + random.nextGaussian(),
                                                                    (i % 3 == 0 ? rise.applyAsDouble(p) : 0)
                                                                            + random.nextGaussian())
                                                            .withTag(i % 3 == 0 ? "B cells" : "T cells"))
                                                    .toList())
                                    .withCoordinateNames(List.of("CD20", "pS6"));
                        })
                        .toList());
    }

    @Test
    void aRiseWithinATypeIsToldFromTheControlWithItsPairs() throws IOException {
        Analysis analysis = ofCells(Anova.of(SHEET, "drug").withStrata("donor"), 2);
        assertThat(Report.finding(analysis))
                .containsPattern("pS6 in B cells rises from \\S+ in control to \\S+ in given .* adjusted for donor")
                .contains("assumes normal errors");
        Map<String, Content> files = ResultFiles.of(analysis, Map.of(), Map.of());
        String page = files.get("report.html").text();
        assertThat(Pages.words(page))
                .containsSubsequence(
                        "What differs by drug",
                        "joins the dots of one donor",
                        "The types",
                        "▲",
                        "Methods",
                        "Langsrud 2005",
                        "<details><summary>The tests");
        JsonNode result = ResultFilesTest.json(files.get("result.json").text());
        JsonNode first = result.at("/findings/0/differences/0");
        assertThat(Stream.of("kind", "type", "coordinate")
                        .map(key -> first.get(key).asText()))
                .containsExactly("mean", "B cells", "pS6");
        assertThat(2.0)
                .isBetween(first.get("lower").asDouble(), first.get("upper").asDouble());
        assertThat(result.at("/types/1/mean/CD20").asDouble()).isCloseTo(9, within(0.2));
        assertThat(files.get("profiles.csv").text().lines().toList())
                .hasSize(9)
                .first()
                .asString()
                .contains("population,", "share of B cells", "mean of pS6 in B cells");
    }

    @Test
    void whereNothingIsFoundTheHeadlineHasNoIntervalAndNoVerb() {
        assertThat(Report.finding(ofCells(Anova.of(SHEET, "drug"), 0)))
                .contains("no significant difference by drug", "Even the clearest difference could be due to chance")
                .doesNotContain("CI", "rises", "falls");
    }

    @Test
    void whereNothingIsFoundTheReplicatesAreStillDrawnAndCounted() {
        assertThat(Pages.words(Report.of(ofCells(Anova.of(SHEET, "drug"), 0)).text()))
                .containsSubsequence(
                        "given (n\u00a0=\u00a04)", "class=\"lead\"", "<title>w7</title>", "Not significant");
    }

    @Test
    void aTableThatIsCutShortSaysSo() {
        List<Integer> rows = IntStream.range(0, 73).boxed().toList();
        assertThat(Html.table(List.of("Row"), rows, List::of, 30, ""))
                .contains("<td>29<", "the first 30 of 73")
                .doesNotContain("<td>30<");
        assertThat(Html.table(List.of("Row"), rows, List::of, 73, "")).doesNotContain("the first");
    }

    @Test
    void aPictureThatIsRefusedSaysWhy() {
        Pictures refusing = GuardedPictures.of(() -> new Pictures() {
            @Override
            public List<Picture> sample(List<Group> groups, List<Integer> named) {
                return List.of(
                        Picture.titled("Disc").dot(Double.NaN, 0, Ink.PLAIN).build());
            }
        });
        assertThat(refusing.sample(List.of(), List.of()).get(0).notes().get(0)).contains("could not draw", "NaN");
    }

    @Test
    void aCovariateHasASlope() {
        Analysis analysis = ofCells(Anova.of(SHEET, "dose"), p -> 0.25 * DOSES[p]);
        assertThat(Report.finding(analysis)).contains("pS6 in B cells rises", "at dose 1 to", "at dose 7.25");
        assertThat(Report.of(analysis).text()).contains(">dose</text>");
    }

    @Test
    void aShareShowsItsTypeAndEachGroupHasItsTypicalOutlines() {
        ParticleWells wells = ParticleWells.generate(0);
        Analysis analysis = Study.of(Settings.of("contour:segments=12")
                        .withEstimator("shared:k=3")
                        .withDesign(Anova.of(wells.sheet(), "treatment")))
                .analyze(wells.populations());
        assertThat(Report.finding(analysis)).contains("the share of triangular rises");
        assertThat(Pages.words(Report.of(analysis).text()))
                .containsSubsequence(
                        "The share of triangular, by treatment",
                        "share of triangular, %",
                        "The drawing is the mean of triangular",
                        "Typical outlines: the type triangular",
                        "Typical outlines: drug against control",
                        "Typical outlines: each type");
    }

    @Test
    void whatCouldNotBeTestedIsNotCalledAlike() {
        FishSpecimens fish = FishSpecimens.generate(0);
        Analysis analysis = Study.of(Settings.of("landmarks")
                        .withViews(Set.of(View.SPREADS))
                        .withDesign(Anova.of(fish.sheet(), "habitat").withPermutations(19)))
                .analyze(List.of(fish.fish()));
        assertThat(Report.finding(analysis))
                .isEqualTo(
                        "The effect of habitat was not tested: none of the tested features varies between the replicates.");
        assertThat(ResultFiles.of(analysis, Map.of(), Map.of())
                        .get("result.json")
                        .text())
                .contains("\"notTested\"");
    }

    @Test
    void aFurtherQuestionsAnswerIsLookedUpByItsTypeAndIsNeverLost() {
        record Count(int populations) {}
        Analysis analysis = Study.of(Settings.of("euclidean")
                        .withFurtherQuestion((compared, warnings) ->
                                new Count(compared.names().size())))
                .analyze(List.of(Population.ofRows("a", new double[] {1, 2, 4}, 1)));
        assertThat(analysis.findings(Count.class)).contains(new Count(1));
        assertThat(Report.of(analysis).text()).contains("Count[populations=1]");
    }

    private static String headline(IntFunction<DoubleStream> values) {
        return Report.finding(Study.of(
                        Settings.of("euclidean").withEstimator("gaussian").withDesign(Anova.of(SHEET, "drug")))
                .analyze(IntStream.range(0, 8)
                        .mapToObj(p ->
                                Population.ofRows(NAMES.get(p), values.apply(p).toArray(), 1))
                        .toList()));
    }

    @Test
    void typesThatOnlyRestateTheGroupsGiveWayToTheMean() {
        assertThat(headline(p ->
                        Arrays.stream(Randoms.normal(80, Randoms.stream(2, p))).map(z -> z + (p % 2 == 0 ? 20 : 0))))
                .contains("): x1 rises from");
    }

    @Test
    void outliersThatHideADifferenceAreSaidTo() {
        assertThat(headline(p -> DoubleStream.concat(
                        Arrays.stream(Randoms.normal(200, Randoms.stream(2, p))).map(z -> z + (p % 2 == 0 ? 1 : 0)),
                        DoubleStream.of(p == 1 ? 5000 : 0))))
                .contains("a few outliers hide a difference in the opposite direction");
    }
}

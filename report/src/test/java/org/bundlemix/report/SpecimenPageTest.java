package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.formats.Content;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.demo.FishSpecimens;
import org.junit.jupiter.api.Test;

class SpecimenPageTest {
    private static Map<String, Content> files(Settings settings, Population specimens) {
        return ResultFiles.of(
                Study.of(settings.withQuestion(Question.Kind.SPECIMENS)).analyze(List.of(specimens)),
                Map.of(),
                Map.of());
    }

    @Test
    void shapesHaveTheirAxesTheirDeformationAndTheirMistakes() throws IOException {
        FishSpecimens fish = FishSpecimens.generate(0);
        Map<String, Content> files = files(
                Settings.of("landmarks")
                        .withDesign(Anova.of(fish.sheet(), "habitat").withPermutations(99)),
                fish.fish());
        assertThat(files.get("report.html").text()).doesNotContain("NaN");
        assertThat(Pages.words(files.get("report.html").text()))
                .containsSubsequence(
                        "landmark 4",
                        "Landmarks: lake against river",
                        ">4</text>",
                        "Procrustes superimposition, by habitat",
                        "coloured by habitat",
                        "PC 1 of the 59 others",
                        "coloured by size",
                        "Landmarks: PC 1 = ",
                        "specimen fish60 against the mean of the others",
                        ">12</text>",
                        "unadjusted mean of each trait");
        assertThat(files.get("coordinates.csv").text().lines().toList())
                .hasSize(61)
                .first()
                .asString()
                .startsWith("id,x1,y1,x2,")
                .endsWith(",PC20");
        assertThat(files.get("distances.csv").text()).startsWith(",fish1,fish2");
        assertThat(ResultFilesTest.json(files.get("result.json").text())
                        .at("/specimens/remote/0/name")
                        .asText())
                .isEqualTo("fish60");
    }

    @Test
    void withNoSheetItIsThePageWithoutTheTests() {
        double[] values = Randoms.normal(12 * 20, Randoms.stream(0, 0));
        assertThat(files(Settings.of("landmarks:dim=3"), Population.ofRows("all", values, 12))
                        .get("report.html")
                        .text())
                .contains("along the first principal axis", ">z</text>")
                .doesNotContain("The tests");
        assertThat(files(Settings.of("euclidean"), Population.ofRows("all", values, 12))
                        .get("report.html")
                        .text())
                .contains("PC 1 correlates most strongly with x");
        assertThat(files(Settings.of("euclidean"), Population.ofRows("all", new double[4], 1))
                        .get("report.html")
                        .text())
                .contains("are all alike");
    }
}

package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.Wording;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.formats.Content;
import org.bundlemix.inference.Anova;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.NearestNeighbours;
import org.bundlemix.inference.Regression;
import org.bundlemix.inference.Segmentation;
import org.bundlemix.inference.Trend;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.transport.MixtureWasserstein;
import org.junit.jupiter.api.Test;

class JsonResultsTest {
    private static final Study STUDY = Study.of(Settings.of("euclidean").withEstimator("gaussian"));
    private static final List<Population> POPULATIONS = IntStream.range(0, 12)
            .mapToObj(p -> ResultFilesTest.cloud("" + p, p < 6 ? 0 : 6, p))
            .toList();
    private static final MixtureSet MIXTURES = STUDY.fit(POPULATIONS).mixtures();
    private static final DistanceMatrix DISTANCES = STUDY.distances(MIXTURES);
    private static final Sheet SHEET =
            Sheet.of("sheet", MIXTURES.names()).withCovariate("stage", 1, 1, 1, 2, 2, 2, 3, 3, 3, 3, 3, 3);

    private static JsonNode at(Content content, String path) throws IOException {
        return ResultFilesTest.json(content.text()).at(path);
    }

    @Test
    void eachResultHasItsFinding() throws IOException {
        Segmentation found = EDivisive.defaults().search(DISTANCES, 0);
        assertThat(at(
                                JsonResults.changePoints(found, Trend.of(DISTANCES, found), Wording.JAVA),
                                "/changePoints/0/index")
                        .asInt())
                .isEqualTo(6);
        assertThat(at(
                                JsonResults.plan(
                                        "0", "6", MixtureWasserstein.plan(MIXTURES.get("0"), MIXTURES.get("6"))),
                                "/distance")
                        .asDouble())
                .isCloseTo(DISTANCES.get(0, 6), within(1e-12));
        assertThat(at(JsonResults.test(STUDY.testPairs(POPULATIONS.subList(5, 7), 99), Wording.JAVA), "/pairs/0/pValue")
                        .asDouble())
                .isEqualTo(0.01);
        assertThat(at(
                                JsonResults.classify(
                                        NearestNeighbours.of(SHEET.asFactor("stage"), "stage")
                                                .run(DISTANCES, 0),
                                        Wording.JAVA),
                                "/confusion/3/3")
                        .asInt())
                .isEqualTo(6);
        Regression.Summary summary = Regression.global(MIXTURES.mixtures(), Matrices.rows(SHEET.numbers("stage"), 1))
                .summary(Map.of(), 99, 0, done -> {});
        assertThat(at(JsonResults.regress(summary, List.of("stage"), Optional.empty(), Wording.JAVA), "/rSquared")
                        .asDouble())
                .isEqualTo(summary.rSquared());
    }

    @Test
    @SuppressWarnings("deprecation")
    void aWarningIsWordedByAWordingOrByAFunction() throws IOException {
        AnovaTable table = Anova.of(SHEET, "stage").run(DISTANCES, 0);
        assertThat(at(JsonResults.anova(table, Wording.JAVA), "/warnings/0").asText())
                .endsWith("use Sheet.asFactor(\"stage\")");
        assertThat(at(JsonResults.anova(table, text -> text + "!"), "/warnings/0")
                        .asText())
                .endsWith("use Sheet.asFactor(\"stage\")!");
    }
}

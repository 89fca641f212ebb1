package org.bundlemix.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Population;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.formats.Content;
import org.bundlemix.inference.Anova;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.compare.Comparison;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Scenario;
import org.bundlemix.study.demo.ParticleSeries;
import org.junit.jupiter.api.Test;

/** The files of each kind of analysis. The page's scripts are run in a browser by the command line's tests. */
class ResultFilesTest {
    private static final Settings CONTOURS = Settings.of("contour:segments=12").withEstimator("shared:k=3");

    private static Map<String, String> files(Analysis analysis) {
        Map<String, String> files = new TreeMap<>();
        ResultFiles.of(analysis, Map.of("in.csv", "00"), Map.of("--columns", "x"))
                .forEach((name, content) -> files.put(name, content.text()));
        assertThat(files.get("report.html").replaceAll("(?s)<script>.*?</script>", ""))
                .doesNotContain("NaN", "Infinity", "{{");
        return files;
    }

    static JsonNode json(String text) throws IOException {
        return new ObjectMapper().readTree(text);
    }

    static Population cloud(String name, double shift, int seed) {
        double[] values = Randoms.normal(120, Randoms.stream(seed, 0));
        IntStream.range(0, 20).forEach(i -> values[2 * i] += shift);
        return Population.ofRows(name, values, 2).withCoordinateNames(List.of("CD4", "CD8"));
    }

    @Test
    void aSeriesHasItsChangeInTheHeadlineTheJsonAndTheFigures() throws IOException {
        Analysis analysis = Study.of(CONTOURS.withResamples(20))
                .analyze(ParticleSeries.generate(0).subList(10, 26));
        Map<String, String> files = files(analysis);
        assertThat(files)
                .containsOnlyKeys(
                        "abundances.csv",
                        "findings.csv",
                        "found-types.csv",
                        "traits.csv",
                        "distances.csv",
                        "labels.csv",
                        "mixtures.json",
                        "profiles.csv",
                        "report.html",
                        "result.json");
        assertThat(Report.finding(analysis)).contains("at 18 (");
        JsonNode result = json(files.get("result.json"));
        assertThat(Stream.of("/question", "/changePoints/0/name", "/provenance/options/--columns")
                        .map(path -> result.at(path).asText()))
                .containsExactly("series", "18", "x");
        assertThat(files.get("report.html"))
                .contains("rises most", "data-name=\"row-sums\"", "\"outlines\"", "taken as a series")
                .doesNotContain("withQuestion");
        assertThat(files.get("labels.csv").lines()).hasSize(1 + 16 * 49);
    }

    @Test
    void aDesignHasItsTermsAndItsShares() throws IOException {
        List<Population> populations = IntStream.range(0, 12)
                .mapToObj(p -> cloud("w" + p, p % 3 == 0 ? 6 : 0, p))
                .toList();
        Sheet sheet = Sheet.of(
                        "sheet", populations.stream().map(Population::name).toList())
                .withFactor(
                        "drug",
                        IntStream.range(0, 12)
                                .mapToObj(p -> List.of("high", "low", "none").get(p % 3))
                                .toList())
                .withCovariate("age", 3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8);
        Analysis analysis = Study.of(Settings.of("euclidean")
                        .withEstimator("shared:k=3")
                        .withLabels(false)
                        .withDesign(Anova.of(sheet, "drug+age").withContrasts()))
                .analyze(populations);
        Map<String, String> files = files(analysis);
        assertThat(files).containsKey("groups.csv").doesNotContainKey("labels.csv");
        assertThat(Report.finding(analysis))
                .contains("differ by drug", "rises", "in high", "not differ significantly by age (p");
        assertThat(json(files.get("result.json")).get("contrasts")).hasSize(3);
        assertThat(files.get("report.html"))
                .contains("CD4", "coloured by age", "drug, low against high", "Holm 1979")
                .doesNotContain("Langsrud");
    }

    @Test
    void populationsWithNoOrderAreTestedInPairs() {
        Study study = Study.of(Settings.of("euclidean").withEstimator("gaussian"));
        List<Population> populations = List.of(cloud("ant", 0, 0), cloud("bee", 0, 1), cloud("<cat>", 6, 2));
        Analysis analysis = study.analyze(populations);
        assertThat(Report.finding(analysis)).contains("every pair differs significantly, except ant and bee");
        assertThat(Report.question(analysis).remedies())
                .extracting(Remedy::value)
                .containsExactly("series");
        assertThat(files(analysis).get("report.html")).contains("&lt;cat&gt;").doesNotContain("<cat>");
        assertThat(Report.finding(study.analyze(populations.subList(0, 2)))).contains("The two do not differ");
        assertThat(Report.finding(study.analyze(populations.subList(0, 1)))).contains("a mixture of 1 component");
    }

    @Test
    void trianglesAreDrawnOnTheirGlobe() {
        Settings triangles = Settings.of("triangle").withEstimator("kmeans:k=2");
        List<Population> populations = IntStream.range(0, 3)
                .mapToObj(p -> Population.ofRows("" + p, Randoms.normal(180, Randoms.stream(p, 0)), 6))
                .toList();
        Analysis analysis = Study.of(triangles).analyze(populations);
        assertThat(Report.finding(analysis)).contains("was not tested: it has 3 populations");
        assertThat(files(analysis).get("report.html")).contains("\"ellipse\"", "\"gallery\"", "\"frames\"");
    }

    @Test
    void aComparisonHasATableAndAPlotForEachMeasure() {
        Results results = Comparison.of(Scenario.builtIn("euclidean"))
                .withEstimator("kmeans:k=3")
                .withEstimator("broken", (sample, frame, seed) -> {
                    throw new BadInputException("no");
                })
                .withSeeds(0, 2)
                .run();
        assertThat(ComparisonFiles.table(results).get(2)).contains("broken", "2 of 2 failed: no");
        Map<String, Content> files = ComparisonFiles.of(results);
        assertThat(files.get("runs.csv").text().lines()).hasSize(5);
        assertThat(files.get("summary.csv").text()).contains("mw2Mean");
        assertThat(files.get("mw2.svg").text()).startsWith("<svg").contains("kmeans:k=3");
    }
}

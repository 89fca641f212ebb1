package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Population;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.study.demo.ParticleSeries;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in headless Chromium. Screenshots are left in the build folder. */
class ReportTest {
    /** Chooses every population and its pair with the last, saves every figure, and notes what it saw. */
    private static final String DRIVER = """
            <script>
            const seen = new Set();
            const saved = [];
            URL.createObjectURL = (blob) => saved.push(blob);
            HTMLAnchorElement.prototype.click = () => {};
            const selects = typeof chosen === "undefined" ? [] : [chosen, from];
            if (selects.length) to.selectedIndex = to.length - 1;
            for (let i = (selects[0]?.length ?? 1) - 1; i >= 0; i--) {
              for (const select of selects) {
                select.selectedIndex = i;
                select.dispatchEvent(new Event("change"));
              }
              document.querySelectorAll("figure").forEach((figure) => seen.add(figure.dataset.kind));
              if (/NaN|undefined|Infinity/.test([...document.querySelectorAll("figure")].map((f) => f.innerHTML).join())) seen.add("BROKEN");
            }
            document.querySelectorAll("figure button").forEach((button) => button.click());
            const whole = saved.length === document.querySelectorAll("figure").length && saved.every((blob) => blob.size > 200);
            document.title = `saw ${[...seen].sort().join(" ")}; saved ${whole}; bold ${document.querySelectorAll("b").length}; first ${encodeURI(selects[0]?.options[0].text)}`;
            </script>
            """;

    @TempDir
    Path folder;

    @Test
    void contoursAreShownInPlaceAndHostileNamesStayText() throws Exception {
        List<Population> frames = ParticleSeries.generate(0);
        List<String> names = List.of("</script><b>", "=1+1", "<!--<script>", "{{script}}");
        OutputFiles.write(
                folder.resolve("in.csv"),
                PopulationTables.observations(
                        IntStream.range(0, 4)
                                .mapToObj(i -> Population.of(
                                        names.get(i), frames.get(16 + i).observations()))
                                .toList(),
                        ObservationKind.OUTLINE));
        Run.ok("analyze", folder.resolve("in.csv"), "--manifold", "contour", "--out", folder);
        assertThat(opened("contours"))
                .isEqualTo(
                        "saw distances embedding mixtures modes observation-distances outlines picture plan shapes tangent-pca; saved true; bold 0; first %3C/script%3E%3Cb%3E");
    }

    @Test
    void trianglesAreShownAsTrianglesAndOnTheirSphere() throws Exception {
        Run.ok("demo", "triangles", "--out", folder);
        assertThat(opened("triangles"))
                .startsWith(
                        "saw distances embedding mixtures modes observation-distances picture plan shapes sphere; saved true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x\n1\n", "population,x,y,z\na,1,2,3\na,2,2,1\na,0,5,1\nb,7,7,7\nb,7,7,7\n"})
    void anyOtherManifoldGetsATangentViewHoweverFewItsPoints(String table) throws Exception {
        Run.ok(
                "analyze",
                Files.writeString(folder.resolve("in.csv"), table),
                "--manifold",
                "euclidean",
                "--out",
                folder);
        assertThat(opened("flat"))
                .startsWith((table.contains("population")
                                ? "saw mixtures modes observation-distances plan"
                                : "saw modes observation-distances")
                        + " tangent-pca; saved true");
    }

    /** Opens the report with no error on the console, and returns what the driver saw. */
    static String opened(Path report, String name) throws Exception {
        Path page = Files.writeString(
                report.resolveSibling("driven.html"), Files.readString(report).replace("</body>", DRIVER + "</body>"));
        String dom = Browser.opened(
                page,
                "--window-size=1300,2200",
                "--screenshot=" + Path.of("target", "report-" + name + ".png").toAbsolutePath());
        Matcher title = Pattern.compile("<title>(.*?)</title>").matcher(dom);
        assertThat(title.find()).isTrue();
        return title.group(1);
    }

    private String opened(String name) throws Exception {
        return opened(folder.resolve("report.html"), name);
    }
}

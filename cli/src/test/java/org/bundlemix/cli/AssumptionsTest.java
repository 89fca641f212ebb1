package org.bundlemix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary files of which a reader could assume too much. The expected values were found from how each file was made, and those of designs by vegan. */
class AssumptionsTest {
    private static final String SKULLS = "--manifold landmarks:dim=3 --by-folder";

    @TempDir
    Path folder;

    /** Splits a command into words, of which one that starts with @ is a file of the cases. */
    private static Object[] words(String command) {
        return Stream.of((command + " --quiet").split(" +"))
                .map(word -> word.startsWith("@")
                        ? Run.ROOT
                                .resolve("formats/src/test/resources/assumptions")
                                .resolve(word.substring(1))
                        : word)
                .toArray();
    }

    private static Run run(String command) {
        return Run.ok(words(command));
    }

    private static String refusal(String command) {
        return Run.refusal(words(command));
    }

    private String fitting(String input) {
        return "fit @" + input + " --manifold euclidean --estimator gaussian --out " + folder;
    }

    /** Returns each population's mean, from the last fit. */
    private List<double[]> means() throws IOException {
        List<double[]> means = new ArrayList<>();
        Run.json(folder.resolve("mixtures.json")).get("mixtures").forEach(mixture -> {
            JsonNode mean = mixture.at("/components/0/mean");
            means.add(IntStream.range(0, mean.size())
                    .mapToDouble(j -> mean.get(j).asDouble())
                    .toArray());
        });
        return means;
    }

    /** Runs a command again with what a message of it advises, word for word. */
    private static Run following(String command, String message, String advice) {
        Matcher advised = Pattern.compile(advice).matcher(message);
        assertThat(advised.find()).as(message).isTrue();
        return run(command + " " + advised.group());
    }

    @Test
    void swappedMarkersAreRefusedAndTheAdviceComparesLikeWithLike() throws IOException {
        String refused = refusal(fitting("fcs/markers-swapped --columns FITC-A,PE-A"));
        assertThat(refused).contains("marker 'CD8'", "marker 'CD4'");
        assertThat(refusal(fitting("fcs/markers-swapped"))).contains("marker 'CD8'", "marker 'CD4'");
        following(fitting("fcs/markers-swapped"), refused, "--columns \\S+");
        assertThat(means().get(0)).containsExactly(means().get(1), within(1e-3));
    }

    @Test
    void halfCompensatedFilesAreToldAndTheAdviceMakesThemAlike() throws IOException {
        String command = fitting("fcs/half-compensated --columns CD4,CD8");
        assertThat(following(command, run(command).err(), "--compensate").err()).isEmpty();
        assertThat(means().get(0)).containsExactly(means().get(1), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource({
        "float-with-log-keyword.fcs, taken as linear",
        "header-off.fcs, disagree on where the data start",
        "end-equals-begin.fcs, 300 events"
    })
    void faultyKeywordsAreToldAndTheEventsAreRight(String file, String warning) throws IOException {
        assertThat(run(fitting("fcs/" + file + " --columns CD4,CD8")).err()).contains(warning);
        assertThat(means().get(0)).containsExactly(new double[] {8013.5, 294.4}, within(0.05));
    }

    @Test
    void clocksAreNoCoordinates() throws IOException {
        assertThat(run("test @fcs/clocks --manifold euclidean --estimator gaussian")
                        .json()
                        .get("pValue")
                        .asDouble())
                .isCloseTo(0.55, within(0.05));
    }

    @Test
    void aChannelMoreIsRefusedAndTheAdviceTakesTheCommonOnes() throws IOException {
        following(fitting("fcs/extra"), refusal(fitting("fcs/extra")), "(?<=FSC-H\\]; )--columns \\S+");
        assertThat(means()).hasSize(2).allMatch(mean -> mean.length == 3);
    }

    @ParameterizedTest
    @CsvSource({"relisted, 5", "ras, 4", "slicer-table, 5", "pts, 5"})
    void theSameSkullsAreAsFarApartInEveryForm(String specimens, int count) {
        Run run = run("pairwise @landmarks/" + specimens + " " + SKULLS);
        assertThat(run.out().lines()).hasSize(count + 1);
        assertThat(run.entry(0, 1)).isCloseTo(0.027, within(5e-4));
        assertThat(run.entry(0, 2)).isCloseTo(0.032, within(5e-4));
    }

    @Test
    void aStrayLandmarkIsNamedAndTheAdviceLeavesItOut() {
        String command = "pairwise @landmarks/sentinel " + SKULLS;
        String warning = run(command).err();
        assertThat(warning).contains("landmark 5 of specimen 's2'");
        assertThat(following(command, warning, "--drop-landmarks \\S+").entry(0, 2))
                .isCloseTo(
                        run("pairwise @landmarks/pts --drop-landmarks 5 " + SKULLS)
                                .entry(0, 2),
                        within(1e-4));
    }

    @Test
    void aDeclaredCodeIsMissingAndEitherAdviceWorks() {
        String command = "pairwise @landmarks/missing-9999.dta " + SKULLS;
        String refused = refusal(command);
        assertThat(following(command, refused, "--skip-invalid").out().lines())
                .hasSize(5)
                .first()
                .asString()
                .doesNotContain("s2");
        assertThat(following(command, refused, "--drop-landmarks \\S+").entry(0, 2))
                .isCloseTo(
                        run("pairwise @landmarks/pts --drop-landmarks 4 " + SKULLS)
                                .entry(0, 2),
                        within(1e-4));
    }

    @Test
    void slicersColumnsAreInOneSystem() throws IOException {
        run(fitting("landmarks/slicer_columns --columns x,y,z"));
        assertThat(means().get(0)).containsExactly(means().get(1), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            @landmarks/morphologika.txt --manifold landmarks:dim=3 | Morphologika
            @landmarks/swc --manifold curve:dim=3 --columns 3,4,5 | cannot be read as a curve
            @landmarks/swc/n2.swc --manifold curve:dim=3 --columns 3,4,5 | cannot be read as a curve
            @tables/formula-uncached.xlsx --manifold euclidean | not calculated
            @tables/no-such-day.csv --manifold euclidean --period month | '31/02/2023'
            @images/ome_binary_only --manifold contour --channel 1 | bfconvert
            """)
    void whatCannotBeReadRightIsRefusedByName(String input, String cause) {
        assertThat(refusal("pairwise " + input)).contains(cause);
    }

    @Test
    void aNumericCellIsNotParsedAgain() throws IOException {
        run(fitting("tables/text_comma.xlsx"));
        assertThat(means().get(0)[0]).isCloseTo(5.132, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "formula_dates.xlsx, 2",
        "other_date_formats.xlsx --period month, 4",
        "iso_dates.xlsx --period month, 2",
        "strict.xlsx, 1",
        "merged-population.xlsx, 2"
    })
    void aWorkbooksCellsKeepTheirMeaning(String input, int populations) throws IOException {
        run(fitting("tables/" + input));
        assertThat(means()).hasSize(populations);
        assertThat(Run.json(folder.resolve("mixtures.json")).get("mixtures").findValuesAsText("name"))
                .noneMatch(name -> name.matches(".*\\d{5}.*"));
    }

    @Test
    void yearsOfTwoDigitsArePlacedInAStatedWindow() throws IOException {
        Run run =
                run("analyze @tables/two-digit-years.csv --manifold euclidean --estimator gaussian --period year --out "
                        + folder);
        assertThat(run.err()).contains("1969 to 2068");
        assertThat(run.out()).contains("changes at 2005 (");
        assertThat(Run.json(folder.resolve("mixtures.json")).get("mixtures").findValuesAsText("name"))
                .startsWith("1990")
                .endsWith("2010");
    }

    @Test
    void samplesMayBeColumns() {
        assertThat(run("pairwise @tables/otu-table.tsv --manifold simplex --layout columns")
                        .out()
                        .lines())
                .hasSize(5)
                .first()
                .isEqualTo(",S1,S2,S3,S4");
    }

    @Test
    void anglesAreReadAsWhatTheyAre() {
        assertThat(Math.toDegrees(
                        run("pairwise @tables/strike-dip.csv --manifold axes").entry(0, 4)))
                .isCloseTo(45.2, within(0.05));
        assertThat(run("pairwise @tables/euler-w.csv --manifold so3").entry(0, 1))
                .isCloseTo(0.066, within(5e-4));
    }

    @Test
    void aTrackHasOneShapeWhereverItLiesAndHoweverItIsListed() {
        Run moved = run("pairwise @tables/tracks-lonlat.csv --manifold curve");
        assertThat(List.of(
                        moved.entry(0, 1),
                        moved.entry(0, 2),
                        run("pairwise @tables/tracks-unsorted.csv --manifold curve --order-column timestamp")
                                .entry(0, 1)))
                .allMatch(distance -> distance < 1e-3);
    }

    @ParameterizedTest
    @CsvSource({"numeric.csv --terms plot --factor plot", "merged-sheet.xlsx --terms group"})
    void levelsKeepTheirSpellingAndTheirMergedCells(String design) throws IOException {
        JsonNode term =
                run("anova @sheets/matrix.csv --sheet @sheets/" + design).json().at("/terms/0");
        assertThat(term.get("df").asInt()).isEqualTo(2);
        assertThat(term.get("f").asDouble()).isCloseTo(4.6274, within(5e-5));
    }

    @Test
    void numberedSubjectsGetAWarningAndTheAdviceMakesThemLevels() throws IOException {
        String command = "anova @sheets/matrix.csv --sheet @sheets/numeric.csv --terms subject+time";
        assertThat(following(command, run(command).err(), "--factor \\w+")
                        .json()
                        .at("/terms/0/df")
                        .asInt())
                .isEqualTo(5);
    }

    @Test
    void aMissingLevelIsRefusedAndTheAdviceLeavesItsRowOut() throws IOException {
        String command = "anova @sheets/matrix.csv --sheet @sheets/missing-level.csv --terms group";
        JsonNode table = following(command, refusal(command), "--skip-invalid").json();
        assertThat(table.at("/terms/0/f").asDouble()).isCloseTo(4.03, within(5e-3));
        assertThat(table.get("residualDf").asInt()).isEqualTo(11 - 3);
    }

    @Test
    void qiimesRowOfTypesIsUsed() throws IOException {
        assertThat(run("anova @sheets/qiime/distance-matrix.tsv --sheet @sheets/qiime/metadata.tsv --terms day+group")
                        .json()
                        .at("/terms/0/rSquared")
                        .asDouble())
                .isCloseTo(0.039, within(5e-4));
    }

    @Test
    void tallPixelsAreStretched() {
        assertThat(run("pairwise @images/pixels --manifold contour").entry(0, 3))
                .isCloseTo(0.05, within(0.03));
    }

    @Test
    void positionsAreNotFoldedIntoTime() {
        assertThat(run("analyze @images/other_axis.tif --manifold contour --estimator gaussian --out " + folder)
                        .out())
                .doesNotContain("series", "changes");
        assertThat(run("inspect @images/other_axis.tif --manifold contour").out())
                .contains("12 populations", "0/5", "1/0");
    }

    @Test
    void everyPlaneOfAStackIsReadAndAnUnnamedAxisIsTold() {
        assertThat(run("inspect @images/metamorph.tif --manifold contour").out())
                .contains("in 6 populations");
        String command = "inspect @images/volume.tif --manifold contour";
        assertThat(run(command).out()).contains("in 12 populations", "warning: ", "do not name their axes", "--slice");
        assertThat(run(command + " --slice 6").out()).contains("3 observations in 1 population");
    }

    @Test
    void inspectSuggestsManifoldsAndListsWhatIsLeftOut() {
        assertThat(run("inspect @fcs/clocks").out())
                .contains(
                        "Manifolds that fit: euclidean",
                        "600 observations in 2 populations",
                        "FSC-A",
                        "HDR-CE, HDR-SE, HDR-V were left out");
        assertThat(run("inspect @landmarks/pts").out()).contains("read for the manifold landmarks:dim=3");
    }

    @Test
    void theReportSaysWhatWasAssumed() throws IOException {
        run("analyze @fcs/clocks --manifold euclidean --estimator gaussian --transform asinh:5+150 --out " + folder);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("HDR-V were left out");
    }

    @Test
    void everyCommandWithASheetCanLeaveOutARowThatLacksAValue() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path points = Files.writeString(
                folder.resolve("points.csv"),
                IntStream.range(0, 90)
                        .mapToObj(i -> "p" + i % 9 + "," + random.nextGaussian() + "\n")
                        .collect(Collectors.joining("", "population,x\n", "")));
        Path sheet = Files.writeString(
                folder.resolve("sheet.csv"),
                IntStream.range(0, 9)
                        .mapToObj(p -> "p" + p + "," + (p < 4 ? "a" : "b") + "," + (p == 8 ? "" : p % 4 + 0.5) + "\n")
                        .collect(Collectors.joining("", "name,group,dose\n", "")));
        run("analyze " + points + " --manifold euclidean --estimator gaussian --as groups --out " + folder);
        for (String command : List.of(
                "analyze " + points + " --manifold euclidean --estimator gaussian --terms dose --out "
                        + folder.resolve("again"),
                "anova " + folder.resolve("distances.csv") + " --terms dose",
                "classify " + folder.resolve("distances.csv") + " --class group --hold-out dose",
                "regress " + folder.resolve("mixtures.json") + " --terms dose --permutations 19")) {
            String whole = command + " --sheet " + sheet;
            assertThat(following(whole, refusal(whole), "--skip-invalid").err()).contains("left out 'p8'");
        }
    }
}

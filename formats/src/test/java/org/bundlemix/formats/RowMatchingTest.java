package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.bundlemix.formats.DataFramesTest.frame;
import static org.bundlemix.formats.DataFramesTest.numbers;
import static org.bundlemix.formats.DataFramesTest.text;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowMatchingTest {
    private static final DataColumn ARM = text("arm", "p", "q", "r");

    private final List<String> warnings = new ArrayList<>();
    private final ReadOptions options =
            ReadOptions.defaults().withWarnings(warnings::add).withNotedColumns(List.of("arm"));

    @TempDir
    private Path folder;

    private List<String> arms(List<String> names, DataFrame... sheets) {
        return RowMatching.of(names)
                .sheet(List.of(sheets), options)
                .matching(names, warnings::add)
                .cells("arm");
    }

    private List<String> armsOf(DataFrame data, DataFrame sheet) {
        List<Population> read = data.populations(ObservationShape.ofMeasurements(), options);
        return data.matching(Populations.of(read), options)
                .sheet(List.of(sheet), options)
                .matching(
                        read.get(0).observations().stream().map(Observation::id).toList(), warnings::add)
                .cells("arm");
    }

    private static DataFrame ofR(DataColumn... columns) {
        return DataFrame.of("frame", 1, List.of(columns));
    }

    private DataFrame file(String csv) throws IOException {
        return SheetFile.table(Files.writeString(folder.resolve("sheet.csv"), csv), options);
    }

    @Test
    void whicheverColumnHasTheNamesIsTheKey() throws IOException {
        List<String> names = List.of("c", "a", "b");
        assertThat(arms(names, frame(ARM, text("well", "a", "b", "c")))).containsExactly("r", "p", "q");
        assertThat(arms(names, frame(text("", "a", "b", "c").asRowNames(), ARM)))
                .containsExactly("r", "p", "q");
        assertThat(arms(names, file("age,arm,id\n3,p,a\n4,q,b\n5,r,c\n"))).containsExactly("r", "p", "q");
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> arms(names, frame(ARM, text("well", "a", "b", "d"))))
                .hasMessageContaining("'c' has no row");
    }

    @Test
    void aNumberOrATimeMatchesHoweverAProgramWritesIt() {
        assertThat(arms(
                        List.of("1e+05", "2.0", "2024-01-31 00:00:00"),
                        frame(text("id", "2024-01-31", "2", "100000"), ARM)))
                .containsExactly("r", "q", "p");
        assertThatThrownBy(() -> arms(List.of("007", "8", "9"), frame(numbers("id", 7, 8, 9), ARM)))
                .hasMessageContaining("'007' has no row");
    }

    @Test
    void positionIsSilentOnlyWhereNeitherSideHasNames() {
        assertThat(arms(List.of("1", "2", "3"), ofR(ARM))).containsExactly("p", "q", "r");
        assertThat(warnings).isEmpty();
        assertThat(arms(List.of("c", "a", "b"), ofR(ARM))).containsExactly("p", "q", "r");
        assertThat(warnings).singleElement().asString().contains("only the data have names", "taken for 'c'");
        assertThatThrownBy(() -> arms(List.of("0", "1", "2"), ofR(text("id", "a", "b", "c"), ARM)))
                .hasMessageContaining("names such as 'a'");
        assertThatThrownBy(() -> arms(List.of("a", "b"), ofR(ARM)))
                .hasMessageContaining("3 rows and none of the data's names");
    }

    @Test
    void rowsThatKeptTheirNumbersAreMatchedByThem() {
        DataColumn values = numbers("u", 5, 6, 7);
        assertThat(armsOf(
                        ofR(numbers("", 3, 1, 2).asRowNames(), values),
                        ofR(numbers("", 2, 3, 1).asRowNames(), ARM)))
                .containsExactly("q", "r", "p");
        assertThat(warnings).isEmpty();
        assertThatThrownBy(() -> armsOf(
                        ofR(numbers("", 1, 2, 4).asRowNames(), values),
                        ofR(numbers("", 1, 3, 4).asRowNames(), ARM)))
                .hasMessageContaining("'2' has no row");
    }

    @Test
    void whereOneSideWasReorderedEachLanguageKeepsItsHabitAndWarns() {
        DataColumn values = numbers("u", 5, 6, 7);
        assertThat(armsOf(frame(numbers("", 2, 0, 1).asRowNames(), values), frame(ARM)))
                .containsExactly("r", "p", "q");
        assertThat(armsOf(ofR(numbers("", 3, 1, 2).asRowNames(), values), ofR(ARM)))
                .containsExactly("p", "q", "r");
        assertThat(warnings).hasSize(2);
    }

    @Test
    void severalTablesAreEachMatchedByThemselves() {
        List<String> names = List.of("c", "a", "b");
        Sheet sheet = RowMatching.of(names)
                .sheet(
                        List.of(
                                ofR(text("id", "a", "b", "c"), ARM),
                                ofR(numbers("age", 1, 2, 3).inTheOrderOfTheData())),
                        options);
        assertThat(sheet.cells("arm")).containsExactly("r", "p", "q");
        assertThat(sheet.numbers("age")).containsExactly(1, 2, 3);
        assertThat(warnings).isEmpty();
    }

    @Test
    void aFirstColumnThatIsNoKeyMayHaveDecimalCommas() throws IOException {
        assertThat(RowMatching.of(List.of("a", "b"))
                        .sheet(List.of(file("age;id\n3,5;a\n4,25;b\n")), options)
                        .numbers("age"))
                .containsExactly(3.5, 4.25);
    }

    @Test
    void filesAreMatchedByAColumnOfWordsThatTheyShareAndOthersMustAgree() throws IOException {
        DataFrame sheet = file(",arm,fish,tank\n0,q,b,7\n1,p,a,8\n");
        ReadOptions own = options.withSheetColumns(sheet.columns());
        List<Population> read = InputFiles.read(
                        "in.csv",
                        ",u,fish,tank\n0,1.5,a,8\n1,2.5,b,9\n".getBytes(StandardCharsets.UTF_8),
                        ObservationKind.COORDINATES,
                        own)
                .populations();
        assertThat(RowMatching.of(Populations.of(read))
                        .sheet(List.of(sheet), own)
                        .rows())
                .containsExactly("b", "a");
        assertThat(warnings).singleElement().asString().contains("disagree in column 'tank'", "observation 'b'");
    }

    @Test
    void aMistypedNumberIsNamedByItsRow() throws IOException {
        RowMatching.of(List.of("a", "b", "c")).sheet(List.of(file("id,age\na,31\nb,4o\nc,52\n")), options);
        assertThat(warnings).singleElement().asString().contains("'4o', in the row 'b'");
    }
}

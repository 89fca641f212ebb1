package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The workbook was written by openpyxl. */
class SheetsTest {
    private Inputs inputs;

    @BeforeEach
    void start(@TempDir Path folder) {
        inputs = new Inputs(folder);
    }

    private Sheet read(String text) {
        return SheetFile.read(inputs.file("sheet.csv", text.replace('/', '\n')), inputs.options);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "well,drug,dose/a,dose 1,1.5/b,none,2",
                "\ufeffdrug;Population;dose/dose 1;a;1,5/none;b;2",
                "My experiment//# a remark/well\tdrug\tdose/a\tdose 1\t1.5//b\tnone\t2",
                "\"\",\"well\",\"drug\",\"dose\"/\"1\",\"a\",\"dose 1\",1.5/\"2\",\"b\",\"none\",2",
                "\"drug\" \"dose\"/\"a\" \"dose 1\" 1.5/\"b\" \"none\" 2",
                "sep=;/well;drug;dose/a;dose 1;1.5/well;drug;dose/b;none;2"
            })
    void everyFormOfTableGivesOneSheet(String text) {
        Sheet sheet = read(text);
        assertThat(sheet.rows()).containsExactly("a", "b");
        assertThat(sheet.columns()).containsExactly("drug", "dose");
        assertThat(sheet.levels("drug")).containsExactly("dose 1", "none");
        assertThat(sheet.numbers("dose")).containsExactly(1.5, 2);
        assertThat(sheet.asFactor("dose").isFactor("dose")).isTrue();
    }

    @Test
    void aWorkbookIsReadAsItShows() throws IOException {
        Path book = inputs.resource("sheet.xlsx");
        Sheet sheet = SheetFile.read(book, inputs.options);
        assertThat(sheet.rows()).containsExactly("1", "2", "3", "4");
        assertThat(sheet.cells("drug")).containsExactly("none", "low, \"slow\"", "größer", "");
        assertThat(sheet.select(new int[] {0, 1, 2}).numbers("dose")).containsExactly(0, 0.3, 1250.5);
        assertThat(sheet.levels("seeded")).containsExactly("2024-03-01", "2024-03-02");
        assertThat(sheet.levels("kept")).containsExactly("true", "false");
        assertThat(inputs.warnings).singleElement().asString().contains("first of the worksheets [wells, other]");
        assertThat(SheetFile.read(book, inputs.options.withVariables(List.of("other")))
                        .cells("site"))
                .containsExactly("x", "y");
    }

    @Test
    void aDamagedWorkbookIsReadOrRefused() throws IOException {
        Map<String, byte[]> parts =
                InputFile.read(inputs.resource("sheet.xlsx")).archive();
        List<String> names = parts.keySet().stream()
                .filter(name -> name.matches("xl/(workbook|sharedStrings|styles|worksheets/sheet1).xml"))
                .toList();
        RandomGenerator random = Randoms.stream(0, 0);
        int refused = 0;
        for (int run = 0; run < 200; run++) {
            Map<String, byte[]> damaged = new HashMap<>(parts);
            byte[] part = damaged.compute(names.get(run % names.size()), (name, bytes) -> bytes.clone());
            part[random.nextInt(part.length)] = (byte) "09<\"Z-".charAt(random.nextInt(6));
            try {
                SheetFile.read(inputs.file("damaged.xlsx", Inputs.zip(damaged)), inputs.options);
            } catch (BadInputException e) {
                assertThat(e).hasMessageContaining("damaged.xlsx");
                refused++;
            }
        }
        assertThat(refused).isBetween(20, 199);
    }

    @Test
    void namesMatchWithOrWithoutAnExtension() {
        Sheet matched = read("file,kind/b.fcs,x/a,y/c,z").matching(List.of("a.csv", "b"), inputs.warnings::add);
        assertThat(matched.cells("kind")).containsExactly("y", "x");
        assertThat(inputs.warnings).singleElement().asString().contains("nothing in the data matches the row 'c'");
    }

    @Test
    void eachSlipIsNamed() {
        assertThatThrownBy(() -> read("well,kind/a,x/a,y"))
                .hasMessageContainingAll(
                        "line 3", "'a' names more than one row of the sheet; it first appears on line 2");
        assertThatThrownBy(() -> read("well,kind,kind/a,x,y/b,x,y"))
                .hasMessageContaining("two columns are named 'kind'");
        Sheet sheet = read("well,kind,age/Well_01,Covid,30/donor7,covid,NA/other,,4l/last,x,50/more,x,60");
        assertThatThrownBy(() -> sheet.matching(List.of("well 1"), warning -> {}))
                .hasMessageContaining("'well 1' has no row, though 'Well_01' nearly matches");
        assertThatThrownBy(() -> sheet.matching(List.of("dnoor7"), warning -> {}))
                .hasMessageContaining("'donor7' nearly matches");
        assertThatThrownBy(() -> sheet.matching(List.of("zzz"), warning -> {}))
                .hasMessageContaining("'zzz' has no row; the sheet has names such as");
        assertThatThrownBy(() -> sheet.levels("kind")).hasMessageContaining("column 'kind' is empty for 'other'");
        sheet.matching(sheet.rows(), inputs.warnings::add);
        assertThat(inputs.warnings)
                .anyMatch(warning -> warning.contains("because of the value '4l'"))
                .anyMatch(warning -> warning.contains("both 'Covid' and 'covid'"));
    }

    @Test
    void whatLooksTheSameIsTheSame() {
        Sheet sheet = read("well,kind,dose/gro\u0308b,high\u00a0dose,#VALUE!/b,high  dose,2")
                .matching(List.of("gr\u00f6b", "b"), inputs.warnings::add);
        assertThat(sheet.levels("kind")).containsExactly("high dose");
        assertThatThrownBy(() -> sheet.numbers("dose")).hasMessageContaining("is empty for");
    }
}

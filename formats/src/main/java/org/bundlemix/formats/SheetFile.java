package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.sheet.SheetReader;
import org.bundlemix.formats.internal.xlsx.Worksheets;

/** Reads a sample {@link Sheet} from delimited text or an xlsx workbook, and writes a sheet as CSV. */
public final class SheetFile {
    private SheetFile() {}

    /**
     * Reads a sample sheet, which must have a header row. By default the rows are named by the column "population", or
     * else by the first column. A numeric column becomes a covariate, and any other column a factor. Empty cells and NA
     * are missing values. In a workbook the first worksheet is read, unless {@link ReadOptions#withVariables} names
     * another.
     *
     * @throws BadInputException if a row's name is empty or repeated, or a row has more cells than the header; the
     *     message gives the line
     */
    public static Sheet read(Path file, ReadOptions options) {
        return SheetReader.alone(table(file, options).table(), options);
    }

    /**
     * Reads a sample sheet as a plain table, without deciding which column names the rows, so that a
     * {@link RowMatching} can find the column that contains the data's names.
     */
    public static DataFrame table(Path file, ReadOptions options) {
        return new DataFrame(SheetReader.read(Worksheets.tableText(InputFile.read(file), options), options));
    }

    /**
     * Returns {@code sheet} as CSV. Text that a spreadsheet would treat as a formula is prefixed with an apostrophe,
     * which {@link #read} removes again.
     */
    public static Content content(Sheet sheet) {
        return out -> Csv.write(
                out,
                Stream.concat(Stream.of("population"), sheet.columns().stream())
                        .map(Csv::guarded)
                        .toList(),
                IntStream.range(0, sheet.rows().size())
                        .mapToObj(row -> Stream.concat(
                                        Stream.of(sheet.rows().get(row)),
                                        sheet.columns().stream()
                                                .map(column ->
                                                        sheet.cells(column).get(row)))
                                .map(Csv::guarded)
                                .toList()));
    }
}

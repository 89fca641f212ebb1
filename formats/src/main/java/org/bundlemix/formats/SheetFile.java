package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Sheet;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.sheet.SheetReader;
import org.bundlemix.formats.internal.xlsx.Worksheets;

/** A {@link Sheet} as delimited text, or as an xlsx workbook. */
public final class SheetFile {
    private SheetFile() {}

    /**
     * Reads a sheet, which must have a header. Its rows are named by the column {@code population}, or else by the first. A
     * column of numbers is a covariate, and any other is a factor. An empty cell, and {@code NA}, are unknown. Of a workbook
     * the first worksheet is read, unless {@link ReadOptions#withVariables} names another.
     *
     * @throws BadInputException naming the line, if a name is empty or repeated, or a row is too long
     */
    public static Sheet read(Path file, ReadOptions options) {
        return SheetReader.alone(table(file, options).table(), options);
    }

    /** Reads a sheet whose rows are yet to be named, so that a {@link RowMatching} can find the column that has the data's names. */
    public static DataFrame table(Path file, ReadOptions options) {
        return new DataFrame(SheetReader.read(Worksheets.tableText(InputFile.read(file), options), options));
    }

    /** Returns a sheet as CSV. Text that a spreadsheet would take for a formula gets an apostrophe, which reading takes off. */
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

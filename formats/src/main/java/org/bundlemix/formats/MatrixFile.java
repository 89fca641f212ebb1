package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.arrays.ArrayFormat;
import org.bundlemix.formats.internal.arrays.Variable;
import org.bundlemix.formats.internal.arrays.VariableReader;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.bundlemix.formats.internal.delimited.Row;
import org.bundlemix.formats.internal.delimited.Table;
import org.bundlemix.formats.internal.xlsx.Worksheets;

/**
 * Reads and writes distance matrices. In the CSV layout, the header row is an empty cell followed by the items' names,
 * and every later row is an item's name followed by its distances.
 */
public final class MatrixFile {
    /** The parts of a row that are needed to work out the matrix's size and whether it has names. */
    private record RowOutline(long line, int width, String first, String second, String last) {}

    private MatrixFile() {}

    /** Returns {@code matrix} as CSV, with enough digits for every distance to read back exactly. */
    public static Content content(DistanceMatrix matrix) {
        List<String> names = matrix.names().stream().map(Csv::guarded).toList();
        return out -> Csv.write(
                out,
                Stream.concat(Stream.of(""), names.stream()).toList(),
                names.size(),
                i -> Stream.concat(
                                Stream.of(names.get(i)),
                                Arrays.stream(matrix.row(i)).mapToObj(Csv::number))
                        .toList());
    }

    /**
     * Reads a distance matrix from a table, or from a NumPy or MATLAB file. A table may lack the header, the row names
     * or both; items without names are numbered from 0.
     *
     * @throws BadInputException if the file cannot be read, or does not hold a valid square matrix of distances
     */
    public static DistanceMatrix read(Path file, ReadOptions options) {
        InputFile source = InputFile.read(file);
        if (new Formats(options.formats()).of(source) instanceof ArrayFormat arrays) {
            return ofArray(source, arrays.variables(source), options);
        }

        return ofText(source, options);
    }

    private static DistanceMatrix ofArray(InputFile source, Map<String, Variable> variables, ReadOptions options) {
        Predicate<Variable> square = variable -> variable instanceof Variable.Numeric array
                && array.shape().length == 2
                && array.shape()[0] == array.shape()[1];
        List<Variable> chosen = List.copyOf(
                VariableReader.chosen(source, variables, options, square).values());
        if (chosen.size() != 1 || !square.test(chosen.get(0))) {
            throw source.error(
                    "a distance matrix must be a single square array, so select exactly one variable that is a square array. The first selected variable is "
                            + chosen.get(0).describe());
        }
        return Decoding.guarded(
                source,
                "matrix",
                () -> DistanceMatrix.of(
                        ((Variable.Numeric) chosen.get(0)).rows().toArray(double[][]::new)));
    }

    private static DistanceMatrix ofText(InputFile source, ReadOptions options) {
        Table table = Table.of(Worksheets.tableText(source, options), options);
        List<RowOutline> rows = new ArrayList<>();
        table.scan(row ->
                rows.add(new RowOutline(row.line(), row.width(), row.cell(0), row.cell(1), row.cell(row.width() - 1))));
        if (rows.isEmpty()) {
            throw source.error("the file is empty");
        }
        RowOutline bottom = rows.get(rows.size() - 1);
        if (!Numbers.startsNumeric(bottom.last())) {
            throw source.error(
                    bottom.line(),
                    "the last row of a distance matrix must end in 0, its diagonal entry, not in '" + bottom.last()
                            + "'");
        }
        int width = bottom.width();
        boolean named = hasRowNames(rows, width);
        int size = named ? width - 1 : width;
        int first = rows.size() - size;
        if (first < 0
                || size == 0
                || (first > 1
                        && rows.get(first - 2).width() == width
                        && Numbers.looksNumeric(rows.get(first - 1).last()))) {
            throw source.error(
                    bottom.line(),
                    "a distance matrix must be square, but this table has " + Texts.counted(rows.size(), "row")
                            + " and its last row has " + Texts.counted(width, "cell"));
        }
        Limits.requireBytes(2.0 * size * size);
        long headerLine = first > 0 && rows.get(first - 1).width() >= size
                ? rows.get(first - 1).line()
                : -1;
        return read(table, headerLine, rows.get(first).line(), size, named, options);
    }

    /**
     * Detects a column of row names from the zero diagonal: with row names, the first data row has its zero in the
     * second cell.
     */
    private static boolean hasRowNames(List<RowOutline> rows, int width) {
        int start = rows.size() - (width - 1);
        if (!Numbers.looksNumeric(rows.get(rows.size() - 1).first())) {
            return true;
        }
        if (start < 0
                || start >= rows.size()
                || (width == 2 && !rows.get(0).first().isEmpty())) {
            return false;
        }
        // Without row names the second data row also has a zero in its second cell, but then the row above it starts
        // with a zero.
        return Math.abs(Parsing.parse(rows.get(start).second().replace(',', '.'))) < 1e-6
                && !(start > 0
                        && Math.abs(Parsing.parse(rows.get(start - 1).first().replace(',', '.'))) < 1e-6
                        && rows.get(start - 1).second().equals(rows.get(start).first()));
    }

    private static DistanceMatrix read(
            Table table, long headerLine, long firstLine, int size, boolean named, ReadOptions options) {
        InputFile source = table.source();
        int[] columns = IntStream.range(0, size).map(c -> named ? c + 1 : c).toArray();
        Numbers numbers = Numbers.of(table, firstLine, columns, options);
        List<String> columnNames = new ArrayList<>();
        List<String> rowNames = new ArrayList<>();
        List<double[]> values = new ArrayList<>();
        table.scan(row -> {
            if (row.line() == headerLine) {
                row.cells()
                        .subList(row.width() - size, row.width())
                        .forEach(name -> columnNames.add(Csv.unguarded(name)));
            } else if (row.line() >= firstLine) {
                if (row.width() > columns[size - 1] + 1) {
                    throw source.error(row.line(), "the row has more than " + size + " distances");
                }
                rowNames.add(Csv.unguarded(row.cell(0)));
                values.add(Arrays.stream(columns)
                        .mapToDouble(c -> distance(numbers, row, c))
                        .toArray());
            }
            return true;
        });
        if (named && !rowNames.equals(columnNames) && Set.copyOf(rowNames).equals(Set.copyOf(columnNames))) {
            values.replaceAll(row -> rowNames.stream()
                    .mapToDouble(name -> row[columnNames.indexOf(name)])
                    .toArray());
        }
        try {
            DistanceMatrix matrix = DistanceMatrix.of(values.toArray(double[][]::new));
            return named ? matrix.withNames(rowNames) : columnNames.isEmpty() ? matrix : matrix.withNames(columnNames);
        } catch (BadInputException e) {
            throw e.at(source.name() + " (rows are counted from 0 here, and row 0 is on line " + firstLine + ")");
        }
    }

    private static double distance(Numbers numbers, Row row, int column) {
        double value = numbers.read(row, column, c -> "column " + (c + 1));
        if (value < 0) {
            throw numbers.source()
                    .error(
                            row.line(),
                            "column " + (column + 1) + " is " + value + ", but a distance cannot be negative");
        }
        return value;
    }
}

package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.sheet.SheetColumns;
import org.bundlemix.formats.internal.table.TableReader;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.Values;

/**
 * An in-memory table of typed columns. A data frame can hold observations, a sample sheet (see {@link RowMatching}) or
 * a distance matrix, and is interpreted by the same rules as a table in a file.
 *
 * <pre>{@code
 * DataFrame cells = DataFrame.of("the cells", 0, List.of(
 *         DataColumn.ofText("population", donorCodes, donors),
 *         DataColumn.ofNumbers("CD4", cd4)));
 * List<Population> populations = cells.populations(shape, ReadOptions.defaults());
 * }</pre>
 */
public final class DataFrame {
    private final InMemoryTable table;

    DataFrame(InMemoryTable table) {
        this.table = table;
    }

    /**
     * Returns a data frame with the given columns.
     *
     * @param name what messages call the data frame. If no column assigns the rows to populations, all rows form one
     *     population with this name.
     * @param firstRow the number from which rows are counted: 0 as in pandas, or 1 as in R. With 0, the row numbers
     *     also serve as row labels.
     * @throws BadInputException if there are no columns or no rows, or the columns differ in length
     */
    public static DataFrame of(String name, int firstRow, List<DataColumn> columns) {
        if (columns.isEmpty() || columns.get(0).values().size() == 0) {
            throw new BadInputException(name + ": the table has no " + (columns.isEmpty() ? "columns" : "rows"));
        }
        columns.forEach(each -> Checks.count(
                "values in column '" + each.column().name() + "'",
                each.values().size(),
                columns.get(0).values().size()));
        return new DataFrame(new InMemoryTable(
                name,
                columns.stream().map(DataColumn::column).toList(),
                columns.stream().map(DataColumn::values).toList(),
                Checks.between("the number from which rows are counted (firstRow)", firstRow, 0, 1),
                new long[0]));
    }

    /**
     * Reads this data frame as observations grouped into populations, by the rules that {@link InputFiles} applies to a
     * file. If an ordinal factor names the populations, they follow the order of its levels. The same holds for any
     * other factor, unless its levels are in alphabetical order or are all numbers.
     *
     * @throws BadInputException if the rows cannot be read as observations with the layout of values that {@code shape}
     *     describes
     */
    public List<Population> populations(ObservationShape shape, ReadOptions options) {
        ObservationSink sink = new ObservationSink(shape, options.withByFolder(false), false);
        List<TableReader> reader = new ArrayList<>();
        sink.read(InputFile.withoutDigest(table.name(), new byte[0]), table.name(), () -> {
            // A data frame always has a header, so an option that says so counts as used. A decimal mark option never
            // does.
            options.header().filter(header -> header).ifPresent(any -> sink.use(ReadRemedies.HEADER));
            reader.add(TableReader.of(table, table.name(), shape, options, sink));
            reader.get(0).read();
        });
        Map<String, Population> byName = new LinkedHashMap<>();
        sink.finish().stream().map(sink::whole).forEach(population -> byName.put(population.name(), population));
        if (byName.isEmpty()) {
            throw table.error(Message.of("there are no observations"));
        }
        return reader.get(0).ordered(PopulationNames.sorted(List.copyOf(byName.keySet()), options)).stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
    }

    /**
     * Returns a {@link RowMatching} that pairs the rows of a sample sheet with the populations or observations in this
     * data frame.
     *
     * @param read the populations that were read from this data frame
     * @param options the options with which those populations were read
     */
    public RowMatching matching(Populations read, ReadOptions options) {
        RowMatching matching = RowMatching.of(read);
        int[] listed = table.usedAs(Column.Use.POPULATIONS);
        if (listed.length > 0) {
            Values own = table.values(listed[0]);
            List<String> names = IntStream.range(0, own.size())
                    .mapToObj(own::text)
                    .distinct()
                    .toList();
            if (Set.copyOf(names).equals(Set.copyOf(read.names()))) {
                matching = matching.listedAs(names, own instanceof Values.OfWords);
            }
        }
        boolean hasIds = options.column(ReadOptions.Role.ID).isPresent()
                || (table.indexOf("id") >= 0 && options.notedColumns().stream().noneMatch("id"::equalsIgnoreCase));
        return !hasIds && hasOnlyRowNumbers() ? matching.withRowNumbersAsIds(table.firstRow()) : matching;
    }

    private boolean hasOnlyRowNumbers() {
        return Arrays.stream(table.usedAs(Column.Use.ROW_NAMES))
                .allMatch(c -> RowNames.isNumbering(table, c)
                        || (table.names().get(c).isEmpty()
                                && table.head().stream()
                                        .allMatch(row -> row.text(c).matches("\\d+"))));
    }

    /** Returns the names of the columns, in order. */
    public List<String> columns() {
        return table.names();
    }

    /**
     * Returns a copy of the sample sheet {@code sheet} that uses this data frame's column types, such as numeric or
     * factor. In each column that both tables have, the declared type replaces the type that was inferred from the
     * sheet's text.
     *
     * @param others the names of sheet columns to leave unchanged
     */
    public Sheet typed(Sheet sheet, Collection<String> others) {
        Sheet typed = sheet;
        for (String name : sheet.columns()) {
            int column = others.contains(name) ? -1 : table.names().indexOf(name);
            if (column >= 0) {
                typed = SheetColumns.retyped(typed, table.columns().get(column));
            }
        }
        return typed;
    }

    /**
     * Reads this square data frame as a matrix of distances between its rows. If the column names are the row names in
     * a different order, the columns are reordered to match the rows.
     *
     * @throws BadInputException if the data frame is not square, or a value is not a valid distance
     */
    public DistanceMatrix distances() {
        int[] labels = table.usedAs(Column.Use.ROW_NAMES);
        int[] columns = table.usedAs(Column.Use.OPEN);
        if (columns.length != table.size()) {
            throw table.error(Message.of(
                    "a distance matrix must be square, but this table has ",
                    Texts.counted(table.size(), "row"),
                    " and ",
                    Texts.counted(columns.length, "column")));
        }
        List<String> names = IntStream.range(0, table.size())
                .mapToObj(row -> labels.length == 0
                        ? Integer.toString(table.firstRow() + row)
                        : RowNames.joined(table.row(row), labels))
                .toList();
        Map<String, Integer> byName = new HashMap<>();
        Arrays.stream(columns).forEach(c -> byName.put(table.names().get(c), c));
        int[] inOrder = byName.size() == columns.length && byName.keySet().equals(Set.copyOf(names))
                ? names.stream().mapToInt(name -> byName.getOrDefault(name, 0)).toArray()
                : columns;
        double[][] values = IntStream.range(0, table.size())
                .mapToObj(table::row)
                .map(row -> Arrays.stream(inOrder)
                        .mapToDouble(c -> table.number(row, c))
                        .toArray())
                .toArray(double[][]::new);
        try {
            return DistanceMatrix.of(values).withNames(names);
        } catch (BadInputException e) {
            throw e.at(table.name() + (table.firstRow() == 0 ? "" : " (rows and columns are counted from 0 here)"));
        }
    }

    InMemoryTable table() {
        return table;
    }

    @Override
    public String toString() {
        return "DataFrame[" + table.name() + ", " + Texts.counted(table.size(), "row") + ", "
                + Texts.counted(table.names().size(), "column") + "]";
    }
}

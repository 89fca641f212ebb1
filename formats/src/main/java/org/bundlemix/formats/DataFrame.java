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
import org.bundlemix.formats.internal.typed.HeldTable;
import org.bundlemix.formats.internal.typed.RowNames;
import org.bundlemix.formats.internal.typed.Values;

/**
 * A table of typed columns in memory. It can hold observations, a {@link RowMatching sheet} or distances, and it is read by the same rules as a file.
 *
 * <pre>{@code
 * DataFrame cells = DataFrame.of("the cells", 0, List.of(
 *         DataColumn.ofText("population", donorCodes, donors),
 *         DataColumn.ofNumbers("CD4", cd4)));
 * List<Population> populations = cells.populations(shape, ReadOptions.defaults());
 * }</pre>
 */
public final class DataFrame {
    private final HeldTable table;

    DataFrame(HeldTable table) {
        this.table = table;
    }

    /**
     * Returns a table.
     *
     * @param name what messages call it, and the name of its population if it names none
     * @param firstRow the number of its first row: 0 as in pandas, where those numbers are also the rows' labels, or 1 as in R
     * @throws BadInputException if it is empty, or its columns differ in length
     */
    public static DataFrame of(String name, int firstRow, List<DataColumn> columns) {
        if (columns.isEmpty() || columns.get(0).values().size() == 0) {
            throw new BadInputException(name + ": it has no " + (columns.isEmpty() ? "columns" : "rows"));
        }
        columns.forEach(each -> Checks.count(
                "values in column '" + each.column().name() + "'",
                each.values().size(),
                columns.get(0).values().size()));
        return new DataFrame(new HeldTable(
                name,
                columns.stream().map(DataColumn::column).toList(),
                columns.stream().map(DataColumn::values).toList(),
                Checks.between("the number of the first row", firstRow, 0, 1),
                new long[0]));
    }

    /** Returns its observations, as {@link InputFiles} would those of a file. Populations that a factor names are in the order of its levels. */
    public List<Population> populations(ObservationShape shape, ReadOptions options) {
        ObservationSink sink = new ObservationSink(shape, options.withByFolder(false), false);
        List<TableReader> reader = new ArrayList<>();
        sink.read(InputFile.withoutDigest(table.name(), new byte[0]), table.name(), () -> {
            // A table in memory has a header, and its numbers have no decimal mark.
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

    /** Returns how a sheet is matched with the populations that were read from this table under some options. */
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

    /** Returns its columns' names. */
    public List<String> columns() {
        return table.names();
    }

    /** Returns a sheet in which its columns that are also this table's have the types that they have here. Takes those to leave alone. */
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
     * Returns a square table as distances among its rows. Columns that have the rows' names in another order are put in theirs.
     *
     * @throws BadInputException naming the row and the column, if a value is no distance
     */
    public DistanceMatrix distances() {
        int[] labels = table.usedAs(Column.Use.ROW_NAMES);
        int[] columns = table.usedAs(Column.Use.OPEN);
        if (columns.length != table.size()) {
            throw table.error(Message.of(
                    "a distance matrix is square, but this has ",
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
            throw e.at(table.name() + (table.firstRow() == 0 ? "" : " (whose first row is item 0)"));
        }
    }

    HeldTable table() {
        return table;
    }

    @Override
    public String toString() {
        return "DataFrame[" + table.name() + ", " + Texts.counted(table.size(), "row") + ", "
                + Texts.counted(table.names().size(), "column") + "]";
    }
}

package org.bundlemix.formats.internal.typed;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;

/** A typed table that is held in memory, column by column. */
public final class InMemoryTable extends TypedTable {
    private final List<Values> values;
    private final int firstRow;

    /** The line number of each row if the table was read from a file, and otherwise an empty array. */
    private final long[] lines;

    private final int[] rowNameColumns;

    /**
     * Creates a table from its columns.
     *
     * @param firstRow the number of the first row in the user's environment: 0 in pandas, 1 in R or in a file
     * @param lines the line number of each row, or an empty array if the table is not from a file
     */
    public InMemoryTable(String name, List<Column> columns, List<Values> values, int firstRow, long[] lines) {
        super(name, columns);
        this.values = List.copyOf(values);
        this.firstRow = firstRow;
        this.lines = lines;
        this.rowNameColumns = IntStream.range(0, columns.size())
                .filter(c -> columns.get(c).use() == Column.Use.ROW_NAMES && !countsFrom(values.get(c), firstRow))
                .toArray();
    }

    private static boolean countsFrom(Values labels, int first) {
        return labels instanceof Values.OfNumbers
                && IntStream.range(0, labels.size()).allMatch(row -> labels.number(row) == first + row);
    }

    public int size() {
        return values.get(0).size();
    }

    public int firstRow() {
        return firstRow;
    }

    public boolean isOfFile() {
        return lines.length > 0;
    }

    public Values values(int column) {
        return values.get(column);
    }

    public Cells row(int index) {
        return new HeldRow(index);
    }

    /** Returns a table of the given rows. This is valid only for a data frame, because line numbers are not subset. */
    public InMemoryTable select(int[] rows) {
        return new InMemoryTable(
                name(),
                columns(),
                IntStream.range(0, values.size())
                        .<Values>mapToObj(c -> new Values.OfCells(rows.length, at -> row(rows[at]), any -> c))
                        .toList(),
                firstRow,
                lines);
    }

    /**
     * Returns {@code population} with the given rows recorded as its source. If the rows have names, messages identify
     * them by id instead of by number.
     */
    public Population asSourceOf(Population population, int[] rows) {
        return population.withRows(
                name(), Arrays.stream(rows).map(row -> firstRow + row).toArray(), rowNameColumns.length == 0);
    }

    @Override
    public void scan(Predicate<Cells> visitor) {
        int row = 0;
        while (row < size() && visitor.test(new HeldRow(row))) {
            row++;
        }
    }

    @Override
    public boolean isHeld() {
        return true;
    }

    @Override
    public boolean isDefaultNumber(double number, long row, double first) {
        return isOfFile() ? super.isDefaultNumber(number, row, first) : number == (double) (firstRow + row);
    }

    @Override
    protected int hiddenBefore(int column) {
        return (int) columns().subList(0, column).stream()
                .filter(each -> !isOfFile()
                        && each.use() == Column.Use.ROW_NAMES
                        && each.name().isEmpty())
                .count();
    }

    private final class HeldRow implements Cells {
        private final int row;

        HeldRow(int row) {
            this.row = row;
        }

        @Override
        public String text(int column) {
            return column < 0 ? "" : values.get(column).text(row);
        }

        @Override
        public double number(int column) {
            return column < 0 ? Double.NaN : values.get(column).number(row);
        }

        @Override
        public boolean isMissing(int column) {
            return column < 0 || values.get(column).isMissing(row);
        }

        @Override
        public boolean lacksNumber(int column) {
            return column < 0 || values.get(column).lacksNumber(row);
        }

        @Override
        public Message whyNoNumber(int column) {
            return values.get(column).whyNoNumber(row);
        }

        @Override
        public String day(int column) {
            return values.get(column).day(row);
        }

        @Override
        public String place() {
            return isOfFile()
                    ? "line " + lines[row]
                    : rowNameColumns.length == 0
                            ? "row " + (firstRow + row)
                            : Arrays.stream(rowNameColumns)
                                    .mapToObj(this::text)
                                    .collect(Collectors.joining("/", "row '", "'"));
        }

        /**
         * Records this row as the observation's source. If the row has a name, messages identify it by id instead of by
         * number.
         */
        @Override
        public Observation asSourceOf(Observation observation) {
            return isOfFile()
                    ? observation.withSource(name(), lines[row])
                    : observation.withRow(name(), firstRow + row, rowNameColumns.length == 0);
        }
    }
}

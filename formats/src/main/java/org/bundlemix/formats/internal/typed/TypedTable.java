package org.bundlemix.formats.internal.typed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.formats.internal.delimited.Numbers;
import org.jspecify.annotations.Nullable;

/** Named, typed columns, and rows that can be visited. A file's rows are read afresh at each visit, and a data frame's are held. */
public abstract class TypedTable {
    /** A file's types are inferred from so many rows. */
    private static final int HEAD_ROWS = 100;

    private static final int MOST_LISTED = 20;

    /** How the unit of an angle is added to its column's name. */
    private static final Pattern ADDED_UNIT = Pattern.compile(" \\[(degrees|radians)]$");

    private final String name;
    private final List<Column> columns;
    private final List<String> names;
    private @Nullable List<Cells> head;

    protected TypedTable(String name, List<Column> columns) {
        this.name = name;
        this.columns = List.copyOf(columns);
        this.names = columns.stream().map(Column::name).toList();
    }

    /** Visits the rows of data, for as long as the visitor returns true. */
    public abstract void scan(Predicate<Cells> visitor);

    /** Returns whether a visit costs no reading. */
    public abstract boolean isHeld();

    /** Returns this table with the decimal mark that some columns show. */
    public TypedTable withNumbersIn(int[] numeric) {
        return this;
    }

    /** Returns whether a row's number could be one that nobody chose, given its place from 0 and the first row's number. */
    public boolean isDefaultNumber(double number, long row, double first) {
        return (first == 0 || first == 1) && number == first + (double) row;
    }

    /** Returns a complaint about the columns' names. */
    public BadInputException errorInHeader(String cause) {
        return error(Message.of(cause));
    }

    /** Returns what messages call it. */
    public final String name() {
        return name;
    }

    public final List<Column> columns() {
        return columns;
    }

    /** Returns the columns' names, which are all empty if there is no header. */
    public final List<String> names() {
        return names;
    }

    public boolean hasHeader() {
        return names.stream().anyMatch(each -> !each.isEmpty());
    }

    public final List<Cells> head() {
        if (head == null) {
            head = rows(HEAD_ROWS);
        }
        return head;
    }

    public final List<Cells> rows(int most) {
        List<Cells> rows = new ArrayList<>();
        scan(row -> rows.add(row) && rows.size() < most);
        return rows;
    }

    public final int[] usedAs(Column.Use use) {
        return IntStream.range(0, columns.size())
                .filter(c -> columns.get(c).use() == use)
                .toArray();
    }

    /** Returns whether a column is of numbers. In a file, one with words and no number in the first rows is not. */
    public final boolean holdsNumbers(int column) {
        Column.Type type = columns.get(column).type();
        return type == Column.Type.NUMBER
                || (type == Column.Type.UNDECLARED
                        && (head().stream().allMatch(row -> row.lacksNumber(column))
                                || head().stream()
                                        .anyMatch(row ->
                                                !row.lacksNumber(column) && Numbers.startsNumeric(row.text(column)))));
    }

    /** Returns how a message refers to a column. */
    public final String describe(int column) {
        return names.get(column).isEmpty()
                ? "column " + (column + 1 - hiddenBefore(column))
                : "column '" + names.get(column) + "'";
    }

    /** Returns how many of the columns before one are none to the user, and so have no position. */
    protected int hiddenBefore(int column) {
        return 0;
    }

    /** Returns the column of this name, or else the only one that has it in another letter case, or -1. */
    public final int indexOf(String wanted) {
        return indexOf(wanted, false);
    }

    /** A coordinate and another column may have one name, as a gene and a fact about the cells do. */
    private int indexOf(String wanted, boolean ofCoordinate) {
        int[] found = named(wanted::equals);
        if (found.length == 0) {
            found = named(own -> wanted.equalsIgnoreCase(own)
                    || (own.endsWith("]")
                            && wanted.equalsIgnoreCase(ADDED_UNIT.matcher(own).replaceFirst(""))));
        }
        int[] meant = Arrays.stream(found)
                .filter(c -> (columns.get(c).use() == Column.Use.COORDINATE) == ofCoordinate)
                .toArray();
        found = meant.length > 0 ? meant : found;
        if (found.length > 1) {
            throw errorInHeader("two columns are named '" + names.get(found[0]) + "'");
        }
        return found.length == 0 ? -1 : found[0];
    }

    private int[] named(Predicate<String> which) {
        return IntStream.range(0, names.size())
                .filter(c -> which.test(names.get(c)))
                .toArray();
    }

    /** Returns the column that an option names, by its header or else by its position from 1. */
    public final int chosen(String column) {
        return chosen(column, false);
    }

    private int chosen(String column, boolean ofCoordinate) {
        int index = indexOf(names.contains(column) ? column : column.strip(), ofCoordinate);
        if (index < 0 && column.strip().matches("[1-9]\\d{0,6}")) {
            int position = Integer.parseInt(column.strip());
            index = IntStream.range(0, names.size())
                    .filter(c -> c + 1 - hiddenBefore(c + 1) == position)
                    .findFirst()
                    .orElse(-1);
        }
        if (index < 0) {
            throw error(Message.of(
                    "there is no column '",
                    column,
                    "'; ",
                    hasHeader()
                            ? "the columns are "
                                    + names.stream()
                                            .filter(own -> !own.isEmpty())
                                            .limit(MOST_LISTED)
                                            .collect(Collectors.joining(", "))
                            : "with no header, give a position from 1 to " + names.size()));
        }
        return index;
    }

    /** Does the same for a list that was split at its commas. Pieces that together name a column, such as 1 and 3-BPG, are that column. */
    public final int[] chosen(List<String> pieces, boolean ofCoordinates) {
        long mostCommas = names.stream()
                .mapToLong(own -> own.chars().filter(c -> c == ',').count())
                .max()
                .orElse(0);
        IntStream.Builder found = IntStream.builder();
        int from = 0;
        while (from < pieces.size()) {
            int to = (int) Math.min(pieces.size(), from + 1 + mostCommas);
            while (to > from + 1
                    && indexOf(String.join(",", pieces.subList(from, to)).strip()) < 0) {
                to--;
            }
            found.add(chosen(String.join(",", pieces.subList(from, to)), ofCoordinates));
            from = to;
        }
        return found.build().toArray();
    }

    /** Returns a cell's finite number, or throws with the row, the column and the cause. */
    public final double number(Cells row, int column) {
        double value = row.number(column);
        if (Double.isNaN(value)) {
            throw error(row, Message.of(describe(column), " is ", row.whyNoNumber(column)));
        }
        return value;
    }

    public final BadInputException error(Message cause) {
        return new BadInputException(Message.of(name, ": ", cause));
    }

    public final BadInputException error(Cells row, Message cause) {
        return new BadInputException(Message.of(name, ", ", row.place(), ": ", cause));
    }

    public final BadInputException error(Cells row, String cause) {
        return error(row, Message.of(cause));
    }
}

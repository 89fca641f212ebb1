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

/**
 * A table with named, typed columns, whose rows can be scanned. A file's rows are parsed again on every scan, whereas a
 * data frame's rows are held in memory.
 */
public abstract class TypedTable {
    /** The number of leading rows from which a file's column types are inferred. */
    private static final int HEAD_ROWS = 100;

    private static final int MAX_LISTED = 20;

    /** The suffix added to a column's name when a row of units gives an angle unit. */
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

    /** Passes each data row to {@code visitor}, until the visitor returns false. */
    public abstract void scan(Predicate<Cells> visitor);

    /** Returns whether the rows are held in memory, so that a scan needs no parsing. */
    public abstract boolean isHeld();

    /** Returns this table with its decimal mark detected from the columns {@code numeric}. */
    public TypedTable withNumbersIn(int[] numeric) {
        return this;
    }

    /**
     * Returns whether {@code number} is the default row number for the row with index {@code row} (from 0), given that
     * the first row has the number {@code first}.
     */
    public boolean isDefaultNumber(double number, long row, double first) {
        return (first == 0 || first == 1) && number == first + (double) row;
    }

    /** Returns an exception, for the caller to throw, about the table's column names. */
    public BadInputException errorInHeader(String cause) {
        return error(Message.of(cause));
    }

    /** Returns the name by which messages refer to this table. */
    public final String name() {
        return name;
    }

    public final List<Column> columns() {
        return columns;
    }

    /** Returns the column names, which are all empty strings if there is no header. */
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

    public final List<Cells> rows(int max) {
        List<Cells> rows = new ArrayList<>();
        scan(row -> rows.add(row) && rows.size() < max);
        return rows;
    }

    public final int[] usedAs(Column.Use use) {
        return IntStream.range(0, columns.size())
                .filter(c -> columns.get(c).use() == use)
                .toArray();
    }

    /**
     * Returns whether a column is numeric. A file's column counts as numeric unless its leading rows contain text and
     * no number.
     */
    public final boolean holdsNumbers(int column) {
        Column.Type type = columns.get(column).type();
        return type == Column.Type.NUMBER
                || (type == Column.Type.UNDECLARED
                        && (head().stream().allMatch(row -> row.lacksNumber(column))
                                || head().stream()
                                        .anyMatch(row ->
                                                !row.lacksNumber(column) && Numbers.startsNumeric(row.text(column)))));
    }

    /** Returns a phrase that identifies a column in messages, such as "column 'age'" or "column 3". */
    public final String describe(int column) {
        return names.get(column).isEmpty()
                ? "column " + (column + 1 - hiddenBefore(column))
                : "column '" + names.get(column) + "'";
    }

    /**
     * Returns how many columns before {@code column} are invisible to the user, such as an unnamed index, and so do not
     * count in column positions.
     */
    protected int hiddenBefore(int column) {
        return 0;
    }

    /**
     * Returns the index of the column named {@code wanted}, preferring an exact match to one that ignores case, or -1
     * if there is none. Throws if the name is ambiguous.
     */
    public final int indexOf(String wanted) {
        return indexOf(wanted, false);
    }

    /**
     * Finds a column by name. A coordinate and another column may share a name, as a gene and a cell annotation can, so
     * {@code ofCoordinate} says which to prefer.
     */
    private int indexOf(String wanted, boolean ofCoordinate) {
        int[] found = named(wanted::equals);
        if (found.length == 0) {
            found = named(own -> wanted.equalsIgnoreCase(own)
                    || (own.endsWith("]")
                            && wanted.equalsIgnoreCase(ADDED_UNIT.matcher(own).replaceFirst(""))));
        }
        int[] preferred = Arrays.stream(found)
                .filter(c -> (columns.get(c).use() == Column.Use.COORDINATE) == ofCoordinate)
                .toArray();
        found = preferred.length > 0 ? preferred : found;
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

    /**
     * Returns the index of the column that an option refers to, by header or else by position from 1. Throws if there
     * is no such column.
     */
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
                                            .limit(MAX_LISTED)
                                            .collect(Collectors.joining(", "))
                            : "the table has no header, so give a column position from 1 to " + names.size()));
        }
        return index;
    }

    /**
     * Returns the indices of the columns in an option's list, which was split at its commas. Adjacent pieces that
     * together form a column's name, such as "1" and "3-BPG" for "1,3-BPG", are rejoined.
     */
    public final int[] chosen(List<String> pieces, boolean ofCoordinates) {
        long maxCommas = names.stream()
                .mapToLong(own -> own.chars().filter(c -> c == ',').count())
                .max()
                .orElse(0);
        IntStream.Builder found = IntStream.builder();
        int from = 0;
        while (from < pieces.size()) {
            int to = (int) Math.min(pieces.size(), from + 1 + maxCommas);
            while (to > from + 1
                    && indexOf(String.join(",", pieces.subList(from, to)).strip()) < 0) {
                to--;
            }
            found.add(chosen(String.join(",", pieces.subList(from, to)), ofCoordinates));
            from = to;
        }
        return found.build().toArray();
    }

    /** Returns the finite number in a cell, or throws an error that gives the row, the column and the cause. */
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

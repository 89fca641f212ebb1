package org.bundlemix.formats.internal.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.HeldTable;

/**
 * All the ways to name one sheet's rows.
 *
 * @param named by a column or by row names, the likeliest first
 * @param numbers by the rows' numbers
 */
record Keys(HeldTable table, ReadOptions options, List<Key> named, Key numbers) {
    static Keys of(HeldTable table, ReadOptions options) {
        List<Key> all = Key.of(table, options);
        return new Keys(table, options, all.subList(0, all.size() - 1), all.get(all.size() - 1));
    }

    /** Returns whether the sheet's maker says that it is in the data's order. */
    boolean isPositional() {
        return table.usedAs(Column.Use.OPEN).length == 0 && table.usedAs(Column.Use.POSITIONAL).length > 0;
    }

    KeyedSheet keyed(Key key, Items items) {
        int[] positional = table.usedAs(Column.Use.POSITIONAL);
        if (!isPositional() && positional.length > 0 && !key.isInOrderOf(items)) {
            warn(
                    table.describe(positional[0])
                            + " is from outside it, and was taken in the order of its rows, which is not that of the data; make it a column of the sheet");
        }
        return new KeyedSheet(table, key.names(), key.columns(), Optional.of(items));
    }

    /** Returns the first of the names that were meant as such. A column that the design uses is a variable, unless it is a file's first. */
    Optional<Key> declared() {
        return named.stream()
                .filter(key -> key.standing() == Key.Standing.DECLARED && (table.isOfFile() || !isTerm(key)))
                .findFirst();
    }

    Optional<Key> ownNames() {
        return declared().or(() -> named.stream().filter(this::looksLikeNames).findFirst());
    }

    boolean isTerm(Key key) {
        return Arrays.stream(key.columns())
                .anyMatch(c ->
                        options.notedColumns().stream().anyMatch(table.names().get(c)::equalsIgnoreCase));
    }

    void warn(String warning) {
        options.warn(table.name() + ": " + warning);
    }

    /** Words that all differ do, and so do whole numbers in the first column that are out of order. */
    private boolean looksLikeNames(Key key) {
        Column.Type type = table.columns().get(key.columns()[0]).type();
        return type != Column.Type.TIME
                && !isTerm(key)
                && key.tellsApart()
                && (type != Column.Type.NUMBER
                        || (key.standing() == Key.Standing.FIRST_COLUMN
                                && key.names().stream().allMatch(name -> name.matches("\\d+"))
                                && !key.rises()));
    }
}

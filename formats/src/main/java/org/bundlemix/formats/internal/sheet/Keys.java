package org.bundlemix.formats.internal.sheet;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.InMemoryTable;

/**
 * All candidate keys of one sheet.
 *
 * @param named the keys that come from columns or row names, the most likely first
 * @param numbers the key that consists of row numbers
 */
record Keys(InMemoryTable table, ReadOptions options, List<Key> named, Key numbers) {
    static Keys of(InMemoryTable table, ReadOptions options) {
        List<Key> all = Key.of(table, options);
        return new Keys(table, options, all.subList(0, all.size() - 1), all.get(all.size() - 1));
    }

    /** Returns whether the caller declared all of the sheet's variables to be in the same order as the data. */
    boolean isPositional() {
        return table.usedAs(Column.Use.OPEN).length == 0 && table.usedAs(Column.Use.POSITIONAL).length > 0;
    }

    KeyedSheet keyed(Key key, Items items) {
        int[] positional = table.usedAs(Column.Use.POSITIONAL);
        if (!isPositional() && positional.length > 0 && !key.isInOrderOf(items)) {
            warn(
                    table.describe(positional[0])
                            + " was given separately from the sheet, and was assumed to follow the sheet's row order, which differs from the data's order; make it a column of the sheet");
        }
        return new KeyedSheet(table, key.names(), key.columns(), Optional.of(items));
    }

    /**
     * Returns the first key that was evidently meant to identify the rows. In a data frame, a column that the design
     * uses counts as a variable rather than as a key.
     */
    Optional<Key> declared() {
        return named.stream()
                .filter(key -> key.origin() == Key.Origin.DECLARED && (table.isOfFile() || !isTerm(key)))
                .findFirst();
    }

    /** Returns the key that appears to identify the sheet's rows, whether or not the data use the same names. */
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

    /**
     * Returns whether an undeclared key looks like identifiers: unique text, or unique whole numbers in the first
     * column that are not in increasing order.
     */
    private boolean looksLikeNames(Key key) {
        Column.Type type = table.columns().get(key.columns()[0]).type();
        return type != Column.Type.TIME
                && !isTerm(key)
                && key.isUnique()
                && (type != Column.Type.NUMBER
                        || (key.origin() == Key.Origin.FIRST_COLUMN
                                && key.names().stream().allMatch(name -> name.matches("\\d+"))
                                && !key.isIncreasing()));
    }
}

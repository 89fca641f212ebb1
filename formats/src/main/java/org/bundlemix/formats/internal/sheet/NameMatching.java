package org.bundlemix.formats.internal.sheet;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.RowNames;

/** Matches a sheet's rows to the data by finding a column, or row names, that contain the data's names. */
final class NameMatching {
    private final Keys keys;
    private final InMemoryTable table;
    private final Key numbers;

    NameMatching(Keys keys) {
        this.keys = keys;
        this.table = keys.table();
        this.numbers = keys.numbers();
    }

    Optional<KeyedSheet> byName(Items items) {
        List<Key> fitting = keys.named().stream()
                .filter(key -> mayName(key, items) && key.covers(items))
                .toList();
        if (fitting.isEmpty()) {
            return Optional.empty();
        }
        Key key = fitting.stream().min(Comparator.comparing(this::isResetIndex)).orElseThrow();
        boolean isCertain = key.origin() == Key.Origin.DECLARED
                && (!table.isOfFile() || key.columns()[0] > 0 || !key.isNumeric() || hasKeyName(key));
        Optional<Key> rival = fitting.stream()
                .filter(other -> !isCertain
                        && !keys.isTerm(other)
                        && !isResetIndex(other)
                        && !other.names().equals(key.names())
                        && other.isNumeric())
                .findFirst();
        if (rival.isPresent()) {
            keys.warn("both " + key.describe(table) + " and " + rival.get().describe(table)
                    + " contain the names of all the "
                    + items.noun()
                    + "s, but in different rows. The sheet's rows were matched by the former. To choose the column yourself, rename it to '"
                    + (items.noun().equals("population") ? "population" : "id") + "'");
        } else if (key.origin() != Key.Origin.DECLARED
                && key.isNumeric()
                && !key.isInOrderOf(items)
                && !key.names().equals(numbers.names())
                && (key.origin() == Key.Origin.OTHER_COLUMN || items.naming() != Items.Naming.NAMES)) {
            keys.warn("the sheet's rows were matched with the " + items.noun() + "s by the numbers in "
                    + key.describe(table) + ", not by row order; check that this column really identifies them");
        }
        return Optional.of(keys.keyed(key, items));
    }

    /**
     * Matches a sheet that has a row for each observation, and so repeats each population's name. This succeeds only if
     * all rows of a population agree in the variables that the design uses.
     */
    Optional<KeyedSheet> byRepeatedName(Items populations) {
        int[] needed = keys.options().notedColumns().stream()
                .mapToInt(table::indexOf)
                .filter(c -> c >= 0)
                .toArray();
        return keys.declared()
                .filter(key -> !table.isOfFile()
                        && needed.length > 0
                        && hasKeyName(key)
                        && !key.isUnique()
                        && SheetMatching.covers(key.names(), populations.names()))
                .flatMap(key -> {
                    Map<String, Integer> firstRows = new LinkedHashMap<>();
                    for (int row = 0; row < table.size(); row++) {
                        int first = Objects.requireNonNullElse(
                                firstRows.putIfAbsent(key.names().get(row), row), row);
                        if (!RowNames.joined(table.row(row), needed)
                                .equals(RowNames.joined(table.row(first), needed))) {
                            return Optional.empty();
                        }
                    }
                    firstRows.remove("");
                    return Optional.of(new KeyedSheet(
                            table.select(firstRows.values().stream()
                                    .mapToInt(row -> row)
                                    .toArray()),
                            List.copyOf(firstRows.keySet()),
                            key.columns(),
                            Optional.of(populations)));
                });
    }

    /**
     * Falls back on the key that contains the most of the data's names. The names that the key lacks are reported
     * later, when the sheet is used.
     */
    Optional<KeyedSheet> byMostNames(List<Items> all) {
        record Overlap(Key key, Items items, long count) {}
        return all.stream()
                .filter(items -> items.naming() == Items.Naming.NAMES)
                .flatMap(items -> {
                    Set<String> wanted = Set.copyOf(items.names());
                    return keys.named().stream()
                            .filter(key -> key.origin() == Key.Origin.DECLARED
                                    || !key.isNumeric()
                                    || (key.origin() == Key.Origin.FIRST_COLUMN && !keys.isTerm(key)))
                            .map(key -> new Overlap(
                                    key,
                                    items,
                                    key.names().stream()
                                            .filter(wanted::contains)
                                            .distinct()
                                            .count()));
                })
                .filter(overlap -> overlap.key.origin() == Key.Origin.DECLARED
                        ? overlap.count > 0
                        : 2 * overlap.count >= Math.min(table.size(), overlap.items.size()))
                .max(Comparator.comparingLong(Overlap::count))
                .map(overlap -> keys.keyed(overlap.key.requireUnique(table), overlap.items));
    }

    /**
     * Returns whether {@code key} may be matched against the items' names. Names that the user chose may be in almost
     * any column. Automatic numbers may match only a declared key, the first column of a pandas data frame, or a column
     * that has row numbers which the sheet's own index lacks.
     */
    private boolean mayName(Key key, Items items) {
        return key.origin() == Key.Origin.DECLARED
                || (items.naming() == Items.Naming.NAMES
                        && !(key.isNumeric() && keys.isTerm(key) && keys.isPositional()))
                || (!keys.isTerm(key) && key.origin() == Key.Origin.FIRST_COLUMN && table.firstRow() == 0)
                || (!keys.isTerm(key) && items.naming() == Items.Naming.ROW_NUMBERS && !numbers.covers(items));
    }

    /** Returns whether the key is a column that the reset_index method of pandas creates from an old index. */
    private boolean isResetIndex(Key key) {
        return table.names().get(key.columns()[0]).matches("index|level_0");
    }

    private boolean hasKeyName(Key key) {
        String name = table.names().get(key.columns()[0]);
        return Stream.of(
                        Optional.of("population"),
                        Optional.of("id"),
                        keys.options().column(ReadOptions.Role.POPULATION),
                        keys.options().column(ReadOptions.Role.ID))
                .flatMap(Optional::stream)
                .anyMatch(name::equalsIgnoreCase);
    }
}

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
import org.bundlemix.formats.internal.typed.HeldTable;
import org.bundlemix.formats.internal.typed.RowNames;

/** Matches a sheet by a column or by row names that have the data's names. */
final class NameMatching {
    private final Keys keys;
    private final HeldTable table;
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
        Key key = fitting.stream().min(Comparator.comparing(this::isLostIndex)).orElseThrow();
        boolean isSure = key.standing() == Key.Standing.DECLARED
                && (!table.isOfFile() || key.columns()[0] > 0 || !key.isOfNumbers() || isCalledAKey(key));
        Optional<Key> rival = fitting.stream()
                .filter(other -> !isSure
                        && !keys.isTerm(other)
                        && !isLostIndex(other)
                        && !other.names().equals(key.names())
                        && other.isOfNumbers())
                .findFirst();
        if (rival.isPresent()) {
            keys.warn("both " + key.describe(table) + " and " + rival.get().describe(table)
                    + " have the names of all the "
                    + items.noun() + "s, in different rows. The first was used; call the one that is meant '"
                    + (items.noun().equals("population") ? "population" : "id") + "'");
        } else if (key.standing() != Key.Standing.DECLARED
                && key.isOfNumbers()
                && !key.isInOrderOf(items)
                && !key.names().equals(numbers.names())
                && (key.standing() == Key.Standing.OTHER_COLUMN || items.naming() != Items.Naming.NAMES)) {
            keys.warn("its rows were matched with the " + items.noun() + "s by the numbers in " + key.describe(table)
                    + ", and not by their order");
        }
        return Optional.of(keys.keyed(key, items));
    }

    /** A sheet may have a row for each observation beside the column of the populations, if those rows agree in what the design needs. */
    Optional<KeyedSheet> byRepeatedName(Items populations) {
        int[] needed = keys.options().notedColumns().stream()
                .mapToInt(table::indexOf)
                .filter(c -> c >= 0)
                .toArray();
        return keys.declared()
                .filter(key -> !table.isOfFile()
                        && needed.length > 0
                        && isCalledAKey(key)
                        && !key.tellsApart()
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

    /** A key that has some of the data's names is the key, and the names that it lacks are refused where the sheet is used. */
    Optional<KeyedSheet> byMostNames(List<Items> all) {
        record Overlap(Key key, Items items, long count) {}
        return all.stream()
                .filter(items -> items.naming() == Items.Naming.NAMES)
                .flatMap(items -> {
                    Set<String> wanted = Set.copyOf(items.names());
                    return keys.named().stream()
                            .filter(key -> key.standing() == Key.Standing.DECLARED
                                    || !key.isOfNumbers()
                                    || (key.standing() == Key.Standing.FIRST_COLUMN && !keys.isTerm(key)))
                            .map(key -> new Overlap(
                                    key,
                                    items,
                                    key.names().stream()
                                            .filter(wanted::contains)
                                            .distinct()
                                            .count()));
                })
                .filter(overlap -> overlap.key.standing() == Key.Standing.DECLARED
                        ? overlap.count > 0
                        : 2 * overlap.count >= Math.min(table.size(), overlap.items.size()))
                .max(Comparator.comparingLong(Overlap::count))
                .map(overlap -> keys.keyed(overlap.key.requireApart(table), overlap.items));
    }

    /** Any column may hold names that the user chose. Numbers that nobody chose are in a column only if it says so, is pandas' first, or has what the rows' own numbers lack. */
    private boolean mayName(Key key, Items items) {
        return key.standing() == Key.Standing.DECLARED
                || (items.naming() == Items.Naming.NAMES
                        && !(key.isOfNumbers() && keys.isTerm(key) && keys.isPositional()))
                || (!keys.isTerm(key) && key.standing() == Key.Standing.FIRST_COLUMN && table.firstRow() == 0)
                || (!keys.isTerm(key) && items.naming() == Items.Naming.ROW_NUMBERS && !numbers.covers(items));
    }

    /** reset_index leaves such a column. */
    private boolean isLostIndex(Key key) {
        return table.names().get(key.columns()[0]).matches("index|level_0");
    }

    private boolean isCalledAKey(Key key) {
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

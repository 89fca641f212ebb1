package org.bundlemix.formats.internal.sheet;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.HeldTable;
import org.bundlemix.formats.internal.typed.RowNames;

/** The rule by which a sheet's rows are matched with the data: by a name, by a row's number, or by position, in that order. */
public final class SheetKeys {
    private final HeldTable table;
    private final ReadOptions options;
    private final List<Key> named;
    private final Key numbers;

    /** Whether its maker says that it is in the data's order. */
    private final boolean isPositional;

    public SheetKeys(HeldTable table, ReadOptions options) {
        this.table = table;
        this.options = options;
        List<Key> all = Key.of(table, options);
        this.named = all.subList(0, all.size() - 1);
        this.numbers = all.get(all.size() - 1);
        this.isPositional = table.usedAs(Column.Use.OPEN).length == 0 && table.usedAs(Column.Use.POSITIONAL).length > 0;
    }

    /** Takes what the rows are likeliest to be about, and what else they may be, which can be costly to list. */
    public KeyedSheet match(Items first, Supplier<List<Items>> others) {
        return byName(first).or(() -> byRepeatedName(first)).orElseGet(() -> {
            List<Items> rest = others.get();
            // One population of many observations is no row of a sheet.
            List<Items> all = first.size() == 1 && table.size() > 1 && !rest.isEmpty()
                    ? rest
                    : Stream.concat(Stream.of(first), rest.stream()).toList();
            return firstOf(rest, this::byName)
                    .or(() -> byMostNames(all))
                    .or(() -> firstOf(all, this::byNumber))
                    .or(() -> firstOf(all, this::byPosition))
                    .orElseGet(() -> unmatched(all));
        });
    }

    private static Optional<KeyedSheet> firstOf(List<Items> all, Function<Items, Optional<KeyedSheet>> rule) {
        return all.stream().map(rule).flatMap(Optional::stream).findFirst();
    }

    private Optional<KeyedSheet> byName(Items items) {
        List<Key> fitting = named.stream()
                .filter(key -> mayName(key, items) && covers(key, items))
                .toList();
        if (fitting.isEmpty()) {
            return Optional.empty();
        }
        Key key = fitting.stream().min(Comparator.comparing(this::isLostIndex)).orElseThrow();
        boolean isSure = key.standing() == Key.Standing.DECLARED
                && (!table.isOfFile() || key.columns()[0] > 0 || !isOfNumbers(key) || isCalledAKey(key));
        Optional<Key> rival = fitting.stream()
                .filter(other -> !isSure
                        && !isTerm(other)
                        && !isLostIndex(other)
                        && !other.names().equals(key.names())
                        && isOfNumbers(other))
                .findFirst();
        if (rival.isPresent()) {
            warn("both " + key.describe(table) + " and " + rival.get().describe(table) + " have the names of all the "
                    + items.noun() + "s, in different rows. The first was used; call the one that is meant '"
                    + (items.noun().equals("population") ? "population" : "id") + "'");
        } else if (key.standing() != Key.Standing.DECLARED
                && isOfNumbers(key)
                && !inOrder(key, items)
                && !key.names().equals(numbers.names())
                && (key.standing() == Key.Standing.OTHER_COLUMN || items.naming() != Items.Naming.NAMES)) {
            warn("its rows were matched with the " + items.noun() + "s by the numbers in " + key.describe(table)
                    + ", and not by their order");
        }
        return Optional.of(keyed(key, items));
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
                        options.column(ReadOptions.Role.POPULATION),
                        options.column(ReadOptions.Role.ID))
                .flatMap(Optional::stream)
                .anyMatch(name::equalsIgnoreCase);
    }

    /** A sheet may have a row for each observation beside the column of the populations, if those rows agree in what the design needs. */
    private Optional<KeyedSheet> byRepeatedName(Items populations) {
        int[] needed = options.notedColumns().stream()
                .mapToInt(table::indexOf)
                .filter(c -> c >= 0)
                .toArray();
        return declared()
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

    /** Any column may hold names that the user chose. Numbers that nobody chose are in a column only if it says so, is pandas' first, or has what the rows' own numbers lack. */
    private boolean mayName(Key key, Items items) {
        return key.standing() == Key.Standing.DECLARED
                || (items.naming() == Items.Naming.NAMES && !(isOfNumbers(key) && isTerm(key) && isPositional))
                || (!isTerm(key) && key.standing() == Key.Standing.FIRST_COLUMN && table.firstRow() == 0)
                || (!isTerm(key) && items.naming() == Items.Naming.ROW_NUMBERS && !covers(numbers, items));
    }

    /** A key that has some of the data's names is the key, and the names that it lacks are refused where the sheet is used. */
    private Optional<KeyedSheet> byMostNames(List<Items> all) {
        record Overlap(Key key, Items items, long count) {}
        return all.stream()
                .filter(items -> items.naming() == Items.Naming.NAMES)
                .flatMap(items -> {
                    Set<String> wanted = Set.copyOf(items.names());
                    return named.stream()
                            .filter(key -> key.standing() == Key.Standing.DECLARED
                                    || !isOfNumbers(key)
                                    || (key.standing() == Key.Standing.FIRST_COLUMN && !isTerm(key)))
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
                .map(overlap -> keyed(overlap.key.requireApart(table), overlap.items));
    }

    /** In pandas and in a file, the numbers of rows are labels. In R they are so only beside data whose rows have kept theirs, if position will not do. */
    private Optional<KeyedSheet> byNumber(Items items) {
        boolean areLabels = table.firstRow() == 0 || (table.isOfFile() && numbers.columns().length > 0);
        boolean ofPositions = numbers.standing() == Key.Standing.POSITIONS;
        boolean sameSize = table.size() == items.size();
        boolean applies = areLabels
                ? items.naming() == Items.Naming.ROW_NUMBERS
                        || !ofPositions
                        || declared().isEmpty()
                : items.naming() == Items.Naming.ROW_NUMBERS
                        && !(sameSize && items.haveOrder() ? ofPositions || isPositional : ofPositions && isPositional);
        boolean sameAsPosition = ofPositions && !items.isNamed() && sameSize && items.haveOrder() && !table.isOfFile();
        if (!applies || sameAsPosition || !covers(numbers, items)) {
            return Optional.empty();
        }
        if (ofPositions && !items.isNamed() && !sameSize) {
            warn("it has " + table.size() + " rows for " + items.counted() + ", and neither has names, so its first "
                    + items.size() + " were taken; if the data were filtered and renumbered, those are the wrong ones");
        } else if (sameSize && items.haveOrder() && ofPositions == items.isNamed() && !inOrder(numbers, items)) {
            int at = firstDifference(numbers, items);
            warn("its rows were matched by " + numbers.describe(table)
                    + ", and not by their order. The two disagree, and "
                    + (ofPositions ? "the sheet's rows" : "the data") + " are only numbered in turn: in place "
                    + (at + table.firstRow()) + " the sheet has '"
                    + numbers.names().get(at) + "', and the data '"
                    + items.names().get(at) + "'. Give both the same names, or renumber both");
        } else if (ofPositions && !table.isOfFile()) {
            ownNames()
                    .ifPresent(key ->
                            warn("its rows were matched by their numbers, since the data do not have the names in "
                                    + key.describe(table) + ", such as '"
                                    + key.names().get(0)
                                    + "'; if it was sorted and renumbered, those are the wrong rows"));
        }
        return Optional.of(keyed(numbers, items));
    }

    private Optional<KeyedSheet> byPosition(Items items) {
        boolean reordered = numbers.standing() == Key.Standing.ROW_NUMBERS;
        if (!items.haveOrder()
                || table.size() != items.size()
                || (declared().isPresent() && !isPositional)
                || (reordered && (table.isOfFile() || (items.naming() == Items.Naming.ROW_NUMBERS && !isPositional)))
                || (table.isOfFile() && items.isNamed())) {
            return Optional.empty();
        }
        // A key that has the data's own names or numbers, in another order, says most against their position.
        Optional<Key> contrary = Stream.concat(
                        named.stream().filter(key -> !isTerm(key)),
                        Stream.of(numbers).filter(any -> table.usedAs(Column.Use.ROW_NAMES).length > 0))
                .filter(key -> (covers(key, items)
                                || (key.equals(numbers) && reordered && items.naming() == Items.Naming.ROW_NUMBERS))
                        && !inOrder(key, items))
                .findFirst();
        Optional<Key> own = ownNames().or(() -> Optional.of(numbers).filter(any -> reordered && !rises(numbers)));
        String taken = "its rows were taken in the order of the " + items.noun() + "s, ";
        String advice = ". Give both the same names to match them by those";
        if (contrary.isPresent()) {
            int at = firstDifference(contrary.get(), items);
            warn(taken + "against " + contrary.get().describe(table) + ": its row '"
                    + contrary.get().names().get(at) + "' is taken for '"
                    + items.names().get(at) + "'" + advice);
        } else if (isPositional
                ? items.naming() == Items.Naming.NAMES
                        && (declared().isPresent() || items.noun().equals("population"))
                : own.isPresent() || items.isNamed()) {
            warn(taken + "since "
                    + own.map(key -> items.isNamed()
                                    ? "their names are not in " + key.describe(table)
                                    : "the data lack the names in " + key.describe(table))
                            .orElse("only the data have "
                                    + (items.naming() == Items.Naming.NAMES ? "names" : "row names or an index"))
                    + ": its first row"
                    + own.map(key -> ", '" + key.names().get(0) + "',").orElse("") + " is taken for "
                    + (items.isNamed() ? "'" + items.names().get(0) + "'" : "the first " + items.noun()) + advice);
        }
        return Optional.of(new KeyedSheet(table, items.names(), new int[0], Optional.of(items)));
    }

    private KeyedSheet unmatched(List<Items> all) {
        Items items = all.stream()
                .filter(each -> each.size() == table.size())
                .findFirst()
                .orElse(all.get(0));
        Optional<Key> own = declared()
                .or(() -> Optional.of(numbers)
                        .filter(key -> key.standing() == Key.Standing.ROW_NUMBERS || table.isOfFile()));
        if (own.isPresent()
                && (items.isNamed()
                        || table.isOfFile()
                        || own.get().names().contains(items.names().get(0)))) {
            return new KeyedSheet(
                    table, own.get().requireApart(table).names(), own.get().columns(), Optional.empty());
        }
        throw table.error(Message.of(own.map(key -> "it has names such as '"
                        + key.names().get(0) + "' in " + key.describe(table) + ", and the data's " + items.counted()
                        + " have none; give them the same names, or drop the sheet's to match by position")
                .orElseGet(() -> "it has " + Texts.counted(table.size(), isPositional ? "value" : "row")
                        + " and no names, and the data have "
                        + all.stream().map(Items::counted).distinct().collect(Collectors.joining(" or "))
                        + (items.size() == table.size() ? " in no order of your own" : "")
                        + "; name each row after its " + items.noun()
                        + (items.isNamed() ? ", as in '" + items.names().get(0) + "'" : ""))));
    }

    private KeyedSheet keyed(Key key, Items items) {
        int[] positional = table.usedAs(Column.Use.POSITIONAL);
        if (!isPositional && positional.length > 0 && !inOrder(key, items)) {
            warn(
                    table.describe(positional[0])
                            + " is from outside it, and was taken in the order of its rows, which is not that of the data; make it a column of the sheet");
        }
        return new KeyedSheet(table, key.names(), key.columns(), Optional.of(items));
    }

    /** Returns the first of the names that were meant as such. A column that the design uses is a variable, unless it is a file's first. */
    private Optional<Key> declared() {
        return named.stream()
                .filter(key -> key.standing() == Key.Standing.DECLARED && (table.isOfFile() || !isTerm(key)))
                .findFirst();
    }

    private Optional<Key> ownNames() {
        return declared().or(() -> named.stream().filter(this::looksLikeNames).findFirst());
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
                                && !rises(key)));
    }

    /** Numbers that still rise are what a filter leaves, and say nothing against the order. */
    private static boolean rises(Key key) {
        return IntStream.range(1, key.names().size())
                .allMatch(row -> Parsing.parse(key.names().get(row - 1))
                        < Parsing.parse(key.names().get(row)));
    }

    private boolean isTerm(Key key) {
        return Arrays.stream(key.columns())
                .anyMatch(c ->
                        options.notedColumns().stream().anyMatch(table.names().get(c)::equalsIgnoreCase));
    }

    private boolean isOfNumbers(Key key) {
        return key.names().stream().allMatch(name -> !Double.isNaN(Parsing.parse(name)));
    }

    private static boolean covers(Key key, Items items) {
        return key.names().size() >= items.size()
                && key.tellsApart()
                && SheetMatching.covers(key.names(), items.names());
    }

    private static boolean inOrder(Key key, Items items) {
        return key.names().size() == items.size() && firstDifference(key, items) == items.size();
    }

    private static int firstDifference(Key key, Items items) {
        return IntStream.range(0, items.size())
                .filter(i -> !key.names().get(i).equals(items.names().get(i)))
                .findFirst()
                .orElse(items.size());
    }

    private void warn(String warning) {
        options.warn(table.name() + ": " + warning);
    }
}

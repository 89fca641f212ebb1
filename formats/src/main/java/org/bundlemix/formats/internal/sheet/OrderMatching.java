package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.InMemoryTable;

/**
 * Matches a sheet that lacks the data's names, by row number or by position, and warns about any evidence that the
 * match is wrong.
 */
final class OrderMatching {
    private final Keys keys;
    private final InMemoryTable table;
    private final Key numbers;

    OrderMatching(Keys keys) {
        this.keys = keys;
        this.table = keys.table();
        this.numbers = keys.numbers();
    }

    /**
     * Matches by row number. In pandas and in files, row numbers act as labels. In R they do so only if the data's rows
     * have kept their original numbers and matching by position does not apply.
     */
    Optional<KeyedSheet> byNumber(Items items) {
        boolean areLabels = table.firstRow() == 0 || (table.isOfFile() && numbers.columns().length > 0);
        boolean ofPositions = numbers.origin() == Key.Origin.POSITIONS;
        boolean sameSize = table.size() == items.size();
        boolean goesByPosition = (ofPositions && keys.isPositional())
                || (sameSize && items.haveOrder() && (ofPositions || keys.isPositional()));
        boolean applies = areLabels
                ? items.naming() == Items.Naming.ROW_NUMBERS
                        || !ofPositions
                        || keys.declared().isEmpty()
                : items.naming() == Items.Naming.ROW_NUMBERS && !goesByPosition;
        boolean sameAsPosition = ofPositions && !items.isNamed() && sameSize && items.haveOrder() && !table.isOfFile();
        if (!applies || sameAsPosition || !numbers.covers(items)) {
            return Optional.empty();
        }
        if (ofPositions && !items.isNamed() && !sameSize) {
            keys.warn(
                    "the sheet has " + table.size() + " rows for " + items.counted()
                            + ". Neither the sheet nor the data have names, so the sheet's first " + items.size()
                            + " rows were used. If the data were filtered and renumbered, these are the wrong rows; give the sheet and the data the same names");
        } else if (sameSize && items.haveOrder() && ofPositions == items.isNamed() && !numbers.isInOrderOf(items)) {
            int at = numbers.firstDifference(items);
            keys.warn("the sheet was matched by " + numbers.describe(table)
                    + ", and matching its rows in order would pair them differently. "
                    + (ofPositions ? "The sheet's rows" : "The data")
                    + " are merely numbered in sequence, so this matching may not be what you meant. At position "
                    + (at + table.firstRow()) + " the sheet has '"
                    + numbers.names().get(at) + "', but the data have '"
                    + items.names().get(at)
                    + "'. To be safe, give both tables a column that names each row");
        } else if (ofPositions && !table.isOfFile()) {
            keys.ownNames()
                    .ifPresent(key ->
                            keys.warn("the sheet was matched by row number, since the data do not have the names in "
                                    + key.describe(table) + ", such as '"
                                    + key.names().get(0)
                                    + "'; if the sheet was sorted and renumbered, this pairs the wrong rows"));
        }
        return Optional.of(keys.keyed(numbers, items));
    }

    Optional<KeyedSheet> byPosition(Items items) {
        boolean reordered = numbers.origin() == Key.Origin.ROW_NUMBERS;
        if (!items.haveOrder()
                || table.size() != items.size()
                || (keys.declared().isPresent() && !keys.isPositional())
                || (reordered
                        && (table.isOfFile() || (items.naming() == Items.Naming.ROW_NUMBERS && !keys.isPositional())))
                || (table.isOfFile() && items.isNamed())) {
            return Optional.empty();
        }
        // The strongest evidence against matching by position is a key that has the data's names or numbers in a
        // different order.
        Optional<Key> contrary = Stream.concat(
                        keys.named().stream().filter(key -> !keys.isTerm(key)),
                        Stream.of(numbers).filter(any -> table.usedAs(Column.Use.ROW_NAMES).length > 0))
                .filter(key -> (key.covers(items)
                                || (key.equals(numbers) && reordered && items.naming() == Items.Naming.ROW_NUMBERS))
                        && !key.isInOrderOf(items))
                .findFirst();
        Optional<Key> ownKey =
                keys.ownNames().or(() -> Optional.of(numbers).filter(any -> reordered && !numbers.isIncreasing()));
        String assumed = "its rows were assumed to be in the order of the " + items.noun() + "s, ";
        String advice =
                ". To match by name instead of by position, give each row and its " + items.noun() + " the same name";
        if (contrary.isPresent()) {
            int at = contrary.get().firstDifference(items);
            keys.warn(assumed + "although that goes against " + contrary.get().describe(table) + ": its row '"
                    + contrary.get().names().get(at) + "' was matched with the " + items.noun() + " '"
                    + items.names().get(at) + "'" + advice);
        } else if (keys.isPositional() ? isRiskyInFormula(items) : ownKey.isPresent() || items.isNamed()) {
            keys.warn(assumed + "since "
                    + ownKey.map(key -> items.isNamed()
                                    ? "their names are not in " + key.describe(table)
                                    : "the data lack the names in " + key.describe(table))
                            .orElse("only the data have "
                                    + (items.naming() == Items.Naming.NAMES ? "names" : "row names or an index"))
                    + ": the first row"
                    + ownKey.map(key -> ", '" + key.names().get(0) + "',").orElse("") + " is taken for "
                    + (items.isNamed() ? "'" + items.names().get(0) + "'" : "the first " + items.noun()) + advice);
        }
        return Optional.of(new KeyedSheet(table, items.names(), new int[0], Optional.of(items)));
    }

    /**
     * Returns whether matching a formula's variable by position deserves a warning. Doing so is normal for named
     * specimens, but unsafe for a named list of populations, whose order R's split() may have chosen.
     */
    private boolean isRiskyInFormula(Items items) {
        return items.isNamed()
                ? items.naming() == Items.Naming.NAMES
                        && (keys.declared().isPresent() || items.noun().equals("population"))
                : numbers.origin() == Key.Origin.ROW_NUMBERS && !numbers.isIncreasing();
    }

    /**
     * Handles a sheet that no rule could match. Either throws, or returns the sheet under its own names, so that a
     * later error can report the first name that has no row.
     */
    KeyedSheet unmatched(List<Items> all) {
        Items items = all.stream()
                .filter(each -> each.size() == table.size())
                .findFirst()
                .orElse(all.get(0));
        Optional<Key> ownKey = keys.declared()
                .or(() ->
                        Optional.of(numbers).filter(key -> key.origin() == Key.Origin.ROW_NUMBERS || table.isOfFile()));
        if (ownKey.isPresent()
                && (items.isNamed()
                        || table.isOfFile()
                        || ownKey.get().names().contains(items.names().get(0)))) {
            return new KeyedSheet(
                    table,
                    ownKey.get().requireUnique(table).names(),
                    ownKey.get().columns(),
                    Optional.empty());
        }
        throw table.error(Message.of(ownKey.map(key -> "the sheet has names such as '"
                        + key.names().get(0) + "' in " + key.describe(table) + ", but the data's " + items.counted()
                        + " have none; give the data the same names, or remove the sheet's names to match by position")
                .orElseGet(() -> "it has " + Texts.counted(table.size(), keys.isPositional() ? "value" : "row")
                        + " and none of the data's names, so it cannot be matched to the data's "
                        + all.stream().map(Items::counted).distinct().collect(Collectors.joining(" or "))
                        + (items.size() == table.size() ? ", which are not in an order that you specified" : "")
                        + ". Name each row after its " + items.noun()
                        + (items.isNamed() ? ", as in '" + items.names().get(0) + "'" : ""))));
    }
}

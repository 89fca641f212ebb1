package org.bundlemix.formats.internal.sheet;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.typed.Column;
import org.bundlemix.formats.internal.typed.HeldTable;

/** Matches a sheet that lacks the data's names, by its rows' numbers or their position, and warns of whatever speaks against that. */
final class OrderMatching {
    private final Keys keys;
    private final HeldTable table;
    private final Key numbers;

    OrderMatching(Keys keys) {
        this.keys = keys;
        this.table = keys.table();
        this.numbers = keys.numbers();
    }

    /** In pandas and in a file, the numbers of rows are labels. In R they are so only beside data whose rows have kept theirs, if position will not do. */
    Optional<KeyedSheet> byNumber(Items items) {
        boolean areLabels = table.firstRow() == 0 || (table.isOfFile() && numbers.columns().length > 0);
        boolean ofPositions = numbers.standing() == Key.Standing.POSITIONS;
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
            keys.warn("it has " + table.size() + " rows for " + items.counted()
                    + ", and neither has names, so its first " + items.size()
                    + " were taken; if the data were filtered and renumbered, those are the wrong ones");
        } else if (sameSize && items.haveOrder() && ofPositions == items.isNamed() && !numbers.isInOrderOf(items)) {
            int at = numbers.firstDifference(items);
            keys.warn("its rows were matched by " + numbers.describe(table)
                    + ", and not by their order. The two disagree, and "
                    + (ofPositions ? "the sheet's rows" : "the data") + " are only numbered in turn: in place "
                    + (at + table.firstRow()) + " the sheet has '"
                    + numbers.names().get(at) + "', and the data '"
                    + items.names().get(at) + "'. Give both the same names, or renumber both");
        } else if (ofPositions && !table.isOfFile()) {
            keys.ownNames()
                    .ifPresent(key ->
                            keys.warn("its rows were matched by their numbers, since the data do not have the names in "
                                    + key.describe(table) + ", such as '"
                                    + key.names().get(0)
                                    + "'; if it was sorted and renumbered, those are the wrong rows"));
        }
        return Optional.of(keys.keyed(numbers, items));
    }

    Optional<KeyedSheet> byPosition(Items items) {
        boolean reordered = numbers.standing() == Key.Standing.ROW_NUMBERS;
        if (!items.haveOrder()
                || table.size() != items.size()
                || (keys.declared().isPresent() && !keys.isPositional())
                || (reordered
                        && (table.isOfFile() || (items.naming() == Items.Naming.ROW_NUMBERS && !keys.isPositional())))
                || (table.isOfFile() && items.isNamed())) {
            return Optional.empty();
        }
        // A key that has the data's own names or numbers, in another order, says most against their position.
        Optional<Key> contrary = Stream.concat(
                        keys.named().stream().filter(key -> !keys.isTerm(key)),
                        Stream.of(numbers).filter(any -> table.usedAs(Column.Use.ROW_NAMES).length > 0))
                .filter(key -> (key.covers(items)
                                || (key.equals(numbers) && reordered && items.naming() == Items.Naming.ROW_NUMBERS))
                        && !key.isInOrderOf(items))
                .findFirst();
        Optional<Key> own = keys.ownNames().or(() -> Optional.of(numbers).filter(any -> reordered && !numbers.rises()));
        String taken = "its rows were taken in the order of the " + items.noun() + "s, ";
        String advice = ". Give both the same names to match them by those";
        if (contrary.isPresent()) {
            int at = contrary.get().firstDifference(items);
            keys.warn(taken + "against " + contrary.get().describe(table) + ": its row '"
                    + contrary.get().names().get(at) + "' is taken for '"
                    + items.names().get(at) + "'" + advice);
        } else if (keys.isPositional() ? isDoubtfulInAFormula(items) : own.isPresent() || items.isNamed()) {
            keys.warn(taken + "since "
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

    /** A variable beside named specimens is usual in a formula. Beside a named list, whose order split() may have chosen, it is not safe. */
    private boolean isDoubtfulInAFormula(Items items) {
        return items.isNamed()
                ? items.naming() == Items.Naming.NAMES
                        && (keys.declared().isPresent() || items.noun().equals("population"))
                : numbers.standing() == Key.Standing.ROW_NUMBERS && !numbers.rises();
    }

    /** Refuses the sheet, or leaves it under its own names for the first that is missing to be named. */
    KeyedSheet unmatched(List<Items> all) {
        Items items = all.stream()
                .filter(each -> each.size() == table.size())
                .findFirst()
                .orElse(all.get(0));
        Optional<Key> own = keys.declared()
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
                .orElseGet(() -> "it has " + Texts.counted(table.size(), keys.isPositional() ? "value" : "row")
                        + " and no names that the data have; the data are "
                        + all.stream().map(Items::counted).distinct().collect(Collectors.joining(" or "))
                        + (items.size() == table.size() ? " in no order of your own" : "")
                        + ". Name each row after its " + items.noun()
                        + (items.isNamed() ? ", as in '" + items.names().get(0) + "'" : ""))));
    }
}

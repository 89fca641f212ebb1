package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.sheet.Agreement;
import org.bundlemix.formats.internal.sheet.Items;
import org.bundlemix.formats.internal.sheet.KeyedSheet;
import org.bundlemix.formats.internal.sheet.SheetColumns;
import org.bundlemix.formats.internal.sheet.SheetKeys;

/**
 * Matches the rows of a sample sheet to the populations, specimens or distance-matrix items that they describe.
 *
 * <p>Rows are matched by name, using whichever column (or the row names) contains the names found in the data. If
 * neither the sheet nor the data have names, rows are matched by position, without a warning. If only one of them has
 * names, matching by position is either refused or done with a warning that shows how the first row was matched.
 */
public final class RowMatching {
    private final Items first;
    private final Optional<Populations> populations;

    /** The number of the data's first row, if the observations' ids are just row numbers. */
    private final OptionalInt firstRowNumber;

    private RowMatching(Items first, Optional<Populations> populations, OptionalInt firstRowNumber) {
        this.first = first;
        this.populations = populations;
        this.firstRowNumber = firstRowNumber;
    }

    /**
     * Returns an object that matches the rows of a sample sheet to the items called {@code names}, such as the rows of
     * a distance matrix. Names that merely count up from 0 or 1 are treated as positions rather than as names.
     */
    public static RowMatching of(List<String> names) {
        return new RowMatching(Items.of("item", names, true), Optional.empty(), OptionalInt.empty());
    }

    /**
     * Returns an object that matches the rows of a sample sheet to {@code populations}. If the rows do not match the
     * populations, they are matched to the individual observations instead, provided that the populations are held in
     * memory.
     */
    public static RowMatching of(Populations populations) {
        return new RowMatching(
                new Items("population", populations.names(), Items.Naming.NAMES, false),
                Optional.of(populations),
                OptionalInt.empty());
    }

    /**
     * Returns a copy that records the order in which the user listed the populations. The rows of a sample sheet
     * without names can then be matched to the populations in that order.
     *
     * @param names the populations' names, in the user's order
     * @param areChosen true if the user chose the names, and false if they are just positions in the list
     */
    public RowMatching listedAs(List<String> names, boolean areChosen) {
        return new RowMatching(
                new Items(first.noun(), names, areChosen ? Items.Naming.NAMES : Items.Naming.NONE, true),
                populations,
                firstRowNumber);
    }

    RowMatching withRowNumbersAsIds(int firstRow) {
        return new RowMatching(first, populations, OptionalInt.of(firstRow));
    }

    /**
     * Combines the columns of {@code tables} into one sample sheet. Each table's rows are first matched to the
     * populations, specimens or other items for which this object was created, and take their names. If only some items
     * have no row, the error may come later, from {@link Sheet#matching}.
     *
     * @param options the reading options, which may name the population column or the id column. Their {@link
     *     ReadOptions#withNotedColumns metadata columns} are the variables of the statistical design.
     * @throws BadInputException if the rows cannot be matched
     */
    public Sheet sheet(List<DataFrame> tables, ReadOptions options) {
        Checks.atLeast("the number of sample sheets", tables.size(), 1);
        List<KeyedSheet> keyed = tables.stream()
                .map(table -> SheetKeys.match(table.table(), first, this::observations, options))
                .toList();
        populations
                .filter(Populations::areHeld)
                .ifPresent(held -> keyed.forEach(
                        each -> each.of().ifPresent(items -> Agreement.check(each, items, held, options))));
        return SheetColumns.joined(keyed, options);
    }

    private List<Items> observations() {
        if (populations.filter(Populations::areHeld).isEmpty()) {
            return List.of();
        }
        List<String> ids = new ArrayList<>();
        List<String> paths = new ArrayList<>();
        int count = populations.get().names().size();
        for (int p = 0; p < count; p++) {
            Population population = populations.get().get(p);
            for (Observation observation : population.observations()) {
                ids.add(observation.id());
                paths.add(population.name() + "/" + observation.id());
            }
        }
        Items byId = Items.of("observation", ids, count == 1);
        // Consecutive numbers with any other start are ids that the user chose, or row labels left by a filter.
        boolean arePositions = !byId.isNamed()
                && List.of("0", Integer.toString(firstRowNumber.orElse(0))).contains(ids.get(0));
        Items.Naming naming = arePositions
                ? Items.Naming.NONE
                : firstRowNumber.isPresent() ? Items.Naming.ROW_NUMBERS : Items.Naming.NAMES;
        return Stream.of(
                        new Items("observation", ids, naming, count == 1),
                        new Items("observation", paths, Items.Naming.NAMES, false))
                .filter(items -> Set.copyOf(items.names()).size() == ids.size())
                .toList();
    }

    @Override
    public String toString() {
        return "RowMatching[" + Texts.counted(first.names().size(), first.noun()) + "]";
    }
}

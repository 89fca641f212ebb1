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
 * Finds which row of a sheet is about which population, specimen or item. Rows are matched by name, by whichever column or row names have the data's
 * names. Position is used in silence only where neither side has names. Where one side has, there is a warning or a refusal that names the first pair.
 *
 */
public final class RowMatching {
    private final Items first;
    private final Optional<Populations> populations;

    /** If the observations' ids are the numbers of their rows, the number of the first row. */
    private final OptionalInt rowsFrom;

    private RowMatching(Items first, Optional<Populations> populations, OptionalInt rowsFrom) {
        this.first = first;
        this.populations = populations;
        this.rowsFrom = rowsFrom;
    }

    /** Matches some items, such as those of a distance matrix. If they are only numbered in turn, they have no names. */
    public static RowMatching of(List<String> names) {
        return new RowMatching(Items.of("item", names, true), Optional.empty(), OptionalInt.empty());
    }

    /** Matches some populations or, if the sheet is not of those and they are held, their observations. */
    public static RowMatching of(Populations populations) {
        return new RowMatching(
                new Items("population", populations.names(), Items.Naming.NAMES, false),
                Optional.of(populations),
                OptionalInt.empty());
    }

    /**
     * Gives the order in which the user listed the populations, so that a sheet with no names can follow it.
     *
     * @param areChosen whether the user gave those names, and they are not only the places in the list
     */
    public RowMatching listedAs(List<String> names, boolean areChosen) {
        return new RowMatching(
                new Items(first.noun(), names, areChosen ? Items.Naming.NAMES : Items.Naming.NONE, true),
                populations,
                rowsFrom);
    }

    RowMatching withRowNumbersAsIds(int firstRow) {
        return new RowMatching(first, populations, OptionalInt.of(firstRow));
    }

    /**
     * Returns one sheet of all the columns of some tables, with its rows named as the data are.
     *
     * @param options name any column of populations or ids, and as their {@link ReadOptions#withNotedColumns noted columns} those that a design needs
     * @throws BadInputException if the rows cannot be matched. Where only some names lack a row, {@link Sheet#matching} says so
     */
    public Sheet sheet(List<DataFrame> tables, ReadOptions options) {
        Checks.atLeast("the number of sheets", tables.size(), 1);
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
        // Other numbers in turn are ids that the user chose, or labels that a filter has left.
        boolean counted = !byId.isNamed()
                && List.of("0", Integer.toString(rowsFrom.orElse(0))).contains(ids.get(0));
        Items.Naming naming =
                counted ? Items.Naming.NONE : rowsFrom.isPresent() ? Items.Naming.ROW_NUMBERS : Items.Naming.NAMES;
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

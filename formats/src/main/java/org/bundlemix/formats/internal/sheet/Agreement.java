package org.bundlemix.formats.internal.sheet;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.internal.InferredColumns;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.internal.SheetMatching;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.typed.HeldTable;
import org.bundlemix.formats.internal.typed.Values;

/** Checks a pairing of rows against the columns that both the sheet and the data have. */
public final class Agreement {
    private Agreement() {}

    /** Warns of the first cell in which they differ. A missing value differs from nothing. */
    public static void check(KeyedSheet keyed, Items items, Populations populations, ReadOptions options) {
        HeldTable table = keyed.table();
        List<String> shared = populations.get(0).observations().get(0).notes().keySet().stream()
                .filter(table.names()::contains)
                .toList();
        if (shared.isEmpty() || !SheetMatching.covers(keyed.rows(), items.names())) {
            return;
        }
        int[] rows = SheetMatching.rows(table.name(), keyed.rows(), items.names(), saidWhenItIsUsed -> {});
        boolean ofPopulations = items.noun().equals("population");
        Map<String, Integer> places = new HashMap<>();
        items.names().forEach(name -> places.put(name, places.size()));
        int first = 0;
        for (int p = 0; p < populations.names().size(); p++) {
            Population population = populations.get(p);
            for (String column : shared) {
                Values own = table.values(table.names().indexOf(column));
                List<String> cells = population.notes(column).orElse(List.of());
                Set<String> seen = new HashSet<>();
                // A column that varies within a population says nothing of the population's row, unless the design uses
                // it.
                boolean counts = !ofPopulations
                        || options.notedColumns().contains(column)
                        || cells.stream().distinct().count() == 1;
                for (int i = 0; counts && i < cells.size(); i++) {
                    int item = ofPopulations ? places.getOrDefault(population.name(), 0) : first + i;
                    if ((!ofPopulations || seen.add(cells.get(i))) && differ(cells.get(i), own, rows[item])) {
                        options.warn(Message.of(
                                        table.name(),
                                        " and the data disagree in column '",
                                        column,
                                        "': for the ",
                                        items.noun(),
                                        " '",
                                        items.names().get(item),
                                        "' the data have '",
                                        cells.get(i),
                                        "', and the row that was matched with it has '",
                                        own.text(rows[item]),
                                        "'. The sheet's values are used")
                                .advising(
                                        "; if that column names the rows, say so with ",
                                        ofPopulations ? ReadRemedies.POPULATION_COLUMN : ReadRemedies.ID_COLUMN));
                        return;
                    }
                }
            }
            first += population.size();
        }
    }

    private static boolean differ(String cell, Values own, int row) {
        return !cell.isEmpty()
                && !own.isMissing(row)
                && Parsing.parse(cell) != own.number(row)
                && !SheetMatching.covers(
                        List.of(InferredColumns.level(own.text(row))), List.of(InferredColumns.level(cell)));
    }
}

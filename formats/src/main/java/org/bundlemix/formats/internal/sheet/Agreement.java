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
import org.bundlemix.formats.internal.typed.InMemoryTable;
import org.bundlemix.formats.internal.typed.Values;

/** Checks a matching of sheet rows to the data, by comparing the columns that both the sheet and the data have. */
public final class Agreement {
    private Agreement() {}

    /** Warns about the first cell in which the sheet and the data disagree. Missing values are not compared. */
    public static void check(KeyedSheet keyed, Items items, Populations populations, ReadOptions options) {
        InMemoryTable table = keyed.table();
        List<String> shared = populations.get(0).observations().get(0).notes().keySet().stream()
                .filter(table.names()::contains)
                .toList();
        if (shared.isEmpty() || !SheetMatching.covers(keyed.rows(), items.names())) {
            return;
        }
        int[] rows = SheetMatching.rows(table.name(), keyed.rows(), items.names(), reportedLater -> {});
        boolean ofPopulations = items.noun().equals("population");
        Map<String, Integer> indices = new HashMap<>();
        items.names().forEach(name -> indices.put(name, indices.size()));
        int first = 0;
        for (int p = 0; p < populations.names().size(); p++) {
            Population population = populations.get(p);
            for (String column : shared) {
                Values sheetValues = table.values(table.names().indexOf(column));
                List<String> cells = population.notes(column).orElse(List.of());
                Set<String> seen = new HashSet<>();
                // A column that varies within a population cannot be compared with that population's single row, so it
                // is skipped unless the design uses it.
                boolean isComparable = !ofPopulations
                        || options.notedColumns().contains(column)
                        || cells.stream().distinct().count() == 1;
                for (int i = 0; isComparable && i < cells.size(); i++) {
                    int item = ofPopulations ? indices.getOrDefault(population.name(), 0) : first + i;
                    if ((!ofPopulations || seen.add(cells.get(i))) && differ(cells.get(i), sheetValues, rows[item])) {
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
                                        "', but the matched row of the sheet has '",
                                        sheetValues.text(rows[item]),
                                        "'. The sheet's values are used")
                                .advising(
                                        "; if the rows should be matched by that column, select it with ",
                                        ofPopulations ? ReadRemedies.POPULATION_COLUMN : ReadRemedies.ID_COLUMN));
                        return;
                    }
                }
            }
            first += population.size();
        }
    }

    private static boolean differ(String cell, Values sheetValues, int row) {
        return !cell.isEmpty()
                && !sheetValues.isMissing(row)
                && Parsing.parse(cell) != sheetValues.number(row)
                && !SheetMatching.covers(
                        List.of(InferredColumns.level(sheetValues.text(row))), List.of(InferredColumns.level(cell)));
    }
}

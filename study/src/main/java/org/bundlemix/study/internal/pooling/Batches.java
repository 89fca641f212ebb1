package org.bundlemix.study.internal.pooling;

import com.google.common.primitives.Ints;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.study.internal.SpecimenNames;
import org.bundlemix.study.internal.visits.Visit;
import org.bundlemix.study.internal.visits.Visits;
import org.bundlemix.study.internal.warnings.ErrorLocations;

/**
 * Assigns each observation to a batch, for recentring.
 *
 * @param ofPopulations the batch of each population, keyed by its name, if the sheet has a row for each population
 * @param ofObservations the batch of each observation, keyed by population and then id, if the sheet has a row for each
 *     observation
 * @param otherwise the single batch of all observations if the input lacks the batch column, and otherwise an empty
 *     string
 */
public record Batches(
        String column,
        Map<String, String> ofPopulations,
        Map<String, Map<String, String>> ofObservations,
        String otherwise)
        implements Serializable {
    /** Reads the batches from {@code column} of a sheet whose rows are either the populations or the observations. */
    public static Batches inSheet(Sheet sheet, String column, Visits visits) {
        Optional<SpecimenNames> specimens = SpecimenNames.unlessPopulations(
                sheet,
                visits.names(),
                () -> visits.areHeld() ? visits.quickly("Listing", Visit::population) : List.of());
        Sheet matched =
                sheet.matching(specimens.map(SpecimenNames::names).orElse(visits.names()), reportedWithTheDesign -> {});
        matched.levels(column);
        List<String> cells = matched.cells(column);
        Map<String, String> ofPopulations = new HashMap<>();
        Map<String, Map<String, String>> ofObservations = new HashMap<>();
        for (int row = 0; row < cells.size(); row++) {
            if (specimens.isEmpty()) {
                ofPopulations.put(visits.names().get(row), cells.get(row));
            } else {
                ofObservations
                        .computeIfAbsent(specimens.get().populations().get(row), name -> new HashMap<>())
                        .put(specimens.get().ids().get(row), cells.get(row));
            }
        }
        return new Batches(sheet.name(column), ofPopulations, ofObservations, "");
    }

    /** Returns the name of the batch of each observation in {@code population}. */
    public List<String> of(Population population) {
        Map<String, String> byId = ofObservations.get(population.name());
        if (byId != null) {
            return population.observations().stream()
                    .map(each -> byId.getOrDefault(each.id(), ""))
                    .toList();
        }
        String whole = ofPopulations.getOrDefault(population.name(), otherwise);
        List<String> cells = !whole.isEmpty()
                ? Collections.nCopies(population.size(), whole)
                : population
                        .notes(column)
                        .orElseThrow(
                                () -> new BadInputException(
                                        Message.of(
                                                ErrorLocations.of(population),
                                                ": ",
                                                Remedies.RECENTRE,
                                                " names the column '",
                                                column,
                                                "' as the column of batches, but neither the input nor a sample sheet has that column")));
        int empty = cells.indexOf("");
        if (empty >= 0) {
            throw new BadInputException(
                    ErrorLocations.of(population, population.observations().get(empty)) + ": column '" + column
                            + "' is empty, but removing batch effects needs every observation's batch; fill in this observation's batch");
        }
        return cells;
    }

    /** Returns the row indices of the population's observations, grouped by batch. */
    SortedMap<String, int[]> rowsOf(Population population) {
        List<String> cells = of(population);
        SortedMap<String, int[]> rows = new TreeMap<>();
        IntStream.range(0, cells.size())
                .boxed()
                .collect(Collectors.groupingBy(cells::get))
                .forEach((batch, own) -> rows.put(batch, Ints.toArray(own)));
        return rows;
    }
}

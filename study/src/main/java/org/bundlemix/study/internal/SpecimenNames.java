package org.bundlemix.study.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;

/**
 * The unique name of each observation when it is treated as a specimen, with its population's name and its id, as
 * parallel lists.
 */
public record SpecimenNames(List<String> names, List<String> populations, List<String> ids) {
    /**
     * Names the specimens by whichever unique scheme best matches the sheet's rows: by population (if each has one
     * observation), by id, or as {@code population/id}.
     */
    public static SpecimenNames of(List<Population> all, Optional<Sheet> sheet) {
        List<String> populations = all.stream()
                .flatMap(each -> Collections.nCopies(each.size(), each.name()).stream())
                .toList();
        List<String> ids = all.stream()
                .flatMap(each -> each.observations().stream())
                .map(Observation::id)
                .toList();
        List<String> paths = IntStream.range(0, ids.size())
                .mapToObj(i -> populations.get(i) + "/" + ids.get(i))
                .toList();
        List<List<String>> distinct = Stream.of(populations, ids, paths)
                .filter(names -> Set.copyOf(names).size() == names.size())
                .toList();
        if (distinct.isEmpty()) {
            Set<String> seen = new HashSet<>();
            throw new BadInputException("two observations are called '"
                    + paths.stream().filter(path -> !seen.add(path)).findFirst().orElseThrow()
                    + "', but each specimen needs a unique name; give them different ids");
        }
        return new SpecimenNames(
                sheet.map(own -> distinct.stream()
                                .filter(names -> fits(own, names))
                                .findFirst()
                                .orElseGet(() -> Collections.max(
                                        distinct, Comparator.comparingLong(names -> matches(own, names)))))
                        .orElse(distinct.get(0)),
                populations,
                ids);
    }

    /**
     * Returns the specimens' names if the sheet's rows are observations, or empty if its rows are populations.
     *
     * @param held supplies the populations, or an empty list if they are not held in memory and so cannot be specimens
     * @throws BadInputException if the sheet's rows match neither the populations nor the observations
     */
    public static Optional<SpecimenNames> unlessPopulations(
            Sheet sheet, List<String> populations, Supplier<List<Population>> held) {
        try {
            sheet.matching(populations, reportedLater -> {});
            return Optional.empty();
        } catch (BadInputException notPopulations) {
            List<Population> all = held.get();
            if (all.isEmpty() || matches(sheet, populations) > 1) {
                throw notPopulations;
            }
            SpecimenNames specimens = of(all, Optional.of(sheet));
            if (matches(sheet, specimens.names) <= matches(sheet, populations) && !fits(sheet, specimens.names)) {
                throw new BadInputException(
                        Message.of(
                                notPopulations.problem(),
                                ". The sample sheet's row names match neither the populations nor the observations. The observations have names such as '",
                                specimens.names.get(0),
                                "'"),
                        notPopulations);
            }
            sheet.matching(specimens.names, reportedLater -> {});
            return Optional.of(specimens);
        }
    }

    private static boolean fits(Sheet sheet, List<String> names) {
        try {
            sheet.matching(names, reportedLater -> {});
            return true;
        } catch (BadInputException no) {
            return false;
        }
    }

    private static long matches(Sheet sheet, List<String> names) {
        return names.stream().filter(Set.copyOf(sheet.rows())::contains).count();
    }
}

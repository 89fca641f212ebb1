package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bundlemix.api.internal.Dates;
import org.bundlemix.api.kit.Texts;

/** Collects observations into populations over all the files: by the name that a file gives, by file, or by folder. */
final class PopulationGatherer {
    private final ReadOptions options;
    private final boolean severalFiles;
    private final Map<String, GatheredPopulation> populations = new LinkedHashMap<>();

    // The following fields describe the file that is being read.
    private final Map<String, GatheredPopulation> inFile = new LinkedHashMap<>();
    private String filePopulation = "";

    PopulationGatherer(ReadOptions options, boolean severalFiles) {
        this.options = options;
        this.severalFiles = severalFiles;
    }

    /** Starts a file, whose observations go to the given population unless the file names its own. */
    void startFile(String population) {
        filePopulation = population;
        inFile.clear();
    }

    /** Ends a file, and returns the populations that it added to. */
    Collection<GatheredPopulation> finishFile(InputFile file) {
        Collection<GatheredPopulation> grown =
                options.byFolder() ? movedToFolder(file.stem(), file.name()) : List.copyOf(inFile.values());
        grown.forEach(GatheredPopulation::pack);
        inFile.clear();
        return grown;
    }

    /**
     * Returns the population to add to. If each folder is a population, the current file's observations are collected
     * separately until {@link #finishFile}.
     */
    GatheredPopulation target(String population) {
        return inFile.computeIfAbsent(
                population,
                name -> options.byFolder()
                        ? new GatheredPopulation(name)
                        : populations.computeIfAbsent(name, GatheredPopulation::new));
    }

    /** Returns the name of the population for one part of the file, or for the whole file if the part is empty. */
    String populationOf(String part) {
        if (options.byFolder()) {
            return part;
        }
        return part.isEmpty() ? filePopulation : severalFiles ? filePopulation + "/" + part : part;
    }

    /** Returns the number of observations that a population has so far. */
    int size(String population) {
        GatheredPopulation known = (options.byFolder() ? inFile : populations).get(population);
        return known == null ? 0 : known.size();
    }

    /** Returns whether any population is named by a date. */
    boolean hasDates() {
        return populations.keySet().stream()
                .anyMatch(name -> Double.isFinite(Dates.DAY_FIRST.seconds(name))
                        || Double.isFinite(Dates.MONTH_FIRST.seconds(name)));
    }

    /**
     * Returns the populations in order of first appearance. When invalid observations are skipped, a population without
     * any complete observation is left out with a warning.
     */
    List<GatheredPopulation> usable() {
        List<GatheredPopulation> gathered = new ArrayList<>();
        populations.forEach((name, population) -> {
            if (options.skipsInvalid() && !population.hasCompleteObservation()) {
                options.warn("left out population '" + name + "', since a value is missing from each of its "
                        + Texts.counted(population.size(), "observation"));
            } else {
                gathered.add(population);
            }
        });
        return gathered;
    }

    /**
     * Moves the current file's observations into its folder's population, and rewrites their ids to show which file,
     * and which part of the file, they came from.
     */
    private Set<GatheredPopulation> movedToFolder(String stem, String fileName) {
        boolean crossed = options.column(ReadOptions.Role.POPULATION).isPresent()
                || options.period().isPresent();
        boolean single =
                inFile.values().stream().mapToInt(GatheredPopulation::size).sum() == 1;
        Set<GatheredPopulation> folders = new LinkedHashSet<>();
        inFile.forEach((part, partPopulation) -> {
            String prefix = stem + (crossed || part.isEmpty() ? "" : "/" + part);
            GatheredPopulation folder = populations.computeIfAbsent(
                    crossed && !part.isEmpty() ? filePopulation + "/" + part : filePopulation, GatheredPopulation::new);
            partPopulation
                    .whole()
                    .observations()
                    .forEach(each ->
                            folder.add(each.with(single ? stem : prefix + "/" + each.id(), each.values()), fileName));
            folders.add(folder);
        });
        return folders;
    }
}

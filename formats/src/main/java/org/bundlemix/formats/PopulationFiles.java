package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.Populations;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;

/**
 * Reads the same populations as {@link InputFiles}, from input that may be too large to hold in memory. Every file is
 * read once at the start, to run all checks and issue all warnings. Small input is then kept in memory, whereas large
 * input is read again whenever its populations are needed.
 */
public final class PopulationFiles implements Populations {
    /**
     * Values are held in memory only if the heap is this many times their size: a study needs about twice their size,
     * plus working space.
     */
    private static final int HEAP_OVER_HELD = 8;

    /**
     * The heap needed to visit a population, as a multiple of the size of its values. A visit holds the file, the
     * values and the points, and an estimator may copy those.
     */
    private static final int HEAP_OVER_VISITED = 6;

    private final InputListing listing;
    private final ReopenedFiles files;
    private final FirstReading first;
    private final long mostHeld;
    private final List<String> names;
    private final Optional<Populations> held;

    private PopulationFiles(InputListing listing, ReopenedFiles files, FirstReading first, long mostHeld) {
        this.listing = listing;
        this.files = files;
        this.first = first;
        this.mostHeld = mostHeld;
        this.names = first.populations().stream().map(GatheredPopulation::name).toList();
        this.held = first.held() ? Optional.of(Populations.of(first.whole())) : Optional.empty();
        if (first.held()) {
            files.release();
        }
    }

    /**
     * Reads the given files, and the files in the given folders. The observations are kept in memory if they take at
     * most an eighth of the maximum heap, or if there is only one file.
     *
     * @throws BadInputException if a file cannot be read as observations with the layout of values that {@code shape}
     *     describes
     */
    public static PopulationFiles of(List<Path> paths, ObservationShape shape, ReadOptions options) {
        return of(paths, shape, options, Runtime.getRuntime().maxMemory() / HEAP_OVER_HELD);
    }

    /**
     * Reads files and folders like {@link #of(List, ObservationShape, ReadOptions)}, with an explicit memory limit.
     *
     * @param mostHeld the most bytes of observations to keep in memory, not counting the last file. Larger input is
     *     read again each time that it is needed.
     */
    public static PopulationFiles of(List<Path> paths, ObservationShape shape, ReadOptions options, long mostHeld) {
        LocalStorage storage = new LocalStorage();
        InputListing listing =
                InputListing.of(paths.stream().map(storage::named).toList(), storage, options);
        ReopenedFiles files = new ReopenedFiles(storage);
        return new PopulationFiles(
                listing, files, FirstReading.of(listing, files::open, shape, options, mostHeld), mostHeld);
    }

    /** Returns each input file's SHA-256 digest in hexadecimal, by file name. */
    public Map<String, String> digests() {
        return first.digests();
    }

    /** Returns the paths of all files that were read, including those found in folders. */
    public List<Path> files() {
        return listing.files().stream().map(files::path).toList();
    }

    /**
     * Returns sentences that tell the user what was routinely assumed in reading the files, such as a table's delimiter
     * or which channels to ignore. Questionable assumptions are not listed here, because they were issued as warnings.
     */
    public List<String> assumptions() {
        return first.sink().assumptions();
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public boolean areHeld() {
        return held.isPresent();
    }

    /**
     * {@inheritDoc}
     *
     * @throws BadInputException if a file has changed since it was first read
     */
    @Override
    public <T> void visit(int[] indices, Task<T> task, ObjIntConsumer<T> results) {
        if (held.isPresent()) {
            held.get().visit(indices, task, results);
            return;
        }
        List<Batch> batches = batches(indices);
        long largest = batches.stream().mapToLong(batch -> batch.bytes).max().orElse(0);
        long fitting = Runtime.getRuntime().maxMemory() / HEAP_OVER_VISITED / Math.max(1, largest);
        Formats formats = new Formats(first.sink().options().formats());
        Parallel.forEach(batches.size(), (int) Math.min(batches.size(), fitting), b -> {
            List<Integer> populationIndices = batches.get(b).populationIndices;
            List<Population> read = readAgain(populationIndices, formats);
            Parallel.forEach(
                    populationIndices.size(),
                    i -> results.accept(task.run(populationIndices.get(i), read.get(i)), populationIndices.get(i)));
        });
    }

    /** Populations that come from the same files, and so are re-read together. */
    private static final class Batch {
        private final List<Integer> populationIndices = new ArrayList<>();
        private long bytes;
    }

    private List<Batch> batches(int[] indices) {
        List<Batch> batches = new ArrayList<>();
        Map<List<String>, Batch> open = new HashMap<>();
        for (int index : indices) {
            GatheredPopulation population = first.populations().get(index);
            List<String> sourceFiles = population.files();
            Batch batch = open.get(sourceFiles);
            // A single file has to be parsed in full anyway, so its populations are never split into batches.
            if (batch == null || (sourceFiles.size() > 1 && batch.bytes + population.bytes() > mostHeld)) {
                batch = new Batch();
                batches.add(batch);
                open.put(sourceFiles, batch);
            }
            batch.populationIndices.add(index);
            batch.bytes += population.bytes();
        }
        return batches;
    }

    private List<Population> readAgain(List<Integer> populationIndices, Formats formats) {
        Set<String> wanted = populationIndices.stream().map(names::get).collect(Collectors.toSet());
        ObservationSink sink = first.sink().forReadingAgain();
        Map<String, GatheredPopulation> found = new HashMap<>();
        for (String file : first.populations().get(populationIndices.get(0)).files()) {
            for (GatheredPopulation population :
                    listing.read(files.listedAs(file), files.openAgain(file), formats, sink)) {
                if (wanted.contains(population.name())) {
                    found.put(population.name(), population);
                } else {
                    population.discardObservations();
                }
            }
        }
        return populationIndices.stream()
                .map(first.populations()::get)
                .map(before -> {
                    GatheredPopulation now = found.get(before.name());
                    if (now == null || now.size() != before.size()) {
                        throw new BadInputException(
                                before.files().get(0) + ": population '" + before.name()
                                        + "' has changed since it was first read; do not modify input files until the run ends");
                    }
                    return first.sink().whole(now);
                })
                .toList();
    }

    @Override
    public String toString() {
        return "PopulationFiles[" + Texts.counted(names.size(), "population") + " in "
                + Texts.counted(digests().size(), "file") + "]";
    }
}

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
 * The populations that {@link InputFiles} would give, for files that may not fit in memory together. All are read once at the
 * start, which makes every check and gives every warning. A small input is then held, and a large one is read again at each visit.
 */
public final class PopulationFiles implements Populations {
    /** A study takes about twice the room of the values that it holds, and needs more to work in. */
    private static final int HEAP_OVER_HELD = 8;

    /** A visit holds a population's file, its values and its points, and an estimator may copy those. */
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

    /** Reads files, and the files in folders. Their values are held if they take at most an eighth of the heap, or are in one file. */
    public static PopulationFiles of(List<Path> paths, ObservationShape shape, ReadOptions options) {
        return of(paths, shape, options, Runtime.getRuntime().maxMemory() / HEAP_OVER_HELD);
    }

    /** Does the same, given the most bytes of values that are held. */
    public static PopulationFiles of(List<Path> paths, ObservationShape shape, ReadOptions options, long mostHeld) {
        LocalStorage storage = new LocalStorage();
        InputListing listing =
                InputListing.of(paths.stream().map(storage::named).toList(), storage, options);
        ReopenedFiles files = new ReopenedFiles(storage);
        return new PopulationFiles(
                listing, files, FirstReading.of(listing, files::open, shape, options, mostHeld), mostHeld);
    }

    /** Returns each file's SHA-256, by its name. */
    public Map<String, String> digests() {
        return first.digests();
    }

    /** Returns the files that were read, those found in folders too. */
    public List<Path> files() {
        return listing.files().stream().map(files::path).toList();
    }

    /** Returns what the readers took for granted, or left out as a matter of course. What is doubtful was a warning instead. */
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
            List<Integer> places = batches.get(b).places;
            List<Population> read = readAgain(places, formats);
            Parallel.forEach(places.size(), i -> results.accept(task.run(places.get(i), read.get(i)), places.get(i)));
        });
    }

    /** Populations of the same files, which are read together. */
    private static final class Batch {
        private final List<Integer> places = new ArrayList<>();
        private long bytes;
    }

    private List<Batch> batches(int[] indices) {
        List<Batch> batches = new ArrayList<>();
        Map<List<String>, Batch> open = new HashMap<>();
        for (int index : indices) {
            GatheredPopulation population = first.populations().get(index);
            List<String> own = population.files();
            Batch batch = open.get(own);
            // One file is parsed whole in any case.
            if (batch == null || (own.size() > 1 && batch.bytes + population.bytes() > mostHeld)) {
                batch = new Batch();
                batches.add(batch);
                open.put(own, batch);
            }
            batch.places.add(index);
            batch.bytes += population.bytes();
        }
        return batches;
    }

    private List<Population> readAgain(List<Integer> places, Formats formats) {
        Set<String> wanted = places.stream().map(names::get).collect(Collectors.toSet());
        ObservationSink sink = first.sink().forReadingAgain();
        Map<String, GatheredPopulation> found = new HashMap<>();
        for (String file : first.populations().get(places.get(0)).files()) {
            for (GatheredPopulation population :
                    listing.read(files.listedAs(file), files.openAgain(file), formats, sink)) {
                if (wanted.contains(population.name())) {
                    found.put(population.name(), population);
                } else {
                    population.forget();
                }
            }
        }
        return places.stream()
                .map(first.populations()::get)
                .map(before -> {
                    GatheredPopulation now = found.get(before.name());
                    if (now == null || now.size() != before.size()) {
                        throw new BadInputException(before.files().get(0) + ": population '" + before.name()
                                + "' is not as it was when it was first read");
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

package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.ReadRemedies;

/** The populations in some input files, all in memory. {@link PopulationFiles} takes files of any size. */
public final class InputFiles {
    private final List<Population> populations;
    private final Map<String, String> digests;

    private InputFiles(List<Population> populations, Map<String, String> digests) {
        this.populations = populations;
        this.digests = Collections.unmodifiableMap(digests);
    }

    /**
     * Reads files, and the files in folders, in natural order. Each file's format is told from its contents. A file that
     * names no populations is one, named after it.
     *
     * @param kind what the observations are; see {@link Plugins#observationKind}
     */
    public static InputFiles read(List<Path> paths, ObservationKind kind, ReadOptions options) {
        return read(paths, ObservationShape.of(kind), options);
    }

    /** Does the same given all that is known of an observation; see {@link Plugins#observationShape}. */
    public static InputFiles read(List<Path> paths, ObservationShape shape, ReadOptions options) {
        LocalStorage storage = new LocalStorage();
        return of(
                InputListing.of(paths.stream().map(storage::named).toList(), storage, options),
                storage::open,
                shape,
                options);
    }

    /** Reads a file that is in memory, under a name for its messages and for its population, if it names none. */
    public static InputFiles read(String name, byte[] contents, ObservationKind kind, ReadOptions options) {
        return read(name, contents, ObservationShape.of(kind), options);
    }

    /** Does the same given all that is known of an observation. */
    public static InputFiles read(String name, byte[] contents, ObservationShape shape, ReadOptions options) {
        return of(InputListing.ofOne(name), file -> InputFile.of(name, contents), shape, options);
    }

    private static InputFiles of(
            InputListing listing, Function<String, InputFile> opening, ObservationShape shape, ReadOptions options) {
        FirstReading reading = FirstReading.of(listing, opening, shape, options, Long.MAX_VALUE);
        return new InputFiles(reading.whole(), reading.digests());
    }

    /** Returns the populations: by value if their names are all numbers or all dates, else as they first appear. */
    public List<Population> populations() {
        return populations;
    }

    /** Returns each file's SHA-256, by its name. */
    public Map<String, String> digests() {
        return digests;
    }

    @Override
    public String toString() {
        return "InputFiles[" + Texts.counted(populations.size(), "population") + " in "
                + Texts.counted(digests.size(), "file") + "]";
    }

    /** Takes populations that are in memory as it would those of a file: angles are converted, pixel chains smoothed, doubts told, and names that are numbers or dates put in order. */
    public static List<Population> take(List<Population> given, ObservationShape shape, ReadOptions options) {
        ObservationSink sink = new ObservationSink(shape, options.withByFolder(false), false);
        sink.read(InputFile.of("the input", new byte[] {' '}), "", () -> {
            sink.use(ReadRemedies.POPULATION_COLUMN, ReadRemedies.COLUMNS);
            given.stream().findFirst().ifPresent(first -> sink.describe(none -> first.notation()));
            sink.nameCoordinates(given.isEmpty() ? List.of() : given.get(0).coordinateNames());
            given.forEach(sink::add);
        });
        Map<String, Population> byName = new LinkedHashMap<>();
        sink.finish().stream().map(sink::whole).forEach(population -> byName.put(population.name(), population));
        return PopulationNames.sorted(List.copyOf(byName.keySet()), options).stream()
                .map(name -> Objects.requireNonNull(byName.get(name)))
                .toList();
    }
}

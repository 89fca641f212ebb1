package org.bundlemix.formats;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * The populations read from a set of input files, all held in memory. For input that may not fit in memory, use
 * {@link PopulationFiles}.
 */
public final class InputFiles {
    private final List<Population> populations;
    private final Map<String, String> digests;

    private InputFiles(List<Population> populations, Map<String, String> digests) {
        this.populations = populations;
        this.digests = Collections.unmodifiableMap(digests);
    }

    /**
     * Reads the given files, and the files in the given folders, in natural order (frame2 before frame10). Each file's
     * format is detected from its contents. A file that does not name any populations becomes one population, named
     * after the file.
     *
     * @param kind the kind of observation that the manifold expects, such as coordinates or an outline; see {@link
     *     Plugins#observationKind}
     * @throws BadInputException if a file cannot be read as observations of that kind
     */
    public static InputFiles read(List<Path> paths, ObservationKind kind, ReadOptions options) {
        return read(paths, ObservationShape.of(kind), options);
    }

    /**
     * Reads files and folders like {@link #read(List, ObservationKind, ReadOptions)}, but also takes details of the
     * expected observations, such as their matrix size or which values are angles.
     *
     * @param shape the layout of one observation's values, such as whether a vertex has 2 or 3 coordinates; see {@link
     *     Plugins#observationShape}
     */
    public static InputFiles read(List<Path> paths, ObservationShape shape, ReadOptions options) {
        LocalStorage storage = new LocalStorage();
        return of(
                InputListing.of(paths.stream().map(storage::named).toList(), storage, options),
                storage::open,
                shape,
                options);
    }

    /**
     * Reads populations from the contents of a file that is already in memory.
     *
     * @param name the file's name, for use in messages. If the file does not name any populations, its one population
     *     is named after the file.
     * @param kind the kind of observation that the manifold expects, such as coordinates or an outline; see {@link
     *     Plugins#observationKind}
     * @throws BadInputException if the contents cannot be read as observations of that kind
     */
    public static InputFiles read(String name, byte[] contents, ObservationKind kind, ReadOptions options) {
        return read(name, contents, ObservationShape.of(kind), options);
    }

    /**
     * Reads an in-memory file like {@link #read(String, byte[], ObservationKind, ReadOptions)}, but with a fuller
     * description of the expected observations.
     *
     * @param shape the layout of one observation's values, such as whether a vertex has 2 or 3 coordinates; see {@link
     *     Plugins#observationShape}
     */
    public static InputFiles read(String name, byte[] contents, ObservationShape shape, ReadOptions options) {
        return of(InputListing.ofOne(name), file -> InputFile.of(name, contents), shape, options);
    }

    private static InputFiles of(
            InputListing listing, Function<String, InputFile> opening, ObservationShape shape, ReadOptions options) {
        FirstReading reading = FirstReading.of(listing, opening, shape, options, Long.MAX_VALUE);
        return new InputFiles(reading.whole(), reading.digests());
    }

    /**
     * Returns the populations that were read. If their names are all numbers or all dates, they are in numerical or
     * chronological order. Otherwise they are in order of first appearance.
     */
    public List<Population> populations() {
        return populations;
    }

    /** Returns each input file's SHA-256 digest in hexadecimal, by file name. */
    public Map<String, String> digests() {
        return digests;
    }

    @Override
    public String toString() {
        return "InputFiles[" + Texts.counted(populations.size(), "population") + " in "
                + Texts.counted(digests.size(), "file") + "]";
    }

    /**
     * Prepares populations that are already in memory as if they had been read from a file. Angles are converted to
     * radians, and outlines that follow pixel boundaries are smoothed. Suspicious values cause warnings. The
     * populations are sorted if their names are numbers or dates.
     */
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

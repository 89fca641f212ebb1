package org.bundlemix.formats;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.UnsupportedFormats;
import org.bundlemix.formats.internal.output.EarlierResults;
import org.bundlemix.formats.internal.output.RunInputs;

/**
 * A list of input files on any file system, made by replacing each input folder with the files in it. A program can use
 * the listing to read the files in batches, for example on the machines of a cluster, and get the same populations as
 * {@link InputFiles}.
 */
public final class InputListing implements Serializable {
    private static final long serialVersionUID = 1;

    /** The maximum depth of nested folders, which is limited because symbolic links can form a cycle. */
    private static final int MAX_DEPTH = 16;

    /**
     * Access to the file system that holds the input, which may be local or remote. The parts of a path are separated
     * by slashes or by the platform's separator.
     */
    public interface Storage {
        /** Returns whether {@code path} is a folder. */
        boolean isFolder(String path);

        /** Returns the paths of the files and folders directly inside {@code folder}. */
        List<String> entries(String folder);

        /** Returns the bytes of {@code file} as they are stored. */
        byte[] contents(String file);

        /**
         * Returns the path of the folder that contains {@code file}. The last part of the returned path must be the
         * folder's real name (not "." or ".."), because it can name a population.
         */
        String folderOf(String file);

        /**
         * Returns {@code path} as a {@link Path} on the local file system, or empty if it is not local (the default).
         * The listing of a local folder skips the sample sheet and the results of earlier runs. In other folders, those
         * files are not recognised.
         */
        default Optional<Path> local(String path) {
            return Optional.empty();
        }
    }

    /**
     * Maps each file, in reading order, to its default population name: that of the file or, if each folder is a
     * population, that of its folder.
     */
    private final LinkedHashMap<String, String> populations;

    private InputListing(Map<String, String> populations) {
        this.populations = new LinkedHashMap<>(populations);
    }

    /**
     * Lists the given files, and the readable files in the given folders, in natural order (frame2 before frame10).
     *
     * @throws BadInputException if a file is given twice, or a folder holds no file that can be read
     */
    public static InputListing of(List<String> paths, Storage storage, ReadOptions options) {
        Checks.atLeast("the number of input files", paths.size(), 1);
        Formats formats = new Formats(options.formats());
        List<String> files = new ArrayList<>();
        for (String path : paths) {
            List<String> found = storage.isFolder(path) ? within(path, storage, formats, options, 0) : List.of(path);
            if (found.isEmpty()) {
                throw noReadableFileIn(path, storage);
            }
            files.addAll(found);
        }
        files.sort(PopulationNames.NATURAL);
        UnaryOperator<String> owner = options.byFolder() ? storage::folderOf : UnaryOperator.identity();
        UnaryOperator<String> shortName = options.byFolder() ? PopulationNames::lastPart : PopulationNames::stem;
        Map<String, Long> uses =
                files.stream().map(owner).distinct().collect(Collectors.groupingBy(shortName, Collectors.counting()));
        Map<String, String> populations = new LinkedHashMap<>();
        for (String file : files) {
            String fullName = owner.apply(file);
            if (populations.put(
                            file,
                            uses.getOrDefault(shortName.apply(fullName), 0L) > 1 ? fullName : shortName.apply(fullName))
                    != null) {
                throw new BadInputException(file + ": the file is given twice among the inputs; give it only once");
            }
        }
        return new InputListing(populations);
    }

    /** Returns the paths of the listed files, in reading order. */
    public List<String> files() {
        return List.copyOf(populations.keySet());
    }

    /**
     * Reads a subset of the listed files, and returns their populations in order of first appearance. A population is
     * complete only if every file that contributes to it is in {@code files}. Use {@link PopulationNames#sorted} to put
     * the populations in series order.
     *
     * @throws BadInputException if a file is not in this listing, or cannot be read
     */
    public List<Population> read(List<String> files, Storage storage, ObservationShape shape, ReadOptions options) {
        ObservationSink sink = sink(shape, options);
        Formats formats = new Formats(options.formats());
        files.forEach(file -> read(requireListed(file), InputFile.of(file, storage.contents(file)), formats, sink));
        return sink.finish().stream().map(sink::whole).toList();
    }

    @Override
    public String toString() {
        return "InputListing[" + Texts.counted(populations.size(), "file") + "]";
    }

    static InputListing ofOne(String file) {
        return new InputListing(Map.of(file, PopulationNames.stem(file)));
    }

    ObservationSink sink(ObservationShape shape, ReadOptions options) {
        return new ObservationSink(shape, options, populations.size() > 1);
    }

    /** Reads one listed file into {@code sink}, and returns the populations to which the file added observations. */
    Collection<GatheredPopulation> read(String file, InputFile source, Formats formats, ObservationSink sink) {
        FormatProvider format = formats.of(source);
        if (format instanceof BuiltInFormat builtIn) {
            builtIn.requireUsed(source, sink.options());
        }
        return sink.read(source, format, Objects.requireNonNull(populations.get(file)));
    }

    private String requireListed(String file) {
        if (!populations.containsKey(file)) {
            throw new BadInputException(file + " is not one of the files in this input listing");
        }
        return file;
    }

    private static List<String> within(
            String folder, Storage storage, Formats formats, ReadOptions options, int depth) {
        Checks.between(folder + ": the depth of nested folders", depth, 0, MAX_DEPTH);
        Set<String> results = resultsIn(folder, storage);
        Map<Boolean, List<String>> entries = storage.entries(folder).stream()
                .filter(entry -> !results.contains(PopulationNames.lastPart(entry)))
                .filter(entry -> !PopulationNames.lastPart(entry).matches("(?s)(\\.|~\\$|__MACOSX).*"))
                .collect(Collectors.partitioningBy(storage::isFolder));
        List<String> files = new ArrayList<>(
                formats.listed(withoutOtherFiles(entries.getOrDefault(false, List.of()), storage, options), options));
        if (options.byFolder()) {
            entries.getOrDefault(true, List.of())
                    .forEach(inner -> files.addAll(within(inner, storage, formats, options, depth + 1)));
        }
        return files;
    }

    private static List<String> withoutOtherFiles(List<String> files, Storage storage, ReadOptions options) {
        RunInputs others = RunInputs.of(options.otherFiles());
        return others.files().isEmpty() || files.size() == 1
                ? files
                : files.stream()
                        .filter(file ->
                                storage.local(file).flatMap(others::find).isEmpty())
                        .toList();
    }

    private static Set<String> resultsIn(String folder, Storage storage) {
        return storage.local(folder).map(EarlierResults::resultsIn).orElse(Set.of());
    }

    private static BadInputException noReadableFileIn(String folder, Storage storage) {
        List<String> entries = storage.entries(folder).stream().sorted().toList();
        entries.stream()
                .filter(entry -> UnsupportedFormats.hasUnsupportedExtension(entry) && !storage.isFolder(entry))
                .findFirst()
                .ifPresent(entry -> UnsupportedFormats.refuse(InputFile.of(entry, storage.contents(entry))));
        entries.stream()
                .filter(entry -> entry.matches("(?is).*\\.swc"))
                .findFirst()
                .ifPresent(entry -> {
                    throw new BadInputException(
                            entry
                                    + ": an SWC file describes a neuron as a branching tree, which cannot be read as a curve; export a single path from the root to a tip, and give that file as the input");
                });
        Message problem = Message.of(
                folder,
                ": the folder holds no file in a supported format",
                resultsIn(folder, storage).isEmpty()
                        ? ""
                        : ", apart from the results of an earlier run, which are read only if their paths are given explicitly");
        return new BadInputException(
                entries.stream().anyMatch(storage::isFolder)
                        ? problem.advising("; ", Remedies.BY_FOLDER, " reads each of its subfolders as one population")
                        : problem);
    }
}

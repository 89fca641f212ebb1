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
import org.bundlemix.formats.internal.UnreadFormats;
import org.bundlemix.formats.internal.output.OwnFiles;
import org.bundlemix.formats.internal.output.RunInputs;

/**
 * The files that some paths stand for, on any file system. It lets a program read them in parts, on other machines, and
 * get what {@link InputFiles} gives.
 */
public final class InputListing implements Serializable {
    private static final long serialVersionUID = 1;

    /** Folders within folders are followed no deeper, since links can make a loop of them. */
    private static final int DEEPEST = 16;

    /** Where the files are. A path's parts are set apart by slashes, or as the platform does. */
    public interface Storage {
        /** Returns whether a path is a folder. */
        boolean isFolder(String path);

        /** Returns the paths of the files and folders in a folder. */
        List<String> entries(String folder);

        /** Returns a file's contents. */
        byte[] contents(String file);

        /** Returns the path of the folder that a file is in, in a form that ends with the folder's name. */
        String folderOf(String file);

        /** Returns a file or a folder as a path of this machine, if it is one. Only there is a folder read without its results and its sheet. */
        default Optional<Path> local(String path) {
            return Optional.empty();
        }
    }

    /** Each file, in order, with the population that it is or, if each folder is one, belongs to. */
    private final LinkedHashMap<String, String> populations;

    private InputListing(Map<String, String> populations) {
        this.populations = new LinkedHashMap<>(populations);
    }

    /**
     * Lists files, and the files in folders, in natural order.
     *
     * @throws BadInputException if a file is given twice, or a folder holds none that can be read
     */
    public static InputListing of(List<String> paths, Storage storage, ReadOptions options) {
        Checks.atLeast("the number of input files", paths.size(), 1);
        Formats formats = new Formats(options.formats());
        List<String> files = new ArrayList<>();
        for (String path : paths) {
            List<String> found = storage.isFolder(path) ? within(path, storage, formats, options, 0) : List.of(path);
            if (found.isEmpty()) {
                throw nothingIn(path, storage);
            }
            files.addAll(found);
        }
        files.sort(PopulationNames.NATURAL);
        UnaryOperator<String> owner = options.byFolder() ? storage::folderOf : UnaryOperator.identity();
        UnaryOperator<String> brief = options.byFolder() ? PopulationNames::lastPart : PopulationNames::stem;
        Map<String, Long> uses =
                files.stream().map(owner).distinct().collect(Collectors.groupingBy(brief, Collectors.counting()));
        Map<String, String> populations = new LinkedHashMap<>();
        for (String file : files) {
            String whole = owner.apply(file);
            if (populations.put(file, uses.getOrDefault(brief.apply(whole), 0L) > 1 ? whole : brief.apply(whole))
                    != null) {
                throw new BadInputException(file + ": the file is given twice");
            }
        }
        return new InputListing(populations);
    }

    /** Returns the files, in order. */
    public List<String> files() {
        return List.copyOf(populations.keySet());
    }

    /**
     * Reads some of the files, and returns their populations as they first appear. A population is whole if all the files
     * that have any of it are among them. {@link PopulationNames#sorted} gives the order of the series.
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

    /** Reads one of the files into a sink, and returns the populations that it added to. */
    Collection<GatheredPopulation> read(String file, InputFile source, Formats formats, ObservationSink sink) {
        FormatProvider format = formats.of(source);
        if (format instanceof BuiltInFormat builtIn) {
            builtIn.requireUsed(source, sink.options());
        }
        return sink.read(source, format, Objects.requireNonNull(populations.get(file)));
    }

    private String requireListed(String file) {
        if (!populations.containsKey(file)) {
            throw new BadInputException(file + " is not among the files that were listed");
        }
        return file;
    }

    private static List<String> within(
            String folder, Storage storage, Formats formats, ReadOptions options, int depth) {
        Checks.between(folder + ": the depth of folders within folders", depth, 0, DEEPEST);
        Set<String> results = resultsIn(folder, storage);
        Map<Boolean, List<String>> entries = storage.entries(folder).stream()
                .filter(entry -> !results.contains(PopulationNames.lastPart(entry)))
                .filter(entry -> !PopulationNames.lastPart(entry).matches("(?s)(\\.|~\\$|__MACOSX).*"))
                .collect(Collectors.partitioningBy(storage::isFolder));
        List<String> files = new ArrayList<>(
                formats.listed(ofObservations(entries.getOrDefault(false, List.of()), storage, options), options));
        if (options.byFolder()) {
            entries.getOrDefault(true, List.of())
                    .forEach(inner -> files.addAll(within(inner, storage, formats, options, depth + 1)));
        }
        return files;
    }

    private static List<String> ofObservations(List<String> files, Storage storage, ReadOptions options) {
        RunInputs others = RunInputs.of(options.otherFiles());
        return others.files().isEmpty() || files.size() == 1
                ? files
                : files.stream()
                        .filter(file ->
                                storage.local(file).flatMap(others::find).isEmpty())
                        .toList();
    }

    private static Set<String> resultsIn(String folder, Storage storage) {
        return storage.local(folder).map(OwnFiles::resultsIn).orElse(Set.of());
    }

    private static BadInputException nothingIn(String folder, Storage storage) {
        List<String> entries = storage.entries(folder).stream().sorted().toList();
        entries.stream()
                .filter(entry -> UnreadFormats.hasTheExtensionOfOne(entry) && !storage.isFolder(entry))
                .findFirst()
                .ifPresent(entry -> UnreadFormats.refuse(InputFile.of(entry, storage.contents(entry))));
        entries.stream()
                .filter(entry -> entry.matches("(?is).*\\.swc"))
                .findFirst()
                .ifPresent(entry -> {
                    throw new BadInputException(
                            entry
                                    + ": a neuron in SWC is a tree, and a tree is no curve; export one path from the root to a tip, and name that file");
                });
        Message problem = Message.of(
                folder,
                ": the folder holds no file of a kind that can be read",
                resultsIn(folder, storage).isEmpty()
                        ? ""
                        : ", besides the results of an earlier run, which are read only if they are named");
        return new BadInputException(
                entries.stream().anyMatch(storage::isFolder)
                        ? problem.advising("; ", Remedies.BY_FOLDER, " makes a population of each folder in it")
                        : problem);
    }
}

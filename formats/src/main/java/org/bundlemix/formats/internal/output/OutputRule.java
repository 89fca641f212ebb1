package org.bundlemix.formats.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.formats.internal.Failures;

/**
 * Implements the safeguards against overwriting a user's files that {@link RunOutput} describes. All output goes
 * through this class.
 */
public final class OutputRule {
    private final RunInputs inputs;

    public OutputRule(RunInputs inputs) {
        this.inputs = inputs;
    }

    /** Checks that {@code folder} is writable or could be created. */
    public static void requireWritable(Path folder) {
        Path existing = nearestExisting(folder);
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new BadInputException("cannot write into " + folder + ": " + existing
                    + (Files.exists(existing) ? " is not a writable folder" : " is a broken symbolic link"));
        }
    }

    public void requireFile(Path file) {
        Path target = resolved(file);
        if (Files.isDirectory(target)) {
            throw new BadInputException("cannot write " + file + ": it is a folder; nothing was changed");
        }
        asInput(file, target).ifPresent(problem -> {
            throw new BadInputException(file + " would be replaced, and it " + problem
                    + "; choose another file for the output. Nothing was changed");
        });
    }

    /**
     * Checks that writing results with these {@code names} would replace only unmodified results of earlier runs, and
     * returns the earlier results in the folder.
     */
    public EarlierResults requireFolder(Path folder, Collection<String> names) {
        requireWritable(folder);
        Path target = resolved(folder);
        EarlierResults ownFiles = EarlierResults.in(target);
        Map<String, List<String>> problems = new LinkedHashMap<>();
        names.stream()
                .sorted()
                .forEach(name -> obstacle(folder.resolve(name), target.resolve(name), name, ownFiles)
                        .ifPresent(reason -> problems.computeIfAbsent(reason, key -> new ArrayList<>())
                                .add(folder.resolve(name).toString())));
        if (!problems.isEmpty()) {
            boolean several = problems.values().stream().mapToInt(List::size).sum() > 1;
            throw new BadInputException(problems.entrySet().stream()
                            .map(problem -> String.join(", ", problem.getValue()) + " would be replaced, and "
                                    + (problem.getValue().size() > 1 ? "each " : "it ") + problem.getKey())
                            .collect(Collectors.joining("; "))
                    + "; choose another folder for the results, or move " + (several ? "those files" : "that file")
                    + " out of this one. Nothing was changed");
        }
        return ownFiles;
    }

    private Optional<String> obstacle(Path shown, Path target, String name, EarlierResults ownFiles) {
        if (Files.isDirectory(target)) {
            return Optional.of("is a folder");
        }
        return asInput(shown, target)
                .or(() -> !Files.isRegularFile(target) || ownFiles.has(name)
                        ? Optional.empty()
                        : Optional.of(
                                ownFiles.listed().contains(name)
                                        ? "has been changed since bundlemix wrote it"
                                        : "is not known to be an unchanged result of an earlier run"));
    }

    private Optional<String> asInput(Path shown, Path target) {
        return inputs.find(target)
                .map(input -> "is "
                        + (input.normalize().equals(shown.normalize())
                                ? "an input of this run"
                                : "the same file as the input " + input));
    }

    /** Writes files whose paths the user chose, replacing any existing file that is not an input. */
    public void replace(Map<Path, Content> files) {
        try (Staging staging = new Staging()) {
            List<Staging.Staged> staged = stageNamed(files, staging);
            staging.commit(() -> staged.forEach(Staging.Staged::moveIntoPlace));
        }
    }

    private List<Staging.Staged> stageNamed(Map<Path, Content> files, Staging staging) {
        files.keySet().forEach(this::requireFile);
        return new TreeMap<>(files)
                .entrySet().stream()
                        .flatMap(file -> staging.stage(file.getKey(), file.getValue()).stream())
                        .toList();
    }

    /**
     * Writes a run's single output file. If the file replaces a result that is listed in its folder's manifest, the
     * manifest is updated with the new digest.
     */
    public void write(Path file, Content content) {
        String name = String.valueOf(file.getFileName());
        Path folder = resolved(file.toAbsolutePath().resolveSibling(""));
        Optional<Manifest> manifest = ResultNames.isResult(name)
                ? Manifest.in(folder).filter(list -> list.names().contains(name))
                : Optional.empty();
        try (Staging staging = new Staging()) {
            for (Staging.Staged staged : stageNamed(Map.of(file, content), staging)) {
                List<Manifest.Entry> entry = List.of(new Manifest.Entry(staged.digest(), name));
                Optional<Staging.Staged> list = manifest.flatMap(old -> stage(
                        new Manifest(old.entries().stream()
                                        .filter(other -> !other.name().equals(name))
                                        .toList())
                                .and(entry),
                        folder,
                        staging));
                staging.commit(
                        () -> Stream.concat(Stream.of(staged), list.stream()).forEach(Staging.Staged::moveIntoPlace));
            }
        }
    }

    /**
     * Writes files of which some may be a run's standard results, and so get the safeguards for results. The other
     * files belong to the calling program, and replace any existing file.
     */
    public void writeAny(Path folder, Map<String, Content> files) {
        requireWritable(folder);
        Set<String> names = ResultNames.resultsAmong(files.keySet());
        Map<String, Content> results = new TreeMap<>();
        Map<Path, Content> others = new TreeMap<>();
        files.forEach((name, content) -> {
            if (names.contains(name)) {
                results.put(name, content);
            } else {
                others.put(folder.resolve(name), content);
            }
        });
        if (results.isEmpty()) {
            replace(others);
        } else {
            new OutputRule(inputs.withInputsOf(results.values())).write(folder, results, others);
        }
    }

    /**
     * Replaces the previous run's results in {@code folder} with {@code results}, and returns the names of the old
     * files that were removed.
     */
    public List<String> write(Path folder, Map<String, Content> results) {
        return new OutputRule(inputs.withInputsOf(results.values())).write(folder, new TreeMap<>(results), Map.of());
    }

    private List<String> write(Path folder, Map<String, Content> results, Map<Path, Content> others) {
        requireFolder(folder, results.keySet());
        try (Staging staging = new Staging()) {
            List<Staging.Staged> staged = new ArrayList<>(stageNamed(others, staging));
            List<Manifest.Entry> entries = new ArrayList<>();
            results.forEach((name, content) -> stageResult(folder, name, content, staging)
                    .ifPresent(file -> {
                        staged.add(file.preservingHardLinks());
                        entries.add(new Manifest.Entry(file.digest(), name));
                    }));
            // Check again: rendering a report can take minutes, and a file may have appeared in the meantime.
            EarlierResults ownFiles = requireFolder(folder, results.keySet());
            Map<Boolean, List<Manifest.Entry>> earlier = ownFiles.unchanged().stream()
                    .filter(entry ->
                            !results.containsKey(entry.name()) && !others.containsKey(folder.resolve(entry.name())))
                    .collect(Collectors.partitioningBy(
                            entry -> mustKeep(entry.name(), folder, ownFiles, results.keySet())));
            earlier.getOrDefault(true, List.of()).stream()
                    .filter(entry -> ResultNames.isDemoData(entry.name())
                            && ownFiles.listed().contains(entry.name()))
                    .forEach(entries::add);
            Optional<Staging.Staged> during = stage(new Manifest(ownFiles.unchanged()).and(entries), folder, staging);
            Optional<Staging.Staged> after = stage(new Manifest(entries), folder, staging);
            staging.commit(() -> {
                during.ifPresent(Staging.Staged::moveIntoPlace);
                staged.forEach(Staging.Staged::moveIntoPlace);
                earlier.getOrDefault(false, List.of()).forEach(entry -> remove(folder.resolve(entry.name())));
                after.ifPresent(Staging.Staged::moveIntoPlace);
            });
            return earlier.getOrDefault(false, List.of()).stream()
                    .map(Manifest.Entry::name)
                    .toList();
        }
    }

    /**
     * Returns whether a file from an earlier run must be kept. An input of this run is always kept. A demo's data files
     * are all kept if any of them is an input, and those not listed in the manifest are removed only by another demo.
     */
    private boolean mustKeep(String name, Path folder, EarlierResults ownFiles, Set<String> results) {
        if (!ResultNames.isDemoData(name)) {
            return inputs.find(folder.resolve(name)).isPresent();
        }
        return (!ownFiles.listed().contains(name) && results.stream().noneMatch(ResultNames::isDemoData))
                || ownFiles.unchanged().stream()
                        .map(Manifest.Entry::name)
                        .anyMatch(data -> ResultNames.isDemoData(data)
                                && inputs.find(folder.resolve(data)).isPresent());
    }

    private static Optional<Staging.Staged> stageResult(Path folder, String name, Content content, Staging staging) {
        try (Meter meter = Meter.open("Writing " + name)) {
            return Meter.reportingTo(meter::reach, () -> staging.stage(folder.resolve(name), content));
        }
    }

    private static Optional<Staging.Staged> stage(Manifest manifest, Path folder, Staging staging) {
        Path file = folder.resolve(Manifest.NAME);
        if (Files.isSymbolicLink(file)) {
            // A manifest describes only its own folder, so never write it through a link into another folder.
            remove(file);
        }
        return staging.stage(file, manifest.content()).map(Staging.Staged::preservingHardLinks);
    }

    /** Deletes a file. For a symbolic link, only the link is deleted. */
    private static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot remove " + file + ", which an earlier run left behind: " + Failures.reason(e), e);
        }
    }

    /**
     * Returns the path that {@code path} will refer to once its missing folders are created. For example,
     * {@code new/../old} resolves to {@code old}.
     */
    private static Path resolved(Path path) {
        Path whole = path.toAbsolutePath();
        Path reached = Objects.requireNonNull(whole.getRoot());
        for (Path part : whole) {
            reached = Files.exists(reached) || !part.toString().matches("\\.\\.?")
                    ? reached.resolve(part)
                    : part.toString().equals(".") ? reached : Objects.requireNonNull(reached.getParent());
        }
        return reached;
    }

    private static Path nearestExisting(Path path) {
        Path existing = path.toAbsolutePath();
        while (!Files.exists(existing, LinkOption.NOFOLLOW_LINKS) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        return existing;
    }
}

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

/** The one rule for all output, which {@link RunOutput} states. */
public final class OutputRule {
    private final RunInputs inputs;

    public OutputRule(RunInputs inputs) {
        this.inputs = inputs;
    }

    /** Checks that a folder exists or could be made. */
    public static void requireWritable(Path folder) {
        Path existing = nearestExisting(folder);
        if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
            throw new BadInputException("cannot write into " + folder + ": " + existing
                    + (Files.exists(existing) ? " is not a writable folder" : " is a link to nothing"));
        }
    }

    public void requireFile(Path file) {
        Path place = resolved(file);
        if (Files.isDirectory(place)) {
            throw new BadInputException("cannot write " + file + ": it is a folder; nothing was changed");
        }
        asInput(file, place).ifPresent(problem -> {
            throw new BadInputException(file + " would be replaced, and it " + problem
                    + "; choose another file for the output. Nothing was changed");
        });
    }

    /** Returns the folder's files of earlier runs, once it is known that no other file is in the way of these names. */
    public OwnFiles requireFolder(Path folder, Collection<String> names) {
        requireWritable(folder);
        Path place = resolved(folder);
        OwnFiles own = OwnFiles.in(place);
        Map<String, List<String>> problems = new LinkedHashMap<>();
        names.stream()
                .sorted()
                .forEach(name -> obstacle(folder.resolve(name), place.resolve(name), name, own)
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
        return own;
    }

    private Optional<String> obstacle(Path shown, Path place, String name, OwnFiles own) {
        if (Files.isDirectory(place)) {
            return Optional.of("is a folder");
        }
        return asInput(shown, place)
                .or(() -> !Files.isRegularFile(place) || own.has(name)
                        ? Optional.empty()
                        : Optional.of(
                                own.listed().contains(name)
                                        ? "has been changed since bundlemix wrote it"
                                        : "is not known to be an unchanged result of an earlier run"));
    }

    private Optional<String> asInput(Path shown, Path place) {
        return inputs.find(place)
                .map(input -> "is "
                        + (input.normalize().equals(shown.normalize())
                                ? "an input of this run"
                                : "the same file as the input " + input));
    }

    /** Writes files that a user has named, each in place of whatever is there. */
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

    /** Writes a run's one file. In place of one of a folder's listed results, it is listed as that was. */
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

    /** Writes files of which some may be a run's results. The others are a program's own, and replace whatever is there. */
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
            new OutputRule(inputs.andThoseOf(results.values())).write(folder, results, others);
        }
    }

    /** Writes a run's results in place of those of the run before, and returns the names of those that it removed. */
    public List<String> write(Path folder, Map<String, Content> results) {
        return new OutputRule(inputs.andThoseOf(results.values())).write(folder, new TreeMap<>(results), Map.of());
    }

    private List<String> write(Path folder, Map<String, Content> results, Map<Path, Content> others) {
        requireFolder(folder, results.keySet());
        try (Staging staging = new Staging()) {
            List<Staging.Staged> staged = new ArrayList<>(stageNamed(others, staging));
            List<Manifest.Entry> entries = new ArrayList<>();
            results.forEach((name, content) -> stageResult(folder, name, content, staging)
                    .ifPresent(file -> {
                        staged.add(file.apartFromItsLinks());
                        entries.add(new Manifest.Entry(file.digest(), name));
                    }));
            // A report can take minutes to draw, and a file may have been put here meanwhile.
            OwnFiles own = requireFolder(folder, results.keySet());
            Map<Boolean, List<Manifest.Entry>> earlier = own.unchanged().stream()
                    .filter(entry ->
                            !results.containsKey(entry.name()) && !others.containsKey(folder.resolve(entry.name())))
                    .collect(Collectors.partitioningBy(entry -> stays(entry.name(), folder, own, results.keySet())));
            earlier.getOrDefault(true, List.of()).stream()
                    .filter(entry ->
                            ResultNames.isDemoData(entry.name()) && own.listed().contains(entry.name()))
                    .forEach(entries::add);
            Optional<Staging.Staged> during = stage(new Manifest(own.unchanged()).and(entries), folder, staging);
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
     * Returns whether an earlier run's file is kept. An input is. A demo's data stay together while any of them is read, and
     * those that no manifest vouches for give way only to another demo's.
     */
    private boolean stays(String name, Path folder, OwnFiles own, Set<String> results) {
        if (!ResultNames.isDemoData(name)) {
            return inputs.find(folder.resolve(name)).isPresent();
        }
        return (!own.listed().contains(name) && results.stream().noneMatch(ResultNames::isDemoData))
                || own.unchanged().stream()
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
            // A list is of its own folder, so it is never written through to another.
            remove(file);
        }
        return staging.stage(file, manifest.content()).map(Staging.Staged::apartFromItsLinks);
    }

    /** Of a link, only the link goes. */
    private static void remove(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot remove " + file + ", which is of an earlier run: " + Failures.reason(e), e);
        }
    }

    /** Returns where a path will lead once its folders have been made, as {@code new/../old} does to {@code old}. */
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

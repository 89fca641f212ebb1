package org.bundlemix.formats.internal.output;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.Digests;

/**
 * The files in a folder that an earlier run of bundlemix wrote and that have not been modified since.
 *
 * @param unchanged the names and digests of the unmodified files
 * @param listed all names in the folder's manifest, whether or not the files have been modified
 */
public record EarlierResults(List<Manifest.Entry> unchanged, Set<String> listed) {
    static EarlierResults in(Path folder) {
        Optional<Manifest> manifest = Manifest.in(folder);
        Set<String> listed = manifest.map(Manifest::names).orElse(Set.of());
        List<Manifest.Entry> unchanged = new ArrayList<>(entries(folder, listed));
        manifest.ifPresent(own -> unchanged.retainAll(own.entries()));
        if (manifest.isEmpty()
                || unchanged.stream().noneMatch(entry -> entry.name().equals(ResultNames.RESULT))) {
            UnlistedResults unlisted = new UnlistedResults(folder);
            if (manifest.isEmpty() || unlisted.predateManifests()) {
                unchanged.addAll(entries(folder, unlisted.names()));
            }
        }
        return new EarlierResults(unchanged.stream().distinct().toList(), listed);
    }

    /**
     * Returns the names of the unmodified result files in {@code folder}, which are skipped when the folder is read as
     * input. A demo's data files do not count as results.
     */
    public static Set<String> resultsIn(Path folder) {
        return in(folder).unchanged.stream()
                .map(Manifest.Entry::name)
                .filter(name -> !ResultNames.isDemoData(name))
                .collect(Collectors.toSet());
    }

    boolean has(String name) {
        return unchanged.stream().anyMatch(entry -> entry.name().equals(name));
    }

    private static List<Manifest.Entry> entries(Path folder, Set<String> names) {
        return names.stream()
                .sorted()
                .flatMap(name -> digest(folder.resolve(name)).map(digest -> new Manifest.Entry(digest, name)).stream())
                .toList();
    }

    static Optional<String> digest(Path file) {
        try {
            return Files.isRegularFile(file) ? Optional.of(Digests.sha256(file)) : Optional.empty();
        } catch (BadInputException unreadable) {
            return Optional.empty();
        }
    }
}

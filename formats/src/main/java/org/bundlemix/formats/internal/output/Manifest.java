package org.bundlemix.formats.internal.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.formats.Content;

/**
 * The hidden file in an output folder that lists the files written by the last run, with their digests, in the format
 * of {@code sha256sum}.
 */
record Manifest(List<Entry> entries) {
    static final String NAME = ".bundlemix.sha256";

    /** A listed name may not contain a path separator, so a manifest cannot refer to files outside its folder. */
    private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64})  ([^/\\\\]+)");

    record Entry(String digest, String name) {}

    /** Returns the manifest of {@code folder}, or empty if it is missing, is unreadable or has no valid line. */
    static Optional<Manifest> in(Path folder) {
        Path file = folder.resolve(NAME);
        try {
            return Optional.of(Files.isRegularFile(file) ? Files.readAllLines(file) : List.<String>of())
                    .map(lines -> lines.stream()
                            .map(LINE::matcher)
                            .filter(Matcher::matches)
                            .map(line -> new Entry(line.group(1), line.group(2)))
                            .toList())
                    .filter(entries -> !entries.isEmpty())
                    .map(Manifest::new);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    Set<String> names() {
        return entries.stream().map(Entry::name).collect(Collectors.toSet());
    }

    /**
     * Returns a manifest with these entries and {@code more}. Such a combined manifest is in place while results are
     * moved in, so that both old and new files are still recognised if the run is killed.
     */
    Manifest and(List<Entry> more) {
        return new Manifest(
                Stream.concat(entries.stream(), more.stream()).distinct().toList());
    }

    Content content() {
        return out -> {
            for (Entry entry : entries) {
                out.write(entry.digest + "  " + entry.name + "\n");
            }
        };
    }
}

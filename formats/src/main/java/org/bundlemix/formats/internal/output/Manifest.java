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

/** The hidden list of the files that the last run wrote into a folder, as {@code sha256sum} would print it. */
record Manifest(List<Entry> entries) {
    static final String NAME = ".bundlemix.sha256";

    /** A name has no separator, so no list can lead out of its folder. */
    private static final Pattern LINE = Pattern.compile("(\\p{XDigit}{64})  ([^/\\\\]+)");

    record Entry(String digest, String name) {}

    /** Returns a folder's list. One that cannot be read, or has no line that can, is as good as none. */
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

    /** Returns a list with both. It stands while files are moved, so that a run that is killed then disowns none. */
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

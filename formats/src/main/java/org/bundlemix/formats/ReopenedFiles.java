package org.bundlemix.formats;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.Failures;

/**
 * Opens input files so that they can be re-read later, and checks that they have not changed in between. Input from a
 * pipe cannot be re-read, so it is kept in memory.
 */
final class ReopenedFiles {
    private record Stamp(long size, FileTime modified) {}

    private final LocalStorage storage;

    // These maps are keyed by InputFile.name(), the name that messages use.
    private final Map<String, String> listed = new ConcurrentHashMap<>();
    private final Map<String, Stamp> stamps = new ConcurrentHashMap<>();
    private final Map<String, InputFile> piped = new ConcurrentHashMap<>();

    ReopenedFiles(LocalStorage storage) {
        this.storage = storage;
    }

    /** Opens a file of the listing for the first time. */
    InputFile open(String file) {
        Optional<Stamp> stamp = stamp(file);
        InputFile source = storage.open(file);
        listed.put(source.name(), file);
        stamp.ifPresentOrElse(known -> stamps.put(source.name(), known), () -> piped.put(source.name(), source));
        return source;
    }

    Path path(String file) {
        return storage.path(file);
    }

    /** Returns the listing's name for the opened file whose {@link InputFile#name} is {@code name}. */
    String listedAs(String name) {
        return Objects.requireNonNull(listed.get(name));
    }

    InputFile openAgain(String name) {
        InputFile kept = piped.get(name);
        if (kept != null) {
            return kept;
        }
        InputFile source = InputFile.withoutDigest(name, storage.contents(listedAs(name)));
        if (!stamp(listedAs(name)).equals(Optional.ofNullable(stamps.get(name)))) {
            throw source.error(
                    "the file has changed since it was first read; large inputs are read more than once, so do not modify them until the run ends");
        }
        return source;
    }

    /** Frees the contents kept from pipes, once no file will be opened again. */
    void release() {
        piped.clear();
    }

    private Optional<Stamp> stamp(String file) {
        try {
            return file.equals("-")
                    ? Optional.empty()
                    : Optional.of(Files.readAttributes(storage.path(file), BasicFileAttributes.class))
                            .filter(BasicFileAttributes::isRegularFile)
                            .map(attributes -> new Stamp(attributes.size(), attributes.lastModifiedTime()));
        } catch (IOException e) {
            throw new BadInputException(file + ": " + Failures.reason(e), e);
        }
    }
}

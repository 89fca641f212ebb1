package org.bundlemix.formats.internal.output;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.internal.Failures;
import org.bundlemix.formats.internal.Sha256;

/**
 * Writes a set of files under hidden temporary names, so that they can be moved into place once all are on disk. Files
 * that were not moved are deleted on {@link #close} or when the JVM is interrupted.
 */
final class Staging implements AutoCloseable {
    private static final int BUFFER = 1 << 16;

    /** A temporary file that has been completely written, with the SHA-256 digest of its contents. */
    record Staged(OutputPlace place, PartFile part, String digest, boolean reachesHardLinks) {
        /**
         * Returns a copy that replaces its destination without changing other hard links to it. A hard link to a result
         * is a user's snapshot, which the next result must not alter.
         */
        Staged preservingHardLinks() {
            return new Staged(place, part, digest, false);
        }

        void moveIntoPlace() {
            try {
                place.replaceWith(part.path(), reachesHardLinks);
            } catch (IOException e) {
                throw new BadInputException("cannot replace " + place.path() + ": " + Failures.reason(e), e);
            }
        }
    }

    private final List<PartFile> parts = new ArrayList<>();
    private final Set<Path> folders = new HashSet<>();
    private final Thread onInterrupt = new Thread(this::abandon);
    private boolean abandoned;

    Staging() {
        Runtime.getRuntime().addShutdownHook(onInterrupt);
    }

    /**
     * Writes {@code content} to a temporary file beside {@code file}. A pipe or a device is written to directly, and
     * the result is then empty because there is nothing to move.
     */
    Optional<Staged> stage(Path file, Content content) {
        try {
            OutputPlace place = OutputPlace.of(file);
            if (place.isStream()) {
                try (Writer out = place.open()) {
                    content.writeTo(out);
                }
                return Optional.empty();
            }
            PartFile part = create(place);
            MessageDigest digest = Sha256.start();
            // The writer is not closed, because that would close the channel and release its lock.
            Writer out = new BufferedWriter(
                    new OutputStreamWriter(
                            new DigestOutputStream(Channels.newOutputStream(part.channel()), digest),
                            StandardCharsets.UTF_8),
                    BUFFER);
            content.writeTo(out);
            out.flush();
            part.channel().force(false);
            return Optional.of(new Staged(place, part, Sha256.finish(digest), true));
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write " + file + ": " + Failures.reason(e) + "; nothing was changed", e);
        }
    }

    private synchronized PartFile create(OutputPlace place) throws IOException {
        if (abandoned) {
            throw new IOException("interrupted");
        }
        Path folder = Objects.requireNonNull(place.path().getParent());
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
        if (folders.add(folder)) {
            PartFile.removeAbandoned(folder);
        }
        PartFile part = PartFile.beside(place);
        parts.add(part);
        return part;
    }

    /**
     * Runs {@code moves} while holding the lock that the shutdown hook needs, so that an interrupt cannot leave only
     * some of the files moved.
     */
    synchronized void commit(Runnable moves) {
        if (abandoned) {
            throw new BadInputException("the run was interrupted before its output was saved; nothing was changed");
        }
        moves.run();
    }

    private synchronized void abandon() {
        abandoned = true;
        parts.forEach(PartFile::discard);
    }

    @Override
    public void close() {
        abandon();
        try {
            Runtime.getRuntime().removeShutdownHook(onInterrupt);
        } catch (IllegalStateException shuttingDown) {
            // The shutdown hook is already running, and has nothing left to do.
        }
    }
}

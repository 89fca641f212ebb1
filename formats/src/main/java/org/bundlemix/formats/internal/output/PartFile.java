package org.bundlemix.formats.internal.output;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * A hidden temporary file, written in the folder of its final destination. The writing process holds a lock on the
 * file, which the operating system releases if the process dies, so a later run can distinguish an abandoned file from
 * one that is still being written.
 */
record PartFile(Path path, FileChannel channel) {
    private static final Pattern NAME = Pattern.compile("\\.\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.part");

    /** On a file system without locks, a file counts as abandoned once it has been unmodified for this long. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    /**
     * The names of the files that this JVM is writing. Opening and closing one of them to test its lock would release
     * the lock.
     */
    private static final Set<String> OPEN = ConcurrentHashMap.newKeySet();

    static PartFile beside(OutputPlace place) throws IOException {
        String name = "." + UUID.randomUUID() + ".part";
        Path path = place.path().resolveSibling(name);
        OPEN.add(name);
        PartFile part = new PartFile(path, place.createSuccessor(path));
        try {
            part.channel.lock();
        } catch (IOException noLocks) {
            return part;
        }
        if (Files.exists(path)) {
            return part;
        }
        // Another run deleted the file as abandoned just before the lock was taken, so start again.
        part.discard();
        return beside(place);
    }

    /** Closes the file, and deletes it unless it has been moved into place. */
    void discard() {
        try {
            channel.close();
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // The next run that writes to this folder removes the file.
        }
        OPEN.remove(String.valueOf(path.getFileName()));
    }

    /** Deletes the temporary files that killed runs left in {@code folder}. */
    static synchronized void removeAbandoned(Path folder) {
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder, ".*.part")) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (NAME.matcher(name).matches()
                        && !OPEN.contains(name)
                        && Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)) {
                    removeIfAbandoned(entry);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            // Clean-up is optional, and a folder that cannot be listed may still be writable.
        }
    }

    private static void removeIfAbandoned(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            if (isAbandoned(file, channel)) {
                Files.delete(file);
            }
        } catch (IOException | OverlappingFileLockException e) {
            // The file belongs to another user, or another copy of this library in the same JVM is writing it.
        }
    }

    private static boolean isAbandoned(Path file, FileChannel channel) throws IOException {
        try {
            return channel.tryLock(0, Long.MAX_VALUE, true) != null;
        } catch (IOException noLocks) {
            return Files.getLastModifiedTime(file)
                    .toInstant()
                    .plus(ABANDONED_AFTER)
                    .isBefore(Instant.now());
        }
    }
}

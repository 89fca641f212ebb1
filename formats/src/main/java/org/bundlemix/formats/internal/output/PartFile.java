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
 * A hidden file that is written beside its place. Its writer holds a lock on it, which the system lets go of when a process
 * dies. So a later run can tell the file of a killed run from that of one that is still at work.
 */
record PartFile(Path path, FileChannel channel) {
    private static final Pattern NAME = Pattern.compile("\\.\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}\\.part");

    /** On a file system that has no locks, a file is taken to be abandoned once nothing has been written for so long. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

    /** The names that this JVM is writing. To open and close one of them would let go of its lock. */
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
        // Another run cleared the folder in the moment before the lock was taken.
        part.discard();
        return beside(place);
    }

    /** Closes the file, and deletes it unless it has been moved. */
    void discard() {
        try {
            channel.close();
            Files.deleteIfExists(path);
        } catch (IOException e) {
            // The next run that writes here removes it.
        }
        OPEN.remove(String.valueOf(path.getFileName()));
    }

    /** Deletes what killed runs left in a folder. */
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
            // A folder that cannot be listed may still be written into.
        }
    }

    private static void removeIfAbandoned(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.READ)) {
            if (isAbandoned(file, channel)) {
                Files.delete(file);
            }
        } catch (IOException | OverlappingFileLockException e) {
            // It is another user's, or another copy of this library is writing it.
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

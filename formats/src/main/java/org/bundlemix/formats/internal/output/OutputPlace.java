package org.bundlemix.formats.internal.output;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The real destination of an output path after following symbolic links: a device, a stream, or a regular file that may
 * not exist yet.
 */
record OutputPlace(Path path, boolean isStream) {
    private static final int MAX_LINKS = 40;

    /**
     * Paths of file descriptors. They are treated as streams and never replaced, because they lead to whatever the
     * shell opened, which may be a log that is being appended to.
     */
    private static final Pattern DESCRIPTOR = Pattern.compile("/dev/(stdout|stderr|fd/\\d+)|/proc/.*/fd/\\d+");

    static OutputPlace of(Path file) throws IOException {
        Path path = file.toAbsolutePath();
        for (int links = 0; !DESCRIPTOR.matcher(path.toString()).matches(); links++) {
            if (!Files.isSymbolicLink(path)) {
                if (Files.isDirectory(path)) {
                    throw new IOException("it is a folder");
                }
                return new OutputPlace(path, Files.exists(path) && !Files.isRegularFile(path));
            }
            if (links == MAX_LINKS) {
                throw new IOException("its symbolic links form a loop");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return new OutputPlace(path, true);
    }

    /**
     * Opens this destination as a stream. Standard output and standard error are written through their file
     * descriptors, so that whatever the shell writes next comes after this output.
     */
    Writer open() throws IOException {
        String name = path.toString();
        boolean output = name.matches("/dev/stdout|/(dev|proc/self)/fd/1");
        if (!output && !name.matches("/dev/stderr|/(dev|proc/self)/fd/2")) {
            return Files.newBufferedWriter(path, StandardOpenOption.WRITE, StandardOpenOption.APPEND);
        }
        return new BufferedWriter(new OutputStreamWriter(
                new FileOutputStream(output ? FileDescriptor.out : FileDescriptor.err), StandardCharsets.UTF_8)) {
            @Override
            public void close() throws IOException {
                flush();
            }
        };
    }

    /**
     * Creates the temporary file that will replace this destination. The new file never grants more access than the
     * existing one, even while it is being written.
     */
    FileChannel createSuccessor(Path hidden) throws IOException {
        Set<StandardOpenOption> fresh = Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (!Files.exists(path) || Files.getFileAttributeView(path, PosixFileAttributeView.class) == null) {
            return FileChannel.open(hidden, fresh);
        }
        PosixFileAttributes old = Files.readAttributes(path, PosixFileAttributes.class);
        FileChannel channel = FileChannel.open(
                hidden,
                fresh,
                PosixFilePermissions.asFileAttribute(
                        Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE)));
        PosixFileAttributeView view = Files.getFileAttributeView(hidden, PosixFileAttributeView.class);
        Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
        try {
            view.setGroup(old.group());
        } catch (IOException notOurGroup) {
            permissions.removeIf(permission -> permission.name().startsWith("GROUP"));
        }
        try {
            view.setPermissions(permissions);
            view.setOwner(old.owner());
        } catch (IOException notAllowed) {
            // Only the superuser can change a file's owner, and some file systems have no permissions.
        }
        return channel;
    }

    /**
     * Moves the {@code finished} file to this destination. If {@code reachesHardLinks} is true and the destination has
     * other hard links, it is overwritten in place instead, because a move would leave the other links with the old
     * contents.
     */
    void replaceWith(Path finished, boolean reachesHardLinks) throws IOException {
        if (reachesHardLinks
                && Files.exists(path)
                && path.getFileSystem().supportedFileAttributeViews().contains("unix")
                && Files.getAttribute(path, "unix:nlink") instanceof Integer names
                && names > 1) {
            try (OutputStream out = Files.newOutputStream(path)) {
                Files.copy(finished, out);
            }
        } else {
            Files.move(finished, path, StandardCopyOption.ATOMIC_MOVE);
        }
    }
}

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

/** Where a file's name leads: through any links, to a device, a stream or a file that may not exist yet. */
record OutputPlace(Path path, boolean isStream) {
    private static final int MOST_LINKS = 40;

    /** These lead to whatever the shell opened, which may be a log that is being appended to. */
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
            if (links == MOST_LINKS) {
                throw new IOException("its links go round in a loop");
            }
            path = path.resolveSibling(Files.readSymbolicLink(path));
        }
        return new OutputPlace(path, true);
    }

    /** Opens a stream. Our own output is written through its descriptor, so that what the shell writes next comes after it. */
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

    /** Creates the file that will replace this one. It is never open to more users than this one is, even while it is written. */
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
            // Only the superuser can give a file away, and some file systems have no modes.
        }
        return channel;
    }

    /** Puts a finished file in this place. To reach all its names, a file of several is written over, since a move would part it from the others. */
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

package org.bundlemix.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.Digests;
import org.bundlemix.formats.internal.PopulationNames;

/**
 * One input file, in memory and unpacked.
 *
 * @param sha256 the digest of the file as it is stored
 */
record Source(String name, byte[] bytes, String sha256) {
    static Source read(Path path) {
        boolean piped = path.toString().equals("-");
        String name = piped ? "standard input" : path.toString();
        return of(name, stored(path, piped, name));
    }

    private static byte[] stored(Path path, boolean piped, String name) {
        try {
            if (piped) {
                return Limits.readAll(System.in, 0);
            }
            if (Files.isDirectory(path)) {
                throw new BadInputException("it is a folder, and a file is needed");
            }
            Limits.requireBytes((double) Files.size(path));
            try (InputStream stream = Files.newInputStream(path)) {
                return Limits.readAll(stream, 0);
            }
        } catch (IOException e) {
            throw new BadInputException(name + ": " + reason(e), e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    static Source of(String name, byte[] stored) {
        Source source = new Source(name, stored, Digests.sha256(stored));
        if (!source.startsWith("\u001f\u008b")) {
            return source;
        }
        return Formats.decoded(source, "gzip file", () -> {
            try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(stored), 1 << 16)) {
                return new Source(name, Limits.readAll(stream, 0), source.sha256);
            }
        });
    }

    static String reason(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        String message = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        return message != null ? message : e.getClass().getSimpleName();
    }

    /** Compares the first bytes with the characters' codes. */
    boolean startsWith(String magic) {
        byte[] expected = magic.getBytes(StandardCharsets.ISO_8859_1);
        return bytes.length >= expected.length
                && Arrays.equals(bytes, 0, expected.length, expected, 0, expected.length);
    }

    /** Returns the file's name without its folder or its extensions. */
    String stem() {
        return PopulationNames.stem(name);
    }

    BadInputException error(String cause) {
        return new BadInputException(name + ": " + cause);
    }

    BadInputException error(long line, String cause) {
        return new BadInputException(name + ", line " + line + ": " + cause);
    }
}

package org.bundlemix.formats;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.Failures;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.Text;
import org.jspecify.annotations.Nullable;

/** The name and contents of one input file, held in memory and already decompressed if the file was gzipped. */
public final class InputFile {
    private static final String GZIP = "\u001f\u008b";
    private static final String ZIP = "PK\u0003\u0004";

    private final String name;
    private final byte[] bytes;
    private final String sha256;
    private @Nullable Map<String, byte[]> archive;

    private InputFile(String name, byte[] bytes, String sha256) {
        this.name = name;
        this.bytes = bytes;
        this.sha256 = sha256;
    }

    /**
     * Reads a file into memory; the path {@code -} means standard input.
     *
     * @throws BadInputException if the file cannot be read, or is too large
     */
    static InputFile read(Path path) {
        boolean piped = path.toString().equals("-");
        String name = piped ? "standard input" : path.toString();
        return of(name, stored(path, piped, name));
    }

    static byte[] stored(Path path, boolean piped, String name) {
        try {
            if (piped) {
                return Limits.readAll(System.in, 0);
            }
            if (Files.isDirectory(path)) {
                throw new BadInputException("this path is a folder, but a file is needed");
            }
            Limits.requireBytes((double) Files.size(path));
            if (Files.isRegularFile(path)) {
                return readInChunks(path);
            }
            try (InputStream stream = Files.newInputStream(path)) {
                return Limits.readAll(stream, 0);
            }
        } catch (IOException e) {
            throw new BadInputException(name + ": " + Failures.reason(e), e);
        } catch (BadInputException e) {
            throw e.at(name);
        }
    }

    static InputFile of(String name, byte[] stored) {
        return unpacked(new InputFile(name, stored, Digests.sha256(stored)));
    }

    /** Wraps the contents of a file without computing its digest, for callers that do not need one. */
    static InputFile withoutDigest(String name, byte[] stored) {
        return unpacked(new InputFile(name, stored, ""));
    }

    private static InputFile unpacked(InputFile file) {
        if (!file.startsWith(GZIP)) {
            return file;
        }
        return Decoding.guarded(file, "gzip file", () -> {
            try (InputStream stream = new GZIPInputStream(new ByteArrayInputStream(file.bytes), 1 << 16)) {
                return new InputFile(file.name, Limits.readAll(stream, 0), file.sha256);
            }
        });
    }

    /** Returns the name by which messages refer to this file, usually its path. */
    public String name() {
        return name;
    }

    /** Returns the file's name without its folder and extensions, as {@link PopulationNames#stem} does. */
    public String stem() {
        return PopulationNames.stem(name);
    }

    /** Returns the file's contents. The array is not copied, because it can be large, so do not modify it. */
    public byte[] bytes() {
        return bytes;
    }

    /**
     * Returns whether the file begins with the given magic bytes.
     *
     * @param magic the expected bytes, written as one character for each byte (ISO-8859-1)
     */
    public boolean startsWith(String magic) {
        byte[] expected = magic.getBytes(StandardCharsets.ISO_8859_1);
        return bytes.length >= expected.length
                && Arrays.equals(bytes, 0, expected.length, expected, 0, expected.length);
    }

    /**
     * Returns the file's lines of text. The encoding is taken from the byte-order mark if there is one, otherwise from
     * {@code options}, and otherwise is guessed from the contents.
     *
     * @throws BadInputException if the file cannot be decoded as text
     */
    public List<String> lines(ReadOptions options) {
        return Text.of(this, options).open().lines().toList();
    }

    /**
     * Unpacks this file as a zip archive, and returns each entry's bytes by the entry's name, in stored order. The map
     * is empty if this file is not a zip archive.
     *
     * @throws BadInputException if the archive is damaged, or too large
     */
    public Map<String, byte[]> archive() {
        if (archive == null) {
            archive = startsWith(ZIP) ? Collections.unmodifiableMap(ZipArchives.unpack(this)) : Map.of();
        }
        return archive;
    }

    /** Returns an exception, for the caller to throw, whose message is this file's name followed by {@code cause}. */
    public BadInputException error(String cause) {
        return new BadInputException(name + ": " + cause);
    }

    /**
     * Returns an exception, for the caller to throw, whose message is this file's name followed by {@code cause}. The
     * {@link Message} can name settings that would fix the problem.
     */
    public BadInputException error(Message cause) {
        return new BadInputException(Message.of(name, ": ", cause));
    }

    /**
     * Returns an exception, for the caller to throw, whose message gives this file's name, a line number (from 1) and
     * {@code cause}. The {@link Message} can name settings that would fix the problem.
     */
    public BadInputException error(long line, Message cause) {
        return new BadInputException(Message.of(name, ", line ", line, ": ", cause));
    }

    /**
     * Returns an exception, for the caller to throw, whose message gives this file's name, a line number (from 1) and
     * {@code cause}.
     */
    public BadInputException error(long line, String cause) {
        return new BadInputException(name + ", line " + line + ": " + cause);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns the SHA-256 digest of the file as stored, before any decompression. */
    String sha256() {
        return sha256;
    }

    /**
     * Reads a file in small chunks. A single read would go through a native buffer as large as the file, whereas a
     * small chunk stays in the CPU cache.
     */
    private static byte[] readInChunks(Path path) throws IOException {
        byte[] bytes = new byte[Math.toIntExact(Files.size(path))];
        try (InputStream stream = Files.newInputStream(path)) {
            for (int done = 0; done < bytes.length; ) {
                int count = stream.read(bytes, done, Math.min(1 << 17, bytes.length - done));
                if (count < 0) {
                    return Arrays.copyOf(bytes, done);
                }
                done += count;
            }
            // Some files, such as those under /proc, are longer than their reported size.
            return stream.read() < 0 ? bytes : Files.readAllBytes(path);
        }
    }
}

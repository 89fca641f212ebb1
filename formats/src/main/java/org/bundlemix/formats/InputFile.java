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

/** One input file, in memory, and unpacked if it was gzipped. */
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
     * Reads a file; {@code -} is standard input.
     *
     * @throws BadInputException if it cannot be read, or is too large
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
                throw new BadInputException("it is a folder, and a file is needed");
            }
            Limits.requireBytes((double) Files.size(path));
            if (Files.isRegularFile(path)) {
                return inSlices(path);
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

    /** Returns a file whose digest is known already, and is not asked for. */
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

    /** Returns what messages call it. */
    public String name() {
        return name;
    }

    /** Returns its name without its folder or its extensions. */
    public String stem() {
        return PopulationNames.stem(name);
    }

    /** Returns its contents. They can be large, so they are not copied, and must not be changed. */
    public byte[] bytes() {
        return bytes;
    }

    /** Returns whether its first bytes are the codes of these characters, each below 256. */
    public boolean startsWith(String magic) {
        byte[] expected = magic.getBytes(StandardCharsets.ISO_8859_1);
        return bytes.length >= expected.length
                && Arrays.equals(bytes, 0, expected.length, expected, 0, expected.length);
    }

    /**
     * Returns its lines, in the encoding that it is marked with, that the options give, or that it seems to have.
     *
     * @throws BadInputException if it is not text
     */
    public List<String> lines(ReadOptions options) {
        return Text.of(this, options).open().lines().toList();
    }

    /**
     * Returns the files in it by name, in order, if it is a zip archive, and else none.
     *
     * @throws BadInputException if the archive is damaged, or too large
     */
    public Map<String, byte[]> archive() {
        if (archive == null) {
            archive = startsWith(ZIP) ? Collections.unmodifiableMap(ZipArchives.unpack(this)) : Map.of();
        }
        return archive;
    }

    /** Returns a complaint that names this file. */
    public BadInputException error(String cause) {
        return new BadInputException(name + ": " + cause);
    }

    /** Returns a complaint that names this file, and may carry remedies. */
    public BadInputException error(Message cause) {
        return new BadInputException(Message.of(name, ": ", cause));
    }

    /** Returns a complaint that names this file and a line, counted from 1, and may carry remedies. */
    public BadInputException error(long line, Message cause) {
        return new BadInputException(Message.of(name, ", line ", line, ": ", cause));
    }

    /** Returns a complaint that names this file and a line, counted from 1. */
    public BadInputException error(long line, String cause) {
        return new BadInputException(name + ", line " + line + ": " + cause);
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns the digest of the file as it is stored. */
    String sha256() {
        return sha256;
    }

    /** One read of the whole would pass through a native buffer of the file's size, and a slice stays in the cache. */
    private static byte[] inSlices(Path path) throws IOException {
        byte[] bytes = new byte[Math.toIntExact(Files.size(path))];
        try (InputStream stream = Files.newInputStream(path)) {
            for (int done = 0; done < bytes.length; ) {
                int count = stream.read(bytes, done, Math.min(1 << 17, bytes.length - done));
                if (count < 0) {
                    return Arrays.copyOf(bytes, done);
                }
                done += count;
            }
            // Some files, such as those of /proc, are longer than they say.
            return stream.read() < 0 ? bytes : Files.readAllBytes(path);
        }
    }
}

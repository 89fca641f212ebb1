package org.bundlemix.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.Sha256;

/** Computes SHA-256 checksums in hexadecimal. A result records these checksums to identify its input files. */
public final class Digests {
    private Digests() {}

    /** Reads {@code stream} to its end, and returns the SHA-256 digest of its bytes in hexadecimal. */
    public static String sha256(InputStream stream) throws IOException {
        MessageDigest digest = Sha256.start();
        new DigestInputStream(stream, digest).transferTo(OutputStream.nullOutputStream());
        return Sha256.finish(digest);
    }

    /**
     * Returns the SHA-256 digest of a file's contents, in hexadecimal.
     *
     * @throws BadInputException if the file cannot be read
     */
    public static String sha256(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            return sha256(stream);
        } catch (IOException e) {
            throw new BadInputException(file + " can no longer be read, so its checksum cannot be computed", e);
        }
    }

    /** Returns the SHA-256 digest of {@code bytes}, in hexadecimal. */
    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(Sha256.start().digest(bytes));
    }
}

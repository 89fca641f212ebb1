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

/** The fingerprints that a result's provenance has of its inputs: SHA-256, in hexadecimal. */
public final class Digests {
    private Digests() {}

    /** Reads a stream to its end, and returns its digest. */
    public static String sha256(InputStream stream) throws IOException {
        MessageDigest digest = Sha256.start();
        new DigestInputStream(stream, digest).transferTo(OutputStream.nullOutputStream());
        return Sha256.finish(digest);
    }

    /**
     * Returns a file's digest.
     *
     * @throws BadInputException if it cannot be read
     */
    public static String sha256(Path file) {
        try (InputStream stream = Files.newInputStream(file)) {
            return sha256(stream);
        } catch (IOException e) {
            throw new BadInputException(file + " can no longer be read", e);
        }
    }

    /** Returns the digest of some bytes. */
    public static String sha256(byte[] bytes) {
        return HexFormat.of().formatHex(Sha256.start().digest(bytes));
    }
}

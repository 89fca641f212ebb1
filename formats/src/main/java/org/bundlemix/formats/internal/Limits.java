package org.bundlemix.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Heap;

/**
 * Limits on the size of input. They lie far above realistic use, and exist so that a damaged or malicious file is
 * rejected before it exhausts memory.
 */
public final class Limits {
    public static final int COLUMNS = 1_100_000;
    public static final int JSON_DEPTH = 32;
    public static final long PIXELS = 1L << 28;
    public static final int ARCHIVE_ENTRIES = 1_000_000;

    private Limits() {}

    /** Returns the maximum size in bytes of one file after decompression: a quarter of the heap, and at most 2 GB. */
    public static int bytes() {
        return (int) Math.min(2_000_000_000L, Runtime.getRuntime().maxMemory() / 4);
    }

    public static void requireBytes(double claimed) {
        if (claimed > bytes() || claimed < 0) {
            throw new BadInputException(
                    "the file holds, or claims to hold, more data than the limit of " + (bytes() >> 20)
                            + " MiB for one file (a quarter of the Java heap, and at most 2 GB); split the file, or increase the heap with "
                            + Heap.raising("..."));
        }
    }

    /**
     * Reads {@code stream} to its end, and throws if its length plus the {@code soFar} bytes already read exceeds
     * {@link #bytes}.
     */
    public static byte[] readAll(InputStream stream, long soFar) throws IOException {
        byte[] bytes = stream.readNBytes((int) Math.max(0, bytes() - soFar));
        if (stream.read() >= 0) {
            requireBytes(Double.POSITIVE_INFINITY);
        }
        return bytes;
    }
}

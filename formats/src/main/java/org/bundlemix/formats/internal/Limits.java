package org.bundlemix.formats.internal;

import java.io.IOException;
import java.io.InputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Heap;

/** Bounds on what is read, far above real use, so that a damaged or hostile file is refused before it fills memory. */
public final class Limits {
    public static final int COLUMNS = 1_100_000;
    public static final int JSON_DEPTH = 32;
    public static final long PIXELS = 1L << 28;
    public static final int ARCHIVE_ENTRIES = 1_000_000;

    private Limits() {}

    /** Returns the most bytes of one file, once unpacked: a quarter of the heap, and below 2 GiB. */
    public static int bytes() {
        return (int) Math.min(2_000_000_000L, Runtime.getRuntime().maxMemory() / 4);
    }

    public static void requireBytes(double claimed) {
        if (claimed > bytes() || claimed < 0) {
            throw new BadInputException("it holds or claims more than the limit of " + (bytes() >> 20)
                    + " MiB for one file (a quarter of the heap, and below 2 GB); split it, or raise the heap with "
                    + Heap.raising("..."));
        }
    }

    /** Reads a stream to its end, unless that takes the bytes read so far past the limit. */
    public static byte[] readAll(InputStream stream, long soFar) throws IOException {
        byte[] bytes = stream.readNBytes((int) Math.max(0, bytes() - soFar));
        if (stream.read() >= 0) {
            requireBytes(Double.POSITIVE_INFINITY);
        }
        return bytes;
    }
}

package org.bundlemix.formats.internal.tiff;

import java.util.Arrays;

/**
 * Decompresses TIFF's variant of Lempel-Ziv-Welch, in which codes have 9 to 12 bits, are stored most significant bit
 * first, and widen one code early.
 */
final class Lzw {
    private static final int CLEAR = 256;
    private static final int END = 257;
    private static final int MIN_BITS = 9;
    private static final int MAX_BITS = 12;

    private Lzw() {}

    /**
     * Decompresses up to {@code needed} bytes. The string of every code already occurs in the output, so the code table
     * stores only its offset and length.
     */
    static byte[] unpacked(byte[] packed, int needed) {
        byte[] out = new byte[needed];
        int[] starts = new int[1 << MAX_BITS];
        int[] lengths = new int[starts.length];
        int next = END + 1;
        int size = 0;
        long buffer = 0;
        int buffered = 0;
        for (int at = 0; at < packed.length && size < needed; ) {
            buffer = buffer << Byte.SIZE | Byte.toUnsignedInt(packed[at++]);
            buffered += Byte.SIZE;
            int width = Math.max(MIN_BITS, Math.min(MAX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(next)));
            if (buffered < width) {
                continue;
            }
            buffered -= width;
            int code = (int) (buffer >> buffered) & ((1 << width) - 1);
            if (code == END || code >= next) {
                break;
            }
            if (code == CLEAR) {
                next = END + 1;
                continue;
            }
            int length = code < CLEAR ? 1 : lengths[code];
            // The next table entry is this code's string plus the first byte of the following string.
            if (next < starts.length) {
                starts[next] = size;
                lengths[next++] = length + 1;
            }
            for (int i = 0; i < length && size < needed; i++) {
                out[size++] = code < CLEAR ? (byte) code : out[starts[code] + i];
            }
        }
        return Arrays.copyOf(out, size);
    }
}

package org.bundlemix.formats.internal.tiff;

import java.nio.ByteOrder;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.NumberType;

/** The bytes of a TIFF file, with bounds-checked reading of integers in the file's byte order. */
record TiffBytes(byte[] bytes, ByteOrder order) {
    private static final int BIG_TIFF = 43;

    int length() {
        return bytes.length;
    }

    boolean isBig() {
        return number(2, Short.BYTES) == BIG_TIFF;
    }

    long number(long at, int size) {
        if (at < 0 || at > bytes.length - size) {
            throw new BadInputException("the TIFF file is truncated, or one of its offsets points outside the file");
        }
        return new NumberType(NumberType.Kind.UNSIGNED, size, order).bits(bytes, (int) at);
    }
}

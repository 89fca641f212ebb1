package org.bundlemix.formats.internal.tiff;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;
import java.util.zip.InflaterInputStream;
import org.bundlemix.api.BadInputException;

/** The lossless compression schemes that are supported for a TIFF strip or tile. */
enum Compression {
    NONE,
    LZW,
    DEFLATE,
    PACK_BITS;

    static Optional<Compression> of(int code) {
        return Optional.ofNullable(
                switch (code) {
                    case 1 -> NONE;
                    case 5 -> LZW;
                    case 8, 32_946 -> DEFLATE;
                    case 32_773 -> PACK_BITS;
                    default -> null;
                });
    }

    /** Decompresses a strip or a tile, and throws if the result has fewer than {@code needed} bytes. */
    byte[] unpacked(byte[] packed, int needed) throws IOException {
        byte[] bytes =
                switch (this) {
                    case NONE -> packed;
                    case LZW -> Lzw.unpacked(packed, needed);
                    case PACK_BITS -> new ij.io.ImageReader(new ij.io.FileInfo()).packBitsUncompress(packed, needed);
                    case DEFLATE -> {
                        try (InputStream stream = new InflaterInputStream(new ByteArrayInputStream(packed))) {
                            yield stream.readNBytes(needed);
                        }
                    }
                };
        if (bytes.length < needed) {
            throw new BadInputException("the TIFF file is damaged: a strip or a tile has " + bytes.length
                    + " bytes, but its pixels need " + needed);
        }
        return bytes;
    }
}

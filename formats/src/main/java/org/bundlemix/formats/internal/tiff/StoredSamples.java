package org.bundlemix.formats.internal.tiff;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.NumberType;
import org.bundlemix.formats.internal.segmentation.Bands;

/** Decodes the strips or tiles of one TIFF page into raw samples, following TIFF 6.0 and TIFF Technical Note 3. */
final class StoredSamples {
    private static final int HORIZONTAL_PREDICTOR = 2;
    private static final int FLOATING_POINT_PREDICTOR = 3;

    private final Directory page;
    private final int bits;
    private final NumberType type;
    private final int predictor;

    /** The number of samples of a pixel that are interleaved in one strip or tile. */
    private final int interleaved;

    private final int blockWidth;
    private final int blockHeight;

    private StoredSamples(Directory page) {
        this.page = page;
        this.bits = Checks.between("the TIFF tag BitsPerSample", page.number(Directory.BITS, 1), 1, Long.SIZE);
        int format = page.number(Directory.SAMPLE_FORMAT, 1);
        this.predictor = Checks.between(
                "the TIFF tag Predictor", page.number(Directory.PREDICTOR, 1), 1, FLOATING_POINT_PREDICTOR);
        boolean packed = bits % Byte.SIZE != 0;
        if (format > 4
                || Arrays.stream(page.numbers(Directory.BITS)).anyMatch(each -> each != bits)
                || (packed && (format == 2 || format == 3 || predictor > 1))) {
            throw new BadInputException(
                    "the TIFF pixel values are complex, have mixed bit depths or use an unsupported bit packing; save the image with plain integers or floats");
        }
        this.type = new NumberType(
                format == 3 ? NumberType.Kind.FLOAT : format == 2 ? NumberType.Kind.SIGNED : NumberType.Kind.UNSIGNED,
                (bits + Byte.SIZE - 1) / Byte.SIZE,
                packed || predictor == FLOATING_POINT_PREDICTOR
                        ? ByteOrder.BIG_ENDIAN
                        : page.file().order());
        this.interleaved = page.isPlanar() ? 1 : page.samples();
        this.blockWidth = page.number(Directory.TILE_WIDTH, page.width());
        int rows = page.number(Directory.ROWS_PER_STRIP, 0);
        this.blockHeight =
                page.number(Directory.TILE_HEIGHT, rows == 0 ? page.height() : Math.min(page.height(), rows));
        Bands.requireRoom(page.width(), page.height());
        Bands.requireRoom(blockWidth, blockHeight);
        Limits.requireBytes((double) Math.max(blockWidth, page.width())
                * Math.max(blockHeight, page.height())
                * page.samples()
                * type.bytes());
    }

    /** Decodes a page whose pixel data lie {@code shift} bytes after the offsets that its tags give. */
    static Bands of(Directory page, Compression compression, long shift) throws IOException {
        return new StoredSamples(page).read(compression, shift);
    }

    private Bands read(Compression compression, long shift) throws IOException {
        boolean tiled = page.has(Directory.TILE_OFFSETS);
        long[] offsets = page.numbers(tiled ? Directory.TILE_OFFSETS : Directory.STRIP_OFFSETS);
        long[] lengths = page.numbers(tiled ? Directory.TILE_BYTES : Directory.STRIP_BYTES);
        byte[][] planes = new byte[page.samples()][page.width() * page.height() * type.bytes()];
        int rowBytes = (int) (((long) blockWidth * interleaved * bits + Byte.SIZE - 1) / Byte.SIZE);
        int block = 0;
        for (int first = 0; first < planes.length; first += interleaved) {
            for (int top = 0; top < page.height(); top += blockHeight) {
                int rows = Math.min(blockHeight, page.height() - top);
                for (int left = 0; left < page.width(); left += blockWidth, block++) {
                    if (block >= offsets.length || (compression != Compression.NONE && block >= lengths.length)) {
                        throw new BadInputException(
                                "the TIFF file is damaged: a page lists too few strips or tiles for its size");
                    }
                    // A writer may omit a tile that is all zero, by giving it the offset 0.
                    if (offsets[block] != 0) {
                        long length = compression == Compression.NONE ? (long) rows * rowBytes : lengths[block];
                        byte[] data = compression.unpacked(stored(offsets[block] + shift, length), rows * rowBytes);
                        for (int y = 0; y < rows; y++) {
                            scatter(
                                    samples(Arrays.copyOfRange(data, y * rowBytes, (y + 1) * rowBytes)),
                                    planes,
                                    first,
                                    top + y,
                                    left);
                        }
                    }
                }
            }
        }
        return new Bands(page.width(), page.height(), type, planes);
    }

    private byte[] stored(long offset, long length) {
        if (offset < 0 || length < 0 || offset > page.file().length() - length) {
            throw new BadInputException(
                    "the TIFF file is truncated: its pixel data would lie past the end of the file");
        }
        byte[] bytes = Arrays.copyOfRange(page.file().bytes(), (int) offset, (int) (offset + length));
        if (page.number(Directory.FILL_ORDER, 1) == 2) {
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) (Integer.reverse(bytes[i]) >>> (Integer.SIZE - Byte.SIZE));
            }
        }
        return bytes;
    }

    /** Returns a row with each sample widened to whole bytes and the predictor undone. */
    private byte[] samples(byte[] row) {
        int count = blockWidth * interleaved;
        int size = type.bytes();
        byte[] plain = predictor == FLOATING_POINT_PREDICTOR || bits % Byte.SIZE != 0 ? new byte[count * size] : row;
        if (bits % Byte.SIZE != 0) {
            for (int i = 0; i < count; i++) {
                long value = 0;
                for (long bit = (long) i * bits; bit < (i + 1L) * bits; bit++) {
                    value = (value << 1)
                            | ((row[(int) (bit / Byte.SIZE)] >> (Byte.SIZE - 1 - (int) (bit % Byte.SIZE))) & 1);
                }
                type.write(plain, i * size, value);
            }
        } else if (predictor == HORIZONTAL_PREDICTOR) {
            for (int i = interleaved; i < count; i++) {
                type.write(row, i * size, type.bits(row, i * size) + type.bits(row, (i - interleaved) * size));
            }
        } else if (predictor == FLOATING_POINT_PREDICTOR) {
            // The floating-point predictor stores the most significant bytes of all samples first, then the next bytes,
            // and so on, all as byte differences.
            for (int i = 0; i < row.length; i++) {
                row[i] = (byte) (row[i] + (i < interleaved ? 0 : row[i - interleaved]));
                plain[i % count * size + i / count] = row[i];
            }
        }
        return plain;
    }

    private void scatter(byte[] row, byte[][] planes, int first, int y, int left) {
        int size = type.bytes();
        int pixels = Math.min(blockWidth, page.width() - left);
        int start = (y * page.width() + left) * size;
        if (interleaved == 1) {
            System.arraycopy(row, 0, planes[first], start, pixels * size);
            return;
        }
        for (int i = 0; i < pixels * interleaved; i++) {
            System.arraycopy(row, i * size, planes[first + i % interleaved], start + i / interleaved * size, size);
        }
    }
}

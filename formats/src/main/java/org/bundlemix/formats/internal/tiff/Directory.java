package org.bundlemix.formats.internal.tiff;

import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.formats.internal.Limits;

/** The tags of one page (image file directory) of a TIFF or BigTIFF file. */
record Directory(TiffBytes file, Map<Integer, Directory.Entry> entries) {
    static final int NEW_SUBFILE_TYPE = 254;
    static final int SUBFILE_TYPE = 255;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int FILL_ORDER = 266;
    static final int DESCRIPTION = 270;
    static final int STRIP_OFFSETS = 273;
    static final int ORIENTATION = 274;
    static final int SAMPLES = 277;
    static final int X_RESOLUTION = 282;
    static final int Y_RESOLUTION = 283;

    /** A MetaMorph tag that has one value for each plane of the stack. */
    static final int METAMORPH_PLANES = 33629;

    /** SGI's tag for the number of slices in a volume that is stored as one page. */
    static final int IMAGE_DEPTH = 32997;

    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTES = 279;
    static final int PLANAR = 284;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTES = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;

    /** The size in bytes of one value, indexed by TIFF field type. */
    private static final int[] TYPE_SIZES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

    private static final int REDUCED_OR_MASK = 0b101;

    /** The byte offset of a tag's values, the size of each value in bytes, and the number of values. */
    record Entry(int at, int size, int count) {}

    /**
     * Returns the main chain of directories. Sub-directories are ignored, because they hold only thumbnails and pyramid
     * levels.
     */
    static List<Directory> all(byte[] bytes) {
        TiffBytes file = new TiffBytes(bytes, bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int word = file.isBig() ? Long.BYTES : Integer.BYTES;
        int countBytes = file.isBig() ? Long.BYTES : Short.BYTES;
        int entryBytes = 2 * Short.BYTES + 2 * word;
        List<Directory> directories = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        long entriesSoFar = 0;
        for (long at = file.number(word, word); at != 0; ) {
            long count = file.number(at, countBytes);
            entriesSoFar += count;
            if (!seen.add(at) || seen.size() > Limits.ARCHIVE_ENTRIES) {
                throw new BadInputException("the TIFF file is damaged: its list of pages never ends");
            }
            if (count < 0 || entriesSoFar > bytes.length / entryBytes) {
                throw new BadInputException("the TIFF file is damaged: page " + directories.size()
                        + " claims more tags than the file has room for");
            }
            Map<Integer, Entry> entries = new HashMap<>();
            for (at += countBytes; count > 0; count--, at += entryBytes) {
                int tag = (int) file.number(at, Short.BYTES);
                entry(file, at, word).ifPresent(entry -> entries.putIfAbsent(tag, entry));
            }
            directories.add(new Directory(file, entries));
            at = file.number(at, word);
        }
        return directories;
    }

    /**
     * Parses one tag, or returns empty if the tag is malformed or points outside the file. If such a tag is needed, its
     * absence causes an error later.
     */
    private static Optional<Entry> entry(TiffBytes file, long at, int word) {
        int type = (int) file.number(at + Short.BYTES, Short.BYTES);
        int size = type < TYPE_SIZES.length ? TYPE_SIZES[type] : 0;
        long count = file.number(at + 2 * Short.BYTES, word);
        long slot = at + 2 * Short.BYTES + word;
        if (size == 0 || count <= 0 || count > file.length()) {
            return Optional.empty();
        }
        long start = size * count <= word ? slot : file.number(slot, word);
        return start < 0 || start > file.length() - size * count
                ? Optional.empty()
                : Optional.of(new Entry((int) start, size, (int) count));
    }

    boolean has(int tag) {
        return entries.containsKey(tag);
    }

    long[] numbers(int tag) {
        Entry entry = entries.get(tag);
        return entry == null
                ? new long[0]
                : IntStream.range(0, entry.count)
                        .mapToLong(i -> file.number(entry.at + (long) i * entry.size, entry.size))
                        .toArray();
    }

    /**
     * Returns the first value of {@code tag}, capped at {@link Integer#MAX_VALUE}, or {@code absent} if the page lacks
     * the tag.
     */
    int number(int tag, int absent) {
        Entry entry = entries.get(tag);
        long value = entry == null ? absent : file.number(entry.at, entry.size);
        return value < 0 || value > Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) value;
    }

    /** Returns the first value of a rational {@code tag}, or 1 if the page lacks the tag. */
    double fraction(int tag) {
        Entry entry = entries.get(tag);
        return entry == null || entry.size != Long.BYTES
                ? 1
                : (double) file.number(entry.at, Integer.BYTES)
                        / (double) file.number(entry.at + Integer.BYTES, Integer.BYTES);
    }

    int count(int tag) {
        Entry entry = entries.get(tag);
        return entry == null ? 0 : entry.count;
    }

    String description() {
        Entry entry = entries.get(DESCRIPTION);
        return entry == null
                ? ""
                : new String(file.bytes(), entry.at, entry.count, StandardCharsets.UTF_8)
                        .replace("\0", "")
                        .strip();
    }

    int width() {
        return number(WIDTH, 0);
    }

    int height() {
        return number(HEIGHT, 0);
    }

    int samples() {
        return Checks.between(
                "the number of channels in a pixel (TIFF tag SamplesPerPixel)", number(SAMPLES, 1), 1, 65_535);
    }

    /** Returns whether the samples (channels) of a pixel are stored in separate planes, rather than interleaved. */
    boolean isPlanar() {
        return samples() > 1 && number(PLANAR, 1) == 2;
    }

    /** Returns whether this page is a thumbnail, a pyramid level, or the transparency mask of another page. */
    boolean isAuxiliary() {
        return (number(NEW_SUBFILE_TYPE, 0) & REDUCED_OR_MASK) != 0 || number(SUBFILE_TYPE, 1) == 2;
    }

    /** Returns the uncompressed size of this page's pixel data, in bytes. */
    double bytes() {
        return Math.ceil((double) width() * samples() * number(BITS, 1) / Byte.SIZE) * height();
    }
}

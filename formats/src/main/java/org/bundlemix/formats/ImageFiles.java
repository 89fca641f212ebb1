package org.bundlemix.formats;

import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashSet;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Observation;

/** Reads the outlines of the objects in PNG and TIFF files. Each page is a population. */
final class ImageFiles {
    private ImageFiles() {}

    static void read(Source source, ReadOptions options, Gathered gathered) {
        Formats.decoded(source, "image", () -> {
            int pages = source.startsWith("\u0089PNG") ? 1 : tiffPages(source.bytes());
            ImageReader reader = ImageIO.getImageReadersByFormatName(source.startsWith("\u0089PNG") ? "png" : "tiff")
                    .next();
            try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(source.bytes()))) {
                reader.setInput(stream, false, true);
                for (int page = 0; page < pages; page++) {
                    double pixels = (double) reader.getWidth(page) * reader.getHeight(page);
                    if (pixels > (double) Limits.PIXELS) {
                        throw new BadInputException("it claims " + reader.getWidth(page) + " x "
                                + reader.getHeight(page) + " pixels, more than the limit of " + Limits.PIXELS);
                    }
                    Limits.requireBytes(8 * pixels);
                    add(
                            source,
                            pages > 1 ? Integer.toString(page) : "",
                            Picture.of(reader.read(page)),
                            options,
                            gathered);
                }
            } finally {
                reader.dispose();
            }
            return pages;
        });
    }

    private static void add(Source source, String page, Picture picture, ReadOptions options, Gathered gathered) {
        Segmented segmented = Segmented.of(picture, options);
        gathered.tally(segmented.method(), 1);
        String population = gathered.partName(page);
        int kept = 0;
        for (Tracer.Blob blob : new Tracer(segmented).blobs()) {
            if (blob.area() < options.minArea()) {
                gathered.tally("objects dropped for being below --min-area " + options.minArea(), 1);
            } else if (blob.touchesBorder()) {
                gathered.tally("objects dropped for touching the border", 1);
            } else {
                gathered.add(
                        population,
                        Observation.of(Integer.toString(kept++), blob.outline().get())
                                .withSource(source.name(), 0));
            }
        }
        if (kept == 0 && !options.skipsInvalid()) {
            throw new BadInputException(
                    (page.isEmpty() ? "the image" : "page " + page) + " has no object of at least " + options.minArea()
                            + " pixels that is clear of the border; see --min-area, --threshold and --objects, or go on with --skip-invalid");
        }
        gathered.tally("images left out for having no object", kept == 0 ? 1 : 0);
    }

    /** Follows the chain of directories here, since the JDK's reader would follow a loop for ever. */
    private static int tiffPages(byte[] bytes) {
        ByteBuffer tiff =
                ByteBuffer.wrap(bytes).order(bytes[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        Set<Integer> seen = new HashSet<>();
        for (int at = tiff.getInt(4); at != 0; at = tiff.getInt(at + 2 + 12 * Short.toUnsignedInt(tiff.getShort(at)))) {
            if (!seen.add(at) || seen.size() > Limits.ARCHIVE_ENTRIES) {
                throw new BadInputException("its list of pages never ends");
            }
        }
        return seen.size();
    }
}

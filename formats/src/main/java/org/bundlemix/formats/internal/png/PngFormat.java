package org.bundlemix.formats.internal.png;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.segmentation.Bands;
import org.bundlemix.formats.internal.segmentation.PageOutlines;
import org.bundlemix.formats.internal.segmentation.Picture;

/** The {@code png} format, which segments a PNG image and reads the outlines of its objects. */
public final class PngFormat extends BuiltInFormat {
    private static final int FIRST_CHUNK = 8;
    private static final int CHUNK_FRAME = 12;

    /** The maximum change in a colour component between consecutive entries of a look-up table. */
    private static final int RAMP_STEP = 24;

    private static final int FULL_TABLE = 256;

    public PngFormat() {
        super("png", "The outlines of the objects in a PNG image", Evidence.MAGIC_BYTES, "png");
    }

    @Override
    public boolean recognises(InputFile file) {
        return file.startsWith("\u0089PNG");
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        requireKind(file, shape.kind() == ObservationKind.OUTLINE, "images");
        Decoding.guarded(file, "PNG image", () -> {
            new PageOutlines(file, options, sink, aspectOfOneFrame(file.bytes(), file.name()))
                    .add("", picture(Bands.decoded(file.bytes(), "png", 0), options));
            return true;
        });
    }

    private static Picture picture(BufferedImage image, ReadOptions options) {
        Bands bands = Bands.of(image.getRaster());
        if (image.getColorModel() instanceof IndexColorModel palette) {
            options.channel().ifPresent(channel -> PageOutlines.chosenBand(channel, 1));
            Picture stored = Picture.ofBand(bands, 0);
            Picture shown = isLookUpTable(palette)
                    ? stored
                    : stored.shownAs(entry ->
                            Picture.luminance(palette.getRed(entry), palette.getGreen(entry), palette.getBlue(entry)));
            return palette.getAlpha((int) stored.keys()[0]) == 0
                    ? shown.withOpacity(at -> palette.getAlpha((int) stored.keys()[at]))
                    : shown;
        }
        if (options.channel().isPresent()) {
            return Picture.ofBand(
                    bands, PageOutlines.chosenBand(options.channel().get(), bands.count()));
        }
        Picture picture = image.getColorModel().getNumColorComponents() >= 3
                ? Picture.ofColours(bands)
                : Picture.ofBand(bands, 0);
        int alpha = bands.count() - 1;
        return image.getColorModel().hasAlpha()
                ? picture.withAlpha(bands, alpha, (1 << image.getColorModel().getComponentSize(alpha)) - 1)
                : picture;
    }

    /**
     * Returns whether a palette is a look-up table: a smooth ramp of colours, whose indices are measured intensities.
     * Any other palette lists the image's colours in arbitrary order.
     */
    private static boolean isLookUpTable(IndexColorModel palette) {
        return palette.getMapSize() == FULL_TABLE
                && IntStream.range(1, FULL_TABLE)
                        .allMatch(entry -> Stream.<IntUnaryOperator>of(
                                        palette::getRed, palette::getGreen, palette::getBlue)
                                .allMatch(part ->
                                        Math.abs(part.applyAsInt(entry) - part.applyAsInt(entry - 1)) <= RAMP_STEP));
    }

    /**
     * Returns a pixel's height divided by its width, and throws for an animated PNG, of which ImageIO would silently
     * read only the first frame.
     */
    private static double aspectOfOneFrame(byte[] bytes, String name) {
        double aspect = 1;
        ByteBuffer png = ByteBuffer.wrap(bytes);
        for (long at = FIRST_CHUNK;
                at + CHUNK_FRAME <= png.limit();
                at += CHUNK_FRAME + Integer.toUnsignedLong(png.getInt((int) at))) {
            String type = new String(bytes, (int) at + Integer.BYTES, Integer.BYTES, StandardCharsets.ISO_8859_1);
            int first = png.getInt((int) at + 2 * Integer.BYTES);
            if (type.equals("acTL") && first > 1) {
                throw new BadInputException("the file is an animated PNG of " + first
                        + " frames, which is not supported; save the frames as a TIFF stack, as in: magick apng:" + name
                        + " -coalesce stack.tif");
            }
            if (type.equals("pHYs")) {
                aspect = (double) first / png.getInt((int) at + 3 * Integer.BYTES);
            }
        }
        return aspect;
    }
}

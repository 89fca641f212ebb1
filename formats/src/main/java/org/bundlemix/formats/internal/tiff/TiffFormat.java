package org.bundlemix.formats.internal.tiff;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.NumberType;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.segmentation.Bands;
import org.bundlemix.formats.internal.segmentation.PageOutlines;
import org.bundlemix.formats.internal.segmentation.Picture;

/** The {@code tiff} format, which segments each frame of a TIFF file and reads the outlines of its objects. */
public final class TiffFormat extends BuiltInFormat {
    private static final int WHITE_IS_ZERO = 0;
    private static final int BLACK_IS_ZERO = 1;
    private static final int RGB = 2;
    private static final int PALETTE = 3;

    /** The compression codes that ImageIO decodes for us: the CCITT fax schemes and JPEG. */
    private static final Set<Integer> LEFT_TO_THE_JDK = Set.of(2, 3, 4, 6, 7);

    private static final int WHITE = 255;

    public TiffFormat() {
        super(
                "tiff",
                "The outlines of the objects in each frame of a TIFF file",
                Evidence.MAGIC_BYTES,
                "tif",
                "tiff",
                "btf",
                "tf8");
    }

    @Override
    public boolean recognises(InputFile file) {
        return Stream.of("II*\0", "MM\0*", "II+\0", "MM\0+").anyMatch(file::startsWith);
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        requireKind(file, shape.kind() == ObservationKind.OUTLINE, "images");
        Decoding.guarded(file, "TIFF image", () -> {
            List<Directory> pages = Directory.all(file.bytes());
            Stack stack = new StackMetadata(file, pages, options, sink).stack();
            if (stack.slices() > 1) {
                sink.use(ReadRemedies.SLICE);
            }
            double[] pixel = pixelSize(pages.get(0));
            if (shape.isSized()) {
                sink.expectAlike("pixel width (the unit in which objects are measured)", Texts.rounded(pixel[0], 3));
            }
            sink.tally(
                    "the TIFF orientation tag was ignored, so images were not rotated or mirrored as it asks. Number of images",
                    pages.get(0).number(Directory.ORIENTATION, 1) > 1 ? 1 : 0);
            // If channels are stored as separate pages, Stack.chosen selects the channel, so no band is selected within
            // a page.
            Optional<Integer> channel = options.channel().filter(chosen -> stack.channels() == 1);
            for (Map.Entry<String, Stack.Place> plane : stack.chosen(options).entrySet()) {
                new PageOutlines(file, options, sink, pixel[1] / pixel[0])
                        .add(
                                plane.getKey(),
                                picture(pages.get(plane.getValue().page()), plane.getValue(), channel, sink));
            }
            return true;
        });
    }

    /** Returns the width and the height of a pixel, from the OME metadata or else from the resolution tags. */
    private static double[] pixelSize(Directory page) {
        double[] stated = Stream.of("X", "Y")
                .flatMap(axis -> Pattern.compile("PhysicalSize" + axis + "=\"([^\"]+)\"")
                        .matcher(page.description())
                        .results()
                        .limit(1))
                .mapToDouble(size -> Parsing.parse(size.group(1)))
                .toArray();
        return stated.length == 2
                ? stated
                : new double[] {1 / page.fraction(Directory.X_RESOLUTION), 1 / page.fraction(Directory.Y_RESOLUTION)};
    }

    private static Picture picture(Directory page, Stack.Place place, Optional<Integer> channel, ObservationSink sink)
            throws IOException {
        int photometric = page.number(Directory.PHOTOMETRIC, BLACK_IS_ZERO);
        Optional<Compression> compression = Compression.of(page.number(Directory.COMPRESSION, 1));
        if (compression.isEmpty() || photometric > PALETTE) {
            return displayed(page, place, channel);
        }
        Bands bands = StoredSamples.of(page, compression.get(), (long) (place.repeat() * page.bytes()));
        if (place.sample() != Stack.WHOLE) {
            return Picture.ofBand(bands, place.sample());
        }
        if (channel.isPresent()) {
            return Picture.ofBand(bands, PageOutlines.chosenBand(channel.get(), bands.count()));
        }
        int colours = photometric == RGB && bands.count() >= 3 ? 3 : 1;
        Picture picture = colours == 3 ? Picture.ofColours(bands) : Picture.ofBand(bands, 0);
        if (bands.count() > colours && page.number(Directory.EXTRA_SAMPLES, 0) > 0) {
            return picture.withAlpha(
                    bands,
                    colours,
                    bands.type().kind() == NumberType.Kind.FLOAT ? 1 : Math.pow(2, page.number(Directory.BITS, 1)) - 1);
        }
        sink.tally(CountedWarnings.EXTRA_CHANNELS, bands.count() > colours ? 1 : 0);
        // A one-bit sample is not a measured intensity, so map it to black or white.
        return page.number(Directory.BITS, 1) == 1
                ? picture.shownAs(bit -> WHITE * (photometric == WHITE_IS_ZERO ? 1 - bit : bit))
                : picture;
    }

    /**
     * Decodes a page with ImageIO, as it would be displayed. This handles scans and photographs, whose compression or
     * colour space {@link StoredSamples} does not support.
     */
    private static Picture displayed(Directory page, Stack.Place place, Optional<Integer> channel) throws IOException {
        int code = page.number(Directory.COMPRESSION, 1);
        if (page.file().isBig() || (Compression.of(code).isEmpty() && !LEFT_TO_THE_JDK.contains(code))) {
            throw new BadInputException(
                    "the TIFF file's compression (code " + code
                            + ") or its colour space is not supported; save it with LZW, Deflate or no compression, as in: tiffcp -c zip in.tif out.tif");
        }
        BufferedImage shown = Bands.decoded(page.file().bytes(), "tiff", place.page());
        ByteBuffer[] planes = Stream.generate(() -> ByteBuffer.allocate(shown.getWidth() * shown.getHeight()))
                .limit(3)
                .toArray(ByteBuffer[]::new);
        boolean grey = shown.getColorModel().getNumColorComponents() == 1;
        for (int at = 0; at < shown.getWidth() * shown.getHeight() && !grey; at++) {
            int colour = shown.getRGB(at % shown.getWidth(), at / shown.getWidth());
            IntStream.range(0, planes.length)
                    .forEach(band -> planes[band].put((byte) (colour >> (Byte.SIZE * (2 - band)))));
        }
        Bands bands = grey
                ? Bands.of(shown.getRaster())
                : new Bands(
                        shown.getWidth(),
                        shown.getHeight(),
                        new NumberType(NumberType.Kind.UNSIGNED, 1, ByteOrder.BIG_ENDIAN),
                        Stream.of(planes).map(ByteBuffer::array).toArray(byte[][]::new));
        return grey || channel.isPresent()
                ? Picture.ofBand(bands, PageOutlines.chosenBand(channel.orElse(1), bands.count()))
                : Picture.ofColours(bands);
    }
}

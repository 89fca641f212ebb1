package org.bundlemix.formats.internal.segmentation;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Limits;
import org.bundlemix.formats.internal.NumberType;

/** The raw samples of an image, as one row-major byte array for each band (channel). */
public record Bands(int width, int height, NumberType type, byte[][] planes) {
    /**
     * The bytes per pixel that count against the file size limit. Segmentation needs a few times as much, which the
     * limit leaves room for.
     */
    private static final int BYTES_PER_PIXEL = 8;

    /** Throws if an image of this size is empty or too large, before any memory is allocated for it. */
    public static void requireRoom(double width, double height) {
        if (width * height > (double) Limits.PIXELS || width < 1 || height < 1) {
            throw new BadInputException(
                    "the image declares a size of " + Texts.exact(width) + " x " + Texts.exact(height)
                            + " pixels, but an image must have from 1 to " + Limits.PIXELS + " pixels in all");
        }
        Limits.requireBytes(BYTES_PER_PIXEL * width * height);
    }

    /** Decodes one page of an image with the ImageIO reader for {@code format}. */
    public static BufferedImage decoded(byte[] file, String format, int page) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
        try (ImageInputStream stream = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
            reader.setInput(stream, false, true);
            requireRoom(reader.getWidth(page), reader.getHeight(page));
            return reader.read(page);
        } finally {
            reader.dispose();
        }
    }

    /** Copies the bands of a raster whose samples are integers of up to 16 bits. */
    public static Bands of(Raster raster) {
        int width = raster.getWidth();
        byte[][] planes = new byte[raster.getNumBands()][];
        for (int band = 0; band < planes.length; band++) {
            ByteBuffer plane = ByteBuffer.allocate(Short.BYTES * width * raster.getHeight());
            for (int y = 0; y < raster.getHeight(); y++) {
                for (int sample : raster.getSamples(0, y, width, 1, band, new int[width])) {
                    plane.putShort((short) sample);
                }
            }
            planes[band] = plane.array();
        }
        return new Bands(
                width,
                raster.getHeight(),
                new NumberType(NumberType.Kind.UNSIGNED, Short.BYTES, ByteOrder.BIG_ENDIAN),
                planes);
    }

    public int count() {
        return planes.length;
    }

    double level(int band, int at) {
        return type.read(planes[band], at * type.bytes());
    }

    /**
     * Returns a value that identifies a sample exactly: the integer itself for a whole number, however large, and
     * otherwise the bits of the double.
     */
    long key(int band, int at) {
        long bits = type.bits(planes[band], at * type.bytes());
        if (type.kind() != NumberType.Kind.FLOAT) {
            return type.kind() == NumberType.Kind.SIGNED ? type.signed(bits) : bits;
        }
        double value = type.value(bits);
        return isWhole(value) ? (long) value : Double.doubleToLongBits(value);
    }

    static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) < 0x1p53;
    }
}

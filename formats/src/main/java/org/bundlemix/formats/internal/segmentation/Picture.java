package org.bundlemix.formats.internal.segmentation;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.internal.NumberType;

/**
 * An image prepared for segmentation, as two row-major arrays.
 *
 * @param keys a number for each pixel, equal for pixels with the same value or colour
 * @param levels each pixel's brightness, in the file's own units
 * @param numbered whether the keys are the stored integers, which can then serve as object ids
 * @param left the x offset of this picture in the image that it was cropped from
 * @param top the y offset of this picture in the image that it was cropped from
 */
public record Picture(int width, int height, long[] keys, float[] levels, boolean numbered, int left, int top) {
    /**
     * If the opaque pixels fill at least this share of their bounding box, they are a picture within a transparent
     * margin, rather than an object.
     */
    private static final double MIN_OPAQUE_FILL = 0.97;

    private static final float OPAQUE = 255;

    /** Returns the picture of one band's samples. NaN pixels are treated as transparent. */
    public static Picture ofBand(Bands bands, int band) {
        long[] keys = new long[bands.width() * bands.height()];
        float[] levels = new float[keys.length];
        boolean whole = true;
        boolean holes = false;
        for (int at = 0; at < keys.length; at++) {
            double level = bands.level(band, at);
            keys[at] = bands.key(band, at);
            levels[at] = (float) level;
            if (Float.isInfinite(levels[at])) {
                throw new BadInputException("pixel values must be finite, but the pixel at (" + at % bands.width()
                        + ", " + at / bands.width() + ") is " + levels[at]);
            }
            holes |= Double.isNaN(level);
            whole &= Double.isNaN(level) || bands.type().kind() != NumberType.Kind.FLOAT || Bands.isWhole(level);
        }
        Picture picture = new Picture(bands.width(), bands.height(), keys, levels, whole, 0, 0);
        return holes ? picture.withOpacity(at -> Float.isNaN(levels[at]) ? 0 : OPAQUE) : picture;
    }

    /** Returns the picture of a colour image, whose first three bands are red, green and blue. */
    public static Picture ofColours(Bands bands) {
        long[] keys = new long[bands.width() * bands.height()];
        float[] levels = new float[keys.length];
        for (int at = 0; at < keys.length; at++) {
            keys[at] = (bands.key(0, at) * 1_000_003 + bands.key(1, at)) * 1_000_003 + bands.key(2, at);
            levels[at] = luminance(bands.level(0, at), bands.level(1, at), bands.level(2, at));
            if (!Float.isFinite(levels[at])) {
                throw new BadInputException("pixel values must be finite, but the pixel at (" + at % bands.width()
                        + ", " + at / bands.width() + ") is " + levels[at]);
            }
        }
        return new Picture(bands.width(), bands.height(), keys, levels, false, 0, 0);
    }

    public static float luminance(double red, double green, double blue) {
        return (float) (0.299 * red + 0.587 * green + 0.114 * blue);
    }

    /** Returns this picture with each pixel's brightness looked up in {@code palette} from its stored value. */
    public Picture shownAs(IntToDoubleFunction palette) {
        float[] shown = new float[keys.length];
        for (int at = 0; at < shown.length; at++) {
            shown[at] = (float) palette.applyAsDouble((int) keys[at]);
        }
        return new Picture(width, height, keys, shown, numbered, left, top);
    }

    /**
     * Applies {@code band} as an alpha channel if the first pixel is fully transparent, and otherwise returns this
     * picture.
     */
    public Picture withAlpha(Bands bands, int band, double opaque) {
        return keys.length == bands.width() * bands.height() && bands.level(band, 0) == 0
                ? withOpacity(at -> OPAQUE * bands.level(band, at) / opaque)
                : this;
    }

    /**
     * Applies transparency. If the opaque pixels form a picture within a transparent margin, the margin is cropped.
     * Otherwise whatever is drawn counts as objects on a transparent background, and opacity becomes the brightness.
     */
    public Picture withOpacity(IntToDoubleFunction opacity) {
        Supplier<IntStream> drawn = () -> IntStream.range(0, keys.length).filter(at -> opacity.applyAsDouble(at) > 0);
        IntSummaryStatistics xs = drawn.get().map(at -> at % width).summaryStatistics();
        IntSummaryStatistics ys = drawn.get().map(at -> at / width).summaryStatistics();
        if (drawn.get().mapToLong(at -> keys[at]).distinct().limit(2).count() > 1
                && (double) xs.getCount()
                        >= MIN_OPAQUE_FILL * (xs.getMax() - xs.getMin() + 1) * (ys.getMax() - ys.getMin() + 1)) {
            return cropped(xs, ys, opacity);
        }
        long[] shapes = new long[keys.length];
        float[] opacities = new float[keys.length];
        boolean black = drawn.get().anyMatch(at -> keys[at] == 0);
        for (int at = 0; at < keys.length; at++) {
            opacities[at] = (float) opacity.applyAsDouble(at);
            shapes[at] = opacities[at] == 0 ? 0 : 1_000_003 * keys[at] + (long) opacities[at];
        }
        boolean sharp = drawn.get().allMatch(at -> opacities[at] == OPAQUE);
        if (sharp && !black) {
            Arrays.setAll(shapes, at -> opacities[at] == 0 ? 0 : keys[at]);
        }
        return new Picture(width, height, shapes, opacities, numbered && sharp && !black, left, top);
    }

    /**
     * Crops to the bounding box of the opaque pixels. Each remaining transparent pixel copies the last opaque pixel
     * before it.
     */
    private Picture cropped(IntSummaryStatistics xs, IntSummaryStatistics ys, IntToDoubleFunction opacity) {
        int across = xs.getMax() - xs.getMin() + 1;
        int down = ys.getMax() - ys.getMin() + 1;
        long[] inner = new long[across * down];
        float[] innerLevels = new float[inner.length];
        int from = IntStream.range(0, keys.length)
                .filter(at -> opacity.applyAsDouble(at) > 0)
                .findFirst()
                .orElseThrow();
        for (int at = 0; at < inner.length; at++) {
            int own = (ys.getMin() + at / across) * width + xs.getMin() + at % across;
            from = opacity.applyAsDouble(own) > 0 ? own : from;
            inner[at] = keys[from];
            innerLevels[at] = levels[from];
        }
        return new Picture(across, down, inner, innerLevels, numbered, xs.getMin(), ys.getMin());
    }

    /** Returns the indices of the pixels on the picture's border. */
    IntStream border() {
        return IntStream.concat(
                IntStream.range(0, width).flatMap(x -> IntStream.of(x, keys.length - 1 - x)),
                IntStream.range(0, height).flatMap(y -> IntStream.of(y * width, (y + 1) * width - 1)));
    }

    boolean isMask() {
        return Arrays.stream(keys).distinct().limit(3).count() < 3;
    }
}

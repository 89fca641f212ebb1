package org.bundlemix.formats.internal.segmentation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.IntStream;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.CountedWarnings;

/**
 * A segmented image, in which the pixels of each object share a number.
 *
 * @param background the number of the background pixels, if there are any
 * @param threshold the intensity that separates objects from background, or NaN if the objects come from labels
 * @param named whether the numbers are labels stored in the image
 * @param method a description of how the image was segmented, for the user
 */
record ObjectMap(
        Picture picture, long[] objects, OptionalLong background, double threshold, boolean named, Message method) {
    private static final int BINS = 1024;

    /**
     * The values that binary masks use for the foreground. Any other value in a mask with one object is treated as that
     * object's label.
     */
    private static final Set<Long> MASK_VALUES = Set.of(0L, 255L, 65_535L);

    static ObjectMap of(Picture picture, ReadOptions options) {
        if (options.threshold().isPresent()) {
            return thresholded(
                    picture,
                    options.threshold().getAsDouble(),
                    options,
                    Message.of("images were segmented at the given threshold. Number of images"));
        }
        boolean mask = picture.isMask();
        if (mask && options.lightObjects().isPresent()) {
            return thresholded(
                    picture,
                    otsu(picture.levels()),
                    options,
                    Message.of("images with two pixel values were read as masks. Number of images"));
        }
        if (mask
                || options.imageKind()
                        .map(kind -> kind == ReadOptions.ImageKind.LABELS)
                        .orElseGet(() -> Labels.isLabelImage(picture))) {
            return new ObjectMap(
                    picture,
                    picture.keys(),
                    Labels.background(picture),
                    Double.NaN,
                    picture.numbered(),
                    mask
                            ? Message.of("images with two pixel values were read as masks. Number of images")
                            : CountedWarnings.LABEL_IMAGES);
        }
        return thresholded(picture, otsu(picture.levels()), options, CountedWarnings.GREY_IMAGES);
    }

    boolean isObject(int at) {
        return background.isEmpty() || objects[at] != background.getAsLong();
    }

    /**
     * Returns an id for each object: its label, or its index if the image has no labels. If a label has several
     * disconnected pieces, the smaller ones get the suffixes -2, -3 and so on.
     */
    List<String> ids(List<Tracer.Blob> blobs) {
        String[] ids = new String[blobs.size()];
        boolean labelled = named
                && (!picture.isMask()
                        || (blobs.size() == 1
                                && !MASK_VALUES.contains(blobs.get(0).label())));
        Map<Long, Integer> pieces = new HashMap<>();
        for (int i : Indices.sortedBy(ids.length, each -> -blobs.get(each).area())) {
            long label = blobs.get(i).label();
            int piece = pieces.merge(label, 1, Integer::sum);
            String number = picture.levels()[blobs.get(i).first()] > 0 && label < 0
                    ? Long.toUnsignedString(label)
                    : Long.toString(label);
            ids[i] = labelled ? number + (piece > 1 ? "-" + piece : "") : Integer.toString(i);
        }
        return List.of(ids);
    }

    /**
     * Segments a picture at {@code threshold}. Unless the options say otherwise, the background is the side of the
     * threshold that most border pixels are on.
     */
    private static ObjectMap thresholded(Picture picture, double threshold, ReadOptions options, Message method) {
        float[] levels = picture.levels();
        boolean light = options.lightObjects()
                .orElseGet(() -> picture.border()
                                .map(at -> levels[at] > threshold ? 1 : -1)
                                .sum()
                        <= 0);
        long[] objects = IntStream.range(0, levels.length)
                .mapToLong(at -> (levels[at] > threshold) == light ? 1 : 0)
                .toArray();
        return new ObjectMap(picture, objects, OptionalLong.of(0), threshold, false, method);
    }

    /**
     * Returns Otsu's threshold, which maximises the between-class variance. If a range of thresholds ties, its midpoint
     * is returned.
     */
    private static double otsu(float[] levels) {
        var range =
                IntStream.range(0, levels.length).mapToDouble(at -> levels[at]).summaryStatistics();
        double binWidth = (range.getMax() - range.getMin()) / BINS;
        double[] counts = new double[BINS];
        double sum = 0;
        for (float level : levels) {
            int bin = Math.min(BINS - 1, (int) ((level - range.getMin()) / binWidth));
            counts[bin]++;
            sum += bin;
        }
        double best = 0;
        int first = BINS;
        int last = BINS;
        double below = 0;
        double sumBelow = 0;
        for (int bin = 0; bin < BINS - 1; bin++) {
            below += counts[bin];
            sumBelow += bin * counts[bin];
            double between = Math.pow(sum * below / levels.length - sumBelow, 2) / (below * (levels.length - below));
            first = between > best ? bin : first;
            last = between >= best ? bin : last;
            best = between > best ? between : best;
        }
        return range.getMin() + binWidth * ((first + last) / 2.0 + 1);
    }

    /**
     * Returns where the object's edge lies between two adjacent pixel centres, as a fraction of the way from the
     * {@code inside} pixel to the {@code outside} pixel.
     */
    double crossing(int inside, int outside) {
        float[] levels = picture.levels();
        return Double.isNaN(threshold) ? 0.5 : (threshold - levels[inside]) / (levels[outside] - levels[inside]);
    }
}

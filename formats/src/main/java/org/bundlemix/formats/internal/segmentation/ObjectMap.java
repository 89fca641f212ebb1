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
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * An image in which each object's pixels share a number.
 *
 * @param background the number of the pixels that are of no object, if there are any
 * @param threshold the level at which objects end, or NaN if they are given by labels
 * @param named whether the numbers are the image's own labels
 * @param method how it was segmented, for the user
 */
record ObjectMap(
        Picture picture, long[] objects, OptionalLong background, double threshold, boolean named, Message method) {
    private static final int BINS = 1024;

    /** A mask has these for "yes", and any other value is the number of an image's only object. */
    private static final Set<Long> MASK_VALUES = Set.of(0L, 255L, 65_535L);

    static ObjectMap of(Picture picture, ReadOptions options) {
        if (options.threshold().isPresent()) {
            return thresholded(
                    picture,
                    options.threshold().getAsDouble(),
                    options,
                    Message.of("images cut at the given threshold"));
        }
        boolean mask = picture.isMask();
        if (mask && options.lightObjects().isPresent()) {
            return thresholded(picture, otsu(picture.levels()), options, Message.of("images read as masks"));
        }
        if (mask
                || options.imageKind()
                        .map(kind -> kind == ReadOptions.ImageKind.LABELS)
                        .orElseGet(() -> Labels.areShownBy(picture))) {
            return new ObjectMap(
                    picture,
                    picture.keys(),
                    Labels.background(picture),
                    Double.NaN,
                    picture.numbered(),
                    mask
                            ? Message.of("images read as masks")
                            : Message.of("images read as labels").advising(" (see ", ReadRemedies.IMAGE, ")"));
        }
        return thresholded(
                picture,
                otsu(picture.levels()),
                options,
                Message.of("images read as grey and cut at Otsu's threshold")
                        .advising(" (see ", ReadRemedies.IMAGE, ")"));
    }

    boolean isObject(int at) {
        return background.isEmpty() || objects[at] != background.getAsLong();
    }

    /** Returns an id for each object: its label, with -2, -3 and so on for a label's lesser pieces, or else its index. */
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

    /** Unless the options say, the background is the side of the threshold that most of the border is on. */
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

    /** Returns the level that maximises the variance between the two classes, or the middle of a range of such levels. */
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

    /** Returns how far from the centre of a pixel inside an object, toward that of its neighbour outside, the edge is. */
    double crossing(int inside, int outside) {
        float[] levels = picture.levels();
        return Double.isNaN(threshold) ? 0.5 : (threshold - levels[inside]) / (levels[outside] - levels[inside]);
    }
}

package org.bundlemix.formats.internal.segmentation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Distinguishes label images from greyscale images, and finds the background value of a label image. */
final class Labels {
    /**
     * The minimum share of its bounding box that a compact region fills. A cell reaches this share, whereas the ring
     * formed by one grey level does not.
     */
    private static final double MIN_COMPACT_FILL = 0.25;

    /**
     * In a smooth greyscale image, at least this share of the changes between adjacent pixels is to the next higher or
     * lower level.
     */
    private static final double MIN_GRADUAL_SHARE = 0.8;

    /** The pixel count and the bounding box of one pixel value. */
    private record Extent(IntSummaryStatistics xs, IntSummaryStatistics ys, float level) {
        boolean isCompact() {
            return (double) xs.getCount()
                    >= MIN_COMPACT_FILL * (xs.getMax() - xs.getMin() + 1) * (ys.getMax() - ys.getMin() + 1);
        }
    }

    private Labels() {}

    /**
     * Returns whether {@code picture} looks like a label image, in which most values cover patches. In a greyscale
     * image, noise and soft edges make most runs of equal values only one or two pixels long.
     */
    static boolean isLabelImage(Picture picture) {
        long[] keys = picture.keys();
        int[] runs = new int[2];
        for (int start = 0, at = 1; at <= keys.length; at++) {
            if (at == keys.length || keys[at] != keys[start]) {
                runs[at - start > 2 ? 0 : 1]++;
                start = at;
            }
        }
        return runs[0] > 2 * runs[1] && (areSeparateObjects(picture) || arePacked(picture));
    }

    /**
     * Returns the background value of a label image. In a two-valued mask it is the value that is commoner on the
     * border. Otherwise it is zero, unless zero is absent or is an ordinary patch, and another value covers most of the
     * border. An image of tightly packed cells may have no background.
     */
    static OptionalLong background(Picture picture) {
        long[] keys = picture.keys();
        Map<Long, Long> counts = picture.border()
                .mapToObj(at -> keys[at])
                .collect(Collectors.groupingBy(key -> key, TreeMap::new, Collectors.counting()));
        Map.Entry<Long, Long> commonest = Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
        boolean surrounds =
                picture.isMask() || 2 * commonest.getValue() > picture.border().count();
        long zeros = Arrays.stream(keys).filter(key -> key == 0).count();
        if (zeros == 0 || picture.isMask()) {
            return surrounds ? OptionalLong.of(commonest.getKey()) : OptionalLong.empty();
        }
        // Watershed lines between cells are also zero, but they are thin, so count the interior zero pixels.
        int width = picture.width();
        long inner = IntStream.range(width, keys.length - width)
                .filter(at -> (keys[at] | keys[at - 1] | keys[at + 1] | keys[at - width] | keys[at + width]) == 0)
                .count();
        long candidate = commonest.getKey();
        boolean zeroIsAnObject = surrounds
                && 3 * inner > zeros
                && Arrays.stream(keys).filter(key -> key == candidate).count() > zeros;
        return OptionalLong.of(zeroIsAnObject ? candidate : 0);
    }

    /**
     * Returns whether the values look like separate objects on a background. Each such object touches the background
     * somewhere, whereas the inner rings of a smooth grey blob do not.
     */
    private static boolean areSeparateObjects(Picture picture) {
        long[] keys = picture.keys();
        return background(picture).stream()
                .anyMatch(background ->
                        picture.border().noneMatch(at -> keys[at] == background && picture.levels()[at] != 0)
                                || 2
                                                * IntStream.range(1, keys.length)
                                                        .filter(at -> keys[at - 1] == background)
                                                        .mapToLong(at -> keys[at])
                                                        .distinct()
                                                        .count()
                                        > Arrays.stream(keys).distinct().count());
    }

    /**
     * Returns whether the values look like tightly packed labels, which form compact regions and jump in value between
     * neighbours.
     */
    private static boolean arePacked(Picture picture) {
        long[] keys = picture.keys();
        int width = picture.width();
        Map<Long, Extent> extents = new HashMap<>();
        for (int at = 0; at < keys.length; at++) {
            float level = picture.levels()[at];
            Extent extent = extents.computeIfAbsent(
                    keys[at], key -> new Extent(new IntSummaryStatistics(), new IntSummaryStatistics(), level));
            extent.xs.accept(at % width);
            extent.ys.accept(at / width);
        }
        Map<Long, Integer> ranks = new HashMap<>();
        extents.entrySet().stream()
                .sorted(Comparator.comparingDouble((Map.Entry<Long, Extent> each) -> each.getValue().level)
                        .thenComparing(Map.Entry::getKey))
                .forEachOrdered(each -> ranks.put(each.getKey(), ranks.size()));
        IntSummaryStatistics gradual = IntStream.range(width, keys.length)
                .flatMap(at -> IntStream.of(at - width, at % width == 0 ? at : at - 1)
                        .filter(neighbour -> keys[neighbour] != keys[at])
                        .map(neighbour ->
                                Math.abs(ranks.getOrDefault(keys[neighbour], 0) - ranks.getOrDefault(keys[at], 0)) == 1
                                        ? 1
                                        : 0))
                .summaryStatistics();
        return gradual.getAverage() < MIN_GRADUAL_SHARE
                && 2 * extents.values().stream().filter(Extent::isCompact).count() > extents.size();
    }
}

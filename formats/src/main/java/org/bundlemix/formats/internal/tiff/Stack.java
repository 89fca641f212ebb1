package org.bundlemix.formats.internal.tiff;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.segmentation.PageOutlines;

/**
 * The stage position, time, depth slice and channel of every plane in a TIFF file.
 *
 * @param channels the number of channels in the whole recording, of which this file may be only a part
 * @param slices the number of depth slices in the whole recording
 */
record Stack(List<Stack.Plane> planes, int channels, int slices) {
    /** The sample index that means all samples of a page. */
    static final int WHOLE = -1;

    /**
     * Where a plane is stored in the file.
     *
     * @param repeat the number of page-sized images that precede the plane, when one directory stands for a whole stack
     */
    record Place(int page, int repeat, int sample) {}

    /** One plane, with its stage position, time, depth slice and channel, each counted from 0. */
    record Plane(Place place, int position, int time, int slice, int channel) {}

    /**
     * Lays out {@code places} along {@code axes}, with the last axis varying fastest. The letter C is the channel and Z
     * the depth slice. T, the letters for an unknown axis (I and Q) and any surplus planes count as time. Any other
     * letter is a stage position.
     */
    static Stack of(List<Place> places, String axes, int[] sizes) {
        List<Plane> planes = new ArrayList<>();
        for (Place place : places) {
            int rest = planes.size();
            int[] index = new int[4];
            int[] strides = {1, 1, 1, 1};
            for (int axis = sizes.length - 1; axis >= 0; rest /= sizes[axis--]) {
                int kind = "TIQZC".indexOf(axes.charAt(axis)) < 0 ? 3 : 1 + "ZC".indexOf(axes.charAt(axis));
                index[kind] += rest % sizes[axis] * strides[kind];
                strides[kind] *= sizes[axis];
            }
            planes.add(new Plane(place, index[3], index[0] + rest * strides[0], index[1], index[2]));
        }
        return new Stack(
                planes,
                axes.contains("C") ? sizes[axes.indexOf('C')] : 1,
                axes.contains("Z") ? sizes[axes.indexOf('Z')] : 1);
    }

    /**
     * Returns the planes that the options select, keyed by population name and ordered by position, time and slice.
     *
     * @throws BadInputException if there are several channels or slices, and the options select none
     */
    Map<String, Place> chosen(ReadOptions options) {
        if (channels > 1 && options.channel().isEmpty()) {
            throw new BadInputException(Message.of("the image has ", channels, " channels")
                    .advising("; choose one with ", ReadRemedies.CHANNEL, " N, counting from 1"));
        }
        if (slices > 1 && options.slice().isEmpty() && !options.readsAllSlices()) {
            throw new BadInputException(Message.of("the image is a z-stack of ", slices, " slices")
                    .advising(
                            "; choose one with ",
                            ReadRemedies.SLICE,
                            " N, counting from 1, or read each slice as a population with ",
                            ReadRemedies.ALL_SLICES));
        }
        int channel = channels > 1 ? PageOutlines.chosenBand(options.channel().orElseThrow(), channels) : 0;
        int slice =
                Checks.between("the slice number for this file", options.slice().orElse(1), 1, slices) - 1;
        List<Plane> kept = planes.stream()
                .filter(plane -> plane.channel == channel && (options.readsAllSlices() || plane.slice == slice))
                .sorted(Comparator.comparingInt(Plane::position)
                        .thenComparingInt(Plane::time)
                        .thenComparingInt(Plane::slice))
                .toList();
        List<ToIntFunction<Plane>> varying = Stream.<ToIntFunction<Plane>>of(Plane::position, Plane::time, Plane::slice)
                .filter(axis -> kept.stream().mapToInt(axis).distinct().limit(2).count() > 1)
                .toList();
        Map<String, Place> named = new LinkedHashMap<>();
        for (Plane plane : kept) {
            named.putIfAbsent(
                    varying.stream()
                            .map(axis -> Integer.toString(axis.applyAsInt(plane)))
                            .collect(Collectors.joining("/")),
                    plane.place);
        }
        return named;
    }
}

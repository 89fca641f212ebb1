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
 * What each plane of a TIFF file is.
 *
 * @param channels their number in the whole recording, of which this file may be a part; likewise the slices
 */
record Stack(List<Stack.Plane> planes, int channels, int slices) {
    /** Stands for all the samples of a page. */
    static final int WHOLE = -1;

    /**
     * Where a plane is stored.
     *
     * @param repeat how many images of its page's size lie before it, where one directory stands for a whole stack
     */
    record Place(int page, int repeat, int sample) {}

    /** A plane, with its position, time, slice and channel, each from 0. */
    record Plane(Place place, int position, int time, int slice, int channel) {}

    /** Lays places out along axes, the last running fastest. C is the channel and Z the slice. T, the letters for an axis that is not known, and all that is left over, are time, and any other is a position. */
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
     * Returns the planes that the options choose, in the order of time, under the names of their populations.
     *
     * @throws BadInputException if there are several channels or slices, and the options choose none
     */
    Map<String, Place> chosen(ReadOptions options) {
        if (channels > 1 && options.channel().isEmpty()) {
            throw new BadInputException(Message.of("it has ", channels, " channels")
                    .advising("; choose one with ", ReadRemedies.CHANNEL, " N, from 1"));
        }
        if (slices > 1 && options.slice().isEmpty() && !options.readsAllSlices()) {
            throw new BadInputException(Message.of("it has ", slices, " slices in depth")
                    .advising(
                            "; choose one with ",
                            ReadRemedies.SLICE,
                            " N, from 1, or make each a population with ",
                            ReadRemedies.ALL_SLICES));
        }
        int channel = channels > 1 ? PageOutlines.chosenBand(options.channel().orElseThrow(), channels) : 0;
        int slice = Checks.between("the slice of this file", options.slice().orElse(1), 1, slices) - 1;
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

package org.bundlemix.formats.internal.imagej;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Reads ImageJ selections as shapes. Selections that lie on several frames of a stack, or else on several slices, form
 * one population for each frame or slice.
 */
final class RoiReader {
    private RoiReader() {}

    static void read(InputFile source, Map<String, byte[]> files, ReadOptions options, ObservationSink sink) {
        List<Selection> selections = new ArrayList<>();
        files.forEach((name, bytes) -> {
            if (name.matches("(?is).*\\.roi")) {
                List<Selection> inFile =
                        Decoding.guarded(source, "ImageJ selection " + name, () -> Selection.read(name, bytes));
                sink.tally(
                        "ImageJ arrows, lines and text annotations have no outline, and were left out. Number of such selections",
                        inFile.isEmpty() ? 1 : 0);
                selections.addAll(inFile);
            }
        });
        if (selections.isEmpty() && !options.skipsInvalid()) {
            throw source.error(Message.of("the file has no outline, only ImageJ arrows, lines or text annotations")
                    .advising("; ", ReadRemedies.SKIP_INVALID, " skips such files"));
        }
        if (selections.stream().anyMatch(each -> each.channel() > 0)) {
            sink.use(ReadRemedies.CHANNEL);
        }
        if (selections.stream().anyMatch(each -> each.slice() > 0)) {
            sink.use(ReadRemedies.SLICE);
        }
        selections.removeIf(
                each -> isElsewhere(each.channel(), options.channel()) || isElsewhere(each.slice(), options.slice()));
        boolean frames = varies(selections, Selection::frame);
        boolean slices = varies(selections, Selection::slice) && (!frames || options.readsAllSlices());
        sink.tally(
                CountedWarnings.POOLED_CHANNELS,
                selections.stream()
                                        .mapToInt(Selection::channel)
                                        .filter(channel -> channel > 0)
                                        .distinct()
                                        .count()
                                > 1
                        ? 1
                        : 0);
        selections.sort(Comparator.comparingInt(Selection::frame).thenComparingInt(each -> slices ? each.slice() : 0));
        for (Selection each : selections) {
            String part = (frames ? Integer.toString(each.frame()) : "")
                    + (frames && slices ? "/" : "")
                    + (slices ? Integer.toString(each.slice()) : "");
            sink.add(
                    sink.populationOf(part),
                    Observation.of(each.name(), each.vertices()).withSource(source.name(), 0));
        }
    }

    private static boolean isElsewhere(int position, Optional<Integer> chosen) {
        return position > 0 && chosen.isPresent() && chosen.get() != position;
    }

    private static boolean varies(List<Selection> selections, ToIntFunction<Selection> position) {
        return selections.stream().mapToInt(position).distinct().count() > 1;
    }
}

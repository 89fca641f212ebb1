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
import org.bundlemix.formats.internal.Decoding;
import org.bundlemix.formats.internal.ReadRemedies;

/** Reads ImageJ selections. If they lie on several frames of a stack, or else on several slices, each of those is a population. */
final class RoiReader {
    private RoiReader() {}

    static void read(InputFile source, Map<String, byte[]> files, ReadOptions options, ObservationSink sink) {
        List<Selection> selections = new ArrayList<>();
        files.forEach((name, bytes) -> {
            if (name.matches("(?is).*\\.roi")) {
                List<Selection> own =
                        Decoding.guarded(source, "ImageJ selection, " + name, () -> Selection.read(name, bytes));
                sink.tally("arrows, lines and texts, which have no outline and were left out", own.isEmpty() ? 1 : 0);
                selections.addAll(own);
            }
        });
        if (selections.isEmpty() && !options.skipsInvalid()) {
            throw source.error(Message.of("it has no outline, but only an arrow, a line or a text")
                    .advising("; ", ReadRemedies.SKIP_INVALID, " goes on without it"));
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
                Message.of("sets of selections whose channels were pooled")
                        .advising(" (", ReadRemedies.CHANNEL, " chooses one)"),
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

    private static boolean isElsewhere(int place, Optional<Integer> chosen) {
        return place > 0 && chosen.isPresent() && chosen.get() != place;
    }

    private static boolean varies(List<Selection> selections, ToIntFunction<Selection> place) {
        return selections.stream().mapToInt(place).distinct().count() > 1;
    }
}

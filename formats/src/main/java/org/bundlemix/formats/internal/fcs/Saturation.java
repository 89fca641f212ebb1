package org.bundlemix.formats.internal.fcs;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.FormatOptions;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;

/** The events that are at a detector's upper limit, whose true values are not known. */
final class Saturation {
    /** A file with more than this share of them gets a warning. It is judged by so many evenly spaced events. */
    private static final double MANY = 0.02;

    private static final int JUDGED = 2000;

    private Saturation() {}

    /** Returns the events without those, if the options say so. */
    static Population applyTo(
            Population all,
            InputFile file,
            DataSet.Events events,
            List<Channel> channels,
            int[] chosen,
            ReadOptions options,
            ObservationSink sink) {
        int[] offsets = new int[channels.size() + 1];
        IntStream.range(0, channels.size())
                .forEach(c ->
                        offsets[c + 1] = offsets[c] + channels.get(c).type().bytes());
        IntPredicate saturated = event -> Arrays.stream(chosen)
                .anyMatch(c -> channels.get(c)
                        .isSaturated(file.bytes(), events.start() + event * offsets[channels.size()] + offsets[c]));
        if (options.of(FormatOptions.DropSaturated.class).isEmpty()) {
            int[] judged = Indices.spread(events.count(), JUDGED);
            sink.tally(
                    Message.of(
                                    "FCS files with more than ",
                                    Math.round(100 * MANY),
                                    "% of their events at a detector's limit")
                            .advising(" (", ReadRemedies.DROP_SATURATED, " leaves those out)"),
                    (double) Arrays.stream(judged).filter(saturated).count() > MANY * judged.length ? 1 : 0);
            return all;
        }
        int[] kept =
                IntStream.range(0, events.count()).filter(saturated.negate()).toArray();
        if (kept.length == 0) {
            throw new BadInputException(Message.of("every event is at a detector's limit")
                    .advising("; leave that channel out with ", ReadRemedies.COLUMNS));
        }
        sink.tally("events left out for being at a detector's limit", events.count() - kept.length);
        if (kept.length == events.count()) {
            return all;
        }
        sink.use(ReadRemedies.DROP_SATURATED);
        return all.select(kept);
    }
}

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
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.ReadRemedies;

/** Handles saturated events: those at a detector's upper limit, whose true values are unknown. */
final class Saturation {
    private static final int EVENTS_SAMPLED = 2000;

    private Saturation() {}

    /**
     * Removes the saturated events from {@code all} if the options ask for that, and otherwise warns if there are many.
     */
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
            int[] sampled = Indices.spread(events.count(), EVENTS_SAMPLED);
            sink.tally(
                    CountedWarnings.SATURATED_FILES,
                    (double) Arrays.stream(sampled).filter(saturated).count()
                                    > CountedWarnings.SATURATED_SHARE * sampled.length
                            ? 1
                            : 0);
            return all;
        }
        int[] kept =
                IntStream.range(0, events.count()).filter(saturated.negate()).toArray();
        if (kept.length == 0) {
            throw new BadInputException(Message.of(
                            "every event is saturated (at a detector's limit) in some channel, so dropping saturated events leaves none")
                    .advising("; leave out the saturated channel with ", ReadRemedies.COLUMNS));
        }
        sink.tally(
                "saturated events (those at a detector's limit) were left out. Number of events",
                events.count() - kept.length);
        if (kept.length == events.count()) {
            return all;
        }
        sink.use(ReadRemedies.DROP_SATURATED);
        return all.select(kept);
    }
}

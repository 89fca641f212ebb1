package org.bundlemix.formats.internal.fcs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.NumberType;
import org.bundlemix.formats.internal.ReadRemedies;

/** Tells what a file's keywords say of its values, and what was done about that. */
final class FcsMeanings {
    private FcsMeanings() {}

    static void tell(DataSet set, List<Channel> channels, int[] chosen, ReadOptions options, ObservationSink sink) {
        List<Channel> read = Indices.select(channels, chosen);
        List<String> leftOut = channels.stream()
                .filter(channel -> !read.contains(channel))
                .map(Channel::title)
                .toList();
        if (!leftOut.isEmpty()) {
            sink.assume("The channels " + String.join(", ", leftOut) + " were left out"
                    + (options.coordinates().isEmpty() ? ", as they measure no cell" : ""));
        }
        sink.assume("Each channel is on its linear scale, with any logarithmic amplifier and any gain undone");
        boolean logFloats = Arrays.stream(chosen)
                .anyMatch(c -> channels.get(c).type().kind() == NumberType.Kind.FLOAT
                        && Arrays.stream(set.numbers("$P" + (c + 1) + "E"))
                                .limit(1)
                                .anyMatch(decades -> decades > 0));
        sink.tally(
                "FCS files whose floats were taken as linear, as the standard has them, though $PnE says logarithmic",
                logFloats ? 1 : 0);
        boolean exported = channels.stream().anyMatch(Channel::isCompensated);
        if (!options.compensates()) {
            if (!exported && Spillover.textOf(set).isPresent()) {
                sink.assume("The files' spillover matrices were not applied");
            }
            sink.expectAlike("compensation", exported ? "compensated channels" : "raw ones", ReadRemedies.COMPENSATE);
        }
        if (Arrays.stream(chosen)
                .anyMatch(c -> set.text("$P" + (c + 1) + "CALIBRATION").isPresent())) {
            sink.assume("The channels' calibrations to other units were not applied");
        }
        if (!options.coordinates().isEmpty()
                && read.stream().anyMatch(channel -> !channel.marker().isEmpty())) {
            sink.expectAlike(
                    "their markers",
                    read.stream()
                            .map(channel -> channel.marker().toUpperCase(Locale.ROOT))
                            .toList()
                            .toString());
        }
    }
}

package org.bundlemix.formats.internal.fcs;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.NumberType;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Reports how an FCS file's values were interpreted (channels left out, scale, compensation and calibration), and
 * checks that the files are consistent.
 */
final class FcsAssumptions {
    private FcsAssumptions() {}

    static void report(DataSet set, List<Channel> channels, int[] chosen, ReadOptions options, ObservationSink sink) {
        List<Channel> read = Indices.select(channels, chosen);
        List<String> leftOut = channels.stream()
                .filter(channel -> !read.contains(channel))
                .map(Channel::title)
                .toList();
        if (!leftOut.isEmpty()) {
            sink.assume("The channels " + String.join(", ", leftOut) + " were left out"
                    + (options.coordinates().isEmpty()
                            ? ", because they record times, counters or pulse parameters rather than properties of the cells"
                            : ""));
        }
        sink.assume("Each channel was converted to a linear scale, undoing any logarithmic amplification and any gain");
        boolean logFloats = Arrays.stream(chosen)
                .anyMatch(c -> channels.get(c).type().kind() == NumberType.Kind.FLOAT
                        && Arrays.stream(set.numbers("$P" + (c + 1) + "E"))
                                .limit(1)
                                .anyMatch(decades -> decades > 0));
        sink.tally(
                "floating-point FCS values were taken as linear, as the standard requires, although the keyword $PnE declares a logarithmic scale. Number of files",
                logFloats ? 1 : 0);
        boolean alreadyCompensated = channels.stream().anyMatch(Channel::isCompensated);
        if (!options.compensates()) {
            if (!alreadyCompensated && Spillover.textOf(set).isPresent()) {
                sink.assume("The events were not compensated, although the files contain spillover matrices");
            }
            sink.expectAlike(
                    "compensation",
                    alreadyCompensated ? "compensated channels" : "uncompensated channels",
                    ReadRemedies.COMPENSATE);
        }
        if (Arrays.stream(chosen)
                .anyMatch(c -> set.text("$P" + (c + 1) + "CALIBRATION").isPresent())) {
            sink.assume("The channels' calibrations to other units ($PnCALIBRATION) were not applied");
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

package org.bundlemix.flags.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.FormatOptions;
import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Options that choose among an image's channels, slices or outlines, and say what the stored numbers mean. */
public final class ReadingChoices {
    @Option(
            names = "--angles",
            paramLabel = "degrees|radians",
            order = 58,
            description = "The unit of angles (default: the header's, else radians).")
    private ReadOptions.@Nullable AngleUnit angles;

    @Option(names = "--compensate", order = 59, description = "Apply each FCS file's own spillover matrix.")
    private boolean compensate;

    @Option(names = "--channel", paramLabel = "N", order = 74, description = "The channel of each image, from 1.")
    private @Nullable Integer channel;

    @Option(
            names = "--slice",
            paramLabel = "N|all",
            order = 75,
            description = "The slice of each stack in depth, from 1; all makes each a population.")
    private @Nullable String slice;

    @Option(
            names = "--outline",
            paramLabel = "N",
            order = 76,
            description = "The outline or curve of each specimen in a TPS file, from 1.")
    private @Nullable Integer outline;

    @Option(
            names = "--keep-staircase",
            order = 77,
            description = "Do not smooth outlines that are chains of boundary pixels.")
    private boolean keepStaircase;

    @Option(
            names = "--drop-saturated",
            order = 59,
            description = "Leave out the FCS events that are at a detector's limit.")
    private boolean dropSaturated;

    @Option(
            names = "--drop-landmarks",
            paramLabel = "N",
            split = ",",
            order = 78,
            description = "Leave these landmarks, from 1, out of every specimen.")
    private List<Integer> dropLandmarks = new ArrayList<>();

    @Option(
            names = "--euler",
            paramLabel = "bunge|zyx|...",
            order = 58,
            description = "Take three columns for Euler angles, about these moving axes in turn.")
    private @Nullable String euler;

    ReadOptions applyTo(ReadOptions given) {
        ReadOptions options = given.withCompensation(compensate).withStaircase(keepStaircase);
        options = angles == null ? options : options.withAngles(angles);
        options = dropSaturated ? options.with(new FormatOptions.DropSaturated()) : options;
        options = dropLandmarks.isEmpty()
                ? options
                : options.with(new FormatOptions.DropLandmarks(Set.copyOf(dropLandmarks)));
        options = euler == null ? options : options.with(new FormatOptions.EulerAngles(euler));
        options = channel == null ? options : options.withChannel(channel);
        options = outline == null ? options : options.withOutline(outline);
        if (slice == null) {
            return options;
        }
        if (!slice.matches("(?i)all|\\d{1,9}")) {
            throw new BadInputException("--slice takes a number from 1 or all, not '" + slice + "'");
        }
        return slice.equalsIgnoreCase("all") ? options.withAllSlices() : options.withSlice(Integer.parseInt(slice));
    }
}

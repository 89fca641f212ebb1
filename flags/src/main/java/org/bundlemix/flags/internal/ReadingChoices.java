package org.bundlemix.flags.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.bundlemix.api.BadInputException;
import org.bundlemix.formats.FormatOptions;
import org.bundlemix.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The options that select an image channel, slice or outline, and control how stored values such as angles and FCS
 * events are interpreted.
 */
public final class ReadingChoices {
    @Option(
            names = "--angles",
            paramLabel = "degrees|radians",
            order = OptionGroups.TABLES + 9,
            description =
                    "The unit of the angles in the input (default: the unit that the column header states, or radians if it states none).")
    private ReadOptions.@Nullable AngleUnit angles;

    @Option(
            names = "--compensate",
            order = OptionGroups.CYTOMETRY + 1,
            description =
                    "Compensate the fluorescence channels of each FCS file with the spillover matrix stored in that file.")
    private boolean compensate;

    @Option(
            names = "--channel",
            paramLabel = "N",
            order = OptionGroups.IMAGES + 1,
            description = "The image channel to read, counted from 1.")
    private @Nullable Integer channel;

    @Option(
            names = "--slice",
            paramLabel = "N|all",
            order = OptionGroups.IMAGES + 2,
            description =
                    "The z slice to read from an image stack, counted from 1. Give the word all to read each slice as a population.")
    private @Nullable String slice;

    @Option(
            names = "--outline",
            paramLabel = "N",
            order = OptionGroups.IMAGES + 8,
            description = "Which outline or curve of each TPS specimen to read, counted from 1.")
    private @Nullable Integer outline;

    @Option(
            names = "--keep-staircase",
            order = OptionGroups.IMAGES + 7,
            description =
                    "Keep the steps in outlines that follow boundary pixels. By default, such outlines are smoothed.")
    private boolean keepStaircase;

    @Option(
            names = "--drop-saturated",
            order = OptionGroups.CYTOMETRY + 2,
            description =
                    "Leave out the events of an FCS file that are saturated, that is, at the limit of a detector's range.")
    private boolean dropSaturated;

    @Option(
            names = "--drop-landmarks",
            paramLabel = "N",
            split = ",",
            order = OptionGroups.IMAGES + 9,
            description = "The numbers, counted from 1, of the landmarks to leave out of every specimen.")
    private List<Integer> dropLandmarks = new ArrayList<>();

    @Option(
            names = "--euler",
            paramLabel = "bunge|zyx|...",
            order = OptionGroups.TABLES + 10,
            description =
                    "Read three input columns as intrinsic Euler angles. The value names the three axes of rotation in order, as in zyx, or is bunge for Bunge's convention.")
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
            throw new BadInputException(
                    "--slice takes a slice number (counted from 1) or the word 'all', not '" + slice + "'");
        }
        return slice.equalsIgnoreCase("all") ? options.withAllSlices() : options.withSlice(Integer.parseInt(slice));
    }
}

package org.bundlemix.formats.internal;

import java.util.HashMap;
import java.util.Map;
import org.bundlemix.api.Message;
import org.bundlemix.api.internal.Remedies;

/**
 * The texts of the counted warnings that come with advice. A counted warning is printed as "text: N". Its advice is
 * kept apart from its text, so that the number stands beside the noun that it counts and the advice comes last.
 */
public final class CountedWarnings {
    /** An FCS file is warned about if more than this proportion of a sample of its events is saturated. */
    public static final double SATURATED_SHARE = 0.02;

    /**
     * The advice for each text. It is filled while the constants below are initialised, and is only read afterwards.
     */
    private static final Map<Message, Message> ADVICE = new HashMap<>();

    public static final Message OPEN_OUTLINES = advised(
            "outlines whose ends are far apart were closed with a straight edge. Number of outlines",
            " (",
            Remedies.withSpec(Remedies.MANIFOLD, "curve"),
            " treats them as open curves, and ",
            ReadRemedies.ORDER_COLUMN,
            " sorts vertices that are out of order)");
    public static final Message SMOOTHED_OUTLINES = advised(
            "outlines that follow pixel boundaries were smoothed. Number of outlines",
            " (",
            ReadRemedies.KEEP_STAIRCASE,
            " turns the smoothing off)");
    public static final Message SEVERAL_DATA_SETS = advised(
            "only the first data set was read from FCS files that have several. Number of files",
            " (",
            ReadRemedies.VARIABLE,
            " selects other data sets by number, or all with '*')");
    public static final Message SATURATED_FILES = advised(
            "in some FCS files, more than " + Math.round(100 * SATURATED_SHARE)
                    + "% of the events are saturated (at a detector's limit). Number of files",
            " (",
            ReadRemedies.DROP_SATURATED,
            " leaves saturated events out)");
    public static final Message POOLED_CHANNELS = advised(
            "ImageJ selections from several image channels were pooled. Number of files",
            " (",
            ReadRemedies.CHANNEL,
            " selects one channel)");
    public static final Message LABEL_IMAGES = advised(
            "images were read as labels, in which each object has its own pixel value. Number of images",
            " (",
            ReadRemedies.IMAGE,
            " chooses between labels and greyscale)");
    public static final Message GREY_IMAGES = advised(
            "images were read as greyscale, and segmented at Otsu's threshold. Number of images",
            " (",
            ReadRemedies.IMAGE,
            " chooses between labels and greyscale)");
    public static final Message PLAIN_STACKS = advised(
            "each plane of a plain ImageJ stack (not a hyperstack) was read as a separate population. Number of stacks",
            " (if the planes are depth slices, ",
            ReadRemedies.SLICE,
            " selects one slice)");
    public static final Message UNNAMED_AXES = advised(
            "some image stacks do not name their axes, so each plane was read as a separate population. Number of stacks",
            " (if the planes are depth slices, ",
            ReadRemedies.SLICE,
            " selects one slice)");
    public static final Message COLOUR_PLANES = advised(
            "the colour planes of a TIFF file were read as time frames, because the array dimensions in its metadata suggest a time series. Number of files",
            " (",
            ReadRemedies.CHANNEL,
            " selects one plane as a channel instead)");
    public static final Message EXTRA_CHANNELS = advised(
            "some images have extra channels (TIFF samples), which were left out. Number of images",
            " (",
            ReadRemedies.CHANNEL,
            " selects the channel to read)");
    public static final Message SEVERAL_OUTLINES = advised(
            "only the first outline was read from specimens that have several. Number of specimens",
            " (",
            ReadRemedies.OUTLINE,
            " chooses another outline)");
    public static final Message UNEQUAL_PAGES = advised(
            "the pages of a TIFF file differ in size, and each page was read as a separate population. Number of files",
            " (if a page is a thumbnail, remove it from the file)");

    private CountedWarnings() {}

    /** Returns "text: count", followed by the advice if {@code text} is one of this class's constants. */
    public static Message of(Message text, int count) {
        return Message.of(text, ": ", count, ADVICE.getOrDefault(text, Message.of()));
    }

    private static Message advised(String text, Object... advice) {
        Message message = Message.of(text);
        ADVICE.put(message, Message.of().advising(advice));
        return message;
    }
}

package org.bundlemix.formats.internal.segmentation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Extracts the outlines of the objects in the pages of an image file. Each page becomes a population.
 *
 * @param aspect a pixel's height divided by its width
 */
public record PageOutlines(InputFile file, ReadOptions options, ObservationSink sink, double aspect) {
    /**
     * Converts the user's {@code channel} (from 1) to a band index (from 0), and throws if the image has too few
     * channels.
     */
    public static int chosenBand(int channel, int channels) {
        if (channel > channels) {
            throw new BadInputException(Message.of(
                    ReadRemedies.CHANNEL,
                    " asks for channel ",
                    channel,
                    ", but the number of channels in the image is ",
                    channels));
        }
        return channel - 1;
    }

    /**
     * Segments one page, and adds the outlines of its objects to the sink.
     *
     * @param page the page's name, or an empty string if the file has only one page
     */
    public void add(String page, Picture picture) {
        ObjectMap objects = ObjectMap.of(picture, options);
        sink.tally(objects.method(), 1);
        sink.use(ReadRemedies.IMAGE, ReadRemedies.THRESHOLD, ReadRemedies.MIN_AREA, ReadRemedies.CHANNEL);
        if (!Double.isNaN(objects.threshold())) {
            sink.use(ReadRemedies.OBJECTS);
        }
        boolean square = !(aspect > 0 && Double.isFinite(aspect)) || Math.abs(aspect - 1) < 1e-3;
        sink.tally(
                "outlines were rescaled to correct for the non-square pixels that an image's metadata declare. Number of images",
                square ? 0 : 1);
        sink.assume("Outline coordinates are measured in pixel widths");
        List<Tracer.Blob> kept = new ArrayList<>();
        for (Tracer.Blob blob : new Tracer(objects).blobs()) {
            if (blob.area() < options.minArea()) {
                sink.tally(
                        Message.of(
                                "objects with fewer than ",
                                options.minArea(),
                                " pixels (",
                                ReadRemedies.MIN_AREA,
                                ") were dropped. Number of objects"),
                        1);
            } else if (blob.touchesBorder()) {
                sink.tally("objects touching the border of an image were dropped. Number of objects", 1);
            } else {
                kept.add(blob);
            }
        }
        if (kept.isEmpty() && !options.skipsInvalid()) {
            throw new BadInputException(Message.of(
                            page.isEmpty() ? "the image" : "page " + page,
                            " has no object of at least ",
                            options.minArea(),
                            " pixels, apart from any objects that touch the image's border")
                    .advising(
                            "; adjust the segmentation with ",
                            ReadRemedies.MIN_AREA,
                            ", ",
                            ReadRemedies.THRESHOLD,
                            " and ",
                            ReadRemedies.OBJECTS)
                    .advising("; ", ReadRemedies.SKIP_INVALID, " skips such images"));
        }
        sink.tally("images with no usable object were left out. Number of images", kept.isEmpty() ? 1 : 0);
        List<String> ids = objects.ids(kept);
        for (int i = 0; i < kept.size(); i++) {
            double[] outline = kept.get(i).outline().get();
            sink.add(
                    sink.populationOf(page),
                    Observation.of(
                                    ids.get(i),
                                    square
                                            ? outline
                                            : IntStream.range(0, outline.length)
                                                    .mapToDouble(j -> outline[j] * (j % 2 == 0 ? 1 : aspect))
                                                    .toArray())
                            .withSource(file.name(), 0));
        }
    }
}

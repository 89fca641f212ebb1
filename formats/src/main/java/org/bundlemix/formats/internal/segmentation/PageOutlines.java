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

/** Finds the outlines of the objects in the pages of an image file. Each page is a population.
 *
 * @param aspect the height of a pixel over its width
 */
public record PageOutlines(InputFile file, ReadOptions options, ObservationSink sink, double aspect) {
    /** Returns the band that the options choose among so many, from 0. */
    public static int chosenBand(int channel, int channels) {
        if (channel > channels) {
            throw new BadInputException(
                    Message.of(ReadRemedies.CHANNEL, " asks for channel ", channel, ", and it has ", channels));
        }
        return channel - 1;
    }

    /** Takes the page's name, or nothing if it is the only one. */
    public void add(String page, Picture picture) {
        ObjectMap objects = ObjectMap.of(picture, options);
        sink.tally(objects.method(), 1);
        sink.use(ReadRemedies.IMAGE, ReadRemedies.THRESHOLD, ReadRemedies.MIN_AREA, ReadRemedies.CHANNEL);
        if (!Double.isNaN(objects.threshold())) {
            sink.use(ReadRemedies.OBJECTS);
        }
        boolean square = !(aspect > 0 && Double.isFinite(aspect)) || Math.abs(aspect - 1) < 1e-3;
        sink.tally(
                "images whose pixels are not square, as they say, and whose outlines were stretched to match",
                square ? 0 : 1);
        sink.assume("Outlines are in widths of a pixel");
        List<Tracer.Blob> kept = new ArrayList<>();
        for (Tracer.Blob blob : new Tracer(objects).blobs()) {
            if (blob.area() < options.minArea()) {
                sink.tally(
                        Message.of("objects dropped for being below ", ReadRemedies.MIN_AREA, " ", options.minArea()),
                        1);
            } else if (blob.touchesBorder()) {
                sink.tally("objects dropped for touching the border", 1);
            } else {
                kept.add(blob);
            }
        }
        if (kept.isEmpty() && !options.skipsInvalid()) {
            throw new BadInputException(Message.of(
                            page.isEmpty() ? "the image" : "page " + page,
                            " has no object of at least ",
                            options.minArea(),
                            " pixels that is clear of the border")
                    .advising(
                            "; see ",
                            ReadRemedies.MIN_AREA,
                            ", ",
                            ReadRemedies.THRESHOLD,
                            " and ",
                            ReadRemedies.OBJECTS)
                    .advising("; ", ReadRemedies.SKIP_INVALID, " goes on without it"));
        }
        sink.tally("images left out for having no object", kept.isEmpty() ? 1 : 0);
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

package org.bundlemix.formats.internal.pts;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.ReadRemedies;

/** Registers {@code pts}: a version, a count, and then a name and three coordinates for each point of one specimen. */
public final class PtsFormat extends BuiltInFormat {
    private static final int SEARCHED_BYTES = 64;
    private static final Pattern START = Pattern.compile("(?s).{0,3}Version 1\\.0\\s+\\d+\\s");

    /** Landmark Editor gives this for each coordinate of a point that is missing. */
    private static final double MISSING = 9999;

    public PtsFormat() {
        super("pts", "Landmarks from Landmark Editor", Evidence.KEYWORDS, "pts");
    }

    @Override
    public boolean recognises(InputFile file) {
        return START.matcher(new String(
                        file.bytes(), 0, Math.min(SEARCHED_BYTES, file.bytes().length), StandardCharsets.ISO_8859_1))
                .lookingAt();
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        if (shape.kind() != ObservationKind.LANDMARKS) {
            throw file.error("its points are a shape in space, for landmarks:dim=3 or curve:dim=3");
        }
        requireDimension(file, shape, 3);
        sink.use(ReadRemedies.ENCODING);
        List<String> lines = file.lines(options);
        int[] filled = IntStream.range(0, lines.size())
                .filter(line -> !lines.get(line).isBlank())
                .toArray();
        if (filled.length < 3 || !lines.get(filled[1]).strip().matches("0*" + (filled.length - 2))) {
            throw file.error("its second line is not the number of its points, of which it has "
                    + Math.max(0, filled.length - 2) + "; is it cut short?");
        }
        List<String> labels = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        for (int line : Arrays.copyOfRange(filled, 2, filled.length)) {
            List<String> words = List.of(lines.get(line).strip().split("\\s+"));
            double[] point = words.stream().skip(1).mapToDouble(Parsing::parse).toArray();
            if (point.length != 3 || !Vectors.isFinite(point)) {
                throw file.error(line + 1L, "it is not a name and three numbers");
            }
            labels.add(words.get(0));
            points.add(
                    Arrays.stream(point).allMatch(value -> value == MISSING) ? Vectors.filled(3, Double.NaN) : point);
        }
        sink.addLandmarks(
                sink.populationOf(""),
                Observation.of(file.stem(), Vectors.join(points)).withSource(file.name(), 0),
                labels);
    }
}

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

/**
 * The {@code pts} format of Landmark Editor, which holds one specimen: a version line, a point count, and then a name
 * and three coordinates for each point.
 */
public final class PtsFormat extends BuiltInFormat {
    private static final int SEARCHED_BYTES = 64;
    private static final Pattern START = Pattern.compile("(?s).{0,3}Version 1\\.0\\s+\\d+\\s");

    /** Landmark Editor writes this value for every coordinate of a missing point. */
    private static final double MISSING = 9999;

    public PtsFormat() {
        super("pts", "3D landmarks in the .pts files of Landmark Editor", Evidence.KEYWORDS, "pts");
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
            throw file.error(
                    "a .pts file holds a 3D shape, which the chosen manifold does not accept; use the manifold landmarks:dim=3 or curve:dim=3");
        }
        requireDimension(file, shape, 3);
        sink.use(ReadRemedies.ENCODING);
        List<String> lines = file.lines(options);
        int[] filled = IntStream.range(0, lines.size())
                .filter(line -> !lines.get(line).isBlank())
                .toArray();
        if (filled.length < 3 || !lines.get(filled[1]).strip().matches("0*" + (filled.length - 2))) {
            throw file.error(
                    "the file has no points, or its second line does not equal the number of points that follow, which is "
                            + Math.max(0, filled.length - 2) + "; the file may be truncated");
        }
        List<String> labels = new ArrayList<>();
        List<double[]> points = new ArrayList<>();
        for (int line : Arrays.copyOfRange(filled, 2, filled.length)) {
            List<String> words = List.of(lines.get(line).strip().split("\\s+"));
            double[] point = words.stream().skip(1).mapToDouble(Parsing::parse).toArray();
            if (point.length != 3 || !Vectors.isFinite(point)) {
                throw file.error(line + 1L, "expected a landmark's name followed by three numbers");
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

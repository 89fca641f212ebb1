package org.example.hyperbolic;

import java.util.List;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.FormatProvider;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;

/**
 * Reads points of the Poincaré disc from a text file whose first line is {@code POINCARE}, and whose other lines are
 * each {@code population u v}.
 */
public final class DiscFormat extends NamedProvider implements FormatProvider {
    private static final String NUMBER = "[-+]?\\d*\\.?\\d+([eE][-+]?\\d+)?";

    public DiscFormat() {
        super("disc", "Points of the Poincaré disc, for the hyperbolic plane");
    }

    @Override
    public List<String> extensions() {
        return List.of("disc");
    }

    @Override
    public boolean recognises(InputFile file) {
        return file.startsWith("POINCARE");
    }

    @Override
    public void read(InputFile file, ObservationShape shape, ReadOptions options, ObservationSink sink) {
        List<String> lines = file.lines(options);
        for (int line = 2; line <= lines.size(); line++) {
            String[] words = lines.get(line - 1).strip().split("\\s+");
            if (!words[0].isEmpty()) {
                sink.add(
                        words[0],
                        Observation.of(sink.nextId(words[0]), point(file, line, words))
                                .withSource(file.name(), line));
            }
        }
    }

    /**
     * Parses a point (u, v) of the disc, and converts it to (1 + r², 2u, 2v) / (1 - r²) on the hyperboloid, where r² =
     * u² + v².
     */
    private static double[] point(InputFile file, int line, String[] words) {
        if (words.length != 3 || !words[1].matches(NUMBER) || !words[2].matches(NUMBER)) {
            throw file.error(line, "expected a population and two numbers");
        }
        double u = Double.parseDouble(words[1]);
        double v = Double.parseDouble(words[2]);
        double squared = u * u + v * v;
        if (squared >= 1) {
            throw file.error(line, "the point is outside the unit disc");
        }
        return Vectors.scaled(new double[] {1 + squared, 2 * u, 2 * v}, 1 / (1 - squared));
    }
}

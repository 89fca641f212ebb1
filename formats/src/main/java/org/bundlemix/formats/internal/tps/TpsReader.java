package org.bundlemix.formats.internal.tps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.formats.InputFile;
import org.bundlemix.formats.ObservationSink;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.formats.internal.BuiltInFormat;
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.ReadRemedies;

/**
 * Extracts from each specimen of a TPS file the part that the manifold needs: its landmarks, an open curve or an
 * outline.
 */
record TpsReader(InputFile source, ReadOptions options, ObservationSink sink) {
    void read(List<Specimen> specimens, ObservationShape shape) {
        boolean takesLandmarks = shape.kind() == ObservationKind.LANDMARKS && !shape.isCurve();
        boolean scaled = shape.isSized()
                && specimens.stream().anyMatch(each -> each.fields().containsKey("SCALE"));
        String population = sink.populationOf("");
        sink.use(ReadRemedies.ENCODING);
        for (int i = 0; i < specimens.size(); i++) {
            Specimen specimen = specimens.get(i);
            String id = specimen.id().orElse(Integer.toString(i));
            boolean traced =
                    !specimen.curves().isEmpty() || !specimen.outlines().isEmpty();
            BuiltInFormat.requireDimension(source, shape, specimen.dimension());
            if (traced && !takesLandmarks) {
                sink.use(ReadRemedies.OUTLINE);
            }
            if (specimen.fields().containsKey("SCALE")) {
                sink.assume(
                        scaled
                                ? "Each specimen's coordinates were multiplied by its SCALE value"
                                : "The TPS file's SCALE values were not applied, because this manifold ignores size; any test of size uses the file's unscaled units");
            }
            Optional<double[]> values = takesLandmarks || !traced
                    ? landmarks(specimen, id)
                    : Optional.of(shape.isCurve() ? curve(specimen, id) : outline(specimen, id));
            values.map(found -> scaled ? Vectors.scaled(found, scale(specimen, id)) : found)
                    .ifPresent(found ->
                            sink.add(population, Observation.of(id, found).withSource(source.name(), specimen.line())));
            sink.tally(
                    "only the landmarks were read from specimens that also have curves or outlines. Number of specimens",
                    takesLandmarks && traced ? 1 : 0);
        }
    }

    private double scale(Specimen specimen, String id) {
        double scale = Parsing.parse(specimen.fields().getOrDefault("SCALE", "").replace(',', '.'));
        if (!(scale > 0)) {
            throw source.error(
                    specimen.line(),
                    "specimen '" + id
                            + "' has no positive SCALE value; the file uses SCALE, so every specimen needs one for sizes to be comparable");
        }
        return scale;
    }

    private double[] curve(Specimen specimen, String id) {
        int count = specimen.curves().size();
        if (options.outline().orElse(1) > count
                || (count > 1 && options.outline().isEmpty())) {
            throw source.error(
                    specimen.line(),
                    Message.of("specimen '", id, "' has ", Texts.counted(count, "open curve"))
                            .advising("; ", ReadRemedies.OUTLINE, " selects which curve to read, counting from 1"));
        }
        return specimen.curves().get(options.outline().orElse(1) - 1);
    }

    private Optional<double[]> landmarks(Specimen specimen, String id) {
        int[] missing =
                Arrays.stream(specimen.missingLandmarks()).filter(sink::keeps).toArray();
        if (missing.length == 0) {
            return Optional.of(specimen.landmarks());
        }
        String problem = "landmark " + missing[0] + " of specimen '" + id + "' is missing"
                + (missing.length > 1 ? ", along with " + Texts.counted(missing.length - 1, "other landmark") : "");
        if (!options.skipsInvalid()) {
            throw source.error(
                    specimen.line(),
                    Message.of(problem, "; estimate the missing coordinates")
                            .advising(", or leave such specimens out with ", ReadRemedies.SKIP_INVALID));
        }
        options.warn(source.name() + ", line " + specimen.line() + ": " + problem + ", so the specimen is left out");
        return Optional.empty();
    }

    /**
     * Returns a specimen's closed outline. An outline is preferred to curves, and several curves are joined only if
     * their ends meet.
     */
    private double[] outline(Specimen specimen, String id) {
        boolean outlined = !specimen.outlines().isEmpty();
        List<double[]> pieces = outlined ? specimen.outlines() : specimen.curves();
        String has = "specimen '" + id + "' has " + Texts.counted(pieces.size(), outlined ? "outline" : "curve");
        int chosen = options.outline().orElse(1);
        if (chosen > pieces.size()) {
            throw source.error(
                    specimen.line(), Message.of(has, ", but ", ReadRemedies.OUTLINE, " asks for number ", chosen));
        }
        if (pieces.size() > 1 && options.outline().isEmpty()) {
            if (!outlined && specimen.curvesJoin()) {
                return Vectors.join(pieces);
            }
            if (!outlined) {
                throw source.error(
                        specimen.line(),
                        Message.of(has, " that do not join into one outline")
                                .advising("; choose one with ", ReadRemedies.OUTLINE));
            }
            sink.tally(CountedWarnings.SEVERAL_OUTLINES, 1);
        }
        sink.tally(
                "only the outline was read from specimens that also have curves. Number of specimens",
                outlined && !specimen.curves().isEmpty() ? 1 : 0);
        return pieces.get(chosen - 1);
    }
}

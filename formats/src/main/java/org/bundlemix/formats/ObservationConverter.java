package org.bundlemix.formats;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bundlemix.api.Message;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Population;
import org.bundlemix.formats.internal.CountedWarnings;
import org.bundlemix.formats.internal.ReadRemedies;
import org.bundlemix.formats.internal.conventions.Coordinates;
import org.bundlemix.formats.internal.conventions.Gaps;
import org.bundlemix.formats.internal.conventions.PixelChains;
import org.jspecify.annotations.Nullable;

/**
 * Brings observations from every format to one convention. It converts degrees to radians, orders a quaternion's parts
 * by their names, and smooths chains of boundary pixels. It also records the names that each file gave its coordinates.
 */
final class ObservationConverter {
    private final ObservationShape shape;
    private final ReadOptions options;

    /** Receives the assumptions, the counts and the options that were used. */
    private final ObservationSink sink;

    /** For each warning, the files that caused it. */
    private final Map<Message, List<String>> filesByWarning = new LinkedHashMap<>();

    /** The distinct lists of names that the files gave their coordinates, each with the first file that did. */
    private final Map<List<String>, String> coordinateNames = new LinkedHashMap<>();

    // The following fields describe the file that is being read.
    private List<String> names = List.of();
    private Map<Integer, ReadOptions.AngleUnit> units = Map.of();
    private @Nullable Coordinates coordinates;

    ObservationConverter(ObservationShape shape, ReadOptions options, ObservationSink sink) {
        this.shape = shape;
        this.options = options;
        this.sink = sink;
    }

    /** Sets the names and angle units of the observations that follow. */
    void name(List<String> names, Map<Integer, ReadOptions.AngleUnit> units) {
        this.names = List.copyOf(names);
        this.units = Map.copyOf(units);
    }

    /** Returns whether observations of this length need any conversion. */
    boolean changesValues(int length) {
        return coordinates(length).changesValues();
    }

    /**
     * Returns the coordinate names on which all files agree or, if they disagree, the names of the requested columns.
     */
    List<String> namesOf(Population population) {
        if (coordinateNames.size() == 1) {
            return coordinateNames.keySet().iterator().next();
        }
        return coordinateNames.isEmpty()
                        || options.coordinates().size() != population.values().get(0).length
                ? List.of()
                : options.coordinates();
    }

    /** Issues each collected warning once for all files, and warns if the files name their coordinates differently. */
    void warn() {
        filesByWarning.forEach((warning, files) -> options.warn(Message.of(
                files.get(0), files.size() > 1 ? " and " + (files.size() - 1) + " more" : "", ": ", warning)));
        if (options.coordinates().isEmpty()) {
            ComparedFiles.compareCoordinateNames(coordinateNames).ifPresent(options::warn);
        }
    }

    double[] outline(double[] vertices) {
        if (shape.kind() != ObservationKind.OUTLINE) {
            return vertices;
        }

        sink.tally(CountedWarnings.OPEN_OUTLINES, Gaps.isOpen(vertices) ? 1 : 0);
        Optional<double[]> smoothed = PixelChains.smoothed(vertices);
        if (smoothed.isPresent() && options.keepsStaircase()) {
            sink.use(ReadRemedies.KEEP_STAIRCASE);
            return vertices;
        }
        sink.tally(CountedWarnings.SMOOTHED_OUTLINES, smoothed.isPresent() ? 1 : 0);
        return smoothed.orElse(vertices);
    }

    double[] converted(double[] values) {
        return coordinates(values.length).converted(values);
    }

    private Coordinates coordinates(int length) {
        if (coordinates == null) {
            coordinates = new Coordinates(shape, options, names, units, length);
            if (shape.meanings(length).contains(ObservationShape.Meaning.ANGLE)) {
                Coordinates made = coordinates;
                sink.describe(notation -> notation.withDegrees(made.inDegrees()));
                sink.use(ReadRemedies.ANGLES);
                sink.assume("Angles were read as radians, except where a column name or an option specifies degrees");
            }
        }
        return coordinates;
    }

    /** Ends a run of observations that share one list of coordinate names, and collects the warnings about them. */
    void finishCoordinates(String fileName) {
        if (coordinates != null) {
            coordinates
                    .warnings()
                    .forEach(warning -> filesByWarning
                            .computeIfAbsent(warning, key -> new ArrayList<>())
                            .add(fileName));
            if (!coordinates.names().isEmpty()) {
                coordinateNames.putIfAbsent(coordinates.names(), fileName);
            }
        }
        coordinates = null;
    }
}

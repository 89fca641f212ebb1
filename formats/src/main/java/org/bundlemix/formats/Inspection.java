package org.bundlemix.formats;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * A summary of what would be read from the input files, for checking the input before anything is fitted.
 *
 * @param sizes the number of observations in each population, by population name and in population order
 * @param ranges the range of values of each coordinate or, for outlines and landmarks, of each spatial axis
 * @param assumptions what was assumed in reading the files, such as a table's delimiter, as sentences for the user
 */
public record Inspection(Map<String, Integer> sizes, List<Range> ranges, List<String> assumptions) {
    /** The number of observations that are tried on each candidate manifold. */
    private static final int TRIAL_OBSERVATIONS = 30;

    /**
     * The range of one coordinate's values over all observations.
     *
     * @param name the name of the coordinate
     * @param least the minimum value, ignoring NaN
     * @param most the maximum value, ignoring NaN
     * @param missing the number of values that are NaN or infinite
     */
    public record Range(String name, double least, double most, long missing) implements Serializable {}

    /** Creates a summary that holds unmodifiable copies of {@code sizes}, {@code ranges} and {@code assumptions}. */
    public Inspection {
        sizes = Collections.unmodifiableMap(new LinkedHashMap<>(sizes));
        ranges = List.copyOf(ranges);
        assumptions = List.copyOf(assumptions);
    }

    /** Summarises the populations of {@code files} in a single pass over their observations. */
    public static Inspection of(PopulationFiles files, ObservationShape shape) {
        int[] counts = new int[files.names().size()];
        Map<Integer, Range> ranges = new ConcurrentSkipListMap<>();
        files.visit(
                Indices.all(counts.length),
                (index, population) -> Map.entry(population.size(), ranges(population, shape)),
                (summary, index) -> {
                    counts[index] = summary.getKey();
                    IntStream.range(0, summary.getValue().size())
                            .forEach(j -> ranges.merge(
                                    j,
                                    summary.getValue().get(j),
                                    (a, b) -> new Range(
                                            a.name,
                                            Math.min(a.least, b.least),
                                            Math.max(a.most, b.most),
                                            a.missing + b.missing)));
                });
        Map<String, Integer> sizes = new LinkedHashMap<>();
        IntStream.range(0, counts.length).forEach(p -> sizes.put(files.names().get(p), counts[p]));
        return new Inspection(sizes, List.copyOf(ranges.values()), files.assumptions());
    }

    /**
     * Returns the specs (names with options) of the installed manifolds that suit the files at {@code paths}. A
     * manifold suits them if it accepts, unchanged, the first 30 observations of the first file that have no missing
     * value. The file is parsed once for each distinct kind of observation that the manifolds expect.
     */
    public static List<String> manifoldsThatFit(List<Path> paths, Plugins plugins, ReadOptions options) {
        ReadOptions quiet = options.withWarnings(warning -> {});
        LocalStorage storage = new LocalStorage();
        InputListing listing =
                InputListing.of(paths.stream().map(storage::named).toList(), storage, quiet);
        Map<List<Object>, List<double[]>> read = new HashMap<>();
        return plugins.manifolds().stream()
                .flatMap(provider -> provider.observationKind() == ObservationKind.LANDMARKS
                        ? Stream.of(provider.name(), provider.name() + ":dim=3")
                        : Stream.of(provider.name()))
                .filter(spec -> {
                    try {
                        ObservationShape shape = plugins.observationShape(spec);
                        List<double[]> first = read.computeIfAbsent(
                                List.of(
                                        shape.toString(),
                                        shape.vertexDimension(),
                                        shape.isCurve(),
                                        shape.meanings(4).contains(ObservationShape.Meaning.QUATERNION_REAL)),
                                key -> firstOf(listing, storage, shape, quiet));
                        // A table of points without ids can also be read as one large shape, so a lone file must give
                        // at least two shapes.
                        if (first.size()
                                < (shape.kind().isPlanar() && listing.files().size() == 1 ? 2 : 1)) {
                            return false;
                        }
                        first.forEach(plugins.manifold(spec, first.get(0).length)::toPoint);
                        return true;
                    } catch (BadInputException unfit) {
                        return false;
                    }
                })
                .toList();
    }

    private static List<double[]> firstOf(
            InputListing listing, LocalStorage storage, ObservationShape shape, ReadOptions options) {
        try {
            return listing.read(listing.files().subList(0, 1), storage, shape, options.withSkipInvalid(true)).stream()
                    .flatMap(population -> population.values().stream())
                    .filter(Vectors::isFinite)
                    .limit(TRIAL_OBSERVATIONS)
                    .toList();
        } catch (BadInputException unreadable) {
            return List.of();
        }
    }

    private static List<Range> ranges(Population population, ObservationShape shape) {
        int width = shape.kind().isPlanar()
                ? shape.vertexDimension()
                : population.values().get(0).length;
        double[] min = Vectors.filled(width, Double.POSITIVE_INFINITY);
        double[] max = Vectors.filled(width, Double.NEGATIVE_INFINITY);
        long[] missing = new long[width];
        for (double[] values : population.values()) {
            for (int i = 0, j = 0; i < values.length; i++, j = j + 1 == width ? 0 : j + 1) {
                missing[j] += Double.isFinite(values[i]) ? 0 : 1;
                min[j] = values[i] < min[j] ? values[i] : min[j];
                max[j] = values[i] > max[j] ? values[i] : max[j];
            }
        }
        List<String> names = population.coordinateNames();
        return IntStream.range(0, width)
                .mapToObj(j -> new Range(
                        shape.kind().isPlanar() && width <= 3
                                ? "xyz".substring(j, j + 1)
                                : names.size() == width ? names.get(j) : "x" + (j + 1),
                        min[j],
                        max[j],
                        missing[j]))
                .toList();
    }
}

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
 * What would be read from some files, with no fitting.
 *
 * @param sizes each population's number of observations, in order
 * @param ranges of each coordinate; for shapes, of each axis
 * @param assumptions what the readers took for granted
 */
public record Inspection(Map<String, Integer> sizes, List<Range> ranges, List<String> assumptions) {
    /** So many observations are tried on each manifold. */
    private static final int TRIED = 30;

    /**
     * The values of one coordinate.
     *
     * @param name the coordinate's
     * @param least of those that are finite
     * @param most likewise
     * @param missing how many are not
     */
    public record Range(String name, double least, double most, long missing) implements Serializable {}

    /** Copies the collections. */
    public Inspection {
        sizes = Collections.unmodifiableMap(new LinkedHashMap<>(sizes));
        ranges = List.copyOf(ranges);
        assumptions = List.copyOf(assumptions);
    }

    /** Passes over the populations once. */
    public static Inspection of(PopulationFiles files, ObservationShape shape) {
        int[] counts = new int[files.names().size()];
        Map<Integer, Range> ranges = new ConcurrentSkipListMap<>();
        files.visit(
                Indices.all(counts.length),
                (place, population) -> Map.entry(population.size(), ranges(population, shape)),
                (own, place) -> {
                    counts[place] = own.getKey();
                    IntStream.range(0, own.getValue().size())
                            .forEach(j -> ranges.merge(
                                    j,
                                    own.getValue().get(j),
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

    /** Returns the specs of the manifolds that take the first observations of the first file as they are. Each way of reading it is tried once. */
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
                        // A table of points with no ids also reads as one large shape.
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
                    .limit(TRIED)
                    .toList();
        } catch (BadInputException unreadable) {
            return List.of();
        }
    }

    private static List<Range> ranges(Population population, ObservationShape shape) {
        int width = shape.kind().isPlanar()
                ? shape.vertexDimension()
                : population.values().get(0).length;
        double[] least = Vectors.filled(width, Double.POSITIVE_INFINITY);
        double[] most = Vectors.filled(width, Double.NEGATIVE_INFINITY);
        long[] missing = new long[width];
        for (double[] values : population.values()) {
            for (int i = 0, j = 0; i < values.length; i++, j = j + 1 == width ? 0 : j + 1) {
                missing[j] += Double.isFinite(values[i]) ? 0 : 1;
                least[j] = values[i] < least[j] ? values[i] : least[j];
                most[j] = values[i] > most[j] ? values[i] : most[j];
            }
        }
        List<String> names = population.coordinateNames();
        return IntStream.range(0, width)
                .mapToObj(j -> new Range(
                        shape.kind().isPlanar() && width <= 3
                                ? "xyz".substring(j, j + 1)
                                : names.size() == width ? names.get(j) : "x" + (j + 1),
                        least[j],
                        most[j],
                        missing[j]))
                .toList();
    }
}

package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.View;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What the profiles of all populations have in common, learned from a pool of them. It treats the populations alike, so a permutation
 * test on their profiles stays exact.
 *
 * @param base the point whose tangent space has the coordinates
 * @param regions null if the types are given, in which case their names are the words that stand for them
 */
public record Profiler(
        double[] base,
        List<String> valueNames,
        Clipping clipping,
        @Nullable Regions regions,
        List<Described> types,
        List<Profiles.Type> regionNames)
        implements Serializable {
    private static final int BLOCK = 512;

    /** The pool is thinned to so many numbers, but not below so many points. */
    private static final int MOST_NUMBERS = 5_000_000;

    private static final int MOST_POINTS = 24_000;
    private static final int FEWEST_POINTS = 500;

    /** A type, with the limits of its own coordinates. */
    public record Described(String name, Clipping clipping) implements Serializable {}

    /** Takes some observations of each population, and their points. */
    public static Profiler learn(
            List<Population> populations, List<Sample> samples, Trivialization frame, TypeChoice choice, long seed) {
        Sample pool = Sample.pool(samples);
        int[] chosen = Indices.spread(
                pool.size(),
                Math.max(
                        FEWEST_POINTS,
                        Math.min(MOST_POINTS, MOST_NUMBERS / frame.manifold().origin().length)));
        List<double[]> points = Indices.select(pool.pointsOneByOne(), chosen);
        List<List<String>> ownWords =
                populations.stream().map(TypeChoice::wordsOf).toList();
        // A word that all of a population share describes the population, and not a type.
        boolean telling = !choice.given().isEmpty()
                || ownWords.stream().anyMatch(own -> own.stream().distinct().count() > 1);
        List<String> words = Indices.select(
                ownWords.stream()
                        .flatMap(List::stream)
                        .map(word -> telling ? word : "")
                        .toList(),
                chosen);
        double[] base = ProfileChart.base(frame, points);
        List<String> valueNames = populations.get(0).coordinateNames();
        ProfileChart chart = new ProfileChart(frame, base, valueNames);
        List<double[]> rows = Parallel.map(points.size(), i -> chart.of(points.get(i)));
        Clipping clipping = Clipping.none(chart.names().size()).narrowedTo(rows);
        if (!choice.given().isEmpty()) {
            int[][] members = Indices.groups(
                    placesOf(words, choice.given()), choice.given().size());
            return new Profiler(
                    base,
                    valueNames,
                    clipping,
                    null,
                    IntStream.range(0, members.length)
                            .mapToObj(t -> new Described(
                                    choice.given().get(t), clipping.narrowedTo(Indices.select(rows, members[t]))))
                            .toList(),
                    List.of());
        }
        List<double[]> offsets = rows.stream().map(clipping::offsets).toList();
        Regions regions = Regions.of(offsets, choice.axesAmong(chart.names()), seed);
        int[] regionOf = regions.of(offsets.toArray(double[][]::new));
        int[][] inRegions = Indices.groups(regionOf, regions.centres().length);
        int[][] inTypes = Indices.groups(Indices.select(regions.types(), regionOf), regions.typeCount());
        boolean drawn = !frame.manifold().draw(base).isEmpty() && chart.names().size() > Moments.MOST_FOR_COVARIANCES;
        Function<int[], double[]> offsetOf = members -> members.length == 0
                ? new double[chart.names().size()]
                : Vectors.combination(
                        Indices.select(offsets, members), Vectors.filled(members.length, 1.0 / members.length));
        BiFunction<String, int[][], List<String>> naming = (noun, groups) -> TypeNames.of(
                noun,
                Stream.of(groups).map(members -> Indices.select(words, members)).toList(),
                drawn
                        ? List.of()
                        : Stream.of(groups)
                                .map(members -> Indices.select(offsetOf.apply(members), regions.axes()))
                                .toList(),
                Indices.select(chart.names(), regions.axes()));
        List<String> typeNames = naming.apply("type", inTypes);
        List<String> regionNames = naming.apply("region", inRegions);
        return new Profiler(
                base,
                valueNames,
                clipping,
                regions,
                IntStream.range(0, inTypes.length)
                        .mapToObj(t -> new Described(
                                typeNames.get(t),
                                inTypes.length == 1 ? clipping : clipping.narrowedTo(Indices.select(rows, inTypes[t]))))
                        .toList(),
                IntStream.range(0, inRegions.length)
                        .mapToObj(k -> new Profiles.Type(
                                regionNames.get(k),
                                (double) inRegions[k].length / rows.size(),
                                Arrays.stream(Vectors.sum(clipping.centre(), 1, offsetOf.apply(inRegions[k])))
                                        .boxed()
                                        .toList()))
                        .toList());
    }

    /** Returns the profiles of single points about their mean: each one's named coordinates, as they are. */
    public static Profiles ofSpecimens(
            List<String> names, List<double[]> points, double[] mean, List<String> valueNames, Trivialization frame) {
        ProfileChart chart = new ProfileChart(
                frame, ProfileChart.isFlat(frame.manifold()) ? frame.manifold().origin() : mean, valueNames);
        double[][] columns = Matrices.transposed(
                Parallel.map(points.size(), i -> chart.of(points.get(i))).toArray(double[][]::new),
                chart.names().size());
        double[] ones = Vectors.filled(points.size(), 1);
        return Profiles.of(
                        names,
                        IntStream.generate(() -> 1).limit(points.size()).toArray(),
                        IntStream.range(0, columns.length)
                                .mapToObj(j -> new Profiles.Column(
                                        View.MEANS, "", chart.names().get(j), false, columns[j], ones, 0))
                                .toList())
                .withTypes(List.of(), List.of(), chart::pointAt);
    }

    private static int[] placesOf(List<String> words, List<String> types) {
        Map<String, Integer> places = new HashMap<>();
        types.forEach(type -> places.put(type, places.size()));
        return words.stream().mapToInt(word -> places.getOrDefault(word, -1)).toArray();
    }

    /**
     * Passes over a population's points once.
     *
     * @param words each point's, which are asked for only if the types are given
     * @param units each point's, numbered below the size
     */
    public ProfileSums sums(Sample sample, List<String> words, int[] units, Trivialization frame) {
        ProfileChart chart = new ProfileChart(frame, base, valueNames);
        int dimension = chart.names().size();
        List<double[]> points = sample.pointsOneByOne();
        double[] weights = Checks.shares("weight", sample.weights(), sample.size());
        int[] given = regions == null
                ? placesOf(words, types.stream().map(Described::name).toList())
                : new int[0];
        Moments all = new Moments(dimension, false);
        Moments[] ofTypes = Stream.generate(() -> new Moments(dimension, true))
                .limit(types.size())
                .toArray(Moments[]::new);
        double[] ofRegions = new double[regionNames.size()];
        double[][] rows = new double[Math.min(BLOCK, weights.length)][];
        double[][] offsets = Matrices.zeros(rows.length, dimension);
        double[] withinType = new double[dimension];
        for (int from = 0; from < weights.length; from += BLOCK) {
            int count = Math.min(BLOCK, weights.length - from);
            for (int i = 0; i < count; i++) {
                rows[i] = chart.of(points.get(from + i));
                clipping.offsets(rows[i], offsets[i]);
                all.add(offsets[i], weights[from + i]);
            }
            int[] regionOf = regions == null ? given : regions.of(offsets);
            for (int i = 0; i < count; i++) {
                int type = regions == null ? given[from + i] : regions.types()[regionOf[i]];
                if (regions != null) {
                    ofRegions[regionOf[i]] += weights[from + i];
                }
                if (type >= 0) {
                    types.get(type).clipping.offsets(rows[i], withinType);
                    ofTypes[type].add(withinType, weights[from + i]);
                }
            }
        }
        double[] ofUnits = new double[Arrays.stream(units).max().orElseThrow() + 1];
        IntStream.range(0, weights.length).forEach(i -> ofUnits[units[i]] += weights[i]);
        return new ProfileSums(
                (int) Arrays.stream(weights).filter(weight -> weight > 0).count(),
                Vectors.dot(weights, weights) / Vectors.dot(ofUnits, ofUnits),
                all,
                List.of(ofTypes),
                ofRegions);
    }

    /** Returns the profiles of some populations, given their sums. */
    public Profiles table(List<String> names, List<ProfileSums> sums, Trivialization frame) {
        return table(names, sums, sums, frame);
    }

    /** Does the same for further populations, so that each one's numbers depend on itself and the earlier ones alone. */
    public Profiles table(List<String> names, List<ProfileSums> sums, List<ProfileSums> earlier, Trivialization frame) {
        ProfileChart chart = new ProfileChart(frame, base, valueNames);
        ProfileColumns columns = new ProfileColumns(this, chart.names(), sums, earlier);
        return Profiles.of(names, sums.stream().mapToInt(ProfileSums::size).toArray(), columns.all())
                .withTypes(columns.types(), regionNames, chart::pointAt);
    }
}

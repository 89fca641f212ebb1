package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Notation;
import org.bundlemix.api.ObservedTraits;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Traits;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * What the profiles of all populations have in common, learned from a pool of them. It treats the populations alike, so a permutation
 * test on their profiles stays exact.
 */
@SuppressWarnings("serial") // Its lists are the JDK's own, which are serializable.
public final class Profiler implements Serializable {
    private static final long serialVersionUID = 2;

    private static final int BLOCK = 512;

    /** The pool is thinned to so many numbers, but not below so many points. */
    private static final int MOST_NUMBERS = 5_000_000;

    private static final int MOST_POINTS = 24_000;
    private static final int FEWEST_POINTS = 500;

    /** A geometry learns its conventions from at most so many observations, and so many numbers. */
    private static final int MOST_EXAMPLES = 400;

    private static final int MOST_NUMBERS_OF_EXAMPLES = 200_000;

    /** What makes the reader again on another machine. The base is the point whose tangent space has the coordinates. */
    private record Reading(double[] base, Notation notation, List<double[]> examples, boolean isRecentred)
            implements Serializable {
        PartReader reader(Trivialization frame) {
            return PartReader.of(
                    new ProfileChart(frame, base, notation.valueNames()),
                    new TraitMoments(frame.manifold(), notation, examples, isRecentred),
                    notation);
        }
    }

    /** One pass over a population. */
    public record Pass(ProfileSums sums, ObservedTraits observed) {}

    private final Reading reading;
    private final Types types;
    private final List<Limits> limits;
    private transient volatile @Nullable PartReader reader;

    private Profiler(Reading reading, Types types, List<Limits> limits, PartReader reader) {
        this.reading = reading;
        this.types = types;
        this.limits = limits;
        this.reader = reader;
    }

    /** Takes some observations of each population, their points, and whether those have been recentred. */
    public static Profiler learn(
            List<Population> populations,
            List<Sample> samples,
            Trivialization frame,
            TypeChoice choice,
            boolean isRecentred,
            long seed) {
        Sample pool = Sample.pool(samples);
        int width = frame.manifold().origin().length;
        int[] chosen =
                Indices.spread(pool.size(), Math.max(FEWEST_POINTS, Math.min(MOST_POINTS, MOST_NUMBERS / width)));
        List<double[]> points = Indices.select(pool.pointsOneByOne(), chosen);
        List<double[]> observations = Indices.select(
                Rows.join(populations.stream().map(Population::values).toList()), chosen);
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

        Reading reading = new Reading(
                ProfileChart.base(frame, points),
                populations.get(0).notation(),
                Indices.select(
                                observations,
                                Indices.spread(
                                        chosen.length,
                                        Math.max(1, Math.min(MOST_EXAMPLES, MOST_NUMBERS_OF_EXAMPLES / width))))
                        .stream()
                        .toList(),
                isRecentred);
        PartReader reader = reading.reader(frame);
        List<PartReader.Read> rows = Parallel.map(points.size(), i -> reader.read(observations.get(i), points.get(i)));
        Types.Found found = Types.among(rows, words, reader, choice, seed);
        return new Profiler(
                reading,
                found.types(),
                Stream.of(ProfileSums.Part.values())
                        .map(part -> Limits.of(
                                rows.stream().map(row -> row.of(part)).toList(),
                                found.members(),
                                part == ProfileSums.Part.COORDINATES || part == ProfileSums.Part.TESTED))
                        .toList(),
                reader);
    }

    /** Returns the geometry's traits, as it has learned them from the pool. */
    public Traits traits(Trivialization frame) {
        return reader(frame).gauge().traits();
    }

    /** Returns how the input wrote its observations. */
    public Notation notation() {
        return reading.notation;
    }

    /** Returns whether the observations have labels, and some type that was found is not one of them. */
    public boolean missesTheLabels() {
        return types.missLabels();
    }

    /** Returns the profiles of single points about their mean: each one's coordinates and traits, as they are. */
    public Profiles ofSpecimens(
            List<String> names,
            List<double[]> observations,
            List<double[]> points,
            double[] mean,
            Trivialization frame) {
        ProfileChart chart = new ProfileChart(
                frame,
                ProfileChart.isFlat(frame.manifold()) ? frame.manifold().origin() : mean,
                reading.notation.valueNames());
        PartReader own = PartReader.of(chart, reader(frame).gauge(), reading.notation);
        List<PartReader.Read> rows = Parallel.map(points.size(), i -> own.read(observations.get(i), points.get(i)));
        return ProfileTable.ofSpecimens(own, names, rows);
    }

    /**
     * Passes over a population's observations once.
     *
     * @param words each one's, which are asked for only if the types are given
     * @param units each one's, numbered below the size
     * @param keeps whether each one's derived traits and found type are kept
     */
    public Pass pass(
            List<double[]> observations,
            Sample sample,
            List<String> words,
            int[] units,
            Trivialization frame,
            boolean keeps) {
        PartReader own = reader(frame);
        Traits traits = own.gauge().traits();
        List<double[]> points = sample.pointsOneByOne();
        double[] weights = Checks.shares("weight", sample.weights(), sample.size());
        List<ProfileSums.Block> sums = Stream.of(ProfileSums.Part.values())
                .map(part -> limitsOf(part)
                        .emptySums(part == ProfileSums.Part.COORDINATES
                                || part == ProfileSums.Part.VALUES
                                || own.gauge().areCoordinates()))
                .toList();
        double[][] room = limits.stream()
                .map(each -> new double[each.all().centre().length])
                .toArray(double[][]::new);
        List<String> columns = keeps && traits.source() == Traits.Source.DERIVED ? traits.columns() : List.of();
        double[] values = Rows.room((long) weights.length * columns.size());
        byte[] found = new byte[keeps && types.areFound() && types.names().size() > 1 ? weights.length : 0];
        double[] ofRegions = new double[types.regionNames().size()];
        int[] given = types.placesOf(types.areFound() ? List.of() : words);

        PartReader.Read[] rows = new PartReader.Read[Math.min(BLOCK, weights.length)];
        double[][] offsets = Matrices.zeros(rows.length, room[0].length);
        // Each place in a block keeps its own room from one block to the next.
        List<IntFunction<double[]>> observationAt = Stream.generate(() -> Rows.inTurn(observations))
                .limit(rows.length)
                .toList();
        List<IntFunction<double[]>> pointAt =
                Stream.generate(() -> Rows.inTurn(points)).limit(rows.length).toList();
        for (int from = 0; from < weights.length; from += BLOCK) {
            int count = Math.min(BLOCK, weights.length - from);
            for (int i = 0; i < count; i++) {
                rows[i] = own.read(
                        observationAt.get(i).apply(from + i), pointAt.get(i).apply(from + i));
                limits.get(0).all().offsets(rows[i].parts()[0], offsets[i]);
            }
            int[] regionOf = types.regionsOf(offsets);
            for (int i = 0, row = from; i < count; i++, row++) {
                int type = types.areFound() ? types.ofRegion(regionOf[i]) : given[row];
                if (types.areFound()) {
                    ofRegions[regionOf[i]] += weights[row];
                }
                for (int part = 0; part < room.length; part++) {
                    if (room[part].length > 0) {
                        limits.get(part).add(sums.get(part), rows[i].parts()[part], type, weights[row], room[part]);
                    }
                }
                System.arraycopy(rows[i].traits(), 0, values, row * columns.size(), columns.size());
                if (found.length > 0) {
                    found[row] = (byte) type;
                }
            }
        }
        double[] ofUnits = new double[Arrays.stream(units).max().orElseThrow() + 1];
        IntStream.range(0, weights.length).forEach(i -> ofUnits[units[i]] += weights[i]);
        return new Pass(
                new ProfileSums(
                        (int) Arrays.stream(weights)
                                .filter(weight -> weight > 0)
                                .count(),
                        Vectors.dot(weights, weights) / Vectors.dot(ofUnits, ofUnits),
                        ofRegions,
                        sums),
                ObservedTraits.of(columns, values, found.length > 0 ? types.names() : List.of(), found));
    }

    /** Returns the profiles of some populations, given their sums. */
    public Profiles table(List<String> names, List<ProfileSums> sums, Trivialization frame) {
        return table(names, sums, sums, frame);
    }

    /** Does the same for further populations, so that each one's numbers depend on itself and the earlier ones alone. */
    public Profiles table(List<String> names, List<ProfileSums> sums, List<ProfileSums> earlier, Trivialization frame) {
        PartReader own = reader(frame);
        return ProfileTable.ofPopulations(
                own,
                names,
                types,
                part -> new ProfileColumns(part, own.names(part), limitsOf(part), types, sums, earlier));
    }

    @SuppressWarnings("EnumOrdinal") // The parts are listed in their order.
    private Limits limitsOf(ProfileSums.Part part) {
        return limits.get(part.ordinal());
    }

    private PartReader reader(Trivialization frame) {
        PartReader known = reader;
        if (known == null) {
            known = reading.reader(frame);
            reader = known;
        }
        return known;
    }
}

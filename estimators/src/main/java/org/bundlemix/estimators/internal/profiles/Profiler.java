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
 * Computes the profiles of populations, using the coordinates, types and winsorising limits that it learned from their
 * pooled observations. It treats all populations symmetrically, so a permutation test on their profiles stays exact.
 */
@SuppressWarnings("serial") // Its lists are the JDK's own, which are serializable.
public final class Profiler implements Serializable {
    private static final long serialVersionUID = 2;

    private static final int BLOCK = 512;

    /**
     * The pooled observations are subsampled to at most this many values in total and at most {@link #MAX_POINTS}
     * points, but not to fewer than {@link #MIN_POINTS} points.
     */
    private static final int MAX_VALUES = 5_000_000;

    private static final int MAX_POINTS = 24_000;
    private static final int MIN_POINTS = 500;

    /**
     * The geometry learns the conventions of its traits from at most this many example observations, holding at most
     * {@link #MAX_EXAMPLE_VALUES} values in total.
     */
    private static final int MAX_EXAMPLES = 400;

    private static final int MAX_EXAMPLE_VALUES = 200_000;

    /**
     * The serializable state from which the {@link PartReader} is rebuilt in another JVM. The profile coordinates lie
     * in the tangent space at {@code base}.
     */
    private record Reading(double[] base, Notation notation, List<double[]> examples, boolean isRecentred)
            implements Serializable {
        PartReader reader(Trivialization frame) {
            return PartReader.of(
                    new ProfileChart(frame, base, notation.valueNames()),
                    new TraitMoments(frame.manifold(), notation, examples, isRecentred),
                    notation);
        }
    }

    /**
     * The result of one pass over a population: its sums, and any traits and types that were kept for each observation.
     */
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

    /**
     * Learns a profiler from the pooled observations of all populations.
     *
     * @param populations some observations of each population
     * @param samples the same observations, as points of the manifold
     * @param isRecentred whether the points have been recentred to remove batch effects
     */
    public static Profiler learn(
            List<Population> populations,
            List<Sample> samples,
            Trivialization frame,
            TypeChoice choice,
            boolean isRecentred,
            long seed) {
        Sample pool = Sample.pool(samples);
        int width = frame.manifold().origin().length;
        int[] chosen = Indices.spread(pool.size(), Math.max(MIN_POINTS, Math.min(MAX_POINTS, MAX_VALUES / width)));
        List<double[]> points = Indices.select(pool.pointsOneByOne(), chosen);
        List<double[]> observations = Indices.select(
                Rows.join(populations.stream().map(Population::values).toList()), chosen);
        List<List<String>> ownWords =
                populations.stream().map(TypeChoice::wordsOf).toList();
        // A label that is constant within each population describes the population, not a type of observation.
        boolean labelsAreTypes = !choice.given().isEmpty()
                || ownWords.stream().anyMatch(own -> own.stream().distinct().count() > 1);
        List<String> words = Indices.select(
                ownWords.stream()
                        .flatMap(List::stream)
                        .map(word -> labelsAreTypes ? word : "")
                        .toList(),
                chosen);

        Reading reading = new Reading(
                ProfileChart.base(frame, points),
                populations.get(0).notation(),
                Indices.select(
                                observations,
                                Indices.spread(
                                        chosen.length, Math.max(1, Math.min(MAX_EXAMPLES, MAX_EXAMPLE_VALUES / width))))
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

    /** Returns the geometry's traits, with the conventions that the geometry learned from the pooled observations. */
    public Traits traits(Trivialization frame) {
        return reader(frame).traitMoments().traits();
    }

    /** Returns the notation in which the input's observations were written. */
    public Notation notation() {
        return reading.notation;
    }

    /**
     * Returns whether the observations have labels, and at least one of the types found by clustering matches none of
     * those labels.
     */
    public boolean missesTheLabels() {
        return types.missLabels();
    }

    /**
     * Returns the profiles of single specimens: each specimen's tangent coordinates at {@code mean} (in flat space, at
     * the origin) and its traits, without winsorising.
     */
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
        PartReader own = PartReader.of(chart, reader(frame).traitMoments(), reading.notation);
        List<PartReader.Read> rows = Parallel.map(points.size(), i -> own.read(observations.get(i), points.get(i)));
        return ProfileTable.ofSpecimens(own, names, rows);
    }

    /**
     * Computes a population's sums in one pass over its observations.
     *
     * @param words each observation's tag or label, which is read only if the types were given rather than found by
     *     clustering
     * @param units each observation's independent sampling unit, as a number below the sample size
     * @param keeps whether to keep each observation's derived traits, and its type if the types were found by
     *     clustering
     */
    public Pass pass(
            List<double[]> observations,
            Sample sample,
            List<String> words,
            int[] units,
            Trivialization frame,
            boolean keeps) {
        PartReader own = reader(frame);
        Traits traits = own.traitMoments().traits();
        List<double[]> points = sample.pointsOneByOne();
        double[] weights = Checks.shares("weight", sample.weights(), sample.size());
        List<ProfileSums.Block> sums = Stream.of(ProfileSums.Part.values())
                .map(part -> limitsOf(part)
                        .emptySums(part == ProfileSums.Part.COORDINATES
                                || part == ProfileSums.Part.VALUES
                                || own.traitMoments().areCoordinates()))
                .toList();
        double[][] scratch = limits.stream()
                .map(each -> new double[each.all().centre().length])
                .toArray(double[][]::new);
        List<String> columns = keeps && traits.source() == Traits.Source.DERIVED ? traits.columns() : List.of();
        double[] values = Rows.room((long) weights.length * columns.size());
        byte[] found = new byte[keeps && types.areFound() && types.names().size() > 1 ? weights.length : 0];
        double[] ofRegions = new double[types.regionNames().size()];
        int[] given = types.indicesOf(types.areFound() ? List.of() : words);

        PartReader.Read[] rows = new PartReader.Read[Math.min(BLOCK, weights.length)];
        double[][] offsets = Matrices.zeros(rows.length, scratch[0].length);
        // Each position in a block has its own buffer, which is reused from one block to the next.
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
                for (int part = 0; part < scratch.length; part++) {
                    if (scratch[part].length > 0) {
                        limits.get(part).add(sums.get(part), rows[i].parts()[part], type, weights[row], scratch[part]);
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

    /** Returns the profiles of the named populations, computed from their sums. */
    public Profiles table(List<String> names, List<ProfileSums> sums, Trivialization frame) {
        return table(names, sums, sums, frame);
    }

    /**
     * Like {@link #table(List, List, Trivialization)}, but takes the baseline variances from the {@code earlier}
     * populations, so that each new population's profile depends only on itself and on those earlier populations.
     */
    public Profiles table(List<String> names, List<ProfileSums> sums, List<ProfileSums> earlier, Trivialization frame) {
        PartReader own = reader(frame);
        return ProfileTable.ofPopulations(
                own,
                names,
                types,
                part -> new ProfileColumns(part, own.names(part), limitsOf(part), types, sums, earlier));
    }

    @SuppressWarnings("EnumOrdinal") // The limits are stored in the enum's order.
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

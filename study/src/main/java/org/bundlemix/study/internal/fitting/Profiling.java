package org.bundlemix.study.internal.fitting;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.internal.Remedies;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.estimators.internal.profiles.ProfileSums;
import org.bundlemix.estimators.internal.profiles.Profiler;
import org.bundlemix.estimators.internal.profiles.TypeChoice;
import org.bundlemix.inference.Evidence;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.pooling.Pool;
import org.bundlemix.study.internal.pooling.Units;
import org.bundlemix.study.internal.visits.MixtureParcel;
import org.bundlemix.study.internal.visits.Recipe;
import org.bundlemix.study.internal.visits.Stages;
import org.bundlemix.study.internal.visits.Visit;
import org.bundlemix.study.internal.visits.Visits;
import org.bundlemix.study.internal.warnings.ErrorLocations;
import org.jspecify.annotations.Nullable;

/**
 * The profiles of a study's populations, with the learned profiler that computes the same features for subsamples,
 * units and further populations.
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public record Profiling(Visits visits, Profiler profiler, List<ProfileSums> sums, Profiles profiles) {
    /**
     * The total size of the pooled subsample in which types are found. It equals the size used for shared components,
     * so that one subsample serves both.
     */
    private static final int POOL_SIZE = 50_000;

    private static final int MIN_PER_POPULATION = 30;

    /**
     * A fixed seed, so that the types do not depend on the study's seed. It equals the default seed, so by default the
     * pooled subsample is drawn only once.
     */
    private static final long SEED_OF_TYPES = 0;

    /** The maximum number of distinct labels. A column with more is taken to hold ids, and not types. */
    private static final int MAX_GIVEN_TYPES = 1000;

    /**
     * The profile sums and the mixture of one population's subsample. The mixture is null if the estimator could not
     * fit a subsample.
     */
    private record SubsampleResult(
            ProfileSums sums, @Nullable MixtureParcel mixture) implements Serializable {}

    public static Profiler learn(Visits visits, Pool pool, Settings settings) {
        List<String> given = settings.labelsAreTypes() ? givenTypes(visits) : List.of();
        Pool.Drawn drawn = pool.byName(Math.max(MIN_PER_POPULATION, POOL_SIZE / visits.count()), SEED_OF_TYPES);
        // In a series of single observations, clusters are just stretches of the series, and their shares would make a
        // drift look like a step.
        boolean isSeriesOfPoints = settings.design().isEmpty()
                && settings.typeColumns().isEmpty()
                && drawn.samples().stream().allMatch(sample -> sample.size() == 1);
        TypeChoice choice =
                isSeriesOfPoints ? new TypeChoice(List.of(), given, 1) : new TypeChoice(settings.typeColumns(), given);
        return Stages.single(
                settings.progress(),
                "Finding types",
                () -> Profiler.learn(
                        drawn.populations(),
                        drawn.samples(),
                        visits.recipe().frame().orElseThrow(),
                        choice,
                        visits.recipe().recentring().isPresent(),
                        SEED_OF_TYPES));
    }

    /** Computes the profiles in a separate pass over the populations, when they were not computed during fitting. */
    public static Profiling of(Visits visits, Settings settings) {
        Profiler profiler = learn(visits, new Pool(visits), settings);
        return of(visits, profiler, visits.quickly("Profiling", visit -> sums(profiler, visit)));
    }

    public static Profiling of(Visits visits, Profiler profiler, List<ProfileSums> sums) {
        return new Profiling(
                visits,
                profiler,
                sums,
                profiler.table(visits.names(), sums, visits.recipe().frame().orElseThrow()));
    }

    /** Returns the profiles of further populations, with the same columns as these profiles. */
    public Profiling of(Visits further, List<ProfileSums> theirs) {
        return new Profiling(
                further,
                profiler,
                sums,
                profiler.table(
                        further.names(), theirs, sums, visits.recipe().frame().orElseThrow()));
    }

    private static List<String> givenTypes(Visits visits) {
        List<String> types = visits
                .quickly(
                        "Listing the labels",
                        visit -> TypeChoice.wordsOf(visit.population()).stream()
                                .distinct()
                                .limit(MAX_GIVEN_TYPES + 2L)
                                .toList())
                .stream()
                .flatMap(List::stream)
                .filter(word -> !word.isEmpty())
                .distinct()
                .sorted()
                .toList();
        if (types.isEmpty() || types.size() > MAX_GIVEN_TYPES) {
            throw new BadInputException(Message.of(
                    Remedies.TYPE_LABELS,
                    " needs from 1 to ",
                    MAX_GIVEN_TYPES,
                    " distinct labels to use as types (such as cell types), but the observations have ",
                    types.isEmpty() ? "no labels" : "too many distinct labels"));
        }
        return types;
    }

    private static ProfileSums sums(Profiler profiler, Visit visit) {
        return pass(profiler, visit, false).sums();
    }

    static Profiler.Pass pass(Profiler profiler, Visit visit, boolean keepsTraits) {
        Population population = visit.population();
        return ErrorLocations.naming(
                population,
                () -> profiler.pass(
                        population.values(),
                        visit.sample(),
                        TypeChoice.wordsOf(population),
                        Units.of(population),
                        visit.frame(),
                        keepsTraits));
    }

    private static ProfileSums sums(Profiler profiler, Visit visit, int[] rows, int[] units) {
        List<String> words = TypeChoice.wordsOf(visit.population());
        List<double[]> values = visit.population().values();
        return profiler.pass(
                        ComputedList.of(rows.length, i -> values.get(rows[i])),
                        visit.sample().select(rows),
                        ComputedList.of(rows.length, i -> words.get(rows[i])),
                        units,
                        visit.frame(),
                        false)
                .sums();
    }

    /**
     * Subsamples each population to at most its entry in {@code sizes}, and returns the subsamples' profiles and the
     * distances between their mixtures under {@code metric}.
     */
    public Evidence at(int[] sizes, Function<List<GaussianMixture>, DistanceMatrix> metric) {
        Profiler sent = profiler;
        Recipe recipe = visits.recipe();
        long seed = recipe.seed();
        List<SubsampleResult> parts = visits.each("Subsampling", visit -> {
            RandomGenerator random = Randoms.stream(seed, ~visit.index());
            int[] rows = visit.draw(sizes[visit.index()], random);
            return new SubsampleResult(
                    sums(sent, visit, rows, Indices.select(Units.of(visit.population()), rows)),
                    Refitter.mixtureOf(visit, rows, random)
                            .map(mixture -> MixtureParcel.of(mixture, visit.model()))
                            .orElse(null));
        });
        Trivialization frame = recipe.frame().orElseThrow();
        List<GaussianMixture> mixtures = parts.stream()
                .flatMap(part -> Stream.ofNullable(part.mixture))
                .map(parcel -> parcel.open(frame, recipe.model()))
                .toList();
        return new Evidence(
                profiler.table(
                        visits.names(),
                        parts.stream().map(SubsampleResult::sums).toList(),
                        frame),
                Optional.of(mixtures).filter(all -> all.size() == parts.size()).map(metric));
    }

    /**
     * Returns, for each population, the profile sums of its sampling units, keyed by {@code population/unit}. The map
     * is empty if any of that population's observations lacks a unit.
     */
    public List<Map<String, ProfileSums>> ofUnits() {
        Profiler sent = profiler;
        return visits.quickly("Profiling units", visit -> {
            List<String> units =
                    visit.population().units().filter(all -> !all.contains("")).orElse(List.of());
            double[] weights = visit.population().weights();
            Map<String, ProfileSums> sums = new TreeMap<>();
            IntStream.range(0, units.size())
                    .filter(row -> weights[row] > 0)
                    .boxed()
                    .collect(Collectors.groupingBy(units::get))
                    .forEach((unit, rows) -> sums.put(
                            visit.population().name() + "/" + unit,
                            sums(sent, visit, rows.stream().mapToInt(row -> row).toArray(), Indices.all(rows.size()))));
            return sums;
        });
    }
}

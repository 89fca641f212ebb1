package org.bundlemix.study.groups;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Message;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.inference.EDivisive;
import org.bundlemix.inference.PermutationTests;
import org.bundlemix.inference.TestResult;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Differences;
import org.bundlemix.study.Question;
import org.bundlemix.study.Selection;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;
import org.bundlemix.study.internal.fitting.PairTests;
import org.bundlemix.study.internal.fitting.RefitTest;
import org.bundlemix.study.internal.metrics.Metrics;
import org.bundlemix.study.internal.pooling.Units;
import org.bundlemix.study.internal.warnings.Warnings;

/**
 * Tests which populations differ, in a study without an experimental design. Each population is then a single,
 * unreplicated sample. The test permutes a subsample of up to 250 observations from each population, keeping the
 * observations of each {@link Observation#withUnit sampling unit} together.
 *
 * <p>If the study's metric is the mixture Wasserstein distance (MW2), with or without a cap on its ground cost, the
 * test statistic is the energy distance. The energy distance detects any difference that MW2 does, and needs no
 * mixtures to be refitted. Any other metric may deliberately ignore some differences, so it is used directly: mixtures
 * are refitted after each permutation, as in {@link Study#test}. The answer is empty if there are more than 250
 * populations. It is also empty if the energy distance would be used and the observations have unequal weights.
 */
public final class DifferenceQuestion implements Question<Optional<Differences>> {
    /** The maximum total number of points in the test. The next two constants bound the number from each population. */
    private static final int MAX_POINTS = 1000;

    private static final int MAX_PER_POPULATION = 250;
    private static final int MIN_PER_POPULATION = 4;

    /**
     * With more populations than these limits, only the overall test is run, because the pairs would be too many to
     * read or to refit.
     */
    private static final int MAX_POPULATIONS_FOR_PAIRS = 12;

    private static final int MAX_POPULATIONS_FOR_REFITTED_PAIRS = 5;
    private static final int MAX_PERMUTATIONS = 10_000;

    /**
     * Creates the test of which populations differ. It takes its seed and number of permutations from the study's
     * settings.
     */
    public DifferenceQuestion() {}

    @Override
    public Optional<Differences> answer(ComparedPopulations compared, Consumer<Message> warnings) {
        int count = compared.names().size();
        if (!compared.hasObservations() || count < 2 || MAX_POINTS / count < MIN_PER_POPULATION) {
            return Optional.empty();
        }
        int maxSize = Math.min(MAX_PER_POPULATION, MAX_POINTS / count);
        long seed = compared.settings().seed();
        List<Selection> drawn = compared.visit(
                "Subsampling for the test",
                population -> population.select(population.draw(maxSize, Randoms.stream(~seed, population.index()))));
        List<Population> populations =
                drawn.stream().map(Selection::observations).toList();
        List<Sample> samples = Parallel.map(count, p -> compared.pointsOf(drawn.get(p)));
        Optional<Differences> found = Metrics.isMixtureWasserstein(compared.metric())
                ? byEnergy(populations, samples, compared.settings())
                : byRefitting(populations, samples, compared, warnings);
        found.ifPresent(
                differences -> differences.messages().stream().distinct().forEach(warnings));
        return found;
    }

    private static Optional<Differences> byRefitting(
            List<Population> populations,
            List<Sample> samples,
            ComparedPopulations compared,
            Consumer<Message> warnings) {
        Settings settings = compared.settings();
        try {
            return Optional.of(new RefitTest(
                            populations, samples, compared.frame(), compared.estimator(), compared.metric(), settings)
                    .run(
                            compared.estimator().describe(),
                            settings.changePoints().permutations(),
                            samples.size() <= MAX_POPULATIONS_FOR_REFITTED_PAIRS
                                    ? permutationsOfPairs(samples.size(), settings)
                                    : 0,
                            List.of()));
        } catch (RuntimeException e) {
            // The mixtures and their distances remain valid even if the estimator fails on permuted observations, so
            // this is only a warning.
            warnings.accept(Message.of(
                    "the populations were not tested for differences: ",
                    e instanceof BadInputException refusal ? refusal.problem() : Warnings.withStackFrame(e)));
            return Optional.empty();
        }
    }

    private static Optional<Differences> byEnergy(
            List<Population> populations, List<Sample> samples, Settings settings) {
        // The energy test weights all points equally, so it would not test the weighted distributions.
        if (samples.stream()
                .anyMatch(sample -> Arrays.stream(sample.weights()).distinct().count() > 1)) {
            return Optional.empty();
        }
        int count = samples.size();
        int[] owners = IntStream.range(0, count)
                .flatMap(p -> IntStream.generate(() -> p).limit(samples.get(p).size()))
                .toArray();
        int[] units =
                populations.stream().map(Units::of).flatMapToInt(Arrays::stream).toArray();
        boolean inUnits =
                populations.stream().anyMatch(population -> population.units().isPresent());
        DistanceMatrix distances =
                samples.get(0).manifold().distances(Sample.pool(samples).points());
        BiFunction<int[], Integer, TestResult> test = (points, permutations) -> {
            DistanceMatrix own = points.length == owners.length ? distances : distances.select(points);
            int[] groups = Indices.select(owners, points);
            return inUnits
                    ? PermutationTests.ofGroups(
                            own, groups, Indices.select(units, points), permutations, settings.seed())
                    : PermutationTests.ofGroups(own, groups, permutations, settings.seed());
        };
        TestResult overall =
                test.apply(Indices.all(owners.length), settings.changePoints().permutations());
        List<String> names = populations.stream().map(Population::name).toList();
        List<Differences.Pair> pairs = PairTests.of(
                count <= MAX_POPULATIONS_FOR_PAIRS ? names : List.of(),
                pair -> count == 2
                        ? overall
                        : test.apply(
                                IntStream.range(0, owners.length)
                                        .filter(i -> owners[i] == pair[0] || owners[i] == pair[1])
                                        .toArray(),
                                permutationsOfPairs(count, settings)));
        List<String> warnings = Stream.of(
                        Units.warnings(populations).stream(),
                        overall.warnings().stream(),
                        pairs.stream().flatMap(pair -> pair.test().warnings().stream()))
                .flatMap(each -> each)
                .distinct()
                .toList();
        return Optional.of(new Differences(names, "none", "energy", overall, pairs, warnings));
    }

    /**
     * Returns enough permutations, up to a limit, for the smallest attainable p-value to be half the significance level
     * after Holm's correction.
     */
    private static int permutationsOfPairs(int count, Settings settings) {
        EDivisive tests = settings.changePoints();
        return (int)
                Math.max(tests.permutations(), Math.min(MAX_PERMUTATIONS, count * (count - 1) / tests.significance()));
    }
}

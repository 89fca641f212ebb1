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
 * Asks which populations differ, when they have no design and so no replicates. It deals out up to 250 observations of each again,
 * by whole {@link Observation#withUnit units} if they have any.
 *
 * <p>Under MW2, capped or not, the statistic is the energy distance, which sees whatever MW2 sees and needs no refitting. Any other metric
 * may be blind by design, so then the observations are refitted and compared by it, as in {@link Study#test}. There is no answer for more
 * than 250 populations, nor from the energy distance for weighted observations.
 */
public final class DifferenceQuestion implements Question<Optional<Differences>> {
    /** The points that are tested in all, and of one population at most and at least. */
    private static final int POINTS = 1000;

    private static final int MOST_EACH = 250;
    private static final int FEWEST_EACH = 4;

    /** Beyond so many populations the pairs are too many to read, or to refit, and only the overall test is made. */
    private static final int MOST_FOR_PAIRS = 12;

    private static final int MOST_FOR_REFITTED_PAIRS = 5;
    private static final int MOST_PERMUTATIONS = 10_000;

    /** Creates the question. */
    public DifferenceQuestion() {}

    @Override
    public Optional<Differences> answer(ComparedPopulations compared, Consumer<Message> warnings) {
        int count = compared.names().size();
        if (!compared.hasObservations() || count < 2 || POINTS / count < FEWEST_EACH) {
            return Optional.empty();
        }
        int most = Math.min(MOST_EACH, POINTS / count);
        long seed = compared.settings().seed();
        List<Selection> drawn = compared.visit(
                "Drawing for the test",
                population -> population.select(population.draw(most, Randoms.stream(~seed, population.index()))));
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
                            samples.size() <= MOST_FOR_REFITTED_PAIRS
                                    ? permutationsOfPairs(samples.size(), settings)
                                    : 0,
                            List.of()));
        } catch (RuntimeException e) {
            // The mixtures and their distances stand, whatever an estimator makes of observations that are dealt out
            // again.
            warnings.accept(Message.of(
                    "the populations were not tested: ",
                    e instanceof BadInputException refusal ? refusal.problem() : Warnings.withPlace(e)));
            return Optional.empty();
        }
    }

    private static Optional<Differences> byEnergy(
            List<Population> populations, List<Sample> samples, Settings settings) {
        // The energy test counts every point alike, so it would not be about weighted populations.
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
                count <= MOST_FOR_PAIRS ? names : List.of(),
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

    /** There are enough for the least p-value to pass its correction with room to spare. */
    private static int permutationsOfPairs(int count, Settings settings) {
        EDivisive tests = settings.changePoints();
        return (int)
                Math.max(tests.permutations(), Math.min(MOST_PERMUTATIONS, count * (count - 1) / tests.significance()));
    }
}

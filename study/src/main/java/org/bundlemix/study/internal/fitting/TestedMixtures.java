package org.bundlemix.study.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.Progress;
import org.bundlemix.study.internal.warnings.Warnings;

/**
 * The mixtures that findings are drawn from. A mixture depends on how many observations it was fitted to, so populations
 * of unlike size differ even if they come from one law, and a test that permutes them finds the trend in size. The same
 * number is therefore drawn from each and fitted again, which makes them exchangeable under any estimator.
 *
 * @param populations the indices of those that take part
 * @param size the observations of each
 * @param draws for each draw, one mixture for each of those populations
 * @param whole whether those had one size already, so that the one draw is their own mixtures
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public record TestedMixtures(
        int[] populations, int size, List<List<GaussianMixture>> draws, boolean whole, List<String> warnings) {
    /** One draw would leave the place of a change to chance. Their number is odd, so that p-values have a median. */
    private static final int DRAWS = 5;

    /** Draws cost little when the components are known already. */
    private static final int DRAWS_UNDER_A_MODEL = 15;

    /** A longer series averages over the draws by itself, and each of its matrices is costly. */
    private static final int MOST_FOR_SEVERAL_DRAWS = 500;

    /** Returns the mixtures of the whole populations, whatever their sizes. */
    public static TestedMixtures asTheyAre(ComparedPopulations compared) {
        int[] sizes = compared.sizes();
        return new TestedMixtures(
                Indices.all(sizes.length),
                Arrays.stream(sizes).max().orElseThrow(),
                List.of(compared.mixtures().mixtures()),
                true,
                List.of());
    }

    /**
     * Asks for the mixtures of the whole populations only if they will serve.
     *
     * @param suffice says whether the populations at some places can answer the question. If not, the tiny ones are kept too
     */
    public static TestedMixtures atOneSize(ComparedPopulations compared, Predicate<int[]> suffice) {
        List<String> names = compared.names();
        long seed = compared.settings().seed();
        int[] sizes = compared.sizes();
        double usual = leastSize(sizes);
        double least = suffice.test(IntStream.range(0, sizes.length)
                        .filter(p -> sizes[p] >= usual)
                        .toArray())
                ? usual
                : 0;
        int[] large =
                IntStream.range(0, sizes.length).filter(p -> sizes[p] >= least).toArray();
        int size = Arrays.stream(large).map(p -> sizes[p]).min().orElseThrow();
        List<String> warnings = new ArrayList<>(leftOut(
                names,
                p -> sizes[p] < least,
                "too small beside the others, which have " + size + " observations or more"));
        if (Arrays.stream(large).allMatch(p -> sizes[p] == size)) {
            return new TestedMixtures(
                    large, size, List.of(Indices.select(compared.mixtures().mixtures(), large)), true, warnings);
        }
        int count =
                large.length > MOST_FOR_SEVERAL_DRAWS ? 1 : compared.model().isPresent() ? DRAWS_UNDER_A_MODEL : DRAWS;
        Refitter.Refits refits =
                Refitter.run(compared, "Fitting at one size", "at one size", large, (population, index) -> {
                    RandomGenerator random = Randoms.stream(~seed, index);
                    try (Meter meter = Meter.open("Fitting draws")) {
                        return IntStream.range(0, count)
                                .boxed()
                                .flatMap(draw -> meter
                                        .part(
                                                (double) draw / count,
                                                (draw + 1.0) / count,
                                                () -> population.ofDraw(size, random))
                                        .stream())
                                .toList();
                    }
                });
        warnings.addAll(refits.warnings());
        IntPredicate refitted = p -> refits.of(p).size() == count;
        warnings.addAll(leftOut(
                names,
                p -> sizes[p] >= size && !refitted.test(p),
                "the estimator refuses draws of " + size + " observations" + refits.refusal()));
        int[] kept = Arrays.stream(large).filter(refitted).toArray();
        return new TestedMixtures(
                kept,
                size,
                IntStream.range(0, count)
                        .mapToObj(draw -> Arrays.stream(kept)
                                .mapToObj(p -> refits.of(p).get(draw))
                                .toList())
                        .toList(),
                false,
                warnings);
    }

    /** Returns one matrix for each draw. Each settles the metric for itself, so that nothing of the unequal sizes enters it. */
    public List<DistanceMatrix> matrices(ComparedPopulations compared) {
        if (populations.length == 0) {
            return List.of(DistanceMatrix.of(new double[0][]));
        }
        if (whole && populations.length == compared.names().size()) {
            return List.of(compared.distances());
        }
        List<DistanceMatrix> matrices = new ArrayList<>();
        try (Progress.Stage stage = compared.settings().progress().start("Comparing draws", draws.size())) {
            for (List<GaussianMixture> draw : draws) {
                int done = matrices.size();
                matrices.add(
                        Meter.reportingTo(share -> stage.estimate(done + share), () -> compared.distancesBetween(draw))
                                .withNames(Indices.select(compared.names(), populations)));
                stage.advance(1);
            }
        }
        return matrices;
    }

    /** Returns whether each component stands for the model's own of that index, in every mixture. */
    public boolean follow(PooledModel model) {
        List<String> names =
                Arrays.stream(populations).mapToObj(Integer::toString).toList();
        return !names.isEmpty()
                && draws.stream()
                        .allMatch(draw ->
                                MixtureSet.of(names, draw).withModel(model).sharesComponents());
    }

    /** Returns mixtures with shared components under their mean weights, so that they differ only within the components. */
    public TestedMixtures withCommonWeights() {
        return new TestedMixtures(
                populations,
                size,
                draws.stream().map(TestedMixtures::withCommonWeights).toList(),
                false,
                warnings);
    }

    private static List<GaussianMixture> withCommonWeights(List<GaussianMixture> mixtures) {
        double[] weights = Vectors.combination(
                mixtures.stream().map(GaussianMixture::weights).toList(), Vectors.filled(mixtures.size(), 1));
        return mixtures.stream()
                .map(mixture -> GaussianMixture.of(mixture.frame(), weights, mixture.components()))
                .toList();
    }

    /**
     * A tiny population must not drag the others down to its size. One is tiny below a tenth of the median, or below half
     * the size that all but a tenth of the populations reach.
     */
    public static double leastSize(int[] sizes) {
        int[] sorted = Arrays.stream(sizes).sorted().toArray();
        return Math.max(
                sorted[sorted.length / 2] / 10.0,
                sorted[Math.min(sorted.length - 1, Math.max(1, sorted.length / 10))] / 2.0);
    }

    private static List<String> leftOut(List<String> names, IntPredicate which, String why) {
        List<String> out = IntStream.range(0, names.size())
                .filter(which)
                .mapToObj(names::get)
                .toList();
        return out.isEmpty() ? List.of() : List.of(Warnings.populations(out) + ": left out of the tests: " + why);
    }
}

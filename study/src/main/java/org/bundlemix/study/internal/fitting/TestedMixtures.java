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
 * The mixtures that the tests are run on. A fitted mixture depends on the sample size, so populations of unequal size
 * differ even if they come from one distribution, and a permutation test would detect a trend in size. Each population
 * is therefore subsampled to a common size and refitted, which makes the mixtures exchangeable under the null
 * hypothesis for any estimator.
 *
 * @param populations the indices of the populations that are included in the tests
 * @param size the common sample size
 * @param draws for each repetition of the subsampling, one mixture for each included population
 * @param whole whether no subsampling was done, so that the only entry of {@code draws} holds the full populations'
 *     mixtures
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public record TestedMixtures(
        int[] populations, int size, List<List<GaussianMixture>> draws, boolean whole, List<String> warnings) {
    /**
     * The number of repetitions of the subsampling. With only one, the estimated position of a change would be too
     * variable. The number is odd, so that the p-values have a middle value.
     */
    private static final int DRAWS = 5;

    /**
     * The number of repetitions under a pooled model, where refitting is cheap because the components are already
     * known.
     */
    private static final int DRAWS_UNDER_A_MODEL = 15;

    /**
     * With more populations than this, each is subsampled only once: the noise averages out over the series, and each
     * distance matrix is costly.
     */
    private static final int MAX_POPULATIONS_FOR_REPEATS = 500;

    /** Returns the mixtures of the full populations, without equalising their sizes. */
    public static TestedMixtures atFullSizes(ComparedPopulations compared) {
        int[] sizes = compared.sizes();
        return new TestedMixtures(
                Indices.all(sizes.length),
                Arrays.stream(sizes).max().orElseThrow(),
                List.of(compared.mixtures().mixtures()),
                true,
                List.of());
    }

    /**
     * Returns mixtures fitted at a common sample size, leaving out populations below {@link #minComparableSize}. The
     * full populations' mixtures are requested only if their sizes are already equal.
     *
     * @param suffice tests whether the populations at the given indices are enough to answer the question. If not, the
     *     very small populations are kept too
     */
    public static TestedMixtures atEqualSizes(ComparedPopulations compared, Predicate<int[]> suffice) {
        List<String> names = compared.names();
        long seed = compared.settings().seed();
        int[] sizes = compared.sizes();
        double defaultMinSize = minComparableSize(sizes);
        double minSize = suffice.test(IntStream.range(0, sizes.length)
                        .filter(p -> sizes[p] >= defaultMinSize)
                        .toArray())
                ? defaultMinSize
                : 0;
        int[] large = IntStream.range(0, sizes.length)
                .filter(p -> sizes[p] >= minSize)
                .toArray();
        int size = Arrays.stream(large).map(p -> sizes[p]).min().orElseThrow();
        List<String> warnings = new ArrayList<>(leftOut(
                names,
                p -> sizes[p] < minSize,
                "too few observations, compared with the tested populations, which each have " + size
                        + " observations or more"));
        if (Arrays.stream(large).allMatch(p -> sizes[p] == size)) {
            return new TestedMixtures(
                    large, size, List.of(Indices.select(compared.mixtures().mixtures(), large)), true, warnings);
        }
        int count = large.length > MAX_POPULATIONS_FOR_REPEATS
                ? 1
                : compared.model().isPresent() ? DRAWS_UNDER_A_MODEL : DRAWS;
        Refitter.Refits refits = Refitter.run(
                compared,
                "Fitting at equal sizes",
                "for the tests at equal sample sizes",
                large,
                (population, index) -> {
                    RandomGenerator random = Randoms.stream(~seed, index);
                    try (Meter meter = Meter.open("Fitting subsamples")) {
                        return IntStream.range(0, count)
                                .boxed()
                                .flatMap(draw -> meter
                                        .part(
                                                (double) draw / count,
                                                (draw + 1.0) / count,
                                                () -> population.ofSubsample(size, random))
                                        .stream())
                                .toList();
                    }
                });
        warnings.addAll(refits.warnings());
        IntPredicate refitted = p -> refits.of(p).size() == count;
        warnings.addAll(leftOut(
                names,
                p -> sizes[p] >= size && !refitted.test(p),
                "the estimator cannot fit subsamples of " + size + " observations" + refits.refusal()));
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

    /**
     * Returns one distance matrix for each repetition of the subsampling. The metric's data-dependent parameters are
     * resolved on each repetition's own mixtures, so that the unequal original sizes cannot affect them.
     */
    public List<DistanceMatrix> matrices(ComparedPopulations compared) {
        if (populations.length == 0) {
            return List.of(DistanceMatrix.of(new double[0][]));
        }
        if (whole && populations.length == compared.names().size()) {
            return List.of(compared.distances());
        }
        List<DistanceMatrix> matrices = new ArrayList<>();
        try (Progress.Stage stage = compared.settings().progress().start("Comparing subsamples", draws.size())) {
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

    /**
     * Returns whether, in every mixture, each component corresponds to the component of {@code model} with the same
     * index.
     */
    public boolean matchComponentsOf(PooledModel model) {
        List<String> names =
                Arrays.stream(populations).mapToObj(Integer::toString).toList();
        return !names.isEmpty()
                && draws.stream()
                        .allMatch(draw ->
                                MixtureSet.of(names, draw).withModel(model).sharesComponents());
    }

    /**
     * Returns these mixtures, which must share components, with their weights replaced by the mean weights. They then
     * differ only in the components' means and covariances.
     */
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
     * Returns the size below which a population is too small to set the common sample size. This is the larger of a
     * tenth of the median size, and half the 10th percentile of the sizes.
     */
    public static double minComparableSize(int[] sizes) {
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

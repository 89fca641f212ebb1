package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.JointEstimator;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.DistancePowers;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.permutation.Permutations;
import org.bundlemix.inference.internal.permutation.UnitPool;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * Permutation tests of whether populations differ in distribution. Each test is exact under its null hypothesis, and
 * runs on all processor cores.
 */
public final class PermutationTests {
    /** With fewer than 20 distinct permutations, the smallest attainable p-value is above 0.05. */
    private static final double MIN_DISTINCT_PERMUTATIONS = 19.5;

    private PermutationTests() {}

    /**
     * Tests whether two or more samples come from the same distribution. Each permutation reassigns the pooled points
     * to samples of the original sizes, and refits a mixture to each sample. The statistic is Σ n_a n_b / N · MW2²(a,
     * b) over pairs of samples a and b, where N is the total number of points.
     *
     * @param samples the samples to compare, already registered to a common template if the manifold requires
     *     registration
     */
    public static TestResult ofSamples(
            List<Sample> samples, Trivialization frame, Estimator estimator, int permutations, long seed) {
        return ofSamples(samples, frame, estimator, MixtureWasserstein::distances, permutations, seed);
    }

    /**
     * Like {@link #ofSamples(List, Trivialization, Estimator, int, long)}, but measures the distances between the
     * fitted mixtures with {@code metric} in place of MW2. A {@link JointEstimator} estimates the parameters that all
     * its mixtures share only once, because they depend on the pooled points, which permutation does not change.
     */
    public static TestResult ofSamples(
            List<Sample> samples,
            Trivialization frame,
            Estimator estimator,
            Function<List<GaussianMixture>, DistanceMatrix> metric,
            int permutations,
            long seed) {
        return ofUnits(
                samples,
                samples.stream().map(sample -> Indices.all(sample.size())).toList(),
                frame,
                estimator,
                metric,
                permutations,
                seed);
    }

    /**
     * Tests whether two or more samples come from the same distribution, when the observations are clustered in units
     * such as days or dishes. Like {@link #ofSamples(List, Trivialization, Estimator, Function, int, long)}, but
     * permutes whole units between the samples. Each sample keeps its original number of units.
     *
     * @param units one array per sample, which gives an arbitrary integer label for the unit of each point. The same
     *     label in two samples denotes two different units
     */
    public static TestResult ofUnits(
            List<Sample> samples,
            List<int[]> units,
            Trivialization frame,
            Estimator estimator,
            Function<List<GaussianMixture>, DistanceMatrix> metric,
            int permutations,
            long seed) {
        Checks.atLeast("the number of populations to test", samples.size(), 2);
        UnitPool pool = UnitPool.of(samples, units);
        Estimator refit = estimator instanceof JointEstimator joint
                ? joint.given(joint.learn(List.of(pool.points()), frame, seed))
                : estimator;
        AtomicInteger unconverged = new AtomicInteger();
        ToDoubleFunction<int[]> statistic = order -> {
            List<Sample> permuted = pool.permutedSamples(order);
            List<Fit> fits = permuted.stream()
                    .map(sample -> refit.fit(sample, frame, seed))
                    .toList();
            fits.forEach(fit -> unconverged.addAndGet(fit.diagnostics().converged() ? 0 : 1));
            return weightedSquaredDistances(
                            metric.apply(fits.stream().map(Fit::mixture).toList()),
                            permuted.stream().mapToInt(Sample::size).toArray())
                    / pool.points().size();
        };
        double observed = statistic.applyAsDouble(Indices.all(pool.units()));
        double pValue = Permutations.pValue(
                observed,
                observed,
                permutations,
                seed,
                random -> statistic.applyAsDouble(Randoms.permutation(pool.units(), random)));
        List<String> warnings = new ArrayList<>();
        if (unconverged.get() > 0) {
            warnings.add(unconverged + " mixture fits did not converge during the permutation test");
        }
        warnings.addAll(tooFewPermutationsWarning(pool.units(), pool.distinctPermutations()));
        return new TestResult(observed, pValue, permutations, warnings);
    }

    /**
     * Tests whether groups of items, such as treated and untreated populations, come from the same distribution, by
     * permuting the group labels. The statistic is the energy distance of Székely and Rizzo: Σ n_a n_b / (n_a + n_b) ·
     * (2 D_ab - D_aa - D_bb) over pairs of groups. Here D_ab is the mean distance over all ordered pairs of an item
     * from group a and an item from group b.
     *
     * @param groups the group label of each item, as an arbitrary integer
     */
    public static TestResult ofGroups(DistanceMatrix distances, int[] groups, int permutations, long seed) {
        Checks.count("group labels, one for each item", groups.length, distances.size());
        int[] distinct = Arrays.stream(groups).distinct().sorted().toArray();
        int count = Checks.atLeast("the number of groups", distinct.length, 2);
        int[] labels = Arrays.stream(groups)
                .map(group -> Arrays.binarySearch(distinct, group))
                .toArray();
        double[][] matrix = DistancePowers.powers(distances, 1);
        double observed = energy(matrix, labels, count);
        double pValue = Permutations.pValue(
                observed,
                Vectors.total(matrix[0]),
                permutations,
                seed,
                random -> energy(matrix, Indices.select(labels, Randoms.permutation(labels.length, random)), count));
        return new TestResult(observed, pValue, permutations, List.of());
    }

    /**
     * Like {@link #ofGroups(DistanceMatrix, int[], int, long)}, but permutes whole units, such as days or dishes, whose
     * items are not independent of each other. The distance between two units is the mean distance between their items.
     *
     * @param units the unit label of each item, as an arbitrary integer. The same label in two groups denotes two
     *     different units
     */
    public static TestResult ofGroups(
            DistanceMatrix distances, int[] groups, int[] units, int permutations, long seed) {
        Checks.count("group labels, one for each item", groups.length, distances.size());
        Checks.count("unit labels, one for each item", units.length, distances.size());
        int[][] members = Grouping.by(IntStream.range(0, units.length)
                        .mapToObj(i -> List.of(groups[i], units[i]))
                        .toList())
                .members();
        DistanceMatrix between = DistanceMatrix.ofRows(
                members.length,
                a -> b -> Arrays.stream(members[a])
                                .mapToDouble(i -> Arrays.stream(members[b])
                                        .mapToDouble(j -> distances.get(i, j))
                                        .sum())
                                .sum()
                        / members[a].length
                        / members[b].length);
        Grouping groupOfUnit =
                Grouping.by(Stream.of(members).map(items -> groups[items[0]]).toList());
        TestResult result = ofGroups(between, groupOfUnit.codes(), permutations, seed);
        return new TestResult(
                result.statistic(),
                result.pValue(),
                permutations,
                tooFewPermutationsWarning(
                        members.length, groupOfUnit.arrangements(Grouping.ofOne(members.length), true)));
    }

    private static List<String> tooFewPermutationsWarning(int units, double distinctPermutations) {
        return distinctPermutations < MIN_DISTINCT_PERMUTATIONS
                ? List.of("the " + units + " units can be permuted in only "
                        + Texts.counted(Math.round(distinctPermutations), "way")
                        + ", which is too few for any p-value to reach 0.05; more units are needed")
                : List.of();
    }

    private static double weightedSquaredDistances(DistanceMatrix distances, int[] sizes) {
        double sum = 0;
        for (int a = 0; a < sizes.length; a++) {
            for (int b = 0; b < a; b++) {
                sum += (double) sizes[a] * sizes[b] * Math.pow(distances.get(a, b), 2);
            }
        }
        return sum;
    }

    private static double energy(double[][] distances, int[] labels, int count) {
        double[][] sums = new double[count][count];
        double[] n = new double[count];
        for (int i = 0; i < labels.length; i++) {
            n[labels[i]]++;
            for (int j = 0; j < labels.length; j++) {
                sums[labels[i]][labels[j]] += distances[i][j];
            }
        }
        double energy = 0;
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < a; b++) {
                energy += (2 * sums[a][b] - sums[a][a] * n[b] / n[a] - sums[b][b] * n[a] / n[b]) / (n[a] + n[b]);
            }
        }
        return energy;
    }
}

package org.bundlemix.study.internal.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Message;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.inference.PermutationTests;
import org.bundlemix.inference.TestResult;
import org.bundlemix.study.Differences;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.study.Settings;
import org.bundlemix.study.internal.pooling.Units;
import org.bundlemix.study.internal.visits.Stages;
import org.bundlemix.study.internal.warnings.Warnings;

/**
 * A permutation test of whether populations differ under a metric, which permutes their observations or whole sampling
 * units, and refits the mixtures each time.
 *
 * @param samples each population's points on the manifold
 */
public record RefitTest(
        List<Population> populations,
        List<Sample> samples,
        Trivialization frame,
        Estimator estimator,
        MixtureMetric metric,
        Settings settings) {
    /**
     * Runs the overall test and, unless {@code permutationsOfPairs} is 0, the test of each pair. {@code estimatorName}
     * and the {@code earlier} warnings are copied into the result.
     */
    public Differences run(String estimatorName, int permutations, int permutationsOfPairs, List<Message> earlier) {
        List<String> names = populations.stream().map(Population::name).toList();
        if (names.size() > 1 && samples.stream().allMatch(sample -> sample.size() == 1)) {
            throw new BadInputException(
                    Message.of("the populations cannot be tested for differences: ", Warnings.ALL_SINGLE));
        }
        MixtureMetric resolved = resolvedOnPool();
        TestResult overall = test(Indices.all(names.size()), resolved, permutations);
        List<Differences.Pair> pairs = PairTests.of(
                permutationsOfPairs > 0 ? names : List.of(),
                pair -> names.size() == 2 ? overall : test(pair, resolved, permutationsOfPairs));
        List<String> warnings = new ArrayList<>(Units.warnings(populations));
        warnings.addAll(overall.warnings());
        pairs.forEach(pair -> warnings.addAll(pair.test().warnings()));
        return new Differences(
                names,
                estimatorName,
                resolved.describe(),
                overall,
                pairs,
                MessageTexts.of(
                        Stream.concat(earlier.stream(), warnings.stream().map(Message::of))
                                .toList()));
    }

    /**
     * Resolves the metric's data-dependent parameters on one mixture fitted to all samples pooled, which no permutation
     * changes.
     */
    private MixtureMetric resolvedOnPool() {
        return metric.equals(MixtureMetric.MW2)
                ? metric
                : metric.settledOn(List.of(estimator
                        .fit(Sample.pool(samples), frame, settings.seed())
                        .mixture()));
    }

    private TestResult test(int[] indices, MixtureMetric resolved, int permutations) {
        return Stages.counted(settings.progress(), "Refitting", (permutations + 1L) * indices.length, stage -> {
            Function<List<GaussianMixture>, DistanceMatrix> compare = mixtures -> {
                stage.advance(mixtures.size());
                return resolved.distances(mixtures, pairs -> {});
            };
            return PermutationTests.ofUnits(
                    Indices.select(samples, indices),
                    Indices.select(populations, indices).stream().map(Units::of).toList(),
                    frame,
                    estimator,
                    compare,
                    permutations,
                    settings.seed());
        });
    }
}

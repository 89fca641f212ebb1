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
 * Tests whether populations differ under a metric, by dealing their observations or units out again and refitting.
 *
 * @param samples the points of the populations
 */
public record RefitTest(
        List<Population> populations,
        List<Sample> samples,
        Trivialization frame,
        Estimator estimator,
        MixtureMetric metric,
        Settings settings) {
    /** Takes what to call the estimator, and the number of permutations of each pair, or 0 if those are not tested. */
    public Differences run(String estimatorName, int permutations, int permutationsOfPairs, List<Message> earlier) {
        List<String> names = populations.stream().map(Population::name).toList();
        if (names.size() > 1 && samples.stream().allMatch(sample -> sample.size() == 1)) {
            throw new BadInputException(Message.of("no test can tell these populations apart: ", Warnings.ALL_SINGLE));
        }
        MixtureMetric settled = settledOnPool();
        TestResult overall = test(Indices.all(names.size()), settled, permutations);
        List<Differences.Pair> pairs = PairTests.of(
                permutationsOfPairs > 0 ? names : List.of(),
                pair -> names.size() == 2 ? overall : test(pair, settled, permutationsOfPairs));
        List<String> warnings = new ArrayList<>(Units.warnings(populations));
        warnings.addAll(overall.warnings());
        pairs.forEach(pair -> warnings.addAll(pair.test().warnings()));
        return new Differences(
                names,
                estimatorName,
                settled.describe(),
                overall,
                pairs,
                MessageTexts.of(
                        Stream.concat(earlier.stream(), warnings.stream().map(Message::of))
                                .toList()));
    }

    /** What a metric takes from the data, it takes from the pool fitted as one, which no permutation changes. */
    private MixtureMetric settledOnPool() {
        return metric.equals(MixtureMetric.MW2)
                ? metric
                : metric.settledOn(List.of(estimator
                        .fit(Sample.pool(samples), frame, settings.seed())
                        .mixture()));
    }

    private TestResult test(int[] places, MixtureMetric settled, int permutations) {
        return Stages.counted(settings.progress(), "Refitting", (permutations + 1L) * places.length, stage -> {
            Function<List<GaussianMixture>, DistanceMatrix> compare = mixtures -> {
                stage.advance(mixtures.size());
                return settled.distances(mixtures, pairs -> {});
            };
            return PermutationTests.ofUnits(
                    Indices.select(samples, places),
                    Indices.select(populations, places).stream().map(Units::of).toList(),
                    frame,
                    estimator,
                    compare,
                    permutations,
                    settings.seed());
        });
    }
}

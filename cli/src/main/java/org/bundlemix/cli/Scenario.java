package org.bundlemix.cli;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.study.Prepared;

/**
 * Data with a known answer, for comparing estimators on.
 *
 * @param truth what an estimator should find
 * @param draws gives labelled points to fit and others to hold out, for a size and a seed
 */
record Scenario(String name, GaussianMixture truth, BiFunction<Integer, Long, Draw> draws) {
    private static final int HELD_OUT = 500;

    record Draw(Sample training, Sample heldOut) {}

    static Scenario ofMixture(String name, GaussianMixture truth) {
        return new Scenario(
                name, truth, (size, seed) -> new Draw(truth.sample(size, seed), truth.sample(HELD_OUT, ~seed)));
    }

    /** The truth is one Gaussian for each label. At least a fifth of the data is held out. */
    static Scenario ofData(String name, Prepared data) {
        Sample pool = Sample.pool(data.samples());
        if (pool.size() < 5 || (pool.labels().isEmpty() && data.samples().size() == 1)) {
            throw new BadInputException(
                    name + ": a scenario needs 5 observations or more, with labels or several populations");
        }
        int[] labels = pool.labels()
                .orElseGet(() -> IntStream.range(0, data.samples().size())
                        .flatMap(p -> IntStream.generate(() -> p)
                                .limit(data.samples().get(p).size()))
                        .toArray());
        Sample all = pool.withLabels(labels);
        return new Scenario(
                name,
                Clusters.of(all, labels).fit(data.frame(), Diagnostics.EXACT).mixture(),
                (size, seed) -> {
                    int[] order = Randoms.permutation(all.size(), Randoms.stream(seed, 0));
                    int cut = Math.min(size, order.length - order.length / 5);
                    return new Draw(
                            all.select(Arrays.copyOf(order, cut)),
                            all.select(Arrays.copyOfRange(order, cut, Math.min(order.length, cut + HELD_OUT))));
                });
    }

    /** Returns this scenario with a share of the points to fit replaced by outliers from another mixture. */
    Scenario contaminated(double share, GaussianMixture outliers) {
        return new Scenario(name, truth, (size, seed) -> {
            int count = (int) (share * size);
            Draw clean = draws.apply(size - count, seed);
            if (count == 0) {
                return clean;
            }
            Sample stray = outliers.sample(count, seed + 1)
                    .withLabels(
                            IntStream.generate(() -> Fit.OUTLIER).limit(count).toArray());
            return new Draw(Sample.pool(List.of(clean.training, stray)), clean.heldOut);
        });
    }
}

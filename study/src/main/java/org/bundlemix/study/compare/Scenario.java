package org.bundlemix.study.compare;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.study.Prepared;

/** Data with a known answer, for comparing estimators on. */
public final class Scenario {
    private static final int HELD_OUT = 500;

    /** Real data keep at least one part in so many for holding out. */
    private static final int PARTS = 5;

    /**
     * One sample to fit, and another that the estimator never sees.
     *
     * @param training with its true labels, which only the estimator {@code labels} looks at
     * @param heldOut from the same distribution
     */
    public record Draw(Sample training, Sample heldOut) {}

    /** Makes the draws of a scenario. */
    @FunctionalInterface
    public interface Source {
        /** Returns about so many points to fit. One size and one seed give one draw. */
        Draw draw(int size, long seed);
    }

    private final String name;
    private final GaussianMixture truth;
    private final Source source;

    private Scenario(String name, GaussianMixture truth, Source source) {
        this.name = name;
        this.truth = truth;
        this.source = source;
    }

    /** Returns a scenario with draws of one's own. They are fitted in the truth's frame. */
    public static Scenario of(String name, GaussianMixture truth, Source source) {
        return new Scenario(name, truth, source);
    }

    /** Returns samples from a mixture, with 500 more points held out. */
    public static Scenario ofMixture(String name, GaussianMixture truth) {
        return of(name, truth, (size, seed) -> new Draw(truth.sample(size, seed), truth.sample(HELD_OUT, ~seed)));
    }

    /**
     * Returns random parts of real data, of which at least a fifth is held out. The truth is one Gaussian for each label or,
     * if there are none, for each population. Outliers are fitted, and are neither in the truth nor among the held-out points.
     *
     * @throws BadInputException if there are fewer than 5 observations, or one population with no labels
     */
    public static Scenario ofData(String name, Prepared data) {
        Sample pool = Sample.pool(data.samples());
        if (pool.size() < PARTS || (pool.labels().isEmpty() && data.samples().size() == 1)) {
            throw new BadInputException(
                    name + ": a scenario needs " + PARTS + " observations or more, with labels or several populations");
        }
        int[] labels = pool.labels()
                .orElseGet(() -> IntStream.range(0, data.samples().size())
                        .flatMap(p -> IntStream.generate(() -> p)
                                .limit(data.samples().get(p).size()))
                        .toArray());
        Sample all = pool.withLabels(labels);
        return of(
                name,
                Clusters.of(all, labels).fit(data.frame(), Diagnostics.EXACT).mixture(),
                (size, seed) -> {
                    int[] order = Randoms.permutation(all.size(), Randoms.stream(seed, 0));
                    int cut = Math.min(size, order.length - order.length / PARTS);
                    int[] rest = Arrays.copyOfRange(order, cut, Math.min(order.length, cut + HELD_OUT));
                    int[] ofClusters = Arrays.stream(rest)
                            .filter(row -> labels[row] != Fit.OUTLIER)
                            .toArray();
                    return new Draw(
                            all.select(Arrays.copyOf(order, cut)),
                            all.select(ofClusters.length > 0 ? ofClusters : rest));
                });
    }

    /**
     * Returns a built-in scenario.
     *
     * @throws BadInputException listing the {@link #builtInNames names}, if there is none of this one
     */
    public static Scenario builtIn(String name) {
        Supplier<Scenario> scenario = BuiltInScenarios.all().get(name);
        if (scenario == null) {
            throw new BadInputException(
                    "unknown scenario '" + name + "'; the known ones are " + String.join(", ", builtInNames()));
        }
        return scenario.get();
    }

    /** Returns the names of the built-in scenarios: three separated clusters on each manifold, and the hard kinds of data. */
    public static List<String> builtInNames() {
        return List.copyOf(BuiltInScenarios.all().keySet());
    }

    /** Returns this scenario with a share of the points to fit, from 0 up to 1, replaced by outliers from another mixture. */
    public Scenario withOutliers(double share, GaussianMixture outliers) {
        if (!(share >= 0 && share < 1)) {
            throw new BadInputException("the share of outliers must be from 0 up to 1, not " + share);
        }
        return of(name, truth, (size, seed) -> {
            int count = (int) (share * size);
            Draw clean = draw(size - count, seed);
            if (count == 0) {
                return clean;
            }
            Sample stray = outliers.sample(count, seed + 1)
                    .withLabels(
                            IntStream.generate(() -> Fit.OUTLIER).limit(count).toArray());
            return new Draw(Sample.pool(List.of(clean.training, stray)), clean.heldOut);
        });
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns what an estimator should find. */
    public GaussianMixture truth() {
        return truth;
    }

    /** Returns the points to fit, and those held out, for a size and a seed. */
    public Draw draw(int size, long seed) {
        return source.draw(size, seed);
    }

    @Override
    public String toString() {
        return "Scenario[" + name + "]";
    }
}

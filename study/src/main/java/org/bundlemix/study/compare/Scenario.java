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
import org.bundlemix.api.Message;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.study.Prepared;

/** A benchmark problem for comparing estimators: a true mixture, and a source of random samples to fit. */
public final class Scenario {
    private static final int HELD_OUT = 500;

    /** At least 1 / {@code PARTS} of a real data set is held out from fitting. */
    private static final int PARTS = 5;

    /**
     * A training sample for an estimator to fit, and a held-out sample that the estimator never sees.
     *
     * @param training the sample to fit, with its true component labels. Only the supervised estimator named "labels"
     *     reads them
     * @param heldOut a separate sample for scoring the fit, drawn from the same distribution but without added outliers
     */
    public record Draw(Sample training, Sample heldOut) {}

    /** Generates the training and held-out samples of a scenario. */
    @FunctionalInterface
    public interface Source {
        /**
         * Returns a training sample of about {@code size} points, and a held-out sample. The same size and seed must
         * always give the same samples.
         */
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

    /**
     * Creates a benchmark scenario whose samples come from a custom {@code source}. Estimators fit those samples using
     * the same moving frame as the true mixture, {@code truth}.
     */
    public static Scenario of(String name, GaussianMixture truth, Source source) {
        return new Scenario(name, truth, source);
    }

    /**
     * Creates a benchmark scenario whose training samples are drawn from the mixture {@code truth}. Each training
     * sample comes with 500 held-out points from the same mixture.
     */
    public static Scenario ofMixture(String name, GaussianMixture truth) {
        return of(name, truth, (size, seed) -> new Draw(truth.sample(size, seed), truth.sample(HELD_OUT, ~seed)));
    }

    /**
     * Creates a scenario whose training samples are random subsets of real data. Each subset has at most four fifths of
     * the observations. Up to 500 of the remaining observations are held out. The mixture that serves as the truth has
     * one Gaussian for each class label in the data. If the data have no labels, it has one Gaussian for each
     * population. Observations labelled as outliers can appear in the training samples, but are excluded from the true
     * mixture and the held-out points.
     *
     * @throws BadInputException if there are fewer than 5 observations, or if the data are a single unlabelled
     *     population
     */
    public static Scenario ofData(String name, Prepared data) {
        Sample pool = Sample.pool(data.samples());
        if (pool.size() < PARTS || (pool.labels().isEmpty() && data.samples().size() == 1)) {
            throw new BadInputException(Message.of(
                            name + ": a benchmark scenario made from data needs at least " + PARTS
                                    + " observations. To define the true clusters, it also needs either labelled observations or several populations")
                    .advising(
                            "; name the column of labels with ",
                            Remedy.of("label-column", "ReadOptions.withColumn(LABEL)")));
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
     * Returns the built-in scenario called {@code name}.
     *
     * @throws BadInputException if {@code name} is not one of the {@link #builtInNames}, which the message lists
     */
    public static Scenario builtIn(String name) {
        Supplier<Scenario> scenario = BuiltInScenarios.all().get(name);
        if (scenario == null) {
            throw new BadInputException(
                    "unknown scenario '" + name + "'; the known ones are " + String.join(", ", builtInNames()));
        }
        return scenario.get();
    }

    /**
     * Returns the names of the built-in benchmark scenarios. Each manifold has a scenario with three well-separated
     * clusters. Harder scenarios have overlapping clusters, unequal weights, outliers or a high dimension.
     */
    public static List<String> builtInNames() {
        return List.copyOf(BuiltInScenarios.all().keySet());
    }

    /**
     * Returns a copy of this scenario in which the proportion {@code share} of each training sample is replaced by
     * points drawn from the mixture {@code outliers}. The held-out samples get no such points.
     *
     * @throws BadInputException unless {@code 0 <= share < 1}
     */
    public Scenario withOutliers(double share, GaussianMixture outliers) {
        if (!(share >= 0 && share < 1)) {
            throw new BadInputException("the proportion of outliers must be at least 0 and below 1, not " + share);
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

    /** Returns the name that identifies this scenario in a benchmark's results. */
    public String name() {
        return name;
    }

    /** Returns the true mixture, which an estimator should recover. */
    public GaussianMixture truth() {
        return truth;
    }

    /**
     * Returns a training sample of about {@code size} points, and a held-out sample. The same size and seed always give
     * the same samples.
     */
    public Draw draw(int size, long seed) {
        return source.draw(size, seed);
    }

    @Override
    public String toString() {
        return "Scenario[" + name + "]";
    }
}

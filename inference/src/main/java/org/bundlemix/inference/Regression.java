package org.bundlemix.inference;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.Gram;
import org.bundlemix.inference.internal.permutation.Permutations;
import org.bundlemix.inference.internal.regression.LocalLinearWeights;
import org.bundlemix.inference.internal.regression.SizeConfounding;
import org.bundlemix.transport.Barycenter;
import org.bundlemix.transport.Barycenters;
import org.bundlemix.transport.GroundCost;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * Fréchet regression of mixtures on covariates (Petersen and Müller 2019). The prediction at x is the MW2 barycentre under
 * the weights that a linear, or local linear, fit would give the responses. Weights that are negative are used as they
 * are, so that predictions extrapolate; {@link Barycenters} says how.
 */
public final class Regression {
    /**
     * How well a regression fits.
     *
     * @param rSquared 1 - Σ MW2²(response, its prediction) / Σ MW2²(response, the overall barycentre)
     * @param diagnostics of all the barycentres together
     */
    public record Quality(double rSquared, Diagnostics diagnostics) {}

    /**
     * All that there is to say of a regression.
     *
     * @param bandwidths one for each covariate; a global regression has none
     * @param rSquared as in {@link Quality}
     * @param test of whether there is any effect
     * @param predictions by the names of their places, in the order asked for
     * @param warnings of the test and of all the barycentres
     */
    public record Summary(
            List<Double> bandwidths,
            double rSquared,
            TestResult test,
            Map<String, GaussianMixture> predictions,
            List<String> warnings) {
        /** Copies the collections. */
        public Summary {
            bandwidths = List.copyOf(bandwidths);
            predictions = Collections.unmodifiableMap(new LinkedHashMap<>(predictions));
            warnings = List.copyOf(warnings);
        }
    }

    private final List<GaussianMixture> responses;
    private final LocalLinearWeights smoother;
    private final Barycenters barycenters;

    /** Empty if they are not known. */
    private final int[] sizes;

    private final GroundCost cost;

    private Regression(
            List<GaussianMixture> responses,
            LocalLinearWeights smoother,
            Barycenters barycenters,
            int[] sizes,
            GroundCost cost) {
        this.sizes = sizes;
        this.cost = cost;
        this.responses = responses;
        this.smoother = smoother;
        this.barycenters = barycenters;
    }

    /**
     * Returns the global regression, the counterpart of a straight line.
     *
     * @param covariates one row for each response
     * @throws BadInputException if a covariate is constant, or a linear function of the others
     */
    public static Regression global(List<GaussianMixture> responses, double[][] covariates) {
        Checks.count("rows of covariates", covariates.length, responses.size());
        return new Regression(
                List.copyOf(responses),
                LocalLinearWeights.global(covariates),
                Barycenters.defaults().withTolerance(1e-3),
                new int[0],
                GroundCost.W2);
    }

    /** Returns the local regression, with a Gaussian kernel whose bandwidths follow Scott's rule. */
    public static Regression local(List<GaussianMixture> responses, double[][] covariates) {
        Regression global = global(responses, covariates);
        return global.withBandwidths(global.smoother.ruleOfThumb());
    }

    /** Returns the local regression with these bandwidths, each in its covariate's units. */
    public Regression withBandwidths(double... bandwidths) {
        return new Regression(responses, smoother.local(bandwidths), barycenters, sizes, cost);
    }

    /** Sets how predictions are found. The default has a tolerance of 1e-3, far below the scatter of the responses. */
    public Regression withBarycenters(Barycenters barycenters) {
        return new Regression(responses, smoother, barycenters, sizes, cost);
    }

    /**
     * Gives the number of observations that each response was fitted to. The test warns if those go with the covariates.
     * Without them it warns on the mark that such a trend leaves on the distances.
     */
    public Regression withSizes(int... sizes) {
        Checks.count("sizes", sizes.length, responses.size());
        return new Regression(
                responses,
                smoother,
                barycenters,
                Arrays.stream(sizes)
                        .map(size -> Checks.atLeast("a size", size, 1))
                        .toArray(),
                cost);
    }

    /** Sets the ground cost of the distances that the test is made on. Predictions and R² are those of MW2 all the same. */
    public Regression withGroundCost(GroundCost cost) {
        return new Regression(responses, smoother, barycenters, sizes, cost);
    }

    /** Returns how predictions are found. */
    public Barycenters barycenters() {
        return barycenters;
    }

    /** Returns the bandwidths; a global regression has none. */
    public double[] bandwidths() {
        return smoother.bandwidths().clone();
    }

    /** Returns each response's weight in the prediction at these covariates. They sum to 1. */
    public double[] weights(double... covariates) {
        return smoother.weights(covariates);
    }

    /** Returns the prediction at these covariates. */
    public Barycenter predict(double... covariates) {
        return barycenters.of(responses, weights(covariates));
    }

    /**
     * Predicts, tests and measures the fit.
     *
     * @param places the covariates to predict at, each under a name
     * @param progress as for {@link #quality}
     */
    public Summary summary(Map<String, double[]> places, int permutations, long seed, IntConsumer progress) {
        Map<String, GaussianMixture> predictions = new LinkedHashMap<>();
        Diagnostics searches = Diagnostics.EXACT;
        for (Map.Entry<String, double[]> place : places.entrySet()) {
            Barycenter prediction = predict(place.getValue());
            predictions.put(place.getKey(), prediction.mixture());
            searches = searches.and(prediction.diagnostics());
        }
        TestResult test = test(permutations, seed);
        Quality quality = quality(progress);
        return new Summary(
                Arrays.stream(bandwidths()).boxed().toList(),
                quality.rSquared(),
                test,
                predictions,
                Stream.concat(test.warnings().stream(), quality.diagnostics().and(searches).warnings().stream())
                        .toList());
    }

    /**
     * Returns R², at the cost of one barycentre for each response.
     *
     * @param progress is told, from any thread, each time that so many more responses are done
     */
    public Quality quality(IntConsumer progress) {
        int count = responses.size();
        List<double[]> weightings = Stream.concat(
                        Stream.of(Vectors.filled(count, 1)),
                        Stream.of(smoother.covariates()).map(this::weights))
                .toList();
        // The overall barycentre is no response.
        AtomicBoolean anyDone = new AtomicBoolean();
        List<Barycenter> all = barycenters.ofEach(responses, weightings, done -> {
            if (anyDone.getAndSet(true)) {
                progress.accept(done);
            }
        });
        double total = all.get(0).variance();
        double residual =
                Parallel.map(
                                count,
                                i -> MixtureWasserstein.squared(all.get(i + 1).mixture(), responses.get(i)))
                        .stream()
                        .mapToDouble(Double::doubleValue)
                        .average()
                        .orElseThrow();
        return new Quality(
                total > 1e-28 ? 1 - residual / total : 0,
                all.stream()
                        .map(Barycenter::diagnostics)
                        .reduce(Diagnostics::and)
                        .orElseThrow());
    }

    /**
     * Tests for any effect by permuting the covariates. The statistic is the R² of the same weights applied in the space
     * that the MW2 distances imply: it is the R² of {@link #quality} where that space is flat, and needs no barycentre.
     */
    public TestResult test(int permutations, long seed) {
        return test(MixtureWasserstein.distances(responses, cost, pairs -> {}), permutations, seed);
    }

    /** Does the same with any distances between the responses, in place of MW2. */
    public TestResult test(DistanceMatrix distances, int permutations, long seed) {
        int n = responses.size();
        Checks.count("rows of distances", distances.size(), n);
        Gram gram = Gram.of(distances);
        double[][] residuals = IntStream.range(0, n)
                .mapToObj(i -> Vectors.sum(Vectors.axis(n, i), -1, weights(smoother.covariates()[i])))
                .toArray(double[][]::new);
        double[][] form = Matrices.times(Matrices.transposed(residuals, n), residuals, n);
        ToDoubleFunction<int[]> statistic = order -> gram.trace() == 0
                ? 0
                : 1
                        - IntStream.range(0, n)
                                        .mapToDouble(i ->
                                                Vectors.dot(form[i], Indices.select(gram.entries()[order[i]], order)))
                                        .sum()
                                / gram.trace();
        double observed = statistic.applyAsDouble(Indices.all(n));
        double pValue = Permutations.pValue(
                observed, 1, permutations, seed, random -> statistic.applyAsDouble(Randoms.permutation(n, random)));
        return new TestResult(
                observed, pValue, permutations, SizeConfounding.warnings(distances, smoother.covariates(), sizes));
    }
}

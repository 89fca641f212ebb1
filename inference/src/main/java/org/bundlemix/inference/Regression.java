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
 * Fréchet regression of Gaussian mixtures on covariates (Petersen and Müller 2019). The prediction at x is the weighted
 * MW2 barycentre of the response mixtures. In a {@link #global global} regression, each response has the weight that it
 * would have in an ordinary linear prediction at x. In a {@link #local local} regression, it has its weight in a local
 * linear prediction at x. Negative weights are kept, so that predictions can extrapolate; {@link Barycenters} describes
 * how they are handled.
 */
public final class Regression {
    /**
     * The goodness of fit of a Fréchet regression.
     *
     * @param rSquared the Fréchet R²: 1 - Σ MW2²(response, its prediction) / Σ MW2²(response, the overall barycentre)
     * @param diagnostics the combined convergence diagnostics of all the barycentres that were computed
     */
    public record Quality(double rSquared, Diagnostics diagnostics) {}

    /**
     * The full result of a Fréchet regression: its fit, its test and its predictions.
     *
     * @param bandwidths the kernel bandwidth of each covariate; empty for a global regression
     * @param rSquared the Fréchet R², as defined in {@link Quality}
     * @param test the permutation test of the null hypothesis that the covariates have no effect
     * @param predictions the predicted mixtures, in the order requested, each keyed by the name that the caller gave to
     *     that prediction
     * @param warnings the warnings from the test and from computing the barycentres
     */
    public record Summary(
            List<Double> bandwidths,
            double rSquared,
            TestResult test,
            Map<String, GaussianMixture> predictions,
            List<String> warnings) {
        /** Creates the summary with unmodifiable copies of the collections. */
        public Summary {
            bandwidths = List.copyOf(bandwidths);
            predictions = Collections.unmodifiableMap(new LinkedHashMap<>(predictions));
            warnings = List.copyOf(warnings);
        }
    }

    private final List<GaussianMixture> responses;
    private final LocalLinearWeights smoother;
    private final Barycenters barycenters;

    /** The number of observations that each response was fitted to; empty if unknown. */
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
     * Returns the global Fréchet regression, which is the counterpart of ordinary linear regression.
     *
     * @param responses the mixtures to be explained, one per population
     * @param covariates one row of covariate values for each response
     * @throws BadInputException if a covariate is constant, or a linear function of the other covariates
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

    /** Returns the local linear Fréchet regression, with a Gaussian kernel whose bandwidths follow Scott's rule. */
    public static Regression local(List<GaussianMixture> responses, double[][] covariates) {
        Regression global = global(responses, covariates);
        return global.withBandwidths(global.smoother.scottBandwidths());
    }

    /**
     * Returns a local linear regression of the same data with the given Gaussian kernel bandwidths, one per covariate,
     * each in the units of its covariate.
     */
    public Regression withBandwidths(double... bandwidths) {
        return new Regression(responses, smoother.local(bandwidths), barycenters, sizes, cost);
    }

    /**
     * Returns a copy that computes its predictions with the given barycentre solver. The default solver has a tolerance
     * of 1e-3, so its error is far smaller than the variation among the response mixtures.
     */
    public Regression withBarycenters(Barycenters barycenters) {
        return new Regression(responses, smoother, barycenters, sizes, cost);
    }

    /**
     * Returns a copy that records how many observations each response mixture was fitted to. The {@link #test(int,
     * long) permutation test} then warns if these sample sizes are confounded with the covariates. When the sizes are
     * unknown, the test instead warns if the mixtures at one end of the covariate range are unusually far from all the
     * others.
     */
    public Regression withSizes(int... sizes) {
        Checks.count("sample sizes (one for each response)", sizes.length, responses.size());
        return new Regression(
                responses,
                smoother,
                barycenters,
                Arrays.stream(sizes)
                        .map(size -> Checks.atLeast("a sample size", size, 1))
                        .toArray(),
                cost);
    }

    /**
     * Returns a copy whose permutation test uses distances with the given ground cost between components. Predictions
     * and R² still use ordinary MW2.
     */
    public Regression withGroundCost(GroundCost cost) {
        return new Regression(responses, smoother, barycenters, sizes, cost);
    }

    /** Returns the barycentre solver that computes the predictions. */
    public Barycenters barycenters() {
        return barycenters;
    }

    /** Returns the kernel bandwidth of each covariate, or an empty array for a global regression. */
    public double[] bandwidths() {
        return smoother.bandwidths().clone();
    }

    /**
     * Returns the weight of each response in the prediction at the given covariate values. The weights sum to 1, and
     * some may be negative.
     */
    public double[] weights(double... covariates) {
        return smoother.weights(covariates);
    }

    /** Returns the predicted mixture at the given covariate values, as a weighted barycentre of the responses. */
    public Barycenter predict(double... covariates) {
        return barycenters.of(responses, weights(covariates));
    }

    /**
     * Computes predictions, the permutation test and R² in one call.
     *
     * @param places the covariate values at which to predict, each keyed by a name for the prediction
     * @param permutations the number of permutations in the test
     * @param seed the seed of the permutations
     * @param progress receives the number of responses finished since its last call, while R² is computed. It may be
     *     called from any thread
     */
    public Summary summary(Map<String, double[]> places, int permutations, long seed, IntConsumer progress) {
        Map<String, GaussianMixture> predictions = new LinkedHashMap<>();
        Diagnostics diagnostics = Diagnostics.EXACT;
        for (Map.Entry<String, double[]> entry : places.entrySet()) {
            Barycenter prediction = predict(entry.getValue());
            predictions.put(entry.getKey(), prediction.mixture());
            diagnostics = diagnostics.and(prediction.diagnostics());
        }
        TestResult test = test(permutations, seed);
        Quality quality = quality(progress);
        return new Summary(
                Arrays.stream(bandwidths()).boxed().toList(),
                quality.rSquared(),
                test,
                predictions,
                Stream.concat(test.warnings().stream(), quality.diagnostics().and(diagnostics).warnings().stream())
                        .toList());
    }

    /**
     * Returns the Fréchet R² of the regression, which requires computing one barycentre for each response.
     *
     * @param progress receives the number of responses finished since its last call. It may be called from any thread
     */
    public Quality quality(IntConsumer progress) {
        int count = responses.size();
        List<double[]> weightings = Stream.concat(
                        Stream.of(Vectors.filled(count, 1)),
                        Stream.of(smoother.covariates()).map(this::weights))
                .toList();
        // One barycentre is the overall one and belongs to no response, so one progress report is skipped.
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
     * Tests the null hypothesis that the covariates have no effect, by permuting them among the responses. The
     * responses are represented by the principal coordinates of their MW2 distances, and the statistic is the R² of the
     * same regression on those coordinates. This statistic needs no barycentres, and equals the R² of {@link #quality}
     * if the responses lie in a flat space.
     */
    public TestResult test(int permutations, long seed) {
        return test(MixtureWasserstein.distances(responses, cost, pairs -> {}), permutations, seed);
    }

    /** Like {@link #test(int, long)}, but uses the given distances between the responses in place of MW2. */
    public TestResult test(DistanceMatrix distances, int permutations, long seed) {
        int n = responses.size();
        Checks.count("rows of distances", distances.size(), n);
        Gram gram = Gram.of(distances);
        double[][] residuals = IntStream.range(0, n)
                .mapToObj(i -> Vectors.sum(Vectors.axis(n, i), -1, weights(smoother.covariates()[i])))
                .toArray(double[][]::new);
        double[][] residualForm = Matrices.times(Matrices.transposed(residuals, n), residuals, n);
        ToDoubleFunction<int[]> statistic = order -> gram.trace() == 0
                ? 0
                : 1
                        - IntStream.range(0, n)
                                        .mapToDouble(i -> Vectors.dot(
                                                residualForm[i], Indices.select(gram.entries()[order[i]], order)))
                                        .sum()
                                / gram.trace();
        double observed = statistic.applyAsDouble(Indices.all(n));
        double pValue = Permutations.pValue(
                observed, 1, permutations, seed, random -> statistic.applyAsDouble(Randoms.permutation(n, random)));
        return new TestResult(
                observed, pValue, permutations, SizeConfounding.warnings(distances, smoother.covariates(), sizes));
    }
}

package org.bundlemix.transport;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleConsumer;
import java.util.function.IntConsumer;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Finds barycentres of Gaussian mixtures under the mixture Wasserstein distance (MW2), by fixed-point iteration.
 *
 * <p>The initial guess is a running average, which moves along a geodesic toward each input mixture in turn. Whenever
 * the guess has too many components, the nearest ones are merged. For two mixtures, with enough components allowed,
 * that guess is already the barycentre. The search then repeats three steps. First, it finds the optimal transport plan
 * from the current barycentre to each input mixture, which matches their components. Second, it updates each component
 * of the barycentre from the components matched to it. The mean moves toward their weighted mean, and the covariance
 * factor (a matrix square root) becomes the average of their aligned factors. Third, it shifts weight between the
 * barycentre's components. While the plans stay the same, the updates of the factors use Anderson acceleration. Like
 * k-means, the search finds a local minimum.
 *
 * <p>The weights given to the input mixtures may be negative, as in regression, provided that their sum is positive.
 * The initial guess then uses only the mixtures of positive weight, but the iteration uses all the mixtures. Each step
 * is shortened until it lowers the weighted sum of MW2². Covariances stay positive semidefinite, because only their
 * factors are combined.
 */
public final class Barycenters {
    private static final Barycenters DEFAULTS = new Barycenters(OptionalInt.empty(), 1e-10, 1000);

    /**
     * With at least this many mixtures and this many dimensions, a search from scratch for each weighting would take
     * minutes, so {@link #ofEach} uses warm starts.
     */
    private static final int WARM_START_SIZE = 16;

    private final OptionalInt components;
    private final double tolerance;
    private final int iterations;

    private Barycenters(OptionalInt components, double tolerance, int iterations) {
        this.components = components;
        this.tolerance = Checks.positive("the convergence tolerance of a barycenter", tolerance);
        this.iterations = Checks.atLeast("the maximum number of iterations", iterations, 1);
    }

    /**
     * Returns a barycentre search with the default settings. The barycentre may have as many components as the input
     * mixture that has the most. The tolerance is 1e-10, and the search makes at most 1,000 iterations.
     */
    public static Barycenters defaults() {
        return DEFAULTS;
    }

    /**
     * Returns a copy of this search whose barycentres have at most {@code components} components. The exact midpoint of
     * two mixtures with m and n components may need m + n - 1 components.
     *
     * @throws BadInputException if {@code components} is less than 1
     */
    public Barycenters withComponents(int components) {
        return new Barycenters(
                OptionalInt.of(Checks.atLeast("the number of components in a barycenter", components, 1)),
                tolerance,
                iterations);
    }

    /**
     * Returns a copy of this search with the given relative convergence tolerance. The search ends when a step is
     * shorter than {@code tolerance} times the root-mean-square distance of the mixtures from the barycentre. The
     * default is 1e-10.
     *
     * @throws BadInputException if {@code tolerance} is not positive and finite
     */
    public Barycenters withTolerance(double tolerance) {
        return new Barycenters(components, tolerance, iterations);
    }

    /**
     * Returns a copy of this search that stops after at most {@code iterations} iterations. The default is 1,000.
     *
     * @throws BadInputException if {@code iterations} is less than 1
     */
    public Barycenters withIterations(int iterations) {
        return new Barycenters(components, tolerance, iterations);
    }

    /**
     * Returns the barycentre of the mixtures, with equal weight on each.
     *
     * @throws BadInputException if there are no mixtures, or they are in different frames
     */
    public Barycenter of(List<GaussianMixture> mixtures) {
        return of(mixtures, Vectors.filled(mixtures.size(), 1));
    }

    /**
     * Returns the weighted barycentre of the mixtures, where {@code weights} has one entry for each mixture.
     *
     * @throws BadInputException if the mixtures are in different frames, the number of weights is wrong, or the sum of
     *     the weights is not positive
     */
    public Barycenter of(List<GaussianMixture> mixtures, double[] weights) {
        return of(mixtures, weights, share -> {});
    }

    /**
     * Like {@link #of(List, double[])}, but also reports the progress of the search.
     *
     * @param progress receives a fraction from 0 to 1 that never decreases. The fraction is the number of digits of
     *     accuracy gained so far, divided by the number that the convergence tolerance requires
     */
    public Barycenter of(List<GaussianMixture> mixtures, double[] weights, DoubleConsumer progress) {
        double[] all = shares(mixtures, weights);
        int[] counted = counted(all);
        List<PreparedMixture> inputs = Indices.select(PreparedMixture.all(mixtures), counted);
        double[] shares = Indices.select(all, counted);
        return new BarycenterSearch(inputs, shares, limits(progress))
                .from(BarycenterStart.of(inputs, shares, maxComponents(mixtures)))
                .barycenter();
    }

    /**
     * Returns one barycentre of the mixtures for each array of weights in {@code weightings}.
     *
     * <p>If there are at least 16 mixtures and they have at least 16 dimensions, the searches reuse earlier results.
     * Only the first barycentre is then found from scratch, so the first array of weights should be typical of the
     * others. Each later search starts from the finished barycentre whose weights are most similar. It may therefore
     * reach a different local minimum than {@link #of(List, double[])} would.
     *
     * @param progress receives the number of barycentres finished since its previous call, and may be called from any
     *     thread
     * @throws BadInputException if the mixtures are in different frames, or a weighting has the wrong length or a sum
     *     that is not positive
     */
    public List<Barycenter> ofEach(List<GaussianMixture> mixtures, List<double[]> weightings, IntConsumer progress) {
        if (weightings.isEmpty()
                || mixtures.size() < WARM_START_SIZE
                || mixtures.get(0).frame().rank() < WARM_START_SIZE) {
            return Parallel.map(weightings.size(), i -> {
                Barycenter barycenter = of(mixtures, weightings.get(i));
                progress.accept(1);
                return barycenter;
            });
        }
        List<double[]> shares =
                weightings.stream().map(weights -> shares(mixtures, weights)).toList();
        List<PreparedMixture> inputs = PreparedMixture.all(mixtures);
        int[] counted = counted(shares.get(0));
        BarycenterSearch.Limits limits = limits(share -> {});
        BarycenterSearch.Outcome first = new BarycenterSearch(inputs, shares.get(0), limits)
                .from(BarycenterStart.of(
                        Indices.select(inputs, counted),
                        Indices.select(shares.get(0), counted),
                        maxComponents(mixtures)));
        progress.accept(1);
        return BarycenterFamily.of(inputs, shares, first, limits, progress);
    }

    private static double[] shares(List<GaussianMixture> mixtures, double[] weights) {
        Checks.count(
                "weights (one for each mixture)",
                Checks.finite("the weights", weights).length,
                Checks.atLeast("the number of mixtures", mixtures.size(), 1));
        double total = Checks.positive("the sum of the weights", Vectors.total(weights));
        return Arrays.stream(Vectors.scaled(weights, 1 / total))
                .map(share -> Math.abs(share) > 1e-14 ? share : 0)
                .toArray();
    }

    /** Returns the indices of the non-zero shares, in decreasing order of share. */
    private static int[] counted(double[] shares) {
        return Arrays.stream(Indices.sortedBy(shares.length, i -> -shares[i]))
                .filter(i -> shares[i] != 0)
                .toArray();
    }

    private int maxComponents(List<GaussianMixture> mixtures) {
        return components.orElseGet(
                () -> mixtures.stream().mapToInt(GaussianMixture::size).max().orElseThrow());
    }

    private BarycenterSearch.Limits limits(DoubleConsumer progress) {
        return new BarycenterSearch.Limits(tolerance, iterations, true, progress);
    }
}

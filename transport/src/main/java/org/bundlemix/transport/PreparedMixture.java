package org.bundlemix.transport;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.jspecify.annotations.Nullable;

/** A mixture with its arrays unpacked once, so that it can be compared efficiently with many other mixtures. */
final class PreparedMixture {
    /**
     * From this dimension up, the distances between base covariances are started in a separate first pass, because
     * looking up each pair twice costs less than waiting for another thread to finish it.
     */
    private static final int COSTLY_DIMENSION = 200;

    final GaussianMixture mixture;
    final double[] weights;

    private final double[][] means;
    private final double[][][] factors;
    private final Covariance[] covariances;

    /**
     * For each covariance that is a multiple of a base covariance, the cache of that base, and otherwise null. The
     * factor of such a multiple is not unpacked.
     */
    private final @Nullable BaseCovariance[] bases;

    private final List<ToDoubleFunction<double[]>> distanceFromMean;

    PreparedMixture(GaussianMixture mixture) {
        this.mixture = mixture;
        weights = mixture.weights();
        means = new double[weights.length][];
        factors = new double[weights.length][][];
        covariances = new Covariance[weights.length];
        bases = new BaseCovariance[weights.length];
        distanceFromMean = new ArrayList<>(weights.length);
        for (int k = 0; k < weights.length; k++) {
            Gaussian component = mixture.components().get(k);
            means[k] = component.mean();
            covariances[k] = component.covariance();
            bases[k] = covariances[k].base().map(BaseCovariance::of).orElse(null);
            factors[k] = bases[k] == null ? Bures.rowsOf(covariances[k]) : new double[0][];
            distanceFromMean.add(mixture.manifold().distanceFrom(means[k]));
        }
    }

    /**
     * Prepares each of the mixtures.
     *
     * @throws BadInputException if they are not all in the same frame
     */
    static List<PreparedMixture> all(List<GaussianMixture> mixtures) {
        mixtures.forEach(mixture -> requireOneFrame(mixtures.get(0), mixture));
        return mixtures.stream().map(PreparedMixture::new).toList();
    }

    static void requireOneFrame(GaussianMixture a, GaussianMixture b) {
        if (!a.frame().isSameAs(b.frame())) {
            throw new BadInputException("the mixtures are in different frames, " + describe(a.frame()) + " and "
                    + describe(b.frame()) + "; convert one mixture to the other's frame before comparing them");
        }
    }

    private static String describe(Trivialization frame) {
        return frame.spec()
                + frame.reference().map(point -> " from " + Texts.brief(point)).orElse("") + " on "
                + frame.manifold().spec();
    }

    void expectMeanCosts(int k, PreparedMixture other) {
        if (mixture.manifold() instanceof BlockGeometry blocks) {
            blocks.expectDistances(means[k], List.of(other.means));
        }
    }

    double meanCost(int k, PreparedMixture other, int l) {
        if (Arrays.equals(means[k], other.means[l])) {
            return 0;
        }
        double distance = distanceFromMean.get(k).applyAsDouble(other.means[l]);
        if (!(distance < 1e149)) {
            throw new BadInputException("the distance between the component means " + Texts.brief(means[k]) + " and "
                    + Texts.brief(other.means[l]) + " is " + distance
                    + ", so its square cannot be used as a transport cost; check the data for extreme values");
        }
        return distance * distance;
    }

    double covarianceCost(int k, PreparedMixture other, int l) {
        BaseCovariance own = bases[k];
        BaseCovariance theirs = other.bases[l];
        return own != null && theirs != null
                ? own.squared(covariances[k], theirs, other.covariances[l])
                : Bures.squared(covariances[k], factor(k), other.covariances[l], other.factor(l));
    }

    private double[][] factor(int k) {
        return bases[k] == null ? factors[k] : Bures.rowsOf(covariances[k]);
    }

    double[][] costs(PreparedMixture other) {
        return costs(other, GroundCost.W2);
    }

    double[][] costs(PreparedMixture other, GroundCost cost) {
        boolean plain = cost.equals(GroundCost.W2);
        if (plain && mixture.frame().rank() >= COSTLY_DIMENSION) {
            prepareBases(other);
        }
        double[][] costs = Matrices.zeros(weights.length, other.weights.length);
        for (int k = 0; k < weights.length; k++) {
            expectMeanCosts(k, other);
            for (int l = 0; l < other.weights.length; l++) {
                costs[k][l] = plain
                        ? meanCost(k, other, l) + covarianceCost(k, other, l)
                        : new ComponentPair(this, k, other, l).under(cost);
            }
        }
        return costs;
    }

    private void prepareBases(PreparedMixture other) {
        for (int k = 0; k < bases.length; k++) {
            for (int l = 0; l < other.bases.length; l++) {
                BaseCovariance own = bases[k];
                BaseCovariance theirs = other.bases[l];
                if (own != null && theirs != null) {
                    own.prepare(covariances[k], theirs, other.covariances[l]);
                }
            }
        }
    }

    TransportPlan plan(PreparedMixture other) {
        return plan(other, GroundCost.W2);
    }

    TransportPlan plan(PreparedMixture other, GroundCost cost) {
        return NetworkSimplex.solveChecked(weights, other.weights, costs(other, cost));
    }
}

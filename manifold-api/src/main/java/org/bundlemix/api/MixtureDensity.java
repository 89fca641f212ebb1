package org.bundlemix.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * The probability density of a Gaussian mixture with respect to the manifold's Riemannian volume: Σ w_k N(log_k x; 0,
 * S_k) / J_k(x). Here w_k and S_k are the weight and covariance of component k. The vector log_k x holds the {@link
 * Chart normal coordinates} of the point x about that component's mean. J_k is the {@link Manifold#logVolumeDensity
 * Jacobian determinant of the exponential map} at that vector.
 *
 * <p>Probability mass that wraps past the cut locus is ignored. The true J_k falls to zero at a conjugate point, so
 * this class clamps J_k to at least 0.01^d, where d is the manifold's dimension. Evaluating the density at one point
 * costs, for each component, one Riemannian logarithm, one Jacobian and O(rank · d) arithmetic.
 */
public final class MixtureDensity {
    private final GaussianMixture mixture;
    private final List<Chart> charts = new ArrayList<>();
    private final List<TangentSpace> spaces = new ArrayList<>();
    private final List<NormalDensity> normals = new ArrayList<>();
    private final double[] logWeights;

    MixtureDensity(GaussianMixture mixture) {
        this.mixture = mixture;
        this.logWeights = Arrays.stream(mixture.weights()).map(Math::log).toArray();
        for (Gaussian component : mixture.components()) {
            charts.add(Chart.of(mixture.frame(), component.mean()));
            spaces.add(mixture.manifold().at(component.mean()));
            if (component.covariance().rank() == mixture.frame().rank()) {
                normals.add(NormalDensity.of(component.covariance()));
            }
        }
    }

    /** Returns whether the mixture has a density, which is so only if every component's covariance has full rank. */
    public boolean exists() {
        return normals.size() == charts.size();
    }

    /**
     * Returns the natural logarithm of the mixture's probability density at a point. The density integrates to 1 over
     * the manifold, apart from any mass beyond the cut locus.
     *
     * @throws BadInputException if a covariance is singular, so that there is no density, or the point is not on the
     *     manifold
     */
    public double logPdf(double[] point) {
        requireDensity();
        return Vectors.logSumExp(logTerms(point));
    }

    /**
     * Returns the logarithm of the mixture's tangent-space density, log Σ w_k N(v_k; 0, S_k). Here w_k and S_k are the
     * weight and covariance of component k, and v_k is the point's Riemannian logarithm at that component's mean. The
     * result omits the Jacobian of the exponential map, so it equals {@link #logPdf} only in flat space. On a curved
     * manifold it is not a normalised log-density, and must not be used to compare two mixtures.
     *
     * @throws BadInputException if a covariance is singular, so that there is no density, or the point is not on the
     *     manifold
     * @deprecated use {@link #logPdf}, which is a true log-density on every manifold
     */
    @Deprecated
    public double logDensity(double[] point) {
        requireDensity();
        return Vectors.logSumExp(tangentTerms(point));
    }

    /**
     * Returns the posterior probability of each mixture component given a point. If any covariance is singular, the
     * mixture has no density, and the component whose mean is nearest to the point gets probability 1.
     */
    public double[] responsibilities(double[] point) {
        if (!exists()) {
            return Vectors.axis(charts.size(), assign(point));
        }
        double[] terms = logTerms(point);
        double total = Vectors.logSumExp(terms);
        if (Double.isInfinite(total)) {
            return mixture.weights();
        }
        return Arrays.stream(terms).map(term -> Math.exp(term - total)).toArray();
    }

    /**
     * Returns the index of the component with the highest posterior probability given a point. If any covariance is
     * singular, the mixture has no density, and this method returns the component whose mean is nearest to the point.
     */
    public int assign(double[] point) {
        if (exists()) {
            return Vectors.argMax(logTerms(point));
        }
        Points.require(mixture.manifold(), point, "the array to be assigned to a mixture component");
        double[] nearness = new double[logWeights.length];
        Arrays.setAll(
                nearness,
                k -> Double.isInfinite(logWeights[k])
                        ? Double.NEGATIVE_INFINITY
                        : -mixture.manifold()
                                .distance(mixture.components().get(k).mean(), point));
        return Vectors.argMax(nearness);
    }

    /**
     * Computes the most probable component, the posterior probabilities and the log-density of every point in a sample,
     * in parallel on all cores. The results are those of {@link #assign}, {@link #responsibilities} and
     * {@link #logPdf}.
     *
     * @throws BadInputException if the sample is on a different manifold from the mixture
     */
    public Prediction predict(Sample sample) {
        if (!sample.manifold().spec().equals(mixture.manifold().spec())) {
            throw new BadInputException("the sample and the mixture must be on the same manifold, but the sample is on "
                    + sample.manifold().spec() + " and the mixture is on "
                    + mixture.manifold().spec());
        }
        List<double[]> points = sample.pointsOneByOne();
        if (exists()) {
            return new BlockDensity(mixture, charts, normals).predict(points);
        }
        mixture.components()
                .forEach(component -> BlockGeometry.of(mixture.manifold()).expectDistances(component.mean(), points));
        return new Prediction(
                charts.size(),
                Vectors.join(Parallel.map(points.size(), i -> responsibilities(points.get(i)))),
                new double[0]);
    }

    private void requireDensity() {
        if (!exists()) {
            throw singular();
        }
    }

    static BadInputException singular() {
        return new BadInputException(
                "a mixture with a singular covariance has no density; refit it with the estimator option shrinkage=oas, or with the estimator em");
    }

    private double[] logTerms(double[] point) {
        double[] terms = tangentTerms(point);
        ExpJacobian.divide(terms, mixture.manifold(), k -> {
            double[] mean = mixture.components().get(k).mean();
            return ExpJacobian.bounded(mixture.manifold(), mean, spaces.get(k).log(point));
        });
        return terms;
    }

    private double[] tangentTerms(double[] point) {
        Points.require(mixture.manifold(), point, "the array at which to evaluate the density");
        double[] terms = new double[logWeights.length];
        Arrays.setAll(terms, k -> logWeights[k] + normals.get(k).logDensity(charts.get(k), point));
        return terms;
    }
}

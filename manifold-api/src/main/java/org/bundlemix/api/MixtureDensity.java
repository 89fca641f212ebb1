package org.bundlemix.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.internal.VolumeOfExp;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * The density Σ w_k N(log_k x; 0, S_k) / J_k(x) of a mixture against the manifold's volume. Here log_k x is a point's {@link Chart}
 * coordinates at mean k, and J_k is the {@link Manifold#logVolumeDensity volume density of exp} there. Mass that wraps past the cut locus
 * is left out. At a conjugate point J falls to zero, so it is held at 0.01 to the power of the dimension. One point costs a log, J and
 * O(rank · dimension) for each component.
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

    /** Returns whether a density exists, which needs every covariance to have full rank. */
    public boolean exists() {
        return normals.size() == charts.size();
    }

    /**
     * Returns the logarithm of the density at a point, which integrates to 1 over the manifold.
     *
     * @throws BadInputException if there is no density, or the point is not on the manifold
     */
    public double logPdf(double[] point) {
        requireDensity();
        return Vectors.logSumExp(logTerms(point));
    }

    /**
     * Returns log Σ w_k N(log_k x; 0, S_k), which leaves out the volume of exp. It equals {@link #logPdf} in flat space. On a curved
     * manifold it is no density, and its values for two mixtures cannot be compared.
     *
     * @throws BadInputException if there is no density, or the point is not on the manifold
     */
    public double logDensity(double[] point) {
        requireDensity();
        return Vectors.logSumExp(tangentTerms(point));
    }

    /** Returns each component's probability given a point. With no density, the nearest mean gets all of it. */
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

    /** Returns the most probable component for a point or, with no density, the one whose mean is nearest. */
    public int assign(double[] point) {
        if (exists()) {
            return Vectors.argMax(logTerms(point));
        }
        Points.require(mixture.manifold(), point, "the point to assign");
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
     * Returns what {@link #assign}, {@link #responsibilities} and {@link #logPdf} say of every point of a sample, computed in blocks on all cores.
     *
     * @throws BadInputException if the sample is on another manifold
     */
    public Prediction predict(Sample sample) {
        if (!sample.manifold().spec().equals(mixture.manifold().spec())) {
            throw new BadInputException("the sample is on " + sample.manifold().spec() + " and the mixture is on "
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
                "a mixture with a singular covariance has no density; fit it with shrinkage=oas, or with em");
    }

    private double[] logTerms(double[] point) {
        double[] terms = tangentTerms(point);
        VolumeOfExp.divide(terms, mixture.manifold(), k -> {
            double[] mean = mixture.components().get(k).mean();
            return VolumeOfExp.bounded(mixture.manifold(), mean, spaces.get(k).log(point));
        });
        return terms;
    }

    private double[] tangentTerms(double[] point) {
        Points.require(mixture.manifold(), point, "the point of a density");
        double[] terms = new double[logWeights.length];
        Arrays.setAll(terms, k -> logWeights[k] + normals.get(k).logDensity(charts.get(k), point));
        return terms;
    }
}

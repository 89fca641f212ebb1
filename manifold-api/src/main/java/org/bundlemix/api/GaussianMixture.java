package org.bundlemix.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A mixture of Gaussians on a trivialised vector bundle over a manifold, usually the tangent bundle. The mixture holds
 * a frame, which is a choice of orthonormal basis at each point of the manifold. The covariances are expressed in those
 * bases, and the frame also identifies the manifold.
 */
public final class GaussianMixture {
    /**
     * {@link #minimal} merges two components whose means and covariances differ by no more than this, relative to their
     * spread.
     */
    private static final double MERGE_TOLERANCE = 1e-12;

    private final Trivialization frame;
    private final double[] weights;
    private final List<Gaussian> components;

    private GaussianMixture(Trivialization frame, double[] weights, List<Gaussian> components) {
        this.frame = frame;
        this.weights = weights;
        this.components = List.copyOf(components);
    }

    /**
     * Creates a mixture of the components, whose covariances are expressed in the given frame. The weights are
     * normalised to sum to 1.
     *
     * @throws BadInputException if a weight is negative, a mean is not on the manifold, the frame is not defined at a
     *     mean, or a covariance's dimension differs from the number of vectors in the frame's basis
     */
    public static GaussianMixture of(Trivialization frame, double[] weights, List<Gaussian> components) {
        Checks.atLeast("the number of components in a mixture", components.size(), 1);
        double[] shares = Checks.shares("weight", weights, components.size());
        BlockGeometry.of(frame.manifold())
                .expectChecks(
                        ComputedList.of(shares.length, k -> components.get(k).mean()));
        for (int k = 0; k < shares.length; k++) {
            Gaussian component = components.get(k);
            Points.require(frame.manifold(), component.mean(), "the mean of component " + k);
            frame.at(component.mean());
            if (component.covariance().dimension() != frame.rank()) {
                throw new BadInputException("the covariance of component " + k + " has dimension "
                        + component.covariance().dimension()
                        + ", but the mixture's frame is for a vector bundle of rank "
                        + frame.rank());
            }
        }
        // Renormalising weights that already sum to 1 would change their last digits each time a file is read.
        boolean scaled = Math.abs(Vectors.total(weights) - 1) <= shares.length * Math.ulp(1.0);
        return new GaussianMixture(frame, scaled ? weights.clone() : shares, components);
    }

    /** Creates a mixture that consists of a single Gaussian with weight 1. */
    public static GaussianMixture of(Trivialization frame, Gaussian component) {
        return of(frame, new double[] {1}, List.of(component));
    }

    /**
     * Returns this mixture's frame, which assigns an orthonormal basis to each point. Each component's covariance is
     * expressed in the basis at that component's mean.
     */
    public Trivialization frame() {
        return frame;
    }

    /** Returns the manifold on which the components' means lie. */
    public Manifold manifold() {
        return frame.manifold();
    }

    /** Returns the number of components in the mixture. */
    public int size() {
        return weights.length;
    }

    /** Returns a copy of the components' mixing weights, which sum to 1. */
    public double[] weights() {
        return weights.clone();
    }

    /** Returns the Gaussian components, in the same order as the {@link #weights}. */
    public List<Gaussian> components() {
        return components;
    }

    /**
     * Returns an object that evaluates the mixture's probability density. Creating that object decomposes every
     * covariance, so create it once and reuse it for many points.
     */
    public MixtureDensity density() {
        return new MixtureDensity(this);
    }

    /**
     * Draws {@code count} random points from the mixture, each labelled with the index of its component. A point is
     * drawn by applying the exponential map at the component's mean to a Gaussian tangent vector.
     */
    public Sample sample(int count, long seed) {
        RandomGenerator random = Randoms.stream(seed, 0);
        List<Chart> charts =
                components.stream().map(c -> Chart.of(frame, c.mean())).toList();
        int[] labels = new int[Checks.atLeast("the number of points to sample from a mixture", count, 1)];
        List<double[]> points = new ArrayList<>(count);
        for (int i = 0; i < count; i++) {
            labels[i] = Randoms.pick(weights, random);
            points.add(components.get(labels[i]).covariance().sample(random));
        }
        int[][] members = Indices.groups(labels, size());
        for (int k = 0; k < members.length; k++) {
            Iterator<double[]> drawn =
                    charts.get(k).pointsOf(Indices.select(points, members[k])).iterator();
            Arrays.stream(members[k]).forEach(i -> points.set(i, drawn.next()));
        }
        return Sample.of(manifold(), points).withLabels(labels);
    }

    /**
     * Returns the same distribution with its covariances expressed in another frame of the same vector bundle.
     *
     * @throws BadInputException if {@code target} is a frame of a different bundle, or is not defined at a component's
     *     mean
     */
    public GaussianMixture inFrame(Trivialization target) {
        if (frame.isSameAs(target)) {
            return new GaussianMixture(target, weights, components);
        }
        if (!manifold().spec().equals(target.manifold().spec())
                || frame.rank() != target.rank()
                || frame.isTangent() != target.isTangent()) {
            throw new BadInputException("a mixture cannot be converted from the frame '" + frame.spec() + "' on "
                    + manifold().spec() + " to the frame '" + target.spec() + "' on "
                    + target.manifold().spec()
                    + ", because the two frames belong to different bundles");
        }
        List<Gaussian> rewritten = new ArrayList<>();
        for (Gaussian component : components) {
            Basis from = frame.at(component.mean());
            Basis to = target.at(component.mean());
            double[][] rows = component.covariance().factor();
            Arrays.setAll(rows, i -> to.coordinates(from.vector(rows[i])));
            Covariance covariance = Covariance.ofFactor(target.rank(), rows);
            rewritten.add(Gaussian.of(
                    component.mean(),
                    covariance.plusNoise(component.covariance().noise())));
        }
        return of(target, weights, rewritten);
    }

    /** Returns the same distribution with duplicate components merged and components of zero weight removed. */
    public GaussianMixture minimal() {
        List<Gaussian> kept = new ArrayList<>();
        double[] merged = new double[size()];
        for (int k = 0; k < size(); k++) {
            if (weights[k] > 0) {
                int match = 0;
                while (match < kept.size() && !coincide(kept.get(match), components.get(k))) {
                    match++;
                }
                if (match == kept.size()) {
                    kept.add(components.get(k));
                }
                merged[match] += weights[k];
            }
        }
        return of(frame, Arrays.copyOf(merged, kept.size()), kept);
    }

    private boolean coincide(Gaussian a, Gaussian b) {
        if (a.equals(b)) {
            return true;
        }
        double trace = a.covariance().trace();
        if (manifold().distance(a.mean(), b.mean()) > MERGE_TOLERANCE * Math.sqrt(trace)) {
            return false;
        }
        double[] first = Vectors.join(List.of(a.covariance().matrix()));
        double[] second = Vectors.join(List.of(b.covariance().matrix()));
        return Vectors.maxAbs(Vectors.sum(first, -1, second)) <= MERGE_TOLERANCE * trace;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GaussianMixture that
                && frame.isSameAs(that.frame)
                && Arrays.equals(weights, that.weights)
                && components.equals(that.components);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(weights) + components.hashCode();
    }

    @Override
    public String toString() {
        return "GaussianMixture[" + manifold().spec() + ", weights " + Texts.brief(weights) + "]";
    }
}

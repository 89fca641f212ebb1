package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * Fits a mixture by clustering around modes, which are the points that have the most neighbours within a given radius.
 * One Gaussian is then fitted to each cluster, as described in {@link Clusters}. This is not the k-modes algorithm for
 * categorical data.
 *
 * <p>The point with the most neighbours is removed together with those neighbours, and this is repeated on the
 * remaining points. If a removed group has at least 3 points and at least 5% of all the points, the point at its centre
 * becomes a mode. Every point is then assigned to its nearest mode, or is an outlier if no mode is within the radius.
 * The clustering needs only distances, which it takes from {@link Sample#distances()}. Time and memory are quadratic in
 * the number of points up to the {@link #withSubsample subsample size}, and linear beyond that size.
 */
public final class KModes implements Estimator {
    /** Where the Gaussian component fitted to a cluster is centred: at the cluster's Fréchet mean, or at its mode. */
    public enum Centre {
        /** Each component is centred at the Fréchet mean of its cluster. */
        MEAN,
        /** Each component is centred at the mode of its cluster, which is one of the observations. */
        MODE
    }

    private final OptionalDouble radius;
    private final Centre centre;
    private final int subsample;
    private final Shrinkage shrinkage;

    private KModes(OptionalDouble radius, Centre centre, int subsample, Shrinkage shrinkage) {
        this.radius = radius;
        this.centre = centre;
        this.subsample = Checks.atLeast("the number of points in the subsample", subsample, 3);
        this.shrinkage = shrinkage;
    }

    /**
     * Returns an estimator that clusters around modes, which are the points with the most neighbours. The radius within
     * which two points count as neighbours is chosen from the data.
     */
    public static KModes automatic() {
        return new KModes(OptionalDouble.empty(), Centre.MEAN, 2000, Shrinkage.NONE);
    }

    /**
     * Returns a k-modes estimator in which two points are neighbours if their distance is at most {@code radius}.
     *
     * @throws BadInputException if {@code radius} is not positive and finite
     */
    public static KModes of(double radius) {
        return new KModes(
                OptionalDouble.of(Checks.positive("the k-modes radius", radius)), Centre.MEAN, 2000, Shrinkage.NONE);
    }

    /**
     * Returns a copy of this estimator that centres each component at its cluster's Fréchet mean or at its mode. The
     * default is {@link Centre#MEAN}.
     */
    public KModes withCentre(Centre centre) {
        return new KModes(radius, centre, subsample, shrinkage);
    }

    /**
     * Returns a copy of this estimator that searches for modes in a random subsample of at most {@code subsample}
     * points. The other points are only assigned to the modes found. The default is 2,000.
     *
     * @throws BadInputException if {@code subsample} is less than 3
     */
    public KModes withSubsample(int subsample) {
        return new KModes(radius, centre, subsample, shrinkage);
    }

    /**
     * Returns a copy of this estimator that applies the given shrinkage to each cluster's covariance. The default is no
     * shrinkage.
     */
    public KModes withShrinkage(Shrinkage shrinkage) {
        return new KModes(radius, centre, subsample, shrinkage);
    }

    /**
     * Clusters equally weighted items from their pairwise distances alone, without fitting Gaussians.
     *
     * @param distances the distances between all pairs of items
     * @param seed the random seed for subsampling the items, which is done only if there are more items than the {@link
     *     #withSubsample subsample size}
     * @throws BadInputException if there are no items, or if this estimator has a fixed radius and no item has enough
     *     neighbours within that radius to form a cluster
     */
    public Modes cluster(DistanceMatrix distances, long seed) {
        Checks.atLeast("the number of items to cluster", distances.size(), 1);
        return cluster(Vectors.filled(distances.size(), 1), distances::select, distances::row, seed);
    }

    @Override
    public Fit fit(Sample sample, Trivialization frame, long seed) {
        Modes modes = cluster(
                sample.weights(),
                chosen -> (chosen.length == sample.size() ? sample : sample.select(chosen)).distances(),
                sample::distancesFrom,
                seed);
        Clusters clusters = Clusters.of(sample, modes.labels()).withShrinkage(shrinkage);
        if (centre == Centre.MODE) {
            clusters = clusters.withCentres(sample.select(modes.indices()).points());
        }
        return clusters.fit(frame, modes.diagnostics());
    }

    private Modes cluster(
            double[] weights, Function<int[], DistanceMatrix> among, IntFunction<double[]> distancesFrom, long seed) {
        int[] chosen = WeightedPoints.weightedIndices(weights, subsample, seed);
        Neighbourhoods near = new Neighbourhoods(among.apply(chosen).toArray(), Indices.select(weights, chosen));
        double usedRadius = radius.orElseGet(() -> RadiusRule.choose(near));
        int[] modes = Indices.select(chosen, near.modes(usedRadius));
        Diagnostics diagnostics = Diagnostics.EXACT;
        if (modes.length == 0) {
            if (radius.isPresent()) {
                throw new BadInputException(
                        "the estimator kmodes finds no group of neighbours large enough to be a cluster within the radius "
                                + usedRadius
                                + "; raise the option radius, or leave it out to have it chosen from the data");
            }
            modes = new int[] {chosen[near.medoid()]};
            usedRadius = Vectors.maxAbs(distancesFrom.apply(modes[0]));
            diagnostics = diagnostics.withWarning(
                    "there are too few observations for the estimator kmodes to find modes, so all observations form one cluster");
        }
        List<double[]> rows = Arrays.stream(modes).mapToObj(distancesFrom).toList();
        return new Modes(modes, Neighbourhoods.labels(rows, weights.length, usedRadius), usedRadius, diagnostics);
    }

    @Override
    public boolean comparesObservations() {
        return true;
    }

    @Override
    public String describe() {
        Spec spec = radius.isPresent() ? Spec.of("kmodes").with("radius", radius.getAsDouble()) : Spec.of("kmodes");
        return spec.with("centre", Texts.word(centre))
                .with("subsample", subsample)
                .with("shrinkage", Texts.word(shrinkage))
                .toString();
    }

    @Override
    public String toString() {
        return describe();
    }
}

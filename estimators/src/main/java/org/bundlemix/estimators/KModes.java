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
 * Clusters about the points that have most neighbours, then one Gaussian a cluster, as {@link Clusters} states.
 *
 * <p>For a radius, the point with most neighbours is removed with them, and so on among those left. Each group of at
 * least max(3, 5% of the points) gives a mode. A point joins its nearest mode, or is an outlier if none is within the
 * radius. It needs only distances, and uses {@link Sample#distances()}. Time and memory are quadratic up to the size of
 * the subsample, and linear beyond it.
 */
public final class KModes implements Estimator {
    /** Where a component is centred. */
    public enum Centre {
        /** At its cluster's Fréchet mean. */
        MEAN,
        /** At its mode. */
        MODE
    }

    private final OptionalDouble radius;
    private final Centre centre;
    private final int subsample;
    private final Shrinkage shrinkage;

    private KModes(OptionalDouble radius, Centre centre, int subsample, Shrinkage shrinkage) {
        this.radius = radius;
        this.centre = centre;
        this.subsample = Checks.atLeast("the size of the subsample", subsample, 3);
        this.shrinkage = shrinkage;
    }

    /** Returns k-modes that takes its radius from the data. */
    public static KModes automatic() {
        return new KModes(OptionalDouble.empty(), Centre.MEAN, 2000, Shrinkage.NONE);
    }

    /** Returns k-modes with a given radius. */
    public static KModes of(double radius) {
        return new KModes(OptionalDouble.of(Checks.positive("the radius", radius)), Centre.MEAN, 2000, Shrinkage.NONE);
    }

    /** Sets where components are centred; the default is the mean. */
    public KModes withCentre(Centre centre) {
        return new KModes(radius, centre, subsample, shrinkage);
    }

    /** Sets the most points among which modes are sought; the default is 2,000. The rest are only assigned. */
    public KModes withSubsample(int subsample) {
        return new KModes(radius, centre, subsample, shrinkage);
    }

    /** Sets the shrinkage of the covariances; the default is none. */
    public KModes withShrinkage(Shrinkage shrinkage) {
        return new KModes(radius, centre, subsample, shrinkage);
    }

    /** Clusters items of equal weight from their distances alone. The seed matters only past the subsample's size. */
    public Modes cluster(DistanceMatrix distances, long seed) {
        Checks.atLeast("the number of items", distances.size(), 1);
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
        double reach = radius.orElseGet(() -> RadiusRule.choose(near));
        int[] modes = Indices.select(chosen, near.modes(reach));
        Diagnostics diagnostics = Diagnostics.EXACT;
        if (modes.length == 0) {
            if (radius.isPresent()) {
                throw new BadInputException("kmodes finds no group within the radius " + reach + "; raise it");
            }
            modes = new int[] {chosen[near.medoid()]};
            reach = Vectors.maxAbs(distancesFrom.apply(modes[0]));
            diagnostics = diagnostics.withWarning("too few observations to find modes, so all form one cluster");
        }
        List<double[]> rows = Arrays.stream(modes).mapToObj(distancesFrom).toList();
        return new Modes(modes, Neighbourhoods.labels(rows, weights.length, reach), reach, diagnostics);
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

package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A simple {@link Pictures.Group}: either a list of observations, each of which is its own replicate, or just a mean
 * point with no observations.
 */
public final class PlainGroup implements Pictures.Group {
    private final String name;
    private final Manifold manifold;
    private final Traits traits;
    private final List<double[]> observations;
    private final List<double[]> points;
    private final double[] point;

    /** The traits' moments, indexed by observation and then by trait. They are computed on first use. */
    private @Nullable List<List<double[]>> measured;

    /** Creates a group from raw observations, their points on the manifold, and the mean of those points. */
    public PlainGroup(
            String name,
            Manifold manifold,
            Traits traits,
            List<double[]> observations,
            List<double[]> points,
            double[] mean) {
        this.name = name;
        this.manifold = manifold;
        this.traits = traits;
        this.observations = observations;
        this.points = points;
        this.point = mean;
    }

    /** Returns a group that has the given mean point and no observations. */
    public static PlainGroup ofPoint(String name, Manifold manifold, Traits traits, double[] point) {
        return new PlainGroup(name, manifold, traits, List.of(), List.of(), point);
    }

    /** Returns the {@link Trait#moments moments} of each trait for one observation. */
    public static List<double[]> momentsOf(Traits traits, double[] observation, double[] point) {
        double[] values = traits.measure(observation, point);
        List<double[]> moments = new ArrayList<>();
        int at = 0;
        for (Trait trait : traits.list()) {
            int end = at + trait.columns().size();
            moments.add(trait.moments(Arrays.copyOfRange(values, at, end)));
            at = end;
        }
        return moments;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public double[] point() {
        return point.clone();
    }

    @Override
    public List<double[]> observations() {
        return observations;
    }

    @Override
    public List<double[]> points() {
        return points;
    }

    @Override
    public double[] moments(int trait) {
        if (measured == null) {
            measured = observations.isEmpty()
                    ? List.of(momentsOf(traits, manifold.toObservation(point), point))
                    : IntStream.range(0, points.size())
                            .mapToObj(i -> momentsOf(traits, observations.get(i), points.get(i)))
                            .toList();
        }
        return Vectors.combination(
                measured.stream().map(own -> own.get(trait)).toList(),
                Vectors.filled(measured.size(), 1.0 / measured.size()));
    }

    @Override
    public List<Pictures.Mean> replicates() {
        return IntStream.range(0, points.size())
                .<Pictures.Mean>mapToObj(i -> new PlainGroup(
                        Integer.toString(i + 1),
                        manifold,
                        traits,
                        List.of(observations.get(i)),
                        List.of(points.get(i)),
                        points.get(i)))
                .toList();
    }

    @Override
    public String whatIsTypical() {
        return "The typical observations are those nearest to the mean.";
    }

    @Override
    public int[] typical(int count) {
        return Arrays.copyOf(
                Indices.sortedBy(points.size(), i -> manifold.distance(point, points.get(i))),
                Math.min(count, points.size()));
    }
}

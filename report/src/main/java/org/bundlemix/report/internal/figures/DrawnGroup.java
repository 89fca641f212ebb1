package org.bundlemix.report.internal.figures;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.MeasuredTrait;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.Traits;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.PlainGroup;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Effect;

/**
 * A group of replicates (rows of the study's profiles), in the form that a geometry needs in order to draw it. Its
 * means and observations are computed on first use.
 */
final class DrawnGroup implements Pictures.Group {
    /** The maximum number of observations among which typical ones are sought. */
    private static final int MAX_CANDIDATES = 400;

    /** The traits and coordinates that a study measured, either on all observations or on those of one type. */
    static final class Measurements {
        private final Manifold manifold;
        private final Traits traits;
        private final Profiles profiles;
        private final boolean areSpecimens;
        private final Supplier<Map<List<String>, MeasuredTrait>> byColumns;
        private final Supplier<List<MeasuredTrait>> coordinates;

        /** Selects the measurements within {@code type}, or on all observations if that is empty. */
        Measurements(Manifold manifold, Traits traits, Profiles profiles, boolean areSpecimens, String type) {
            this.manifold = manifold;
            this.traits = traits;
            this.profiles = profiles;
            this.areSpecimens = areSpecimens;
            View view = type.isEmpty() ? View.MEANS : View.STATES;
            byColumns = Suppliers.memoize(() -> profiles.measured().stream()
                    .filter(each -> each.view() == view && each.type().equals(type))
                    .collect(Collectors.toMap(each -> each.trait().columns(), each -> each, (first, later) -> first)));
            coordinates = Suppliers.memoize(() -> profiles.families().get(0).columns().stream()
                    .filter(column -> column.view() == view && column.type().equals(type))
                    .map(MeasuredTrait::of)
                    .toList());
        }

        private Optional<MeasuredTrait> of(int trait) {
            return Optional.ofNullable(
                    byColumns.get().get(traits.list().get(trait).columns()));
        }

        private boolean has(int row) {
            return coordinates.get().stream().limit(1).allMatch(first -> Double.isFinite(first.moments(row)[0]));
        }
    }

    /** A mean, defined by a function that gives its moments for any measured trait. */
    private record Average(String name, Measurements measurements, Function<MeasuredTrait, double[]> of)
            implements Pictures.Mean {
        @Override
        public double[] point() {
            return measurements.profiles.pointAt(measurements.coordinates.get().stream()
                    .mapToDouble(coordinate -> of.apply(coordinate)[0])
                    .toArray());
        }

        @Override
        public double[] moments(int trait) {
            return measurements
                    .of(trait)
                    .map(of)
                    .orElseGet(() -> PlainGroup.ofPoint(name, measurements.manifold, measurements.traits, point())
                            .moments(trait));
        }
    }

    private final Measurements measurements;
    private final List<Integer> rows;
    private final Average mean;
    private final Supplier<List<RowObservations.ObservedPoint>> observed;
    private final Optional<Integer> typicalIn;
    private final Map<Integer, double[]> moments = new HashMap<>();

    /**
     * Creates the group for one side of a comparison, keeping only the rows that have observations of the measured
     * type.
     *
     * @param modelMean gives a trait's mean under the model in which the finding is reported; where it gives nothing,
     *     the unadjusted mean of the replicates is used
     * @param typicalIn the index of the trait whose mean the typical observations should match; if empty, they are the
     *     observations nearest to the mean point
     */
    DrawnGroup(
            Effect.Side side,
            Measurements measurements,
            Function<MeasuredTrait, Optional<double[]>> modelMean,
            Supplier<List<RowObservations.ObservedPoint>> observed,
            Optional<Integer> typicalIn) {
        this.measurements = measurements;
        this.rows = side.rows().stream().filter(measurements::has).toList();
        this.mean = new Average(
                side.name(), measurements, trait -> modelMean.apply(trait).orElseGet(() -> plainMean(trait)));
        this.observed = Suppliers.memoize(observed::get);
        this.typicalIn = typicalIn;
    }

    /** Returns whether any of the group's rows has observations of the measured type. */
    boolean hasRows() {
        return !rows.isEmpty();
    }

    private double[] plainMean(MeasuredTrait trait) {
        return Vectors.combination(
                rows.stream()
                        .map(trait::moments)
                        .map(own ->
                                measurements.areSpecimens ? own : trait.trait().ownMean(own))
                        .toList(),
                Vectors.filled(rows.size(), 1.0 / rows.size()));
    }

    @Override
    public String name() {
        return mean.name();
    }

    @Override
    public double[] point() {
        return mean.point();
    }

    @Override
    public double[] moments(int trait) {
        return moments.computeIfAbsent(trait, mean::moments).clone();
    }

    @Override
    public List<Pictures.Mean> replicates() {
        return rows.stream()
                .<Pictures.Mean>map(row ->
                        new Average(measurements.profiles.names().get(row), measurements, trait -> trait.moments(row)))
                .toList();
    }

    @Override
    public List<double[]> observations() {
        return ComputedList.of(
                observed.get().size(), i -> observed.get().get(i).observation().clone());
    }

    @Override
    public List<double[]> points() {
        return ComputedList.of(
                observed.get().size(), i -> observed.get().get(i).point().clone());
    }

    @Override
    public int[] typical(int count) {
        int[] candidates = Indices.spread(observed.get().size(), MAX_CANDIDATES);
        List<RowObservations.ObservedPoint> own = Indices.select(observed.get(), candidates);
        int wanted = Math.min(count, own.size());
        if (typicalIn.isEmpty()) {
            ToDoubleFunction<double[]> fromMean = measurements.manifold.distanceFrom(point());
            double[] distances = own.stream()
                    .mapToDouble(each -> fromMean.applyAsDouble(each.point()))
                    .toArray();
            return Indices.select(
                    candidates, Arrays.copyOf(Indices.sortedBy(distances.length, i -> distances[i]), wanted));
        }
        int trait = typicalIn.get();
        return Indices.select(
                candidates,
                herded(
                        own.stream()
                                .map(each -> Vectors.sum(
                                        PlainGroup.momentsOf(measurements.traits, each.observation(), each.point())
                                                .get(trait),
                                        -1,
                                        moments(trait)))
                                .toList(),
                        wanted));
    }

    /**
     * Chooses {@code count} observations by herding: each step adds the offset from the mean that brings the sum of the
     * chosen offsets nearest to zero. In a single cluster this picks roughly the observations nearest to the mean. If
     * the mean lies between two clusters, the nearest observations could all come from one cluster, and show a
     * difference of the wrong sign.
     */
    private static int[] herded(List<double[]> offsets, int count) {
        List<Integer> remaining =
                new ArrayList<>(IntStream.range(0, offsets.size()).boxed().toList());
        int[] taken = new int[count];
        double[] sum = new double[count == 0 ? 0 : offsets.get(0).length];
        for (int k = 0; k < count; k++) {
            taken[k] = remaining.remove(Vectors.argMax(remaining.stream()
                    .mapToDouble(i -> -Vectors.norm(Vectors.sum(sum, 1, offsets.get(i))))
                    .toArray()));
            Vectors.add(sum, 1, offsets.get(taken[k]));
        }
        return taken;
    }

    @Override
    public String whatIsTypical() {
        return typicalIn
                .map(trait -> "The examples drawn are close to their group's mean "
                        + measurements
                                .traits
                                .list()
                                .get(trait)
                                .summaries()
                                .get(0)
                                .name() + ".")
                .orElse("The examples drawn are those nearest to their group's mean.");
    }
}

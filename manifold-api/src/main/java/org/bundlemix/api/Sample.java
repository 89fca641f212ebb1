package org.bundlemix.api;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Rows;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/** Weighted points of a manifold, as an {@link Estimator} receives them. */
public final class Sample {
    /** Pairs handed to a {@link Preparation} at once: enough to fill its vector lanes. */
    private static final int BATCH = 1024;

    /** The largest sample whose whole matrix is computed for the sake of its selections. */
    private static final int MOST_SHARED = 4000;

    private final Manifold manifold;
    private final List<double[]> points;
    private final double[] weights;
    private final int @Nullable [] labels;

    /** What the distance between observations compares: the points, or their unregistered forms. */
    private final List<double[]> compared;

    private volatile SoftReference<DistanceMatrix> matrix = new SoftReference<>(null);

    /** The pairs that selections from this sample have computed for themselves. */
    private final AtomicLong pairsElsewhere = new AtomicLong();

    /** For a selection: its distances from the sample that it was taken from, when that is the cheaper way. */
    private Supplier<Optional<DistanceMatrix>> inherited = Optional::empty;

    /** The mean once it is known. Samples of the same points and weights have one of these in common. */
    private AtomicReference<@Nullable FrechetMean> mean = new AtomicReference<>();

    private Sample(
            Manifold manifold,
            List<double[]> points,
            double[] weights,
            int @Nullable [] labels,
            List<double[]> compared) {
        Checks.atLeast("the size of a sample", points.size(), 1);
        Checks.count("weights", weights.length, points.size());
        this.manifold = manifold;
        this.points = points;
        this.weights = weights;
        this.labels = labels;
        this.compared = compared;
    }

    /**
     * Returns unlabelled points of equal weight.
     *
     * @throws BadInputException if there are none, or one is not on the manifold
     */
    public static Sample of(Manifold manifold, List<double[]> points) {
        List<double[]> copies = points instanceof Rows block
                ? block
                : points.stream().map(double[]::clone).toList();
        BlockGeometry.of(manifold).expectChecks(copies);
        int length = manifold.origin().length;

        IntFunction<double[]> each = Rows.inTurn(copies);
        for (int i = 0; i < copies.size(); i++) {
            double[] point = each.apply(i);
            if (point.length != length
                    || !Vectors.isFinite(point)
                    || manifold.check(point).isPresent()) {
                Points.require(manifold, point, "point " + i);
            }
        }
        return new Sample(manifold, copies, Vectors.filled(copies.size(), 1), null, copies);
    }

    /** Returns samples of one manifold joined in order. It has labels if all of them do. */
    public static Sample pool(List<Sample> samples) {
        if (samples.size() == 1) {
            return samples.get(0);
        }
        Manifold manifold = samples.get(0).manifold;
        if (!samples.stream().allMatch(sample -> sample.manifold.spec().equals(manifold.spec()))) {
            throw new BadInputException("samples of different manifolds cannot be pooled");
        }
        List<double[]> points =
                Rows.join(samples.stream().map(sample -> sample.points).toList());
        boolean labelled = samples.stream().allMatch(sample -> sample.labels != null);
        return new Sample(
                manifold,
                points,
                Vectors.join(samples.stream().map(sample -> sample.weights).toList()),
                labelled
                        ? samples.stream()
                                .flatMapToInt(s -> Arrays.stream(s.labels().orElseThrow()))
                                .toArray()
                        : null,
                samples.stream().allMatch(Sample::comparesItsPoints)
                        ? points
                        : Rows.join(
                                samples.stream().map(sample -> sample.compared).toList()));
    }

    @SuppressWarnings("ReferenceEquality") // It asks whether one copy can serve for both.
    private boolean comparesItsPoints() {
        return compared == points;
    }

    /** Returns this sample with one weight a point. They count only in proportion to each other. */
    public Sample withWeights(double[] weights) {
        Checks.total("weight", weights);
        return new Sample(manifold, points, weights.clone(), labels, compared);
    }

    /** Returns this sample with one label a point: 0 or more, or {@link Fit#OUTLIER}. */
    public Sample withLabels(int[] labels) {
        Checks.count("labels", labels.length, size());
        Arrays.stream(labels).forEach(label -> Checks.atLeast("a label", label, Fit.OUTLIER));
        return new Sample(manifold, points, weights, labels.clone(), compared);
    }

    /**
     * Returns this sample registered to a template by the manifold's {@link Preparation}.
     *
     * @throws BadInputException if the manifold has none
     */
    public Sample registeredTo(double[] template) {
        Preparation preparation = manifold.preparation()
                .orElseThrow(() -> new BadInputException(manifold.spec() + " registers nothing to a template"));
        Points.require(manifold, template, "the template");
        List<double[]> registered = List.copyOf(preparation.register(points(), template));
        return new Sample(
                manifold, registered, weights, labels, preparation.comparesRegistered() ? registered : compared);
    }

    /** Returns some of the points, which may repeat. Distances that are already known are not computed again. */
    public Sample select(int[] indices) {
        List<double[]> selected = Rows.select(points, indices);
        Sample selection = new Sample(
                manifold,
                selected,
                Indices.select(weights, indices),
                labels == null ? null : Indices.select(labels, indices),
                comparesItsPoints() ? selected : Rows.select(compared, indices));
        int[] chosen = indices.clone();
        selection.inherited = () -> shared(chosen.length).map(all -> all.select(chosen));
        if (chosen.length == size() && Arrays.equals(chosen, Indices.all(size()))) {
            selection.mean = mean;
        }
        return selection;
    }

    /** Once selections have spent as much on a preparation's distances as the whole matrix costs, that is computed. */
    private Optional<DistanceMatrix> shared(long selected) {
        boolean repays = manifold.preparation().isPresent()
                && size() <= MOST_SHARED
                && pairsElsewhere.addAndGet(selected * selected) > (long) size() * size();
        return repays ? Optional.of(distances()) : Optional.ofNullable(matrix.get());
    }

    /** Returns the manifold. */
    public Manifold manifold() {
        return manifold;
    }

    /** Returns the number of points. */
    public int size() {
        return weights.length;
    }

    /** Returns a copy of the points. */
    public List<double[]> points() {
        return List.copyOf(pointsOneByOne());
    }

    /** Returns the points as a list that copies each when it is asked for. One pass over a large sample then takes no room. */
    public List<double[]> pointsOneByOne() {
        return points instanceof Rows
                ? points
                : ComputedList.of(size(), i -> points.get(i).clone());
    }

    /** Returns the points themselves, which must not be changed. */
    List<double[]> ownPoints() {
        return points;
    }

    /** Returns copies of some of the points, which then lie together in memory. */
    List<double[]> pointsAt(int[] indices) {
        return Indices.select(pointsOneByOne(), indices);
    }

    /** Returns the weights. */
    public double[] weights() {
        return weights.clone();
    }

    /**
     * Returns the points' weighted Fréchet mean, which is computed once.
     *
     * @throws BadInputException where {@link Manifold#mean} does
     */
    public FrechetMean mean() {
        FrechetMean known = mean.get();
        if (known == null) {
            known = manifold.mean(points(), weights());
            mean.set(known);
        }
        return known;
    }

    /** Returns the labels that came with the points. */
    public Optional<int[]> labels() {
        return Optional.ofNullable(labels).map(int[]::clone);
    }

    /**
     * Returns the distances between observations: the preparation's if the manifold has one, else the geodesic ones. They
     * are kept while memory allows.
     */
    public DistanceMatrix distances() {
        DistanceMatrix known = matrix.get();
        if (known == null) {
            known = inherited
                    .get()
                    .orElseGet(() -> manifold.preparation().isPresent()
                            ? preparedDistances()
                            : manifold.distances(List.copyOf(points)));
            matrix = new SoftReference<>(known);
        }
        return known;
    }

    /** Returns one row of {@link #distances()} without computing the others. */
    public double[] distancesFrom(int index) {
        DistanceMatrix known = matrix.get();
        if (known != null) {
            return known.row(index);
        }
        Optional<Preparation> preparation = manifold.preparation();
        double[] from = compared.get(index);
        return Vectors.join(Parallel.chunks(size(), BATCH, (start, end) -> {
            List<double[]> others = compared.subList(start, end);
            BlockGeometry.of(manifold).expectDistances(from, others);
            return preparation.isPresent()
                    ? preparation.get().distances(Collections.nCopies(others.size(), from), others)
                    : others.stream().mapToDouble(manifold.distanceFrom(from)).toArray();
        }));
    }

    private DistanceMatrix preparedDistances() {
        Preparation preparation = manifold.preparation().orElseThrow();
        int pairs =
                (int) ((long) Checks.between("the size of a distance matrix", size(), 1, 65_536) * (size() - 1) / 2);
        List<double[]> compared = List.copyOf(this.compared);
        // Pair number i (i - 1) / 2 + j is (i, j), for j < i.
        List<double[]> batches = Meter.map("Measuring distances", (int) ((pairs + BATCH - 1L) / BATCH), batch -> {
            long start = (long) batch * BATCH;
            long end = Math.min(pairs, start + BATCH);
            List<double[]> first = new ArrayList<>();
            List<double[]> second = new ArrayList<>();
            for (long pair = start; pair < end; pair++) {
                int i = (int) ((1 + Math.sqrt(1 + 8.0 * (double) pair)) / 2);
                first.add(compared.get(i));
                second.add(compared.get((int) (pair - (long) i * (i - 1) / 2)));
            }
            return preparation.distances(first, second);
        });
        return DistanceMatrix.ofRows(size(), i -> j -> {
            int pair = (int) ((long) i * (i - 1) / 2 + j);
            return batches.get(pair / BATCH)[pair % BATCH];
        });
    }

    @Override
    public String toString() {
        return "Sample[" + Texts.counted(size(), "point") + " on " + manifold.spec() + "]";
    }
}

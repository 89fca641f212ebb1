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

/**
 * A set of weighted points on a manifold, optionally with cluster labels. An {@link Estimator} fits a mixture to such a
 * set.
 */
public final class Sample {
    /**
     * The number of pairs passed to {@link Preparation#distances} in one call, which is enough to fill its SIMD lanes.
     */
    private static final int BATCH = 1024;

    /** The largest sample for which the full distance matrix is computed in order to share it among subsamples. */
    private static final int MAX_SHARED_SIZE = 4000;

    private final Manifold manifold;
    private final List<double[]> points;
    private final double[] weights;
    private final int @Nullable [] labels;

    /**
     * The points on which {@link #distances()} is computed: either {@link #points} itself, or the points before
     * registration.
     */
    private final List<double[]> compared;

    private volatile SoftReference<DistanceMatrix> matrix = new SoftReference<>(null);

    /** The sum of the squared sizes of the subsamples that have computed their own distance matrices. */
    private final AtomicLong pairsInSubsamples = new AtomicLong();

    /**
     * For a subsample, supplies its distances from the parent sample's matrix, when that is cheaper than computing
     * them.
     */
    private Supplier<Optional<DistanceMatrix>> inherited = Optional::empty;

    /**
     * The cached Fréchet mean. A selection of all the points in their original order shares this cache with its parent.
     */
    private AtomicReference<@Nullable FrechetMean> mean = new AtomicReference<>();

    private Sample(
            Manifold manifold,
            List<double[]> points,
            double[] weights,
            int @Nullable [] labels,
            List<double[]> compared) {
        Checks.atLeast("the number of points in a sample", points.size(), 1);
        Checks.count("weights (one for each point)", weights.length, points.size());
        this.manifold = manifold;
        this.points = points;
        this.weights = weights;
        this.labels = labels;
        this.compared = compared;
    }

    /**
     * Creates a sample of unlabelled points, each with weight 1.
     *
     * @throws BadInputException if there are no points, or a point is not on the manifold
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
            if (point.length != length) {
                throw new BadInputException(
                        "the array at index " + i + " is not a point of " + manifold.spec() + ": "
                                + Points.problem(manifold, point).orElseThrow()
                                + "; if the arrays are raw observations in another form, such as quaternions, convert each with Manifold.toPoint");
            }
            if (!Vectors.isFinite(point) || manifold.check(point).isPresent()) {
                Points.require(manifold, point, "point " + i);
            }
        }
        return new Sample(manifold, copies, Vectors.filled(copies.size(), 1), null, copies);
    }

    /**
     * Concatenates samples, which must all be on the same manifold. The result has labels only if every sample has
     * labels.
     */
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

    @SuppressWarnings("ReferenceEquality") // Identity is intended: the question is whether one list serves as both.
    private boolean comparesItsPoints() {
        return compared == points;
    }

    /**
     * Returns a copy with one non-negative weight for each point. Only the ratios of the weights matter, so they need
     * not sum to 1.
     */
    public Sample withWeights(double[] weights) {
        Checks.total("weight", weights);
        return new Sample(manifold, points, weights.clone(), labels, compared);
    }

    /** Returns a copy with one cluster label for each point. Each label must be non-negative or {@link Fit#OUTLIER}. */
    public Sample withLabels(int[] labels) {
        Checks.count("labels (one for each point)", labels.length, size());
        Arrays.stream(labels).forEach(label -> Checks.atLeast("a point's cluster label", label, Fit.OUTLIER));
        return new Sample(manifold, points, weights, labels.clone(), compared);
    }

    /**
     * Returns a copy whose points are registered (aligned) to the template by the manifold's {@link Preparation}.
     *
     * @throws BadInputException if the manifold has no registration step
     */
    public Sample registeredTo(double[] template) {
        Preparation preparation = manifold.preparation()
                .orElseThrow(() -> new BadInputException(manifold.spec()
                        + " has no registration step, so its points cannot be registered to a template"));
        Points.require(manifold, template, "the template");
        List<double[]> registered = List.copyOf(preparation.register(points(), template));
        return new Sample(
                manifold, registered, weights, labels, preparation.comparesRegistered() ? registered : compared);
    }

    /**
     * Returns the subsample of the points at the given indices, which may repeat. The subsample reuses any distances
     * already computed for this sample.
     */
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

    /**
     * Returns this sample's distance matrix for a subsample to reuse, if the matrix is cached. The matrix is also
     * computed here once subsamples have together spent as much on a {@link Preparation}'s distances as the full matrix
     * costs.
     */
    private Optional<DistanceMatrix> shared(long selected) {
        boolean isWorthComputing = manifold.preparation().isPresent()
                && size() <= MAX_SHARED_SIZE
                && pairsInSubsamples.addAndGet(selected * selected) > (long) size() * size();
        return isWorthComputing ? Optional.of(distances()) : Optional.ofNullable(matrix.get());
    }

    /** Returns the manifold on which the sample's points lie. */
    public Manifold manifold() {
        return manifold;
    }

    /** Returns the number of points in the sample. */
    public int size() {
        return weights.length;
    }

    /** Returns a deep copy of the sample's points. */
    public List<double[]> points() {
        return List.copyOf(pointsOneByOne());
    }

    /**
     * Returns the points as a lazy list that copies a point only when it is read. Unlike {@link #points}, this allows a
     * pass over a large sample without a second copy of the whole sample in memory.
     */
    public List<double[]> pointsOneByOne() {
        return points instanceof Rows
                ? points
                : ComputedList.of(size(), i -> points.get(i).clone());
    }

    /** Returns the internal list of points, without copying it, so the caller must not modify the arrays. */
    List<double[]> ownPoints() {
        return points;
    }

    /**
     * Returns copies of the points at the given indices. Fresh copies are adjacent in memory, which speeds up later
     * passes.
     */
    List<double[]> pointsAt(int[] indices) {
        return Indices.select(pointsOneByOne(), indices);
    }

    /** Returns a copy of the points' weights, which need not sum to 1. */
    public double[] weights() {
        return weights.clone();
    }

    /**
     * Returns the weighted Fréchet mean of the points, which is computed on the first call and then cached.
     *
     * @throws BadInputException if {@link Manifold#mean} cannot compute the mean
     */
    public FrechetMean mean() {
        FrechetMean known = mean.get();
        if (known == null) {
            known = manifold.mean(points(), weights());
            mean.set(known);
        }
        return known;
    }

    /** Returns each point's cluster label, or empty if the sample is unlabelled. */
    public Optional<int[]> labels() {
        return Optional.ofNullable(labels).map(int[]::clone);
    }

    /**
     * Returns the matrix of distances between all pairs of points. The distances are geodesic unless the manifold has a
     * registration step. In that case they come from {@link Preparation#distances}, which gives elastic distances for
     * contours. The matrix is cached while memory allows.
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

    /**
     * Returns the distances from the point at {@code index} to every point of the sample. This is one row of
     * {@link #distances()}, computed without the other rows.
     */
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
        int pairs = (int) ((long) Checks.between("the number of points in a distance matrix", size(), 1, 65_536)
                * (size() - 1)
                / 2);
        List<double[]> compared = List.copyOf(this.compared);
        // Pairs are numbered along the lower triangle: pair (i, j), with j < i, has the number i (i - 1) / 2 + j.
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

package org.bundlemix.estimators;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Parallel;

/**
 * Finds the best EM run on one set of points for a given number of components, comparing several starts and covariance
 * families.
 *
 * @param whole the single Gaussian fitted to all the points
 */
record EmSearch(
        WeightedPoints cloud,
        Trivialization frame,
        Gaussian whole,
        CovarianceStructure setting,
        ComponentCount count,
        int restarts,
        int iterations,
        long seed) {
    /**
     * The convergence tolerance, as a gain in log-likelihood per point, of the runs by which starts and numbers of
     * components are compared.
     */
    static final double COMPARISON_TOLERANCE = 1e-4;

    /**
     * When there are many runs, they are compared after this many iterations, and only the best continue (Biernacki,
     * Celeux and Govaert 2003).
     */
    private static final int SHORT_RUN = 6;

    private static final int FINALISTS = 3;

    EmSearch on(WeightedPoints other, Gaussian otherWhole) {
        return new EmSearch(other, frame, otherWhole, setting, count, restarts, iterations, seed);
    }

    EmRun best(int k) {
        EmStarts starts = Meter.silently(() -> starts(k, KMeans.of(k).partition(cloud, k, seed)));
        List<EmRun.Model> models = models(starts);
        return models.size() == 1 ? ofOneFamily(models.get(0), starts, k) : ofAllFamilies(models, starts, k);
    }

    /**
     * Returns a quick fit with {@code k} components: the best of one short run for each covariance family, all from the
     * same k-means start.
     */
    EmRun rough(int k) {
        EmStarts starts = starts(k, KMeans.rough(cloud, k, seed));
        return highest(models(starts).stream()
                .map(model -> shortRun(EmRun.from(starts.kMeans(), cloud, model)))
                .toList());
    }

    /**
     * Returns a single Gaussian fitted to all the points. Its covariance is regularised, so it has a density however
     * few the points are.
     */
    Gaussian broadest() {
        return new EmSearch(
                        cloud,
                        frame,
                        whole,
                        new CovarianceStructure(ExpectationMaximization.Structure.AUTO, 0),
                        count,
                        1,
                        iterations,
                        seed)
                .best(1)
                .fit(Shrinkage.NONE, Optional.empty())
                .mixture()
                .components()
                .get(0);
    }

    /**
     * Prepares the starts and the pooled variance, which sets the floor under every covariance. The pooled variance is
     * that within the k-means clusters, so it falls as K grows. If a coordinate is constant within clusters, its fitted
     * variance is the floor, and the likelihood would favour a larger K for that reason alone. So wherever covariances
     * may be tied, one pooled variance serves every K.
     */
    private EmStarts starts(int k, Partition kMeans) {
        int finest = Math.min(count.maximum(), cloud.size() / ComponentCount.MIN_POINTS);
        boolean oneFloor = choosesFamily() || setting.kind() == ExpectationMaximization.Structure.TIED;
        Partition basis = oneFloor && !count.fixed() && finest > 1 ? KMeans.rough(cloud, finest, seed) : kMeans;
        double pooled = Math.max(
                        basis.inertia() / cloud.mass(),
                        1e-12 * whole.covariance().trace())
                / frame.rank();
        return new EmStarts(cloud, frame, whole, k, kMeans, pooled, seed);
    }

    /**
     * Returns one model for each covariance family. When families are compared and the coordinates differ greatly in
     * scale, the models use standardised coordinates.
     */
    private List<EmRun.Model> models(EmStarts starts) {
        return CovarianceFamily.of(setting, hasOwnAxes()).stream()
                .map(starts::model)
                .map(model -> choosesFamily() && model.scales().changesAny()
                        ? starts.standardisedModel(model.family())
                        : model)
                .toList();
    }

    private boolean choosesFamily() {
        return setting.kind() == ExpectationMaximization.Structure.BEST;
    }

    /**
     * Returns whether the frame's axes are intrinsic to the geometry. The axes of a frame that is transported from a
     * reference point are not, since they depend on where the data happen to lie.
     */
    private boolean hasOwnAxes() {
        return frame.reference().isEmpty();
    }

    /**
     * Returns the best run of one covariance family over all starts. If the coordinates differ greatly in scale, one
     * more run is made on standardised coordinates.
     */
    private EmRun ofOneFamily(EmRun.Model model, EmStarts starts, int k) {
        List<Partition> partitions = Meter.silently(() -> starts.usual(restarts, model.scales()));
        List<EmRun> runs = new ArrayList<>(Meter.map(
                "Fitting by EM",
                partitions.size(),
                start -> EmRun.from(partitions.get(start), cloud, model).converge(COMPARISON_TOLERANCE, iterations)));
        if (k > 1 && model.scales().changesAny()) {
            runs.add(EmRun.from(starts.standardised(), cloud, starts.standardisedModel(model.family()))
                    .converge(COMPARISON_TOLERANCE, iterations));
        }
        return highest(runs);
    }

    /**
     * Returns the best run over all covariance families. Each family makes a short run from each start. Then every
     * family restarts from the winning run's responsibilities, and this is repeated for as long as it finds a better
     * run.
     */
    private EmRun ofAllFamilies(List<EmRun.Model> models, EmStarts starts, int k) {
        List<Partition> partitions = new ArrayList<>(starts.usual(restarts, ColumnScales.none(frame.rank())));
        if (k > 1) {
            partitions.add(starts.whitened());
        }
        if (k > 1 && hasOwnAxes()) {
            partitions.add(starts.standardised());
        }
        EmRun best = finished(Parallel.map(
                models.size(),
                m -> highest(partitions.stream()
                        .map(partition -> shortRun(EmRun.from(partition, cloud, models.get(m))))
                        .toList())));
        while (k > 1) {
            EmRun winner = best;
            best = finished(Parallel.map(models.size(), m -> shortRun(winner.restartedAs(models.get(m)))));
            if (!beats(best, winner, 1)) {
                return highest(List.of(winner, best));
            }
        }
        return best;
    }

    private EmRun shortRun(EmRun run) {
        return run.converge(COMPARISON_TOLERANCE, Math.min(SHORT_RUN, iterations));
    }

    private EmRun finished(List<EmRun> runs) {
        List<EmRun> finalists = runs.stream()
                .sorted(Comparator.comparingInt((EmRun run) -> count.fixed() ? -run.size() : 0)
                        .thenComparingDouble(run -> -run.score()))
                .limit(FINALISTS)
                .toList();
        return highest(Parallel.map(
                finalists.size(), index -> finalists.get(index).converge(COMPARISON_TOLERANCE, iterations)));
    }

    /** Returns the best of the runs; among runs whose scores differ only by rounding, the first. */
    EmRun highest(List<EmRun> runs) {

        return runs.stream().reduce((a, b) -> beats(b, a, 1e-6) ? b : a).orElseThrow();
    }

    /**
     * Returns whether {@code run} scores higher than {@code other} by more than {@code margin}. When K is fixed, the
     * run that kept more of its components wins whatever the scores.
     */
    private boolean beats(EmRun run, EmRun other, double margin) {
        return (count.fixed() && run.size() != other.size())
                ? run.size() > other.size()
                : run.score() > other.score() + margin;
    }
}

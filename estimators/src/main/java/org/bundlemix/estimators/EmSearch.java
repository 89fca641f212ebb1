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
 * Finds the best run of EM on one cloud for a number of components, over the starts and the families of covariance.
 *
 * @param whole the Gaussian of all the points
 *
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
    /** The gain in log-likelihood a point at which starts and counts are compared. */
    static final double ROUGH = 1e-4;

    /** Many runs are compared after so few iterations, and only the best go on (Biernacki, Celeux and Govaert 2003). */
    private static final int SHORT_RUN = 6;

    private static final int FINALISTS = 3;

    EmSearch on(WeightedPoints other, Gaussian itsWhole) {
        return new EmSearch(other, frame, itsWhole, setting, count, restarts, iterations, seed);
    }

    EmRun best(int k) {
        EmStarts starts = Meter.silently(() -> starts(k, KMeans.of(k).partition(cloud, k, seed)));
        List<EmRun.Model> models = models(starts);
        return models.size() == 1 ? ofOneFamily(models.get(0), starts, k) : ofAllFamilies(models, starts, k);
    }

    /** Returns the best of short runs from one start. */
    EmRun rough(int k) {
        EmStarts starts = starts(k, KMeans.rough(cloud, k, seed));
        return highest(models(starts).stream()
                .map(model -> shortRun(EmRun.from(starts.kMeans(), cloud, model)))
                .toList());
    }

    /** Returns one Gaussian for all the points that has a density, however few they are. */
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
     * A covariance's floor follows the variance within k-means' clusters, which falls with K. Where a coordinate is constant within clusters the floor is
     * its variance, and the likelihood would pay for more components. So wherever covariances may be tied, one floor serves all counts.
     */
    private EmStarts starts(int k, Partition kMeans) {
        int finest = Math.min(count.most(), cloud.size() / ComponentCount.LEAST_POINTS);
        boolean oneFloor = choosesFamily() || setting.kind() == ExpectationMaximization.Structure.TIED;
        Partition basis = oneFloor && !count.fixed() && finest > 1 ? KMeans.rough(cloud, finest, seed) : kMeans;
        double pooled = Math.max(
                        basis.inertia() / cloud.mass(),
                        1e-12 * whole.covariance().trace())
                / frame.rank();
        return new EmStarts(cloud, frame, whole, k, kMeans, pooled, seed);
    }

    /** Families are compared on standardised coordinates if those are of unlike scales. */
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

    /** A frame that is carried from a reference point has axes that the data's pose decides. */
    private boolean hasOwnAxes() {
        return frame.reference().isEmpty();
    }

    /** Coordinates of unlike scales get one more run, on which they are standardised. */
    private EmRun ofOneFamily(EmRun.Model model, EmStarts starts, int k) {
        List<Partition> partitions = Meter.silently(() -> starts.usual(restarts, model.scales()));
        List<EmRun> runs = new ArrayList<>(Meter.map(
                "Fitting by EM",
                partitions.size(),
                start -> EmRun.from(partitions.get(start), cloud, model).converge(ROUGH, iterations)));
        if (k > 1 && model.scales().changesAny()) {
            runs.add(EmRun.from(starts.standardised(), cloud, starts.standardisedModel(model.family()))
                    .converge(ROUGH, iterations));
        }
        return highest(runs);
    }

    /** Each family makes a short run from each start. Then each starts again from where the winner ended, while that finds a better one. */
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
        return run.converge(ROUGH, Math.min(SHORT_RUN, iterations));
    }

    private EmRun finished(List<EmRun> runs) {
        List<EmRun> finalists = runs.stream()
                .sorted(Comparator.comparingInt((EmRun run) -> count.fixed() ? -run.size() : 0)
                        .thenComparingDouble(run -> -run.score()))
                .limit(FINALISTS)
                .toList();
        return highest(
                Parallel.map(finalists.size(), place -> finalists.get(place).converge(ROUGH, iterations)));
    }

    /** Of runs that differ by rounding alone, returns the first. */
    EmRun highest(List<EmRun> runs) {

        return runs.stream().reduce((a, b) -> beats(b, a, 1e-6) ? b : a).orElseThrow();
    }

    /** Where K is given, a run that kept its components beats one that lost some. */
    private boolean beats(EmRun run, EmRun other, double margin) {
        return (count.fixed() && run.size() != other.size())
                ? run.size() > other.size()
                : run.score() > other.score() + margin;
    }
}

package org.bundlemix.study.internal.visits;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.study.Selection;
import org.bundlemix.study.VisitedPopulation;
import org.bundlemix.study.internal.warnings.ErrorLocations;
import org.jspecify.annotations.Nullable;

/** One population together with the recipe for preparing and fitting it. Its points are computed on first use. */
public final class Visit implements VisitedPopulation {
    /**
     * An internal task on one population, which can use more than the public {@link VisitedPopulation} interface
     * offers.
     */
    @FunctionalInterface
    public interface Work<T> extends Serializable {
        T on(Visit visit);
    }

    private final Recipe recipe;
    private final int index;
    private final Population given;
    private final boolean held;
    private final Spool<Subsamples> rankings;
    private volatile @Nullable Subsamples draws;
    private volatile @Nullable Conversion conversion;
    private volatile @Nullable Sample registered;
    private volatile @Nullable Sample recentred;

    /**
     * Creates a visit. {@code rankings} caches the orderings of points for subsampling, so that an earlier visit can
     * save this one a pass over the points.
     */
    Visit(Recipe recipe, int index, Population given, boolean held, Spool<Subsamples> rankings) {
        this.rankings = rankings;
        this.recipe = recipe;
        this.index = index;
        this.given = given;
        this.held = held;
    }

    /** Returns a visit to a sample whose points are already registered. */
    static Visit of(Recipe recipe, int index, Sample sample, Spool<Subsamples> rankings) {
        Population points = Population.ofValues(
                Integer.toString(index),
                sample.pointsOneByOne().stream()
                        .map(sample.manifold()::toObservation)
                        .toList());
        Visit visit = new Visit(recipe, index, points, true, rankings);
        visit.conversion = new Conversion(points, sample, List.of());
        visit.registered = sample;
        return visit;
    }

    /** Returns this visit under a more complete recipe, reusing the computed points that remain valid. */
    Visit under(Recipe fuller) {
        Visit visit = new Visit(fuller, index, given, held, rankings);
        visit.conversion = conversion;
        visit.registered = fuller.template().isPresent() == recipe.template().isPresent() ? registered : null;
        visit.recentred = visit.registered != null
                        && fuller.recentring().isPresent()
                                == recipe.recentring().isPresent()
                ? recentred
                : null;
        return visit;
    }

    public Recipe recipe() {
        return recipe;
    }

    /** Returns the population as it was given, including any unusable observations. */
    public Population given() {
        return given;
    }

    public Conversion conversion() {
        Conversion known = conversion;
        if (known == null) {
            known = Conversion.of(given, recipe);
            conversion = known;
        }
        return known;
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public Population population() {
        // If the ranking covers every given observation, none is unusable, so the conversion can be skipped.
        return draws != null && draws.size() == given.size()
                ? given
                : conversion().population();
    }

    @Override
    public double[] mean() {
        return draws().mean().orElseGet(() -> Subsamples.meanOf(sample()));
    }

    @Override
    public int[] draw(int maxSize, RandomGenerator random) {
        return draws().subset(Checks.atLeast("the size of a subsample", maxSize, 1), random);
    }

    private Subsamples draws() {
        Subsamples known =
                Optional.ofNullable(draws).or(() -> rankings.get(index)).orElse(null);
        if (known == null) {
            known = new Subsamples(sample(), frame());
            rankings.put(index, known, known.size());
        }
        draws = known;
        return known;
    }

    @Override
    public Sample sample() {
        Sample known = recentred;
        if (known == null) {
            known = recipe.recentred(conversion().population(), registered());
            recentred = known;
        }
        return known;
    }

    private Sample registered() {
        Sample known = registered;
        if (known == null) {
            known = recipe.registered(conversion().sample());
            registered = known;
        }
        return known;
    }

    @Override
    public Trivialization frame() {
        return recipe.frame().orElseThrow();
    }

    @Override
    public Optional<PooledModel> model() {
        return recipe.model();
    }

    /** Fits a mixture to the whole population. */
    public Fit fit() {
        Sample sample = sample();
        return ErrorLocations.naming(population(), () -> fit(sample));
    }

    @Override
    public Fit fit(int[] rows) {
        return fit(sample().select(rows));
    }

    private Fit fit(Sample sample) {
        return recipe.fitting().orElseThrow().each().fit(sample, frame(), recipe.seed());
    }

    @Override
    public Selection select(int[] rows) {
        // A selection from a sample refers to the whole sample, so it is kept only if that is in memory anyway.
        return new SelectedRows(population().select(rows), held ? sample().select(rows) : null);
    }
}

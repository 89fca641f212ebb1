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

/** One population under a recipe. Its points are made when they are first asked for. */
public final class Visit implements VisitedPopulation {
    /** Work that may ask for more than a question can. */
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

    /** Takes the rankings that earlier visits made, which spare this one a pass over its points. */
    Visit(Recipe recipe, int index, Population given, boolean held, Spool<Subsamples> rankings) {
        this.rankings = rankings;
        this.recipe = recipe;
        this.index = index;
        this.given = given;
        this.held = held;
    }

    /** Returns a visit to points that are registered already. */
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

    /** Returns this visit under a recipe that settles more, with the points that are made already. */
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

    /** Returns the population as it was given, with its unusable observations. */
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
        // If an earlier visit ranked every observation, none is unusable.
        return draws != null && draws.size() == given.size()
                ? given
                : conversion().population();
    }

    @Override
    public double[] mean() {
        return draws().mean().orElseGet(() -> Subsamples.meanOf(sample()));
    }

    @Override
    public int[] draw(int most, RandomGenerator random) {
        return draws().subset(Checks.atLeast("the size of a draw", most, 1), random);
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

    /** Fits the whole population. */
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
        // A selection from a sample keeps the whole alive.
        return new SelectedRows(population().select(rows), held ? sample().select(rows) : null);
    }
}

package org.bundlemix.study.internal;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.bundlemix.api.Fit;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.study.Selection;
import org.bundlemix.study.VisitedPopulation;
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
    private volatile @Nullable Conversion conversion;
    private volatile @Nullable Sample registered;

    Visit(Recipe recipe, int index, Population given, boolean held) {
        this.recipe = recipe;
        this.index = index;
        this.given = given;
        this.held = held;
    }

    /** Returns a visit to points that are registered already. */
    static Visit of(Recipe recipe, int index, Sample sample) {
        Population points = Population.ofValues(Integer.toString(index), sample.pointsOneByOne());
        Visit visit = new Visit(recipe, index, points, true);
        visit.conversion = new Conversion(points, sample, List.of());
        visit.registered = sample;
        return visit;
    }

    /** Returns this visit under a recipe that settles more, with the points that are made already. */
    Visit under(Recipe fuller) {
        Visit visit = new Visit(fuller, index, given, held);
        visit.conversion = conversion;
        visit.registered = fuller.template().isPresent() == recipe.template().isPresent() ? registered : null;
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
        return conversion().population();
    }

    @Override
    public Sample sample() {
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
        return Places.naming(population(), () -> fit(sample));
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

package org.bundlemix.study;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;

/** One population while a {@link PopulationTask} works on it. A task must not keep it, since it may be too large to hold. */
public interface VisitedPopulation {
    /** Returns its place among all. */
    int index();

    /** Returns its observations, without those that were skipped. */
    Population population();

    /** Returns one point for each of those, registered if the manifold needs that. */
    Sample sample();

    /** Returns the study's frame. */
    Trivialization frame();

    /** Returns what a joint estimator learned from all populations. */
    Optional<PooledModel> model();

    /** Returns the Fréchet mean of its points. */
    double[] mean();

    /**
     * Draws at most so many rows of any weight, without replacement. They come in an order of the points' own, so that neither the order of
     * the observations nor their pose changes what is drawn.
     */
    int[] draw(int most, RandomGenerator random);

    /** Fits some of its points as the whole was fitted. */
    Fit fit(int[] rows);

    /** Returns some of its observations, for a task to send back. */
    Selection select(int[] rows);
}

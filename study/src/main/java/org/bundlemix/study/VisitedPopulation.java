package org.bundlemix.study;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;

/**
 * Gives a running {@link PopulationTask} access to one population. The task must not keep a reference to it afterwards,
 * because the populations may not fit in memory together.
 */
public interface VisitedPopulation {
    /** Returns this population's index among the study's populations, counted from 0. */
    int index();

    /** Returns this population's observations, without any that were skipped as unusable. */
    Population population();

    /**
     * Returns one point on the manifold for each observation of {@link #population}, registered to the template if the
     * manifold needs that.
     */
    Sample sample();

    /** Returns the study's moving frame, in whose coordinates covariances are expressed. */
    Trivialization frame();

    /**
     * Returns the common mixture model that was learned from the pooled observations of all populations, or empty if
     * each population is fitted independently.
     */
    Optional<PooledModel> model();

    /** Returns the Fréchet mean of this population's points. */
    double[] mean();

    /**
     * Returns the row indices of a random subsample of at most {@code most} observations, drawn without replacement
     * from those of positive weight. The points are put in a canonical order before the subsample is drawn. The same
     * observations are therefore chosen however the input is ordered, and however any shapes are positioned or rotated.
     */
    int[] draw(int most, RandomGenerator random);

    /**
     * Fits a mixture to the points at the indices {@code rows}, with the estimator, frame and seed that were used for
     * the whole population.
     */
    Fit fit(int[] rows);

    /**
     * Returns the observations at the indices {@code rows}, in a serializable form that a {@link PopulationTask} can
     * return as its result.
     */
    Selection select(int[] rows);
}

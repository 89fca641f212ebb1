package org.bundlemix.study;

import java.io.Serializable;
import org.bundlemix.api.Population;

/**
 * A subset of one population's observations, in a form that a {@link PopulationTask} can return.
 * {@link ComparedPopulations#pointsOf} converts it to points on the manifold.
 */
public interface Selection extends Serializable {
    /** Returns the selected observations, as a population. */
    Population observations();
}

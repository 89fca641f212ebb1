package org.bundlemix.study;

import java.io.Serializable;
import org.bundlemix.api.Population;

/** Some observations of a population that a task sent back. {@link ComparedPopulations#pointsOf} gives their points. */
public interface Selection extends Serializable {
    /** Returns the observations. */
    Population observations();
}

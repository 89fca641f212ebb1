package org.bundlemix.study;

import java.util.List;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Checks;

/**
 * Observations of one population for a picture of it: all of them if they are held, and else some evenly spaced ones.
 *
 * @param population the observations
 * @param sample their points
 * @param labels their components
 */
public record Excerpt(Population population, Sample sample, List<Integer> labels) {
    /** The most populations that have an excerpt, evenly spaced, if they are not held. */
    public static final int MOST_POPULATIONS = 300;

    private static final int MOST_EACH = 2000;
    private static final int MOST_IN_ALL = 12_000;

    /** Copies the labels. */
    public Excerpt {
        labels = List.copyOf(labels);
    }

    /** Returns how many observations of each are enough, in a study of so many populations. */
    public static int sizeAmong(int populations) {
        return Math.min(
                MOST_EACH,
                MOST_IN_ALL / Math.min(MOST_POPULATIONS, Checks.atLeast("the number of populations", populations, 1)));
    }
}

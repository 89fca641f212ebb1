package org.bundlemix.study;

import java.util.List;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Checks;

/**
 * The observations of one population that are to be plotted: all of them if the populations are held in memory, and
 * otherwise an evenly spaced subset.
 *
 * @param population the observations to plot
 * @param sample the same observations as points on the manifold
 * @param labels the index of the mixture component that each observation was assigned to
 */
public record Excerpt(Population population, Sample sample, List<Integer> labels) {
    /**
     * The maximum number of populations whose observations are kept for plotting, in a study that reads its populations
     * one at a time. The plotted populations are chosen at evenly spaced indices.
     */
    public static final int MOST_POPULATIONS = 300;

    private static final int MAX_PER_POPULATION = 2000;
    private static final int MAX_TOTAL = 12_000;

    /** Makes an unmodifiable copy of the labels. */
    public Excerpt {
        labels = List.copyOf(labels);
    }

    /**
     * Returns the maximum number of observations to plot from each population, in a study with the given number of
     * populations. The result is at most 2,000, and is small enough that at most 12,000 observations are plotted in
     * all.
     */
    public static int sizeAmong(int populations) {
        return Math.min(
                MAX_PER_POPULATION,
                MAX_TOTAL / Math.min(MOST_POPULATIONS, Checks.atLeast("the number of populations", populations, 1)));
    }
}

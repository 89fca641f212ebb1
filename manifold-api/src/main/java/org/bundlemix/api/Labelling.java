package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * The assignment of each observation in a population to a mixture component. It holds each observation's id and label
 * (the index of its component), but not the observation's values.
 */
public final class Labelling implements Serializable {
    private static final long serialVersionUID = 1;

    private final String population;

    /** The observations' ids, or an empty array if every id is just the observation's index. */
    private final String[] ids;

    private final int[] labels;

    private Labelling(String population, String[] ids, int[] labels) {
        this.population = population;
        this.ids = ids;
        this.labels = labels;
    }

    /**
     * Pairs the id of each observation in {@code population} with the label (component index) that {@code fit} gave to
     * that observation.
     *
     * @throws BadInputException if the fit does not have exactly one label for each observation
     */
    public static Labelling of(Population population, Fit fit) {
        int[] labels = fit.labels();
        Checks.count(
                "cluster labels (one for each observation of population '" + population.name() + "')",
                labels.length,
                population.size());
        return new Labelling(population.name(), population.statedIds(), labels);
    }

    /** Returns the name of the population whose observations are labelled. */
    public String population() {
        return population;
    }

    /** Returns the observations' ids, in the same order as the {@link #labels}. */
    public List<String> ids() {
        return ComputedList.of(labels.length, row -> ids.length == 0 ? Integer.toString(row) : ids[row]);
    }

    /** Returns, for each observation, the index of its mixture component, or {@link Fit#OUTLIER} if it has none. */
    public int[] labels() {
        return labels.clone();
    }

    @Override
    public String toString() {
        return "Labelling[" + population + ", " + Texts.counted(labels.length, "observation") + "]";
    }
}

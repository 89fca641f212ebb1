package org.bundlemix.api;

import java.io.Serializable;
import java.util.List;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/** The component of each observation of a population, without the observations' values. */
public final class Labelling implements Serializable {
    private static final long serialVersionUID = 1;

    private final String population;

    /** Empty if each is its index. */
    private final String[] ids;

    private final int[] labels;

    private Labelling(String population, String[] ids, int[] labels) {
        this.population = population;
        this.ids = ids;
        this.labels = labels;
    }

    /**
     * Returns what a fit says of a population.
     *
     * @throws BadInputException if it is of another number of observations
     */
    public static Labelling of(Population population, Fit fit) {
        int[] labels = fit.labels();
        Checks.count("labels for population '" + population.name() + "'", labels.length, population.size());
        return new Labelling(population.name(), population.statedIds(), labels);
    }

    /** Returns the population's name. */
    public String population() {
        return population;
    }

    /** Returns the observations' ids. */
    public List<String> ids() {
        return ComputedList.of(labels.length, row -> ids.length == 0 ? Integer.toString(row) : ids[row]);
    }

    /** Returns each observation's component, or {@link Fit#OUTLIER}. */
    public int[] labels() {
        return labels.clone();
    }

    @Override
    public String toString() {
        return "Labelling[" + population + ", " + Texts.counted(labels.length, "observation") + "]";
    }
}

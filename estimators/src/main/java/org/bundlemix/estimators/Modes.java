package org.bundlemix.estimators;

import java.util.Arrays;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.kit.Texts;

/** The result of {@link KModes#cluster}: the modes that were found, and the cluster of each item. */
public final class Modes {
    private final int[] indices;
    private final int[] labels;
    private final double radius;
    private final Diagnostics diagnostics;

    Modes(int[] indices, int[] labels, double radius, Diagnostics diagnostics) {
        this.indices = indices;
        this.labels = labels;
        this.radius = radius;
        this.diagnostics = diagnostics;
    }

    /**
     * Returns the index of the item that is each cluster's mode, starting with the mode that has the most neighbours.
     */
    public int[] indices() {
        return indices.clone();
    }

    /**
     * Returns each item's cluster number, which is a position in {@link #indices()}, or {@link Fit#OUTLIER} if no mode
     * is within the radius.
     */
    public int[] labels() {
        return labels.clone();
    }

    /** Returns the neighbourhood radius that the clustering used, whether it was given or chosen from the data. */
    public double radius() {
        return radius;
    }

    /** Returns the diagnostics of the clustering, which hold any warnings. */
    public Diagnostics diagnostics() {
        return diagnostics;
    }

    @Override
    public String toString() {
        return "Modes[" + Arrays.toString(indices) + ", radius " + Texts.brief(radius) + "]";
    }
}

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
     * Returns, for each cluster, the index of the item that is its mode. The first cluster is the one whose mode has
     * the most neighbours.
     */
    public int[] indices() {
        return indices.clone();
    }

    /**
     * Returns the cluster number of each item, as an index into {@link #indices()}. An item that has no mode within
     * {@link #radius()} of it gets {@link Fit#OUTLIER} instead.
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

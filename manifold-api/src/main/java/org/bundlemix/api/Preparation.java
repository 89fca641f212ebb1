package org.bundlemix.api;

import java.util.List;

/**
 * A preprocessing step that registers (aligns) every point to a common template. Registration removes nuisance
 * variation, such as a contour's parametrisation, that cannot be removed by looking at one observation alone. The
 * template is fitted once, to a pool of points subsampled from all populations, and is stored with the fitted mixtures.
 */
public interface Preparation {
    /**
     * Returns a number that describes a point before registration (alignment), such as a contour's roundness. The
     * number must not depend on the point's pose. A registration template is fitted to a subsample of points, which is
     * chosen to cover the range of this number.
     */
    double poolKey(double[] point);

    /**
     * Fits a template, the point to which all other points will be registered (aligned), to a list of points that are
     * not yet registered. The result must not depend on the order of the points.
     */
    FrechetMean template(List<double[]> pool);

    /** Registers (aligns) each point to the template, and returns the registered points in the same order. */
    List<double[]> register(List<double[]> points, double[] template);

    /**
     * Returns true if {@link #distances} expects points that {@link #register} has already aligned to a common
     * template. The default is false, meaning that {@code distances} receives unaligned points.
     */
    default boolean comparesRegistered() {
        return false;
    }

    /**
     * Returns, for each index i, the distance between {@code first.get(i)} and {@code second.get(i)}, such as the
     * elastic distance between two contours. Many pairs are passed at once so that an implementation can vectorise over
     * them.
     */
    double[] distances(List<double[]> first, List<double[]> second);
}

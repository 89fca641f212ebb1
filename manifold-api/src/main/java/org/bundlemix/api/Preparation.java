package org.bundlemix.api;

import java.util.List;

/**
 * A preprocessing step that registers (aligns) every point to a common template. Registration removes a nuisance
 * variable that cannot be fixed from one observation alone, such as a contour's parametrisation. The template is fitted
 * once, to a pool of points subsampled from all populations, and is stored with the mixtures.
 */
public interface Preparation {
    /**
     * Returns a scalar descriptor of an unregistered point that does not depend on its pose, such as a contour's
     * roundness. The points used to fit the template are chosen to cover the range of this descriptor.
     */
    double poolKey(double[] point);

    /**
     * Fits the registration template to a pool of unregistered points. The result must not depend on the order of the
     * points.
     */
    FrechetMean template(List<double[]> pool);

    /** Registers (aligns) each point to the template, and returns the registered points in the same order. */
    List<double[]> register(List<double[]> points, double[] template);

    /**
     * Returns whether {@link #distances} should be given points after their registration to the template. If false, the
     * default, it is given the unregistered points.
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

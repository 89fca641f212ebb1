package org.bundlemix.api;

import java.util.List;

/**
 * Removes a nuisance that no single observation can settle, such as a contour's parametrisation, by registering every
 * point to one template. The template is fitted once, on a pool drawn from all populations, and stored with the mixtures.
 */
public interface Preparation {
    /** Returns a number that describes an unregistered point whatever its pose. The pool is spread over its range. */
    double poolKey(double[] point);

    /** Fits the template to unregistered points. The result does not depend on their order. */
    FrechetMean template(List<double[]> pool);

    /** Returns the points registered to a template. */
    List<double[]> register(List<double[]> points, double[] template);

    /** Returns whether {@link #distances} compares registered points; if not, it compares them as they were observed. */
    default boolean comparesRegistered() {
        return false;
    }

    /** Returns the distance between observations for many pairs at once: {@code first[i]} with {@code second[i]}. */
    double[] distances(List<double[]> first, List<double[]> second);
}

package org.bundlemix.api.internal.foreign;

import org.jspecify.annotations.Nullable;

/** The methods of a geometry that is written in another language. One thread calls them at a time. */
public interface Formulas {
    /** Returns whether it has a method. It always has exp. */
    boolean has(String method);

    /**
     * Applies a method to so many rows, and returns the results end to end, or nothing if the method threw.
     *
     * @param arguments each has that many rows end to end, or one row for all
     */
    double @Nullable [] apply(String method, double[][] arguments, int count);

    /** Shows a method some rows in general position, on which it can find out whether it takes a block at once. */
    void rehearse(String method, double[][] arguments, int count);

    /** Is told that the geometry has broken a law on the points of a call, which then ends. */
    void refuse(String law);

    /** Returns why values that check has refused are no point. */
    String whyNoPoint(double[] values);
}

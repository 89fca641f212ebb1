package org.bundlemix.api.internal.foreign;

import org.jspecify.annotations.Nullable;

/**
 * The methods of a manifold that is implemented in another language, such as Python. Only one thread calls them at a
 * time.
 */
public interface Formulas {
    /** Returns whether the manifold implements the named method. Every manifold implements {@code exp}. */
    boolean has(String method);

    /**
     * Applies the named method to a batch of {@code count} rows, and returns the results concatenated, or null if the
     * method threw an exception.
     *
     * @param arguments for each parameter of the method, either {@code count} rows concatenated, or a single row to use
     *     for the whole batch
     */
    double @Nullable [] apply(String method, double[][] arguments, int count);

    /**
     * Passes sample arguments in general position, with which the foreign side can test whether the named method
     * accepts a whole batch at once.
     */
    void rehearse(String method, double[][] arguments, int count);

    /**
     * Notifies the foreign side that the manifold violated a geometric law on the points of the current call, which is
     * about to be aborted.
     */
    void refuse(String law);

    /** Returns the reason why an array that the {@code check} method rejected is not a point of the manifold. */
    String whyNoPoint(double[] values);
}

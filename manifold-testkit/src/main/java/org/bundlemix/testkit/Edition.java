package org.bundlemix.testkit;

/**
 * A version of the test kit's set of laws. An edition never gains laws, so a plugin's test that passes keeps passing in
 * later releases. Each edition includes the laws of all earlier editions.
 */
public enum Edition {
    /** The laws of bundlemix release 1.0. */
    FIRST,
    /**
     * The laws of release 1.1, which add checks of array aliasing, thread safety, the accuracy of small distances, the
     * completeness of specs, an estimator's weights and covariances, and joint estimators.
     */
    SECOND,
    /**
     * The laws of release 1.2, which add checks of the volume density of the exponential map, of traits and published
     * reference values, of the manifold at other sizes, options and units, and of chains of equivalent observations in
     * a quotient.
     */
    THIRD
}

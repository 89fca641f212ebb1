package org.bundlemix.testkit;

/**
 * A version of the test kit's set of laws, which are the properties that a plugin must satisfy. No law is ever added to
 * an existing edition, so a plugin that passes an edition still passes it in later releases. Each edition includes the
 * laws of all earlier editions.
 */
public enum Edition {
    /** The laws (checks on a plugin) that the test kit had in bundlemix release 1.0. */
    FIRST,
    /**
     * The laws (checks on a plugin) of release 1.1. This edition adds checks of array aliasing, thread safety and the
     * accuracy of small distances. It checks that a plugin's spec (its name with options) is enough to recreate it. It
     * also checks an estimator's weights and covariances, and estimators that fit several populations jointly.
     */
    SECOND,
    /**
     * The laws (checks on a plugin) of release 1.2. This edition adds checks of the exponential map's volume density,
     * of traits (named measurements of an observation), and of published reference values. It repeats the checks with
     * other dimensions, options and units. On a quotient manifold, it also checks that an observation stays the same
     * point after several equivalence transformations in a row.
     */
    THIRD
}

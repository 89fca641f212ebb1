package org.bundlemix.testkit;

/** A set of laws that never grows, so that a plugin's test which passes goes on passing. Each has those of the ones before it. */
public enum Edition {
    /** The laws of release 1.0. */
    FIRST,
    /** Adds those of release 1.1: on arrays and threads, on digits near zero, on specs, on weights and covariances, and of joint estimators. */
    SECOND,
    /** Adds those of release 1.2: on the volume of exp, traits and known values, on other sizes, options and units, and on repeated equivalence. */
    THIRD
}

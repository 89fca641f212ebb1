package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Trivialization;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Gives a JUnit 5 test the laws of an estimator. */
public interface EstimatorContract extends Contract {
    /** Returns the estimator to test. */
    Estimator estimator();

    /** Returns the frame to try it in; the default is that of a flat space of three dimensions. */
    default Trivialization estimatorFrame() {
        return Trivialization.parallel(new FlatSpace(), new double[3]);
    }

    /** Tests the estimator. */
    @TestFactory
    default Stream<DynamicTest> estimatorLaws() {
        return DynamicLaws.of(Suite.ofEstimator(estimator(), estimatorFrame(), lawEdition()));
    }
}

package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Trivialization;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A JUnit 5 contract for an {@link Estimator}. A test class that implements this interface inherits one test for each
 * law that an estimator must obey.
 */
public interface EstimatorContract extends Contract {
    /** Returns the estimator to test. */
    Estimator estimator();

    /**
     * Returns the frame (a choice of tangent basis at each point) in which the estimator is tested. The frame also
     * determines the manifold. The default is the standard frame of three-dimensional Euclidean space.
     */
    default Trivialization estimatorFrame() {
        return Trivialization.parallel(new FlatSpace(), new double[3]);
    }

    /** Returns one dynamic test for each law (required property) that {@link #estimator()} must satisfy. */
    @TestFactory
    default Stream<DynamicTest> estimatorLaws() {
        return DynamicLaws.of(Suite.ofEstimator(estimator(), estimatorFrame(), lawEdition()));
    }
}

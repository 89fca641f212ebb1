package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A JUnit 5 contract for a frame ({@link Trivialization}). A test class that implements this interface inherits one
 * test for each law that a frame must obey.
 */
public interface TrivializationContract extends Contract {
    /** Returns the frame to test. */
    Trivialization frame();

    /** Returns one dynamic test for each law (required property) that {@link #frame()} must satisfy. */
    @TestFactory
    default Stream<DynamicTest> frameLaws() {
        return DynamicLaws.of(Suite.ofFrame(frame(), frame().manifold().claims(), Plugins.installed(), lawEdition()));
    }
}

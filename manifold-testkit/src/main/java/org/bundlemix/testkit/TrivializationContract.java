package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Trivialization;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Gives a JUnit 5 test the laws of a frame. */
public interface TrivializationContract extends Contract {
    /** Returns the frame to test. */
    Trivialization frame();

    /** Tests the frame. */
    @TestFactory
    default Stream<DynamicTest> frameLaws() {
        return DynamicLaws.of(Suite.ofFrame(frame(), frame().manifold().claims(), Plugins.installed(), lawEdition()));
    }
}

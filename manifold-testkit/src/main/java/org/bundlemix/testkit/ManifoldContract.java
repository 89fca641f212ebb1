package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Gives a JUnit 5 test the laws of a manifold and of its default frame. */
public interface ManifoldContract {
    /** Returns the manifold to test. */
    Manifold manifold();

    /** Tests the manifold. */
    @TestFactory
    default Stream<DynamicTest> manifoldLaws() {
        return DynamicLaws.of(Laws.of(manifold()));
    }

    /** Tests its default frame. */
    @TestFactory
    default Stream<DynamicTest> defaultFrameLaws() {
        return DynamicLaws.of(Laws.of(Plugins.installed().frame(manifold())));
    }
}

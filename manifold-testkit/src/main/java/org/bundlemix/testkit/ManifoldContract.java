package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Gives a JUnit 5 test the laws of a manifold and of its default frame. */
public interface ManifoldContract extends Contract {
    /** Returns the manifold to test. */
    Manifold manifold();

    /** Returns what the manifold is held to: by default its own claims, to which a test may add observations. */
    default Claims manifoldClaims() {
        return manifold().claims();
    }

    /** Tests the manifold. */
    @TestFactory
    default Stream<DynamicTest> manifoldLaws() {
        return DynamicLaws.of(Suite.ofManifold(manifold(), manifoldClaims(), Plugins.installed(), lawEdition()));
    }

    /** Tests its default frame. */
    @TestFactory
    default Stream<DynamicTest> defaultFrameLaws() {
        return DynamicLaws.of(Suite.ofFrame(
                Plugins.installed().frame(manifold()), manifoldClaims(), Plugins.installed(), lawEdition()));
    }
}

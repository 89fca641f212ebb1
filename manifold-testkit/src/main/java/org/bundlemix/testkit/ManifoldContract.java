package org.bundlemix.testkit;

import java.util.stream.Stream;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/**
 * A JUnit 5 contract for a {@link Manifold}. A test class that implements this interface inherits one test for each law
 * that the manifold and its default frame must obey.
 */
public interface ManifoldContract extends Contract {
    /** Returns the manifold to test. */
    Manifold manifold();

    /**
     * Returns the guarantees that the manifold is tested against, such as its error tolerance and the radius within
     * which its logarithm is valid. The default is the manifold's own {@link Manifold#claims() claims}. A test class
     * may override this method, for example to supply real observations for the checks to use.
     */
    default Claims manifoldClaims() {
        return manifold().claims();
    }

    /** Returns one dynamic test for each law (required property) that {@link #manifold()} must satisfy. */
    @TestFactory
    default Stream<DynamicTest> manifoldLaws() {
        return DynamicLaws.of(Suite.ofManifold(manifold(), manifoldClaims(), Plugins.installed(), lawEdition()));
    }

    /**
     * Returns one dynamic test for each law (required property) that the default frame of {@link #manifold()} must
     * satisfy.
     */
    @TestFactory
    default Stream<DynamicTest> defaultFrameLaws() {
        return DynamicLaws.of(Suite.ofFrame(
                Plugins.installed().frame(manifold()), manifoldClaims(), Plugins.installed(), lawEdition()));
    }
}

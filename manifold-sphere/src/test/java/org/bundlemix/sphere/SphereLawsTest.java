package org.bundlemix.sphere;

import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;
import org.bundlemix.testkit.ManifoldContract;
import org.bundlemix.testkit.TrivializationContract;
import org.junit.jupiter.api.Nested;

class SphereLawsTest {
    @Nested
    class Circle implements ManifoldContract {
        @Override
        public Manifold manifold() {
            return Sphere.of(1);
        }
    }

    @Nested
    class Globe implements ManifoldContract, TrivializationContract {
        @Override
        public Manifold manifold() {
            return Sphere.of(2);
        }

        @Override
        public Trivialization frame() {
            return Trivialization.parallel(manifold(), new double[] {0.6, 0, -0.8});
        }
    }
}

package org.bundlemix.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bundlemix.api.Manifold;
import org.bundlemix.api.Trivialization;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.ManifoldContract;
import org.bundlemix.testkit.TrivializationContract;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class SphereLawsTest {
    @Test
    void aBlockOfLogsMarksTheAntipode() {
        double[][] coordinates = new double[2][2];
        Sphere.of(2).at(new double[] {0, 0, 1}).logs(new double[][] {{0, 1}, {0, 0}, {-1, 0}}, coordinates);
        assertThat(coordinates[0][0]).isNaN();
        assertThat(new double[] {coordinates[0][1], coordinates[1][1]})
                .containsExactly(new double[] {Math.PI / 2, 0}, within(1e-15));
    }

    @Nested
    class Circle implements ManifoldContract {
        @Override
        public Edition lawEdition() {
            return Edition.THIRD;
        }

        @Override
        public Manifold manifold() {
            return Sphere.of(1);
        }
    }

    @Nested
    class Globe implements ManifoldContract, TrivializationContract {
        @Override
        public Edition lawEdition() {
            return Edition.THIRD;
        }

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

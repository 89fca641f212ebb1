package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.kit.EmbeddedManifold;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default volume of exp, on a sphere that has nothing but its exp. */
class VolumeTest {
    private record Ball(int dimension, double radius) implements EmbeddedManifold {
        @Override
        public Spec spec() {
            return Spec.of("ball");
        }

        @Override
        public double[] origin() {
            return Vectors.scaled(Vectors.axis(dimension + 1, 0), radius);
        }

        @Override
        public Optional<String> check(double[] values) {
            return Math.abs(Vectors.norm(values) / radius - 1) < 1e-9 ? Optional.empty() : Optional.of("off");
        }

        @Override
        public double[] exp(double[] base, double[] vector) {
            double angle = Vectors.norm(vector) / radius;
            return Vectors.sum(Vectors.scaled(base, Math.cos(angle)), angle == 0 ? 1 : Math.sin(angle) / angle, vector);
        }

        @Override
        public double[] tangentPart(double[] base, double[] ambient) {
            return Vectors.sum(ambient, -Vectors.dot(base, ambient) / (radius * radius), base);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 2.5", "5, 1e-6, 1", "5, 1e6, 0.3", "80, 1, 1", "3, 1, 1e-12", "3, 1, 0"})
    void differencesGiveTheTextbooksVolume(int dimension, double radius, double angle) {
        Ball ball = new Ball(dimension, radius);
        double[] vector = Vectors.scaled(Vectors.axis(dimension + 1, 1), angle * radius);
        double expected = angle == 0 ? 0 : (dimension - 1) * Math.log(Math.sin(angle) / angle);
        assertThat(ball.logVolumeDensity(ball.origin(), vector)).isCloseTo(expected, within(1e-4 * dimension));
    }

    @Test
    @SuppressWarnings("deprecation")
    void theReleasedDensityLeavesTheVolumeOutAndTheTrueOneDoesNot() {
        Ball ball = new Ball(2, 1);
        MixtureDensity density = GaussianMixture.of(
                        Trivialization.parallel(ball, ball.origin()),
                        Gaussian.of(ball.origin(), Covariance.spherical(2, 0.25)))
                .density();
        double[] point = {Math.cos(1), Math.sin(1), 0};
        double inTheTangentPlane = -Math.log(2 * Math.PI * 0.25) - 2;
        assertThat(density.logDensity(point)).isCloseTo(inTheTangentPlane, within(1e-9));
        assertThat(density.logPdf(point)).isCloseTo(inTheTangentPlane - Math.log(Math.sin(1)), within(1e-4));
    }

    @Test
    void aConjugatePointIsBoundedAndALongStretchDoesNotOverflow() {
        Ball ball = new Ball(2, 1);
        assertThat(ExpJacobian.bounded(ball, ball.origin(), new double[] {0, Math.PI, 0}))
                .isCloseTo(2 * Math.log(0.01), within(1e-12));
        assertThat(JacobiFields.logStretch(-1e6)).isCloseTo(1000 - Math.log(2000), within(1e-9));
        assertThat(JacobiFields.logStretch(-4)).isCloseTo(Math.log(Math.sinh(2) / 2), within(1e-12));
    }
}

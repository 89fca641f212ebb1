package org.bundlemix.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Plugins;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DensitiesTest {
    static List<EstimatorTrials.Curved> manifolds() {
        return EstimatorTrials.BUILT_IN;
    }

    @ParameterizedTest
    @MethodSource("manifolds")
    void aDensityIntegratesToOneAgainstATextbooksVolume(EstimatorTrials.Curved curved) {
        GaussianMixture one = curved.oneGaussian(Plugins.installed());
        TextbookLaws.Integral integral = TextbookLaws.integral(
                one.density(), TextbookLaws.about(one.manifold(), curved.deviation()), curved.effort() * 20_000);
        assertThat(integral.standardError()).isLessThan(0.05);
        assertThat(integral.value()).isCloseTo(1, within(4 * integral.standardError()));
    }
}

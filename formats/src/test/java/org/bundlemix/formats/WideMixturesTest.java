package org.bundlemix.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Covariances;
import org.bundlemix.api.internal.FactorOfPoints;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A model's covariances of few points in many dimensions are stored as those points. */
class WideMixturesTest {
    private static final int DIMENSION = 6000;
    private static final int POINTS = 50;
    private static final int COMPONENTS = 4;
    private static final MixtureSet SET = set();
    private static final String TEXT = MixturesFile.content(SET).text();

    private static MixtureSet set() {
        RandomGenerator random = Randoms.stream(1, 0);
        Trivialization frame = Plugins.installed().frame(Plugins.installed().manifold("euclidean:dim=" + DIMENSION));
        List<double[]> points = Stream.generate(
                        () -> random.ints(DIMENSION, 0, 9).asDoubleStream().toArray())
                .limit(POINTS)
                .toList();
        List<Gaussian> shared = new ArrayList<>();
        for (int k = 0; k < COMPONENTS; k++) {
            List<double[]> own = points.subList(k, POINTS);
            double[] weights =
                    Checks.shares("weight", random.doubles(own.size(), 0.1, 1).toArray(), own.size());
            double[] mean = Vectors.combination(own, weights);
            shared.add(Gaussian.of(mean, Covariances.of(DIMENSION, FactorOfPoints.of(own, weights, mean))));
        }
        double[] weights = Vectors.filled(COMPONENTS, 1);
        GaussianMixture own = GaussianMixture.of(
                frame,
                weights,
                shared.stream()
                        .map(each -> Gaussian.of(each.mean(), each.covariance().scaled(1.5)))
                        .toList());
        return MixtureSet.of(List.of("a"), List.of(own))
                .withModel(PooledModel.of(GaussianMixture.of(frame, weights, shared))
                        .withEstimator("shared"));
    }

    private static MixtureSet read(String text) {
        return MixturesFile.read(
                "wide.json", text.getBytes(StandardCharsets.UTF_8), Plugins.installed(), ReadOptions.defaults());
    }

    @Test
    void eachPointIsStoredOnceAndTheCovariancesReadBack() {
        assertThat(TEXT).contains("\"version\": 3", "\"scatter\"").doesNotContain("\"factor\"");
        assertThat(TEXT.chars().filter(c -> c == ',').count()).isLessThan((POINTS + 2 * COMPONENTS + 1L) * DIMENSION);
        MixtureSet read = read(TEXT);
        for (int k = 0; k < COMPONENTS; k++) {
            assertThat(read.mixtures().get(0).components().get(k).covariance())
                    .isEqualTo(SET.mixtures().get(0).components().get(k).covariance());
        }
        assertThat(MixturesFile.content(read).text().equals(TEXT)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "points": [0, 1,|"points": [50, 1,|has no point 50
            "points": [0, 1,|"points": [1,|49 points and 50 weights
            "weights": [0|"weights": [-0|is negative
            "scatter": {|"factor": [], "scatter": {|another form of its covariance
            """)
    void aFaultyScatterIsRefused(String sound, String faulty, String cause) {
        int at = TEXT.indexOf(sound, TEXT.indexOf("\"scatter\""));
        assertThatThrownBy(() -> read(TEXT.substring(0, at) + faulty + TEXT.substring(at + sound.length())))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("wide.json", cause);
    }
}

package org.bundlemix.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Complement;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the kit derives from exp alone, against the sphere's closed forms. */
class EmbeddedManifoldTest {
    private static final Manifold BALL = new Toys.Ball(2);
    private static final double[] X = {0.6, 0, 0.8};
    private static final double[] Y = {0.36, 0.8, 0.48};

    @Test
    void shootingFindsTheArc() {
        assertThat(BALL.distance(X, Y)).isCloseTo(Math.acos(Vectors.dot(X, Y)), within(1e-11));
        assertThat(BALL.geodesic(X, Y, 0.5)).containsExactly(Vectors.unit(Vectors.sum(X, 1, Y)), within(1e-11));
        assertThat(BALL.distance(X, Vectors.unit(new double[] {-0.6, 0.3, -0.7})))
                .isCloseTo(Math.acos(-0.92 / Math.sqrt(0.94)), within(1e-8));
        assertThatThrownBy(() -> BALL.distance(X, new double[] {0, 3, 0})).hasMessageContaining("no geodesic");
    }

    @Test
    void transportIsTheRotationAlongTheArc() {
        double[] v = {0.8, 1, -0.6};
        assertThat(BALL.at(X).transportTo(Y).orElseThrow().apply(v))
                .containsExactly(
                        Vectors.sum(v, -Vectors.dot(v, Y) / (1 + Vectors.dot(X, Y)), Vectors.sum(X, 1, Y)),
                        within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"projected", "parallel"})
    void aChartKeepsDistancesFromItsCentreAndIsUndone(String spec) {
        Trivialization frame = Plugins.installed().frame(spec, BALL, BALL::origin);
        Chart chart = Chart.of(frame, X);
        assertThat(Vectors.norm(chart.coordinates(Y))).isCloseTo(BALL.distance(X, Y), within(1e-6));
        assertThat(chart.point(chart.coordinates(Y))).containsExactly(Y, within(1e-6));
        assertThat(frame).asString().startsWith(spec + " from (1, 0, 0)");
    }

    @Test
    void theMeanOfPointsAroundAPoleIsThatPole() {
        List<double[]> ring = IntStream.range(0, 7)
                .mapToObj(k ->
                        Vectors.unit(new double[] {1, Math.cos(2 * Math.PI * k / 7), Math.sin(2 * Math.PI * k / 7)}))
                .toList();
        FrechetMean mean = BALL.mean(ring, Vectors.filled(7, 3));
        assertThat(mean.converged()).isTrue();
        assertThat(mean.point()).containsExactly(BALL.origin(), within(1e-7));
        assertThat(Vectors.norm(Points.sumOfLogs(BALL.at(BALL.origin()), ring, Vectors.filled(7, 1))))
                .isLessThan(1e-10);
    }

    @Test
    void roundingIsForgivenAndAFarPointGetsARemedy() {
        assertThat(Points.given(BALL, new double[] {1.001, 0, 0})).containsExactly(1, 0, 0);
        assertThatThrownBy(() -> BALL.toPoint(new double[] {2, 0, 0}))
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        e -> assertThat(e.problem().remedies()).containsExactly(Remedy.PROJECT));
        assertThatThrownBy(() -> BALL.toPoint(new double[] {1, Double.NaN, 0}))
                .hasMessageContaining("value 2 is NaN, or missing");
        assertThatThrownBy(() -> Plugins.installed().frame(BALL).at(new double[] {0, 1, 0}))
                .hasMessageContaining("right angle");
    }

    @Test
    void aComplementIsAnOrthonormalBasisOfWhatIsLeft() {
        Complement basis = Complement.of(List.of(X, Y));
        double[] normal = basis.vector(new double[] {1});
        assertThat(new double[] {
                    Vectors.dot(normal, X), Vectors.dot(normal, Y), Vectors.norm(normal), basis.coordinates(normal)[0]
                })
                .containsExactly(new double[] {0, 0, 1, 1}, within(1e-14));
    }
}

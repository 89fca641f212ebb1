package org.bundlemix.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Population;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.ChangePoint;
import org.bundlemix.testkit.Edition;
import org.bundlemix.testkit.ManifoldContract;
import org.bundlemix.testkit.TrivializationContract;
import org.junit.jupiter.api.Test;

/** A geometry that brings only exp, its metric and its tangent projection. */
class StiefelTest implements ManifoldContract, TrivializationContract {
    @Override
    public Edition lawEdition() {
        return Edition.THIRD;
    }

    @Override
    public Manifold manifold() {
        return new Stiefel(4);
    }

    @Override
    public Trivialization frame() {
        return Trivialization.parallel(new Stiefel(3), new Stiefel(3).origin());
    }

    /** Under the canonical metric, two columns in space are a rotation, and distance is its angle. */
    @Test
    void inThreeDimensionsItsLogAndItsTransportAreThoseOfRotations() {
        Manifold rotations = Plugins.installed().manifold("so3");
        Manifold frames = new Stiefel(3);
        TangentSpace identity = rotations.at(rotations.origin());
        double[] far = identity.exp(new double[] {0.9, -0.5, 1.2});
        double[] third = identity.exp(new double[] {0.2, 0.6, -0.1});
        assertThat(frames.distance(columns(far), columns(third)))
                .isCloseTo(rotations.distance(far, third), within(1e-11));
        TangentSpace start = frames.at(frames.origin());
        double[] carried = frames.at(columns(far))
                .exp(start.transportTo(columns(far)).orElseThrow().apply(start.log(columns(third))));
        assertThat(carried)
                .containsExactly(
                        columns(rotations
                                .at(far)
                                .exp(identity.transportTo(far).orElseThrow().apply(identity.log(third)))),
                        within(1e-8));
    }

    @Test
    void aPointThatCannotBeReachedIsRefused() {
        assertThatThrownBy(() -> manifold().at(manifold().origin()).log(Vectors.filled(8, 2)))
                .hasMessageContaining("shooting found no geodesic");
    }

    @Test
    void aPlantedChangeIsFound() {
        Trivialization frame = Plugins.installed().frame(manifold());
        Chart origin = Chart.of(frame, manifold().origin());
        List<Population> series = IntStream.range(0, 16)
                .mapToObj(t -> Population.ofSample(
                        Integer.toString(t),
                        GaussianMixture.of(
                                        frame,
                                        Gaussian.of(
                                                origin.point(new double[] {t < 9 ? 0.3 : 0.5, 0.2, 0, 0, 0}),
                                                Covariance.spherical(5, 0.01)))
                                .sample(25, t)))
                .toList();
        assertThat(Study.of(Settings.of(manifold()).withEstimator("gaussian"))
                        .analyze(series)
                        .segmentation()
                        .changePoints())
                .filteredOn(ChangePoint::significant)
                .extracting(ChangePoint::index)
                .containsExactly(9);
    }

    private static double[] columns(double[] rotation) {
        return Indices.select(rotation, new int[] {0, 1, 3, 4, 6, 7});
    }
}

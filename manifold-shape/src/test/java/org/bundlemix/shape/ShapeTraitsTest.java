package org.bundlemix.shape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Traits;
import org.bundlemix.shape.internal.Planar;
import org.junit.jupiter.api.Test;

class ShapeTraitsTest {
    private static final double[] KITE = {0, 0, 4, 0, 4, 3, 0, 5};

    private static Map<String, Double> measured(String spec, Notation notation, double... observation) {
        Manifold manifold = Plugins.installed().manifold(spec, observation.length);
        Traits traits = manifold.traits(notation, List.of(observation));
        double[] values = traits.measure(observation, manifold.toPoint(observation));
        return IntStream.range(0, values.length)
                .boxed()
                .collect(Collectors.toMap(traits.columns()::get, j -> values[j]));
    }

    /** Each corner falls on one of the hundred samples, so the figures are exact. */
    @Test
    void outlinesHaveTheDescriptorsOfPlaneGeometry() {
        Map<String, Double> oblong = measured("contour", Notation.NONE, 0, 0, 40, 0, 40, 10, 0, 10);
        assertThat(oblong.get("aspect ratio")).isCloseTo(4, within(1e-9));
        assertThat(oblong.get("circularity")).isCloseTo(4 * Math.PI * 400 / 100 / 100, within(1e-9));
        assertThat(oblong.get("area")).isCloseTo(400, within(1e-9));
        Map<String, Double> ell = measured("contour:size=1", Notation.NONE, 0, 0, 25, 0, 25, 10, 10, 10, 10, 25, 0, 25);
        assertThat(ell.get("solidity")).isCloseTo(400 / (400 + 112.5), within(1e-9));
        assertThat(ell.get("convexity")).isCloseTo((70 + Math.hypot(15, 15)) / 100, within(1e-9));
    }

    @Test
    void aTrackHeadsByTheCompassAndAnyOtherCurveFromItsXAxis() {
        Map<String, Double> track = measured("curve:rotation=fixed", Notation.NONE.asGeographic(), 0, 0, -3, 0, -3, 3);
        assertThat(track.get("heading of the first half")).isCloseTo(270, within(1e-9));
        assertThat(track.get("total turning")).isCloseTo(90, within(1e-6));
        assertThat(track.get("straightness")).isCloseTo(Math.sqrt(0.5), within(1e-12));
        assertThat(measured("curve:rotation=fixed", Notation.NONE, 0, 0, -3, 0, -3, 3)
                        .get("angle from the x axis of the second half"))
                .isCloseTo(90, within(1e-9));
        assertThat(measured("curve", Notation.NONE, 0, 0, -3, 0, -3, 3))
                .containsOnlyKeys("straightness", "total turning", "length");
    }

    @Test
    void distancesAreForTheSizeAndGoByTheLandmarksLabels() {
        Map<String, Double> triangle =
                measured("triangle", Notation.NONE.withLandmarkNames(List.of("nose", "eye", "ear")), 0, 0, 3, 0, 0, 4);
        assertThat(triangle.get("centroid size")).isCloseTo(Math.sqrt(50.0 / 3), within(1e-12));
        assertThat(triangle.get("distance from eye to ear")).isCloseTo(500 / Math.sqrt(50.0 / 3), within(1e-9));
        assertThat(measured("landmarks:dim=3", Notation.NONE, 0, 0, 0, 3, 0, 0, 0, 0, 4)
                        .get("z of landmark 3"))
                .isCloseTo(800 / 3.0 / Math.sqrt(50.0 / 3), within(1e-6));
    }

    private static String wordsForARaisedThirdLandmark(double... turns) {
        List<double[]> examples = Arrays.stream(turns)
                .mapToObj(turn -> Planar.times(KITE, Math.cos(turn), Math.sin(turn)))
                .toList();
        Traits traits = Landmarks.of(4).traits(Notation.NONE, examples);
        Function<double[], double[]> place = shape -> Arrays.copyOfRange(traits.measure(shape, shape), 4, 6);
        return traits.list().get(2).summaries().get(0).words(place.apply(KITE), place.apply(new double[] {
            0, 0, 4, 0, 4, 3.4, 0, 5
        }));
    }

    /** This pins the share of specimens, and the angle, that make a pose the usual one. */
    @Test
    void aMoveIsToldInThePoseThatMostSpecimensCameIn() {
        assertThat(wordsForARaisedThirdLandmark(0, 0.1, -0.1, 3, 2)).startsWith("landmark 3 moves toward +y by");
        assertThat(wordsForARaisedThirdLandmark(3.1, 3.2, 3, 0, 1)).startsWith("landmark 3 moves toward -y by");
        assertThat(wordsForARaisedThirdLandmark(0, 0.6, 1.2, 3, 4))
                .startsWith("landmark 3 moves away from landmark 2 by");
    }
}

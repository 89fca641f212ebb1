package org.bundlemix.testkit;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Vectors;

/** The laws of a quotient that follow one point through many equivalent observations, near the origin and far from it. */
record OrbitLaws(Manifold m, Claims claims, Trials trials) {
    /** An equivalence that is drawn from a group's generators reaches their products only when it is repeated. */
    private static final int STEPS = 8;

    Law ofManifold() {
        return Trials.repeated(
                "equivalence is closed under repeating it",
                "Align over the whole group that the equivalents generate, in distance, log, transportTo and mean alike.",
                random -> {
                    List<double[]> orbit = orbit(random);
                    double[] x = orbit.get(0);
                    double[] y = trials.away(x, trials.scale() / 4, random);
                    double[] far = anywhere(random);
                    double[] midway = m.geodesic(y, x, 0.5);
                    for (double[] twin : orbit) {
                        trials.near("the distance between two equivalent observations", m.distance(x, twin), 0);
                        trials.near(
                                "the distance from one of them to a far point",
                                m.distance(twin, far),
                                m.distance(x, far));
                        trials.near(
                                "distanceFrom one of them", m.distanceFrom(twin).applyAsDouble(y), m.distance(x, y));
                        trials.near("the log of one of them", m.at(y).log(twin), m.at(y).log(x));
                        TangentSpace space = m.at(twin);
                        trials.near(
                                "the distance from exp(log(y)) at one of them to y",
                                m.distance(space.exp(space.log(y)), y),
                                0);
                        trials.near(
                                "the distance from the mean of one of them and y to their midpoint",
                                m.distance(
                                        m.mean(List.of(y, twin), new double[] {1, 1})
                                                .point(),
                                        midway),
                                0);
                    }
                });
    }

    /** The frame's base stays near the origin, where it is sure to reach. */
    Law ofFrame(Trivialization frame) {
        return Trials.repeated(
                "the frame is the same at equivalent points",
                "Build the frame from the point and not from its representative: turn the vectors with whatever aligns it.",
                random -> {
                    List<double[]> orbit = orbit(trials.point(random), random);
                    double[] z = trials.point(random);
                    double[] expected = Chart.of(frame, orbit.get(0)).coordinates(z);
                    orbit.forEach(twin -> trials.near(
                            "a point's coordinates about an equivalent base",
                            Chart.of(frame, twin).coordinates(z),
                            expected));
                });
    }

    private List<double[]> orbit(RandomGenerator random) {
        return orbit(random.nextBoolean() ? trials.point(random) : anywhere(random), random);
    }

    private double[] anywhere(RandomGenerator random) {
        return claims.radius().isEmpty()
                ? trials.point(random)
                : trials.away(m.origin(), claims.radius().getAsDouble() * random.nextDouble(0.5, 1), random);
    }

    /** A preparation settles what toPoint leaves open, so there the point itself is not among them. */
    private List<double[]> orbit(double[] point, RandomGenerator random) {
        List<double[]> orbit = new ArrayList<>(m.preparation().isEmpty() ? List.of(point) : List.of());
        double[] observation = m.toObservation(point);
        for (int step = 0; step <= STEPS; step++) {
            orbit.add(m.toPoint(observation));
            double[] next = claims.equivalents().orElseThrow().apply(observation.clone(), random);
            // Changes of scale or of basis would pile up until the digits are gone, so after one the walk goes on from
            // the point.
            boolean keptItsLength =
                    Math.abs(Vectors.norm(next) - Vectors.norm(observation)) <= 1e-6 * Vectors.norm(next);
            observation = keptItsLength || step % 2 == 0 || m.preparation().isPresent()
                    ? next
                    : m.toObservation(m.toPoint(next));
        }
        return orbit;
    }
}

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

/**
 * The laws of a quotient manifold that follow one point through a chain of equivalent observations (its orbit), both
 * near the origin and far from it.
 */
record OrbitLaws(Manifold m, Claims claims, Trials trials) {
    /**
     * The number of times that the equivalence is applied in succession. An equivalence that draws only a group's
     * generators reaches their products only when it is repeated.
     */
    private static final int STEPS = 8;

    Law ofManifold() {
        return Trials.repeated(
                "equivalence is closed under repeating it",
                "The transformations given to Claims.withEquivalents generate a group. Make distance(), log(), transportTo() and mean() align points over that whole group.",
                random -> {
                    List<double[]> orbit = orbit(random);
                    double[] x = orbit.get(0);
                    double[] y = trials.away(x, trials.scale() / 4, random);
                    double[] far = anywhere(random);
                    double[] midway = m.geodesic(y, x, 0.5);
                    for (double[] equivalent : orbit) {
                        trials.near("the distance between two equivalent observations", m.distance(x, equivalent), 0);
                        trials.near(
                                "after an observation is replaced by an equivalent one, its distance to a distant point",
                                m.distance(equivalent, far),
                                m.distance(x, far));
                        trials.near(
                                "after an observation is replaced by an equivalent one, the distance from it that distanceFrom() gives",
                                m.distanceFrom(equivalent).applyAsDouble(y),
                                m.distance(x, y));
                        trials.near(
                                "after an observation is replaced by an equivalent one, its Riemannian logarithm at a fixed base point",
                                m.at(y).log(equivalent),
                                m.at(y).log(x));
                        TangentSpace space = m.at(equivalent);
                        trials.near(
                                "after the base point is replaced by an equivalent observation, the distance from y to exp(log(y))",
                                m.distance(space.exp(space.log(y)), y),
                                0);
                        trials.near(
                                "after one of two points is replaced by an equivalent observation, the distance from the mean of the two to their midpoint",
                                m.distance(
                                        m.mean(List.of(y, equivalent), new double[] {1, 1})
                                                .point(),
                                        midway),
                                0);
                    }
                });
    }

    /**
     * Returns the law that a frame is the same at equivalent base points. The base points stay near the origin, where
     * the frame is sure to be defined.
     */
    Law ofFrame(Trivialization frame) {
        return Trials.repeated(
                "the frame is the same at equivalent points",
                "Make the frame depend only on the point of the quotient, not on its representative. When a transformation aligns the representative, apply that transformation to the basis vectors too.",
                random -> {
                    List<double[]> orbit = orbit(trials.point(random), random);
                    double[] z = trials.point(random);
                    double[] expected = Chart.of(frame, orbit.get(0)).coordinates(z);
                    orbit.forEach(equivalent -> trials.near(
                            "after the base point is replaced by an equivalent one, a fixed point's coordinate vector in the frame",
                            Chart.of(frame, equivalent).coordinates(z),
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

    /**
     * Returns a chain of points that are equivalent to {@code point}. If the manifold has a preparation step, which
     * resolves what {@code toPoint} leaves undetermined, {@code point} itself is not included.
     */
    private List<double[]> orbit(double[] point, RandomGenerator random) {
        List<double[]> orbit = new ArrayList<>(m.preparation().isEmpty() ? List.of(point) : List.of());
        double[] observation = m.toObservation(point);
        for (int step = 0; step <= STEPS; step++) {
            orbit.add(m.toPoint(observation));
            double[] next = claims.equivalents().orElseThrow().apply(observation.clone(), random);
            // Changes of scale or basis would compound until all precision is lost, so the chain regularly restarts
            // from the canonical observation of the current point.
            boolean keptItsLength =
                    Math.abs(Vectors.norm(next) - Vectors.norm(observation)) <= 1e-6 * Vectors.norm(next);
            observation = keptItsLength || step % 2 == 0 || m.preparation().isPresent()
                    ? next
                    : m.toObservation(m.toPoint(next));
        }
        return orbit;
    }
}

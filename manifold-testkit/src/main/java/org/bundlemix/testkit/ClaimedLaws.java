package org.bundlemix.testkit;

import java.util.List;
import java.util.random.RandomGenerator;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The laws of a {@link Manifold} that can be checked only when its author supplies {@link Claims}, such as a radius or
 * example observations.
 */
record ClaimedLaws(Manifold m, Claims claims, Trials trials) {
    /**
     * The base points of the test far from the origin lie up to this distance from the origin, or up to twice the
     * claimed radius if that is larger.
     */
    private static final double FAR = 3;

    private static final double NEAR = 0.3;
    private static final String RADIUS = "to run this law, state a radius with Claims.withRadius";

    void addTo(Suite suite) {
        suite.add(
                claims.radius().isPresent(),
                RADIUS,
                Trials.repeated(
                        "log reaches across the stated radius",
                        "Fix log for distant points, where a clamp, a truncated series or an arcsine may fail, or claim a smaller radius.",
                        random -> checkAtDistance(trials.point(random), radius() * random.nextDouble(0.7, 1), random)));
        suite.add(
                claims.radius().isPresent(),
                RADIUS,
                Trials.repeated(
                        "the laws hold far from the origin",
                        "Fix the code that depends on the base point: look for a sign, a branch or a chart that is correct only near the origin.",
                        random -> {
                            double[] base = trials.away(
                                    m.origin(), Math.max(FAR, 2 * radius()) * random.nextDouble(0.3, 1), random);
                            checkAtDistance(base, Math.min(NEAR, radius()), random);
                            checkAtDistance(base, radius() * random.nextDouble(), random);
                        }));
        suite.add(
                !claims.observations().isEmpty(),
                Message.of("to run this law, supply observations with Claims.withObservations")
                        .advising(" or ", PluginCheck.DATA),
                Trials.repeated(
                        "the laws hold on the given observations",
                        "Fix the method named in this message so that it handles the supplied observations, or have toPoint reject them.",
                        random -> {
                            double[] x = m.toPoint(given(random));
                            checkAtDistance(x, Math.min(NEAR, trials.scale()), random);
                            checkBetween(x, m.toPoint(given(random)), random);
                        }));
        suite.add(
                claims.equivalents().isPresent(),
                Suite.EQUIVALENTS,
                Trials.repeated(
                        "equivalent observations are one point",
                        "Align observations over exactly the group that defines the quotient. For example, an alignment that forces the determinant +1 leaves out reflections.",
                        this::equivalents));
    }

    private double radius() {
        return claims.radius().orElseThrow();
    }

    private double[] given(RandomGenerator random) {
        List<double[]> all = claims.observations();
        return all.get(random.nextInt(all.size()));
    }

    /**
     * Checks the laws between {@code x} and the end of a random geodesic of the given length. The geodesic need not be
     * minimising, but the distance between its ends must not exceed its length.
     */
    private void checkAtDistance(double[] x, double length, RandomGenerator random) {
        double[] y = trials.away(x, length, random);
        Points.require(m, y, "the result of exp");
        trials.within(
                m.distance(x, y) - length,
                "the ends of a geodesic of length " + length + " are " + m.distance(x, y) + " apart");
        checkBetween(x, y, random);
    }

    void checkBetween(double[] x, double[] y, RandomGenerator random) {
        TangentSpace from = m.at(x);
        double[] log = from.log(y);
        double distance = m.distance(x, y);
        String where = " (with x = " + Texts.brief(x) + " and y a point whose distance from x is "
                + Texts.rounded(distance, 3) + ")";
        trials.near("the distance from exp(log(y)) to y" + where, m.distance(from.exp(log), y), 0);
        trials.near("the length of log(y)" + where, Math.sqrt(from.inner(log, log)), distance);
        trials.near("distance(y, x)" + where, m.distance(y, x), distance);
        trials.orthonormal(from, m.dimension(), from::inner, random);
        from.transportTo(y).ifPresent(transport -> {
            TangentSpace there = m.at(y);
            double[] v = from.vector(trials.coordinates(m.dimension(), random));
            trials.near(
                    "the length of a parallel-transported vector's coordinates" + where,
                    Vectors.norm(there.coordinates(transport.apply(v))),
                    Math.sqrt(from.inner(v, v)));
            trials.near(
                    "the geodesic's initial velocity, parallel-transported to its end" + where,
                    transport.apply(log),
                    Vectors.scaled(there.log(x), -1));
        });
    }

    private void equivalents(RandomGenerator random) {
        double[] observation = m.toObservation(trials.point(random));
        double[] x = m.toPoint(observation);
        double[] equivalent = m.toPoint(claims.equivalents().orElseThrow().apply(observation.clone(), random));
        double[] y = trials.point(random);
        trials.near("the distance between two equivalent observations", m.distance(x, equivalent), 0);
        trials.near(
                "the distance from a third point to an equivalent observation",
                m.distance(y, equivalent),
                m.distance(y, x));
        trials.near("the log, at a third point, of an equivalent observation", m.at(y).log(equivalent), m.at(y).log(x));
        m.at(y).transportTo(equivalent).ifPresent(transport -> {
            Trivialization frame = Trivialization.parallel(m, y);
            double[] z = trials.point(random);
            trials.near(
                    "a point's coordinate vector in the parallel frame at an equivalent observation",
                    Chart.of(frame, equivalent).coordinates(z),
                    Chart.of(frame, x).coordinates(z));
        });
    }
}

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
    private static final String RADIUS =
            "to run this law, use Claims.withRadius to state the distance within which log() is valid";

    void addTo(Suite suite) {
        suite.add(
                claims.radius().isPresent(),
                RADIUS,
                Trials.repeated(
                        "log reaches across the stated radius",
                        "Fix log() for distant points, or state a smaller radius with Claims.withRadius. Common causes are a clamped value, a truncated series or an arcsine.",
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
                        "Fix the method named in this message so that it handles the supplied observations, or make toPoint() reject them.",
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
                        "When aligning two observations, search over exactly the group of transformations that defines the quotient manifold. For example, an alignment that forces the determinant +1 leaves out reflections.",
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
                "distance() between the ends of a geodesic should equal the geodesic's length, " + length + ", but is "
                        + m.distance(x, y));
        checkBetween(x, y, random);
    }

    void checkBetween(double[] x, double[] y, RandomGenerator random) {
        TangentSpace from = m.at(x);
        double[] log = from.log(y);
        double distance = m.distance(x, y);
        String where = " (for the base point x = " + Texts.brief(x) + " and a point y at distance "
                + Texts.rounded(distance, 3) + ")";
        trials.near("the distance from exp(log(y)) to y" + where, m.distance(from.exp(log), y), 0);
        trials.near("the length of log(y)" + where, Math.sqrt(from.inner(log, log)), distance);
        trials.near("distance(y, x)" + where, m.distance(y, x), distance);
        trials.orthonormal(from, m.dimension(), from::inner, random);
        from.transportTo(y).ifPresent(transport -> {
            TangentSpace there = m.at(y);
            double[] v = from.vector(trials.coordinates(m.dimension(), random));
            trials.near(
                    "the norm of a vector's coordinates after parallel transport from x to y" + where,
                    Vectors.norm(there.coordinates(transport.apply(v))),
                    Math.sqrt(from.inner(v, v)));
            trials.near(
                    "the result of parallel-transporting log(y) from x to y" + where,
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
                "after an observation is replaced by an equivalent one, its distance from a fixed point",
                m.distance(y, equivalent),
                m.distance(y, x));
        trials.near(
                "after an observation is replaced by an equivalent one, its Riemannian logarithm at a fixed base point",
                m.at(y).log(equivalent),
                m.at(y).log(x));
        m.at(y).transportTo(equivalent).ifPresent(transport -> {
            Trivialization frame = Trivialization.parallel(m, y);
            double[] z = trials.point(random);
            trials.near(
                    "after the base point is replaced by an equivalent observation, a fixed point's coordinate vector in the parallel frame",
                    Chart.of(frame, equivalent).coordinates(z),
                    Chart.of(frame, x).coordinates(z));
        });
    }
}

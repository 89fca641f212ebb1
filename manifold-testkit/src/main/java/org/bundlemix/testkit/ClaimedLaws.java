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

/** The laws of a {@link Manifold} that need its author's {@link Claims}. */
record ClaimedLaws(Manifold m, Claims claims, Trials trials) {
    /** Base points go at least so far from the origin. */
    private static final double FAR = 3;

    private static final double NEAR = 0.3;
    private static final String RADIUS = "state a radius with Claims.withRadius";

    void addTo(Suite suite) {
        suite.add(
                claims.radius().isPresent(),
                RADIUS,
                Trials.repeated(
                        "log reaches across the stated radius",
                        "Mend log for distant points, where a clamp, a series or an arcsine fails, or state a smaller radius.",
                        random -> reaches(trials.point(random), radius() * random.nextDouble(0.7, 1), random)));
        suite.add(
                claims.radius().isPresent(),
                RADIUS,
                Trials.repeated(
                        "the laws hold far from the origin",
                        "Mend what depends on the base point: a sign, a branch or a chart that is right only near the origin.",
                        random -> {
                            double[] base = trials.away(
                                    m.origin(), Math.max(FAR, 2 * radius()) * random.nextDouble(0.3, 1), random);
                            reaches(base, Math.min(NEAR, radius()), random);
                            reaches(base, radius() * random.nextDouble(), random);
                        }));
        suite.add(
                !claims.observations().isEmpty(),
                Message.of("give some with Claims.withObservations").advising(" or ", PluginCheck.DATA),
                Trials.repeated(
                        "the laws hold on the given observations",
                        "Mend the method that is named for these points, or have toPoint refuse them.",
                        random -> {
                            double[] x = m.toPoint(given(random));
                            reaches(x, Math.min(NEAR, trials.scale()), random);
                            joins(x, m.toPoint(given(random)), random);
                        }));
        suite.add(
                claims.equivalents().isPresent(),
                Suite.EQUIVALENTS,
                Trials.repeated(
                        "equivalent observations are one point",
                        "Align over the whole group that the quotient is by, and no other: an alignment that forces the determinant +1 leaves out reflections.",
                        this::equivalents));
    }

    private double radius() {
        return claims.radius().orElseThrow();
    }

    private double[] given(RandomGenerator random) {
        List<double[]> all = claims.observations();
        return all.get(random.nextInt(all.size()));
    }

    /** A geodesic need not be the shortest, but its ends are no farther apart than it is long. */
    private void reaches(double[] x, double length, RandomGenerator random) {
        double[] y = trials.away(x, length, random);
        Points.require(m, y, "the result of exp");
        trials.within(
                m.distance(x, y) - length,
                "the ends of a geodesic of length " + length + " are " + m.distance(x, y) + " apart");
        joins(x, y, random);
    }

    void joins(double[] x, double[] y, RandomGenerator random) {
        TangentSpace from = m.at(x);
        double[] log = from.log(y);
        double distance = m.distance(x, y);
        String where = " (with x " + Texts.brief(x) + " and y at the distance " + Texts.rounded(distance, 3) + ")";
        trials.near("the distance from exp(log(y)) to y" + where, m.distance(from.exp(log), y), 0);
        trials.near("the length of log(y)" + where, Math.sqrt(from.inner(log, log)), distance);
        trials.near("distance(y, x)" + where, m.distance(y, x), distance);
        trials.orthonormal(from, m.dimension(), from::inner, random);
        from.transportTo(y).ifPresent(carry -> {
            TangentSpace there = m.at(y);
            double[] v = from.vector(trials.coordinates(m.dimension(), random));
            trials.near(
                    "a carried vector's length in coordinates" + where,
                    Vectors.norm(there.coordinates(carry.apply(v))),
                    Math.sqrt(from.inner(v, v)));
            trials.near(
                    "the carried velocity of the geodesic" + where, carry.apply(log), Vectors.scaled(there.log(x), -1));
        });
    }

    private void equivalents(RandomGenerator random) {
        double[] observation = m.toObservation(trials.point(random));
        double[] x = m.toPoint(observation);
        double[] twin = m.toPoint(claims.equivalents().orElseThrow().apply(observation.clone(), random));
        double[] y = trials.point(random);
        trials.near("the distance between two equivalent observations", m.distance(x, twin), 0);
        trials.near("the distance from one of them to a third point", m.distance(y, twin), m.distance(y, x));
        trials.near("the log of one of them at a third point", m.at(y).log(twin), m.at(y).log(x));
        m.at(y).transportTo(twin).ifPresent(carry -> {
            Trivialization frame = Trivialization.parallel(m, y);
            double[] z = trials.point(random);
            trials.near(
                    "a point's coordinates about one of them, in the parallel frame",
                    Chart.of(frame, twin).coordinates(z),
                    Chart.of(frame, x).coordinates(z));
        });
    }
}

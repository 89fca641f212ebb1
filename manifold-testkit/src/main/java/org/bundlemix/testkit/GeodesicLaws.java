package org.bundlemix.testkit;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The laws of a {@link Manifold} for cases that random points miss: along whole geodesics, at special points such as
 * the origin and its axes, and with the values in other units.
 */
record GeodesicLaws(Manifold m, Claims claims, Trials trials) {
    /**
     * The factors by which the values are rescaled. Diffusion tensors in m²/s are as small as the first, and
     * covariances of counts as large as the last.
     */
    private static final double[] UNITS = {1e-9, 1e-4, 1e4, 1e8};

    private static final int MAX_AXES = 12;

    List<Law> all() {
        return List.of(
                Trials.repeated(
                        "a geodesic has one speed and one transport",
                        "Fix exp() or transportTo(). The method exp() must follow geodesics exactly; a retraction is not enough.",
                        this::alongGeodesic),
                new Law(
                        "the laws hold along the axes at the origin",
                        "Fix the handling of degenerate cases, such as equal eigenvalues, a zero angle or a zero coordinate.",
                        this::alongAxes),
                trials.law(
                        "the laws hold in other units",
                        "Make each threshold, regularisation term and stopping rule relative to the magnitude of the input values.",
                        this::inOtherUnits));
    }

    private void alongGeodesic(RandomGenerator random) {
        double[] x = trials.point(random);
        double[] y = trials.away(x, claims.radius().orElse(trials.scale() / 2) * random.nextDouble(0.3, 0.9), random);
        double t = random.nextDouble(0.2, 0.8);
        double[] between = m.geodesic(x, y, t);
        double distance = m.distance(x, y);
        trials.near(
                "the distance from the start of a geodesic to an intermediate point",
                m.distance(x, between),
                t * distance);
        trials.near(
                "the distance from an intermediate point of a geodesic to its end",
                m.distance(between, y),
                (1 - t) * distance);
        TangentSpace space = m.at(x);
        space.transportTo(y).ifPresent(transport -> {
            double[] v = space.vector(trials.coordinates(m.dimension(), random));
            double[] midway = space.transportTo(between).orElseThrow().apply(v);
            trials.near(
                    "the result of parallel-transporting a vector along a geodesic in two stages instead of one",
                    m.at(between).transportTo(y).orElseThrow().apply(midway),
                    transport.apply(v));
            trials.near(
                    "the result of parallel-transporting a vector along a geodesic and back again",
                    m.at(y).transportTo(x).orElseThrow().apply(transport.apply(v)),
                    v);
        });
    }

    private void alongAxes() {
        RandomGenerator random = Randoms.stream(0, 0);
        double[] origin = m.origin();
        TangentSpace space = m.at(origin);
        ClaimedLaws laws = new ClaimedLaws(m, claims, trials);
        laws.checkBetween(origin, origin, random);
        for (int axis : Randoms.subset(m.dimension(), MAX_AXES, random)) {
            double[] y = space.exp(space.vector(Vectors.scaled(Vectors.axis(m.dimension(), axis), trials.scale() / 4)));
            laws.checkBetween(origin, y, random);
            laws.checkBetween(y, origin, random);
        }
    }

    /**
     * Checks the laws with the points rescaled. If doubling all values multiplies all distances by one factor, as it
     * does for matrices, the unit of the user's data is arbitrary. On other manifolds the law holds trivially.
     */
    private void inOtherUnits(double[] x, double[] y, double[] z, RandomGenerator random) {
        if (!arePoints(2, x, y, z) || !arePoints(0.5, x, y, z)) {
            return;
        }
        double doubling = stretch(2, x, y);
        if (Math.abs(stretch(2, x, z) / doubling - 1) > 1e-6 || Math.abs(stretch(0.5, y, z) * doubling - 1) > 1e-6) {
            return;
        }
        for (double unit : UNITS) {
            if (arePoints(unit, x, y)) {
                inUnit(unit, Math.pow(doubling, Math.log(unit) / Math.log(2)), x, y);
            }
        }
    }

    /**
     * Checks the laws with all values multiplied by {@code unit}. Large values may wrap around, as angles do, so the
     * expected distance is known only if {@code unit} is below 1.
     */
    private void inUnit(double unit, double stretch, double[] usualX, double[] usualY) {
        double[] x = Vectors.scaled(usualX, unit);
        double[] y = Vectors.scaled(usualY, unit);
        double distance = m.distance(x, y);
        double expected = stretch * m.distance(usualX, usualY);
        String where = " (after the points' values are multiplied by " + Texts.brief(unit) + ")";
        BiConsumer<String, Double> requireNegligible = (what, error) -> Trials.require(
                Math.abs(error) <= 100 * claims.tolerance() * (trials.isLoose() ? Math.max(1, expected) : expected),
                what + where + " should be as accurate as in the original units, but is off by " + Texts.brief(error)
                        + ", for two points at a distance of " + Texts.brief(expected));
        if (unit < 1) {
            requireNegligible.accept("distance", distance - expected);
        }
        TangentSpace space = m.at(x);
        double[] log = space.log(y);
        requireNegligible.accept("the length of log", Math.sqrt(space.inner(log, log)) - distance);
        requireNegligible.accept("the length of log's coordinates", Vectors.norm(space.coordinates(log)) - distance);
        requireNegligible.accept("exp(log(y))", m.distance(space.exp(log), y));
        space.transportTo(y)
                .ifPresent(transport -> requireNegligible.accept(
                        "the parallel-transported velocity of the geodesic",
                        Vectors.norm(m.at(y).coordinates(Vectors.sum(transport.apply(log), 1, m.at(y).log(x))))));
        if (unit < 1 || Math.abs(distance / expected - 1) < 1e-3) {
            double[] mean = m.mean(List.of(x, y), new double[] {1, 3}).point();
            requireNegligible.accept("the mean", m.distance(mean, m.geodesic(x, y, 0.75)));
        }
    }

    private boolean arePoints(double unit, double[]... points) {
        return Stream.of(points)
                .allMatch(
                        point -> Points.problem(m, Vectors.scaled(point, unit)).isEmpty());
    }

    private double stretch(double unit, double[] x, double[] y) {
        return m.distance(Vectors.scaled(x, unit), Vectors.scaled(y, unit)) / m.distance(x, y);
    }
}

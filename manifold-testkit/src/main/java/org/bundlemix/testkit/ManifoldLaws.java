package org.bundlemix.testkit;

import static org.bundlemix.testkit.Trials.require;
import static org.bundlemix.testkit.Trials.unchanged;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The first edition's laws of a {@link Manifold}, which are checked near its origin. The Python bridge rewrites some of
 * the remedies by matching their exact text.
 */
record ManifoldLaws(Manifold m, Trials trials) {
    static final String POINTS = "exp gives points";
    static final String TRANSPORT = "transport is parallel";

    List<Law> all() {
        return List.of(
                law(POINTS, "Fix exp(), or fix check() if it rejects valid points.", this::points),
                law(
                        "distance is zero from a point to itself",
                        "Use a formula for the distance that stays accurate near zero.",
                        (x, y, z, random) -> near("distance(x, x)", m.distance(x, x), 0)),
                law(
                        "distance is symmetric",
                        "Fix the method distance().",
                        (x, y, z, random) -> near("distance(y, x)", m.distance(y, x), m.distance(x, y))),
                law("distance obeys the triangle inequality", "Return the distance, not its square.", this::triangle),
                law(
                        "exp and log are inverse",
                        "Fix exp() or log(). Note that log() of the base point itself must be the zero vector, not NaN.",
                        this::inverse),
                law(
                        "the length of log is the distance",
                        "Make distance(), log() and inner() use the same Riemannian metric.",
                        this::length),
                law(
                        "the basis is orthonormal",
                        "Fix the tangent space's methods coordinates() and vector(), or the manifold's dimension().",
                        (x, y, z, random) -> trials.orthonormal(m.at(x), m.dimension(), m.at(x)::inner, random)),
                law(
                        TRANSPORT,
                        "Fix transportTo, or return Optional.empty() and supply a frame of your own.",
                        this::transport),
                law(
                        "the mean is stationary",
                        "Fix mean(), or remove it to use the default implementation.",
                        this::mean),
                law(
                        "shortcuts agree with distance",
                        "Fix distanceFrom() or distances(), or remove them to use the default implementations.",
                        this::shortcuts),
                law(
                        "observations give their points",
                        "Fix toPoint(), toObservation() or project().",
                        this::observations),
                law(
                        "bad observations are refused",
                        "Throw BadInputException from toPoint() for an invalid observation, and let project() accept an array of any length.",
                        this::refusals),
                law("inputs are left unchanged", "Copy an argument before modifying it.", this::inputs),
                law(
                        "one input gives one result",
                        "Keep no state between calls, and do not choose a basis at random.",
                        this::repeatable));
    }

    private Law law(String name, String remedy, Trials.Trial trial) {
        return trials.law(name, remedy, trial);
    }

    private void near(String what, double actual, double expected) {
        trials.near(what, actual, expected);
    }

    private void near(String what, double[] actual, double[] expected) {
        trials.near(what, actual, expected);
    }

    private void points(double[] x, double[] y, double[] z, RandomGenerator random) {
        Points.require(m, m.origin(), "the origin");
        Points.require(m, x, "the result of exp");
        Points.require(m, m.geodesic(x, y, 0.5), "a midpoint");
    }

    private void triangle(double[] x, double[] y, double[] z, RandomGenerator random) {
        for (double[] via : List.of(z, m.geodesic(x, y, 0.5))) {
            double detour = m.distance(x, via) + m.distance(via, y);
            trials.within(
                    m.distance(x, y) - detour,
                    "no path between two points may be shorter than their distance, but two points are at distance "
                            + m.distance(x, y) + ", and the path through a third point has length only " + detour);
        }
    }

    private void inverse(double[] x, double[] y, double[] z, RandomGenerator random) {
        TangentSpace space = m.at(x);
        double[] v = space.vector(trials.coordinates(m.dimension(), random));
        near("log(exp(v))", space.log(space.exp(v)), v);
        near("the distance from exp(log(y)) to y", m.distance(space.exp(space.log(y)), y), 0);
        near("log(x) at x", space.log(x), new double[v.length]);
        near("the distance from exp(0) to x", m.distance(space.exp(new double[v.length]), x), 0);
    }

    private void length(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] log = m.at(x).log(y);
        double norm = Math.sqrt(m.at(x).inner(log, log));
        double distance = m.distance(x, y);
        trials.within(
                Math.abs(norm - distance),
                "the norm of at(x).log(y) should equal distance(x, y), but the norm is " + norm
                        + " and the distance is " + distance);
    }

    private void transport(double[] x, double[] y, double[] z, RandomGenerator random) {
        TangentSpace from = m.at(x);
        from.transportTo(y).ifPresent(parallelTransport -> {
            double[] v = from.log(z);
            near(
                    "the squared length of a parallel-transported vector",
                    m.at(y).inner(parallelTransport.apply(v), parallelTransport.apply(v)),
                    from.inner(v, v));
            near(
                    "the geodesic's initial velocity, parallel-transported to its end,",
                    parallelTransport.apply(from.log(y)),
                    Vectors.scaled(m.at(y).log(x), -1));
            // Over a short step h, the difference of the logs of a small vector's tip and base, taken at the step's
            // end, equals the parallel-transported vector up to O(h²).
            double h = trials.isLoose() ? Math.cbrt(trials.tolerance() / trials.scale()) : 1e-3;
            double[] step = m.geodesic(x, y, h);
            TangentSpace there = m.at(step);
            double[] seen =
                    Vectors.scaled(Vectors.sum(there.log(from.exp(Vectors.scaled(v, h))), -1, there.log(x)), 1 / h);
            double[] twist =
                    Vectors.sum(seen, -1, from.transportTo(step).orElseThrow().apply(v));
            double rate = Math.sqrt(Math.abs(there.inner(twist, twist))) / h / trials.scale();
            require(
                    rate < 10 * h,
                    "the result of transportTo() should match the parallel transport estimated from exp() and log(), but it rotates away from that estimate at the rate "
                            + Texts.brief(rate));
        });
    }

    private void mean(double[] x, double[] y, double[] z, RandomGenerator random) {
        List<double[]> points = List.of(x, y, z);
        double[] weights = {1, 2, 5};
        FrechetMean mean = m.mean(points, weights);
        require(
                mean.converged() || trials.isLoose(),
                "mean() should converge for three nearby points, but it did not converge");
        TangentSpace space = m.at(mean.point());
        double[] gradient =
                Vectors.combination(points.stream().map(space::log).toList(), Vectors.scaled(weights, 1.0 / 8));
        near(
                "at the point that mean() returns, the norm of the weighted average of the points' Riemannian logarithms",
                Math.sqrt(Math.abs(space.inner(gradient, gradient))),
                0);
        near(
                "the distance from a point to the mean of that single point",
                m.distance(m.mean(List.of(x), new double[] {1}).point(), x),
                0);
    }

    private void shortcuts(double[] x, double[] y, double[] z, RandomGenerator random) {
        near("the result of distanceFrom()", m.distanceFrom(x).applyAsDouble(y), m.distance(x, y));
        near(
                "an entry of the matrix that distances() returns",
                m.distances(List.of(x, y, z)).get(2, 0),
                m.distance(x, z));
    }

    private void observations(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] back = m.toPoint(m.toObservation(x));
        Points.require(m, back, "the result of toPoint");
        // If the manifold has a preparation step, that step resolves what toPoint leaves undetermined, so the round
        // trip need not return the same point.
        if (m.preparation().isEmpty()) {
            near("the distance from toPoint(toObservation(x)) to x", m.distance(back, x), 0);
        }
        double[] like = m.toObservation(y);
        double[] recast = m.toPoint(m.toObservationLike(x, like));
        if (m.preparation().isEmpty()) {
            near("the distance from toPoint(toObservationLike(x, y)) to x", m.distance(recast, x), 0);
        }
        near("the distance from project(x) to x", m.distance(m.project(x), x), 0);
    }

    private void refusals(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] good = m.toObservation(x);
        double[] spoiled = good.clone();
        spoiled[random.nextInt(good.length)] = Double.NaN;
        double[] tooLong = Vectors.filled(2 * good.length + 17, 0.5);
        for (double[] bad : List.of(spoiled, tooLong)) {
            try {
                m.toPoint(bad == tooLong ? m.project(bad) : bad);
            } catch (BadInputException expected) {
                continue;
            }
            require(
                    false,
                    "toPoint() must throw BadInputException, but it accepted an invalid observation of " + bad.length
                            + " values, " + Texts.brief(bad));
        }
    }

    private void inputs(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] v = m.at(x.clone()).log(y.clone());
        double[] c = trials.coordinates(m.dimension(), random);
        double[] weights = {1, 3};
        double[] observation = m.toObservation(x.clone());
        unchanged("distance", () -> m.distance(x, y), x, y);
        unchanged("exp", () -> m.at(x).exp(v), x, v);
        unchanged("log", () -> m.at(x).log(y), x, y);
        unchanged("inner", () -> m.at(x).inner(v, v), x, v);
        unchanged("coordinates", () -> m.at(x).coordinates(v), x, v);
        unchanged("vector", () -> m.at(x).vector(c), x, c);
        unchanged(
                "transport",
                () -> m.at(x)
                        .transportTo(y)
                        .map(parallelTransport -> parallelTransport.apply(v))
                        .ifPresent(moved -> Arrays.fill(moved, 9)),
                x,
                y,
                v);
        unchanged("mean", () -> m.mean(List.of(x, y), weights), x, y, weights);
        unchanged("project", () -> m.project(x), x);
        unchanged("toPoint", () -> m.toPoint(observation), observation);
        unchanged("draw", () -> m.draw(x), x);
    }

    private void repeatable(double[] x, double[] y, double[] z, RandomGenerator random) {
        Supplier<double[]> results = () -> Vectors.join(List.of(
                m.at(x).coordinates(m.at(x).log(y)),
                m.mean(List.of(x, y, z), new double[] {1, 1, 1}).point(),
                new double[] {m.distance(x, y)}));
        require(
                Arrays.equals(results.get(), results.get()),
                "repeating the same calls to log(), mean() and distance() must give identical results, but it gave different results");
    }
}

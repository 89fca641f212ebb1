package org.bundlemix.testkit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.internal.PlainGroup;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The laws of a {@link Manifold} that the second edition adds, other than those in {@link CallLaws} and
 * {@link SpecLaws}.
 */
record FurtherManifoldLaws(Manifold m, Trials trials) {
    /**
     * The relative length of a step so short that its cosine rounds to 1, so that a distance computed by acos is zero.
     */
    private static final double TINY = 1e-9;

    List<Law> all() {
        return List.of(
                trials.law(
                        "at keeps no array of its caller's",
                        "Copy the base point in at(), because the caller may modify its array afterwards.",
                        this::keepsNoBase),
                trials.law(
                        "what was made for one point stays when another is asked for",
                        "Store the base point in the objects that at() and distanceFrom() return, not in a field of the manifold.",
                        this::stays),
                trials.law(
                        "whatever check accepts is reached",
                        "Make check() reject values that are off the manifold, and make dimension() equal the number of independent tangent directions.",
                        this::accepted),
                trials.law(
                        "small distances keep their digits",
                        "Compute small distances from the difference between the points, because acos and acosh of a number near 1 lose half the digits.",
                        this::smallDistances),
                trials.law(
                        "logs agrees with log",
                        "Fix logs(), or remove it to use the default implementation.",
                        this::block),
                trials.law(
                        "geodesic agrees with exp and log",
                        "Fix geodesic(), or remove it to use the default implementation.",
                        this::geodesic),
                trials.law(
                        "the mean goes by the weights' proportions",
                        "In mean(), divide the weights by their total, and skip points of weight 0.",
                        this::proportions),
                trials.law(
                        "a tangent's parts are linear and named",
                        "Fix partsAt(), which splits a tangent vector into named values. The values must be linear in the vector, and their names must be distinct. Only the zero vector may give all zeros.",
                        this::parts),
                trials.law(
                        "pictures and doubts can be asked for",
                        "Fix pictures(), draw(), onGlobe() or doubtAbout().",
                        this::pictures));
    }

    private void keepsNoBase(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] coordinates = trials.coordinates(m.dimension(), random);
        Function<TangentSpace, double[]> results = space -> Vectors.join(List.of(
                space.log(y).clone(), space.exp(space.vector(coordinates)).clone()));
        double[] expected = results.apply(m.at(x.clone()));
        double[] base = x.clone();
        TangentSpace space = m.at(base);
        System.arraycopy(z, 0, base, 0, base.length);
        Trials.require(
                Arrays.equals(results.apply(space), expected),
                "a tangent space must stay the same when the array that was passed to at() is later modified, but it changed");
    }

    private void stays(double[] x, double[] y, double[] z, RandomGenerator random) {
        TangentSpace space = m.at(x);
        double[] log = space.log(y).clone();
        m.at(z).log(y);
        Trials.require(
                Arrays.equals(space.log(y), log),
                "the tangent space that at() returns must stay the same, but a second call to at() changed it");
        ToDoubleFunction<double[]> from = m.distanceFrom(x);
        double distance = from.applyAsDouble(y);
        double other = m.distanceFrom(z).applyAsDouble(y);
        Trials.require(
                from.applyAsDouble(y) == distance,
                "the function that distanceFrom() returns must stay the same, but a second call to distanceFrom() changed that function's result from "
                        + Texts.brief(distance) + " to " + Texts.brief(other));
    }

    /**
     * Checks that exp can reach any nearby point that {@code check} accepts. All other laws generate their points by
     * exp, and so would never find a direction that the tangent basis omits.
     */
    private void accepted(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[] nudged = Vectors.sum(
                x,
                0.01 * Math.sqrt(Math.min(Vectors.squaredDistance(x, y), Vectors.squaredDistance(x, z))),
                Vectors.unit(Randoms.normal(x.length, random)));
        TangentSpace space = m.at(x);
        for (double[] values : List.of(nudged, m.project(nudged))) {
            if (values.length == x.length && m.check(values).isEmpty()) {
                trials.near(
                        "check() accepts the point y = " + Texts.brief(values)
                                + ", so the distance from y to exp(vector(coordinates(log(y))))",
                        m.distance(space.exp(space.vector(space.coordinates(space.log(values)))), values),
                        0);
            }
        }
    }

    /**
     * Checks the relative accuracy of small distances. If the geometry claims a looser tolerance, the step is
     * lengthened to be large compared with that tolerance.
     */
    private void smallDistances(double[] x, double[] y, double[] z, RandomGenerator random) {
        double length = trials.isLoose()
                ? Math.min(100 * trials.tolerance(), trials.scale() / 2)
                : TINY * Math.max(trials.scale(), Vectors.maxAbs(x));
        double[] near = trials.away(x, length, random);
        TangentSpace space = m.at(x);
        double[] log = space.log(near);
        requireLength("distance() gives ", m.distance(x, near), length);
        requireLength("distanceFrom() gives ", m.distanceFrom(x).applyAsDouble(near), length);
        requireLength("log() gives a vector of length ", Math.sqrt(space.inner(log, log)), length);
    }

    private static void requireLength(String what, double found, double length) {
        Trials.require(
                Math.abs(found - length) <= 0.02 * length,
                what + Texts.brief(found)
                        + " for two nearby points, but the result should be within 2% of their true distance, "
                        + Texts.brief(length));
    }

    private void block(double[] x, double[] y, double[] z, RandomGenerator random) {
        double[][] points = {x, y, z};
        double[][] byValue = Matrices.transposed(points, x.length);
        double[][] byAxis = Matrices.zeros(m.dimension(), points.length + 1);
        Stream.of(byAxis).forEach(row -> Arrays.fill(row, 9));
        TangentSpace space = m.at(x);
        Trials.unchanged("logs", () -> space.logs(byValue, byAxis), byValue);
        double[][] found = Matrices.transposed(byAxis, points.length + 1);
        IntStream.range(0, points.length)
                .forEach(i -> trials.near(
                        "the coordinate vector that logs() gives for a point",
                        found[i],
                        space.coordinates(space.log(points[i]))));
    }

    private void geodesic(double[] x, double[] y, double[] z, RandomGenerator random) {
        double t = random.nextDouble();
        TangentSpace space = m.at(x);
        trials.near(
                "the distance from geodesic(x, y, t) to exp(t log(y))",
                m.distance(m.geodesic(x, y, t), space.exp(Vectors.scaled(space.log(y), t))),
                0);
    }

    private void proportions(double[] x, double[] y, double[] z, RandomGenerator random) {
        trials.near(
                "for points x, z and y with weights 0.001, 0 and 0.003, the distance from their mean to the point three quarters of the way from x to y",
                m.distance(
                        m.mean(List.of(x, z, y), new double[] {0.001, 0, 0.003}).point(), m.geodesic(x, y, 0.75)),
                0);
    }

    private void parts(double[] x, double[] y, double[] z, RandomGenerator random) {
        m.partsAt(x, List.of()).ifPresent(parts -> {
            TangentSpace space = m.at(x);
            double[] u = space.log(y);
            double[] v = space.log(z);
            double[] ofU = parts.values().apply(u.clone());
            Trials.require(
                    ofU.length == parts.names().size()
                            && ofU.length == Set.copyOf(parts.names()).size(),
                    "partsAt() must give distinct names and one value for each name, but it gave " + ofU.length
                            + " values for the names " + parts.names());
            trials.near(
                    "partsAt() must be linear, so for tangent vectors u and v, its result for u - 2 v",
                    parts.values().apply(Vectors.sum(u, -2, v)),
                    Vectors.sum(ofU, -2, parts.values().apply(v.clone())));
            double[][] ofAxes = IntStream.range(0, m.dimension())
                    .mapToObj(k -> parts.values().apply(space.vector(Vectors.axis(m.dimension(), k))))
                    .toArray(double[][]::new);
            Trials.require(
                    Covariance.ofFactor(ofU.length, ofAxes).rank() == m.dimension(),
                    "partsAt() may give all zeros only for the zero vector, but it gives all zeros for some non-zero tangent vector");
        });
    }

    private void pictures(double[] x, double[] y, double[] z, RandomGenerator random) {
        // A polyline rejects values that are not finite, so the call alone is the check.
        m.draw(x);
        List<double[]> points = List.of(x, y, z);
        List<double[]> observations = points.stream().map(m::toObservation).toList();
        Traits traits = m.traits(Notation.NONE, observations);
        Pictures.Group group = new PlainGroup("three points", m, traits, observations, points, x);
        Pictures pictures = m.pictures(Notation.NONE, traits, group);
        pictures.point(x);
        pictures.sample(List.of(group), List.of());
        // A group has no observations if it is only a mean, or if the observations are held on a compute cluster.
        pictures.change(
                new Pictures.Change(group, PlainGroup.ofPoint("a point", m, traits, y), List.of(), Optional.empty()));
        m.doubtAbout(x, y::clone);
        m.onGlobe(x)
                .ifPresent(place -> Trials.require(
                        place.length == 3 && Math.abs(Vectors.norm(place) - 1) < 1e-6,
                        "onGlobe() must return a unit vector in three dimensions, but it returned "
                                + Texts.brief(place)));
    }
}

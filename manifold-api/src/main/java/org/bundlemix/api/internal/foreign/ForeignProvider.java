package org.bundlemix.api.internal.foreign;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.ManifoldProvider;
import org.bundlemix.api.Option;
import org.bundlemix.api.Options;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.NamedProvider;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The provider of one manifold that is implemented in another language. It first probes the manifold at a few points
 * near the origin, to find which methods accept batches and whether the essential geometric laws hold. The probes also
 * give the manifold's spec a numeric signature, so that, for example, mixtures saved on a sphere of one radius are not
 * loaded on a sphere of another.
 */
public final class ForeignProvider extends NamedProvider implements ManifoldProvider {
    private static final String SIGNATURE = "signature";

    /**
     * The probe points' maximum distance from the origin, as a fraction of the origin's largest value, and of any
     * radius that the manifold claims.
     */
    private static final double PROBE_RADIUS = 0.2;

    /** A relative error that is too large to come from rounding or from an iterative solver. */
    private static final double GROSS = 1e-3;

    private final Calls calls;
    private final ForeignManifold manifold;

    /** Random tangent vectors at the origin. Their images under the exponential map are the probe {@link #points}. */
    private final List<double[]> vectors;

    private final List<double[]> points;

    /**
     * Creates the provider, and probes the manifold near its origin.
     *
     * @param tangentLength the number of values in a tangent vector, as the foreign formulas represent it
     */
    public ForeignProvider(
            String name, Formulas formulas, int dimension, double[] origin, int tangentLength, Claims claims) {
        super(
                name,
                "A manifold defined by the calling program, for example in Python",
                Option.of(
                        SIGNATURE,
                        "a numeric fingerprint that distinguishes this manifold from others with the same name"));
        calls = new Calls(formulas, dimension);
        ForeignManifold unsigned = new ForeignManifold(Spec.of(name), calls, dimension, origin, tangentLength, claims);
        Points.require(unsigned, origin, "the origin");
        // Use a batch size that divides no array length. Otherwise a method written for one point could mistake a batch
        // for a single point with that many rows.
        int count = IntStream.of(5, 7, 11, 13)
                .filter(prime -> origin.length % prime != 0 && tangentLength % prime != 0)
                .findFirst()
                .orElse(17);
        RandomGenerator random = Randoms.stream(0, 0);
        vectors = Stream.generate(() -> tangent(unsigned, random)).limit(count).toList();
        points = vectors.stream().map(unsigned.at(origin)::exp).toList();
        double signature = IntStream.range(0, count)
                .mapToDouble(i -> Vectors.norm(vectors.get(i))
                        + Math.abs(Vectors.dot(points.get(i), Randoms.normal(origin.length, random))))
                .sum();
        manifold = unsigned.named(Spec.of(name).with(SIGNATURE, String.format(Locale.ROOT, "%.5g", signature)));
        rehearse(random);
    }

    private static double[] tangent(ForeignManifold manifold, RandomGenerator random) {
        double[] origin = manifold.origin();
        double[] direction = Vectors.unit(Randoms.normal(manifold.dimension(), random));
        double size = Vectors.maxAbs(origin) == 0 ? 1 : Vectors.maxAbs(origin);
        double length = Math.min(
                size / Vectors.norm(manifold.written(origin, direction)),
                manifold.claims().radius().orElse(Double.POSITIVE_INFINITY));
        return Vectors.scaled(direction, PROBE_RADIUS * length * random.nextDouble(0.5, 1));
    }

    private void rehearse(RandomGenerator random) {
        List<double[]> others = ComputedList.of(points.size(), i -> points.get((i + 1) % points.size()));
        List<double[]> logs = calls.rows(Calls.Method.LOG, List.of(points, others));
        List<double[]> moreLogs = calls.rows(Calls.Method.LOG, List.of(points, List.of(manifold.origin())));
        List<double[]> nudged = points.stream()
                .map(point -> Vectors.sum(point, GROSS * Vectors.maxAbs(point), Randoms.normal(point.length, random)))
                .toList();
        calls.rehearse(Calls.Method.LOG, List.of(points, others));
        calls.rehearse(Calls.Method.DISTANCE, List.of(points, others));
        calls.rehearse(Calls.Method.EXP, List.of(points, logs));
        calls.rehearse(Calls.Method.LOG_VOLUME_DENSITY, List.of(points, logs));
        calls.rehearse(Calls.Method.INNER, List.of(points, logs, moreLogs));
        calls.rehearse(Calls.Method.TRANSPORT, List.of(points, others, moreLogs));
        calls.rehearse(
                Calls.Method.TANGENT_PART,
                List.of(
                        points,
                        logs.stream()
                                .map(log -> Randoms.normal(log.length, random))
                                .toList()));
        calls.rehearse(Calls.Method.PROJECT, List.of(nudged));
        calls.rehearse(
                Calls.Method.CHECK,
                List.of(ComputedList.of(points.size(), i -> (i % 2 == 0 ? points : nudged).get(i))));
    }

    public Manifold manifold() {
        return manifold;
    }

    /**
     * Checks the geometric laws that fitting, distances and transport maps all rely on, and describes the first one
     * that the manifold grossly violates, if any.
     */
    public Optional<String> brokenLaw() {
        Optional<String> offManifold =
                points.stream().flatMap(point -> manifold.check(point).stream()).findFirst();
        if (offManifold.isPresent()) {
            return Optional.of(
                    "exp gives points: exp must return a point of the manifold, but it returned an array that is not on the manifold ("
                            + offManifold.get() + ")");
        }
        double[] x = points.get(0);
        double[] y = points.get(1);
        TangentSpace space = manifold.at(x);
        double[] log = space.log(y);
        double length = Vectors.norm(log);
        double[] back = manifold.at(y).log(x);
        double maxError = Math.max(GROSS * length, manifold.claims().tolerance());
        for (int i = 0; i < points.size(); i++) {
            double[] vector = vectors.get(i);
            double[] returned = manifold.at(manifold.origin()).log(points.get(i));
            if (Math.sqrt(Vectors.squaredDistance(returned, vector))
                    > GROSS * Vectors.norm(vector) + manifold.claims().tolerance()) {
                return Optional.of(
                        "exp and log are inverse: at the origin, log(exp(v)) should equal the tangent vector v, but it has the coordinates "
                                + Texts.brief(returned) + ", whereas v has " + Texts.brief(vector));
            }
        }
        double residual = Vectors.norm(manifold.at(y).log(space.exp(log)));
        if (residual > maxError) {
            return Optional.of("exp and log are inverse: exp(x, log(x, y)) should be y, but misses y by "
                    + Texts.brief(residual) + " when the norm of log(x, y) is " + Texts.brief(length));
        }
        if (Math.abs(Vectors.norm(back) - length) > maxError) {
            return Optional.of(
                    "distance is symmetric: log(x, y) and log(y, x) should have the same length in the norm defined by the method inner, but log(x, y) has length "
                            + Texts.brief(length) + " and log(y, x) has length " + Texts.brief(Vectors.norm(back))
                            + " for the same two points");
        }
        if (Math.abs(manifold.distance(x, y) - length) > maxError) {
            return Optional.of(
                    "the length of log is the distance: for two points x and y, the norm of log(x, y) should equal distance(x, y), but the norm is "
                            + Texts.brief(length) + " and the distance is " + Texts.brief(manifold.distance(x, y)));
        }
        return calls.has(Calls.Method.TRANSPORT)
                        && Vectors.norm(Vectors.sum(
                                        space.transportTo(y).orElseThrow().apply(log), 1, back))
                                > maxError
                ? Optional.of(
                        "transport is parallel: the method transport should map a geodesic's initial velocity to its final velocity, but does not")
                : wrongVolume();
    }

    /**
     * Turns on spot checks of the manifold's {@code log} and {@code distance} at the most distant pairs of points in
     * later calls.
     */
    public void watchLaws() {
        calls.watch(new FarthestPairs(calls, name(), Math.sqrt(Vectors.squaredDistance(points.get(0), points.get(1)))));
    }

    private Optional<String> wrongVolume() {
        if (!calls.has(Calls.Method.LOG_VOLUME_DENSITY) || manifold.dimension() == 1) {
            return Optional.empty();
        }
        double tolerance = manifold.claims().tolerance();
        double own = manifold.logVolumeDensity(manifold.origin(), vectors.get(0));
        double found = ForeignVolume.byDifferences(
                calls, manifold.space(manifold.origin()), vectors.subList(0, 1), Math.sqrt(tolerance))[0];
        return Math.abs(own - found) <= Math.sqrt(tolerance) / 2
                ? Optional.empty()
                : Optional.of(
                        "the volume density is that of exp: the method log_volume_density should agree with finite differences of exp, but it returns "
                                + Texts.brief(own) + ", whereas finite differences of exp give " + Texts.brief(found));
    }

    @Override
    public Manifold create(Options options) {
        if (options.has(SIGNATURE) && !options.spec().equals(manifold.spec())) {
            throw new BadInputException(
                    "the saved geometry '" + options.spec() + "' differs from the geometry that was supplied, '"
                            + manifold.spec() + "'; supply the geometry that the mixtures were saved with");
        }
        return manifold;
    }
}

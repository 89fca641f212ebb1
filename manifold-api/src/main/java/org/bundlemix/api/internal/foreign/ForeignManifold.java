package org.bundlemix.api.internal.foreign;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * A manifold whose {@link Formulas} are implemented in another language, such as Python. This class supplies the basis,
 * the parallel transport and the Jacobian of the exponential map if the formulas lack them, and calls the formulas on
 * batches of points.
 */
public final class ForeignManifold implements Manifold, BlockGeometry {
    /**
     * The maximum number of cached tangent spaces, and of cached transports. {@link #MAX_CACHED_RESULTS} limits the
     * total number of results that those tangent spaces hold.
     */
    private static final int MAX_CACHED = 256;

    private static final int MAX_CACHED_RESULTS = 400_000;

    /**
     * If the formulas have no {@code check} method, an array is a point when projection moves it by less than this
     * relative amount.
     */
    private static final double ON_MANIFOLD = 1e-9;

    private final Spec spec;
    private final Calls calls;
    private final int dimension;
    private final double[] origin;
    private final int tangentLength;
    private final Claims claims;
    private final PrefetchCache<double[]> projections;
    private final PrefetchCache<Boolean> verdicts;

    /** The cached tangent spaces, the least recently used first. */
    private final Map<PrefetchCache.Key, ForeignTangents> spaces = new LinkedHashMap<>(16, 0.75f, true);

    private final Map<List<PrefetchCache.Key>, double[][]> transports = new ConcurrentHashMap<>();

    /**
     * Creates the manifold.
     *
     * @param tangentLength the number of values in a tangent vector, as the foreign formulas represent it
     */
    ForeignManifold(Spec spec, Calls calls, int dimension, double[] origin, int tangentLength, Claims claims) {
        this.spec = spec;
        this.calls = calls;
        this.dimension = Checks.between("the dimension of " + spec.name(), dimension, 1, tangentLength);
        this.origin = Checks.finite("the origin of " + spec.name(), origin).clone();
        this.tangentLength = tangentLength;
        this.claims = claims;
        projections = new PrefetchCache<>(rows -> calls.rows(Calls.Method.PROJECT, List.of(rows)));
        verdicts = new PrefetchCache<>(this::arePoints);
    }

    ForeignManifold named(Spec other) {
        return new ForeignManifold(other, calls, dimension, origin, tangentLength, claims);
    }

    int tangentLength() {
        return tangentLength;
    }

    /**
     * Converts orthonormal coordinates at {@code base} to a tangent vector in the foreign formulas' own representation.
     */
    double[] written(double[] base, double[] coordinates) {
        return space(base).basis().vector(coordinates);
    }

    @Override
    public Spec spec() {
        return spec;
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double[] origin() {
        return origin.clone();
    }

    @Override
    public Claims claims() {
        return claims;
    }

    private List<Boolean> arePoints(List<double[]> rows) {
        if (calls.has(Calls.Method.CHECK)) {
            return Arrays.stream(calls.numbers(Calls.Method.CHECK, List.of(rows)))
                    .mapToObj(verdict -> verdict > 0)
                    .toList();
        }
        if (calls.has(Calls.Method.PROJECT) && rows.size() > 1) {
            projections.expect(rows);
        }
        return rows.stream()
                .map(row -> gap(row) <= ON_MANIFOLD * Vectors.maxAbs(row))
                .toList();
    }

    private double gap(double[] values) {
        return calls.has(Calls.Method.PROJECT)
                ? Math.sqrt(Vectors.squaredDistance(projections.get(values), values))
                : 0;
    }

    @Override
    public Optional<String> check(double[] values) {
        if (verdicts.get(values)) {
            return Optional.empty();
        }
        return Optional.of(
                calls.has(Calls.Method.CHECK)
                        ? calls.whyNoPoint(values)
                        : "it lies at a distance of " + Texts.brief(gap(values))
                                + " from its projection onto the manifold");
    }

    @Override
    public double[] project(double[] observation) {
        double[] nearest = calls.has(Calls.Method.PROJECT) && isWellFormed(observation)
                ? projections.get(observation)
                : observation;
        return (Vectors.isFinite(nearest) ? nearest : observation).clone();
    }

    @Override
    public double[] toPoint(double[] observation) {
        return isWellFormed(observation) && verdicts.get(observation)
                ? observation.clone()
                : Points.nearby(this, observation);
    }

    private boolean isWellFormed(double[] values) {
        return values.length == origin.length && Vectors.isFinite(values);
    }

    @Override
    public double distance(double[] x, double[] y) {
        return distanceFrom(x).applyAsDouble(y);
    }

    @Override
    public ToDoubleFunction<double[]> distanceFrom(double[] base) {
        double[] from = base.clone();
        return point -> {
            // Look the tangent space up on every call, since prefetched results go to the one that is cached now.
            ForeignTangents space = space(from);
            if (!calls.has(Calls.Method.DISTANCE) || Arrays.equals(point, space.base)) {
                return Vectors.norm(space.log(point));
            }
            double distance = space.distances.get(point);
            if (!(distance >= 0 && Double.isFinite(distance))) {
                throw new BadInputException("the distance method of " + spec.name() + " returned the invalid value "
                        + distance + " for the distance from " + Texts.brief(space.base) + " to " + Texts.brief(point));
            }
            return distance;
        };
    }

    @Override
    public DistanceMatrix distances(List<double[]> points) {
        return DistanceMatrix.ofRows(points.size(), i -> {
            expectDistances(points.get(i), points.subList(0, i));
            ToDoubleFunction<double[]> from = distanceFrom(points.get(i));
            return j -> from.applyAsDouble(points.get(j));
        });
    }

    @Override
    public TangentSpace at(double[] base) {
        return space(base);
    }

    synchronized ForeignTangents space(double[] base) {
        PrefetchCache.Key key = new PrefetchCache.Key(base.clone());
        ForeignTangents known = spaces.get(key);
        if (known != null) {
            return known;
        }
        long answers =
                spaces.values().stream().mapToLong(ForeignTangents::weight).sum();
        for (Iterator<ForeignTangents> oldest = spaces.values().iterator();
                spaces.size() >= MAX_CACHED || answers > MAX_CACHED_RESULTS;
                oldest.remove()) {
            answers -= oldest.next().weight();
        }
        ForeignTangents space = new ForeignTangents(this, calls, key.values());
        spaces.put(key, space);
        return space;
    }

    /**
     * Returns the matrix of parallel transport between the orthonormal bases at two points. Only one direction is
     * computed for each pair of points, and the opposite direction is its transpose.
     */
    double[][] transport(double[] from, double[] to) {
        int order = Arrays.compare(from, to);
        if (order == 0) {
            return IntStream.range(0, dimension)
                    .mapToObj(axis -> Vectors.axis(dimension, axis))
                    .toArray(double[][]::new);
        }
        if (order > 0) {
            return Matrices.transposed(transport(to, from), dimension);
        }
        if (transports.size() >= MAX_CACHED) {
            transports.clear();
        }
        return transports.computeIfAbsent(
                List.of(new PrefetchCache.Key(from.clone()), new PrefetchCache.Key(to.clone())),
                key -> new ForeignTransport(this, calls).between(space(from), space(to)));
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return space(base).volumes.get(vector);
    }

    @Override
    public void expectChecks(List<double[]> observations) {
        List<double[]> wellFormed =
                observations.stream().filter(this::isWellFormed).toList();
        verdicts.expect(wellFormed);
        if (calls.has(Calls.Method.PROJECT)) {
            List<double[]> refused =
                    wellFormed.stream().filter(values -> !verdicts.get(values)).toList();
            projections.expect(refused);
            verdicts.expect(refused.stream().map(this::project).toList());
        }
    }

    @Override
    public void expectLogs(double[] base, List<double[]> points) {
        space(base).expectLogs(points);
    }

    @Override
    public void expectDistances(double[] base, List<double[]> points) {
        if (calls.has(Calls.Method.DISTANCE)) {
            space(base).distances.expect(points);
        } else {
            expectLogs(base, points);
        }
    }

    @Override
    public void expectVolumes(double[] base, List<double[]> points) {
        ForeignTangents space = space(base);
        space.expectLogs(points);
        space.volumes.expect(
                points.stream().filter(space::reaches).map(space::log).toList());
    }

    @Override
    public Optional<List<FrechetMean>> means(List<List<double[]>> sets, List<double[]> weights) {
        return Optional.of(new ForeignMeans(this, calls).of(sets, weights));
    }

    @Override
    public String toString() {
        return spec.toString();
    }
}

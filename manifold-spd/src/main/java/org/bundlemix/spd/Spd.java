package org.bundlemix.spd;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Message;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Remedy;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The symmetric positive definite n x n matrices, each given row by row, whole or as its upper triangle. Every operation costs O(n³).
 *
 * <p>A tangent vector is written as its n (n + 1) / 2 orthonormal coordinates, which each {@link Metric} states. The
 * coordinates of a symmetric matrix are its upper triangle, row by row, with the entries off the diagonal times √2.
 */
public final class Spd implements Manifold {
    /** The metrics. */
    public enum Metric {
        /** d = |log(X^-½ Y X^-½)|. At X = L L', a tangent V has the coordinates of L⁻¹ V L⁻ᵀ, with L lower triangular. */
        AFFINE_INVARIANT,
        /** d = |log X - log Y|. A tangent has the coordinates of the change in log X. */
        LOG_EUCLIDEAN,
        /** Euclidean in the lower triangle of L, row by row, with the logarithms of its diagonal. */
        LOG_CHOLESKY
    }

    /** How far from symmetric an observation may be, on the scale of correlations. */
    private static final double ROUNDING = 1e-3;

    private final int n;
    private final Metric metric;
    private final ObservedMatrices observed;

    /** The metric's own chart or, for the affine-invariant one, the log-Euclidean, whose mean is a good start. */
    private final FlatChart chart;

    private Spd(Metric metric, ObservedMatrices observed) {
        this.n = observed.kept();
        this.metric = metric;
        this.observed = observed;
        this.chart = metric == Metric.LOG_CHOLESKY ? FlatChart.logCholesky(n) : FlatChart.logEuclidean(n);
    }

    /** Returns the matrices of so many rows under a metric. */
    public static Spd of(int size, Metric metric) {
        return new Spd(metric, new ObservedMatrices(size, List.of(), 0));
    }

    /**
     * Returns this manifold, but taking each observation X as X + share · (tr X / n) I, so that singular ones pass. A diagonal
     * entry that is positive, and below a thousandth of the mean, is in other units, and gains share · 1000 times itself.
     */
    public Spd withRegularization(double share) {
        return new Spd(metric, new ObservedMatrices(observed.size(), observed.omitted(), share));
    }

    /**
     * Returns the manifold of the observations without some rows and columns, counted from 1. Where the others determine
     * those in every matrix alike, the affine-invariant distances are the ones on the matrices' common range.
     */
    public Spd withOmitted(int... rows) {
        return new Spd(
                metric,
                new ObservedMatrices(
                        observed.size(),
                        Arrays.stream(rows)
                                .map(row -> row - 1)
                                .distinct()
                                .sorted()
                                .boxed()
                                .toList(),
                        observed.regularization()));
    }

    @Override
    public Spec spec() {
        return observed.statedIn(Spec.of("spd").with("size", observed.size()).with("metric", Texts.word(metric)));
    }

    @Override
    public int dimension() {
        return n * (n + 1) / 2;
    }

    /** Returns the identity. */
    @Override
    public double[] origin() {
        double[] identity = new double[n * n];
        Arrays.setAll(identity, at -> at / n == at % n ? 1 : 0);
        return identity;
    }

    @Override
    public Optional<String> check(double[] values) {
        double regularization = observed.regularization();
        return asymmetry(values, n, Points.TOLERANCE)
                .or(() -> Symmetric.cholesky(values, n).isPresent()
                        ? Optional.empty()
                        : Optional.of(
                                "it is not positive definite; if it is only singular, regularise it, as in spd:regularize="
                                        + (regularization == 0 ? "1e-6" : Texts.brief(100 * regularization))));
    }

    /** Returns the symmetric part. */
    @Override
    public double[] project(double[] observation) {
        double[] matrix = observed.whole(observation);
        int size = matrix.length == n * n ? n : observed.size();
        return matrix.length != size * size
                ? matrix
                : IntStream.range(0, matrix.length)
                        .mapToDouble(at -> matrix[at] / 2 + matrix[at % size * size + at / size] / 2)
                        .toArray();
    }

    @Override
    public double[] toPoint(double[] observation) {
        double[] matrix = observed.whole(observation);
        Points.requireWellFormed(this, matrix, observed.size() * observed.size());
        try {
            asymmetry(matrix, observed.size(), ROUNDING).ifPresent(reason -> {
                throw new BadInputException(
                        Message.of(reason).advising("; ", Remedy.PROJECT, " takes the symmetric part"));
            });
            double[] point = observed.point(project(matrix));
            check(point).ifPresent(reason -> {
                throw new BadInputException(reason);
            });
            return point;
        } catch (BadInputException e) {
            throw e.at("not a point of " + spec());
        }
    }

    /** Takes the regularization off again, and puts back any omitted rows as those of the identity. */
    @Override
    public double[] toObservation(double[] point) {
        return observed.observation(point);
    }

    /** Returns an upper triangle for an upper triangle. */
    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        double[] matrix = toObservation(point);
        int size = observed.size();
        return like.length == matrix.length
                ? matrix
                : IntStream.range(0, matrix.length)
                        .filter(at -> at % size >= at / size)
                        .mapToDouble(at -> matrix[at])
                        .toArray();
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Arrays.equals(x, y) ? 0 : distanceFrom(x).applyAsDouble(y);
    }

    @Override
    public ToDoubleFunction<double[]> distanceFrom(double[] base) {
        if (metric == Metric.AFFINE_INVARIANT) {
            return AffineTangents.at(base, n)::distance;
        }
        double[] centre = chart.to().apply(base);
        return point -> Math.sqrt(Vectors.squaredDistance(centre, chart.to().apply(point)));
    }

    @Override
    public DistanceMatrix distances(List<double[]> points) {
        if (metric == Metric.AFFINE_INVARIANT) {
            List<double[][]> factors = Parallel.map(points.size(), i -> Symmetric.factor(points.get(i), n));
            return DistanceMatrix.ofRows(points.size(), i -> {
                AffineTangents from = new AffineTangents(factors.get(i), Symmetric.inverseOfLower(factors.get(i)));
                return j -> from.distanceToSquareOf(factors.get(j));
            });
        }
        List<double[]> flat = Parallel.map(points.size(), i -> chart.to().apply(points.get(i)));
        return DistanceMatrix.ofRows(
                flat.size(), i -> j -> Math.sqrt(Vectors.squaredDistance(flat.get(i), flat.get(j))));
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        boolean lower = metric == Metric.LOG_CHOLESKY;
        List<int[]> entries = IntStream.range(0, n * n)
                .mapToObj(k -> new int[] {k / n, k % n})
                .filter(entry -> lower ? entry[1] <= entry[0] : entry[0] <= entry[1])
                .toList();
        double[] scales = entries.stream()
                .mapToDouble(entry -> lower || entry[0] == entry[1] ? 1 : Math.sqrt(0.5))
                .toArray();
        TangentParts parts = new TangentParts(
                entries.stream()
                        .map(entry -> "entry (" + (entry[0] + 1) + ", " + (entry[1] + 1) + ")")
                        .toList(),
                tangent -> {
                    double[] values = new double[scales.length];
                    Arrays.setAll(values, k -> scales[k] * tangent[k]);
                    return values;
                });
        return Optional.of(lower ? parts : parts.namedLike(valueNames));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return MatrixTraits.of(observed, notation);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return new MatrixPictures(this, MatrixTraits.named(observed, notation), examples);
    }

    /** Under the affine-invariant metric the curvatures are -(a - b)² / 4, for each two eigenvalues of the whitened tangent. */
    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        if (metric != Metric.AFFINE_INVARIANT) {
            return 0;
        }
        double[] rates = Symmetric.eigenvalues(vector, n);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                sum += JacobiFields.logStretch(-(rates[i] - rates[j]) * (rates[i] - rates[j]) / 4);
            }
        }
        return sum;
    }

    @Override
    public TangentSpace at(double[] base) {
        return metric == Metric.AFFINE_INVARIANT
                ? AffineTangents.at(base, n)
                : new FlatTangents(chart.to().apply(base), chart.to(), chart.from());
    }

    /** The flat metrics have a closed form. The affine-invariant mean descends from the log-Euclidean one. */
    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        double[] flat = chart.mean(points, weights);
        return metric == Metric.AFFINE_INVARIANT
                ? FrechetMean.descend(this, points, weights, flat)
                : FrechetMean.of(flat, true, 0);
    }

    @Override
    public Claims claims() {
        return Claims.none().withRadius(2);
    }

    /** Draws a 2 x 2 matrix as its ellipse. */
    @Override
    public List<Polyline> draw(double[] point) {
        if (n != 2) {
            return List.of();
        }
        double[][] lower = Symmetric.factor(point, n);
        return List.of(Polyline.closed(Vectors.join(IntStream.range(0, 40)
                .mapToObj(k ->
                        Matrices.apply(lower, new double[] {Math.cos(Math.PI * k / 20), Math.sin(Math.PI * k / 20)}))
                .toList())));
    }

    private static Optional<String> asymmetry(double[] values, int n, double tolerance) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                double scale = Math.sqrt(Math.abs(values[i * n + i])) * Math.sqrt(Math.abs(values[j * n + j]));
                if (Math.abs(values[i * n + j] - values[j * n + i]) > tolerance * scale) {
                    return Optional.of("it is not symmetric: entry (" + (i + 1) + ", " + (j + 1) + ") is "
                            + values[i * n + j] + " and its mirror is " + values[j * n + i]);
                }
            }
        }
        return Optional.empty();
    }
}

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
 * The manifold of symmetric positive definite (SPD) n x n matrices, such as covariance matrices. An observation lists a
 * matrix row by row, either in full or as its upper triangle. Every operation costs O(n³).
 *
 * <p>A tangent vector is stored as its n (n + 1) / 2 orthonormal coordinates, which are defined for each {@link
 * Metric}. In those definitions, the coordinates of a symmetric matrix are its upper triangle, row by row, with the
 * off-diagonal entries multiplied by √2.
 */
public final class Spd implements Manifold {
    /** The Riemannian metrics that are available on symmetric positive definite matrices. */
    public enum Metric {
        /**
         * The affine-invariant metric, d(X, Y) = |log(X^-½ Y X^-½)| in the Frobenius norm. Let L be the lower Cholesky
         * factor of X, so that X = L L'. A tangent vector V at X is stored as the upper triangle of L⁻¹ V L⁻ᵀ, with the
         * off-diagonal entries multiplied by √2.
         */
        AFFINE_INVARIANT,
        /**
         * The log-Euclidean metric, d(X, Y) = |log X - log Y| in the Frobenius norm. A tangent vector at X is stored as
         * the corresponding change in log X: its upper triangle, with the off-diagonal entries multiplied by √2.
         */
        LOG_EUCLIDEAN,
        /**
         * The log-Cholesky metric: the Euclidean distance between the lower Cholesky factors of two matrices, after
         * each diagonal entry is replaced by its logarithm. A tangent vector is stored as the change in the lower
         * triangle of that modified factor, row by row.
         */
        LOG_CHOLESKY
    }

    /**
     * The largest asymmetry that is accepted as rounding error in an observation, relative to the geometric mean of the
     * two diagonal entries.
     */
    private static final double MAX_ASYMMETRY = 1e-3;

    private final int n;
    private final Metric metric;
    private final ObservedMatrices observed;

    /**
     * The chart in which the metric is Euclidean. The affine-invariant metric has no such chart, and uses the
     * log-Euclidean one to compute a starting point for the Fréchet mean.
     */
    private final FlatChart chart;

    private Spd(Metric metric, ObservedMatrices observed) {
        this.n = observed.kept();
        this.metric = metric;
        this.observed = observed;
        this.chart = metric == Metric.LOG_CHOLESKY ? FlatChart.logCholesky(n) : FlatChart.logEuclidean(n);
    }

    /**
     * Returns the manifold of symmetric positive definite matrices with {@code size} rows and columns, under the given
     * metric.
     *
     * @throws BadInputException if {@code size} is not from 1 to 1,000
     */
    public static Spd of(int size, Metric metric) {
        return new Spd(metric, new ObservedMatrices(size, List.of(), 0));
    }

    /**
     * Returns a copy of this manifold that replaces each observed n x n matrix X by X + share · (tr X / n) I, so that
     * singular matrices are accepted. There is one exception, for a positive diagonal entry x that is below a
     * thousandth of the mean diagonal entry. Such an entry is assumed to be in different units, and only 1000 · share ·
     * x is added to it.
     *
     * @param share the fraction of the mean diagonal entry to add to the diagonal, such as 1e-6; 0 turns regularisation
     *     off
     * @throws BadInputException if {@code share} is negative or not finite
     */
    public Spd withRegularization(double share) {
        return new Spd(metric, new ObservedMatrices(observed.size(), observed.omitted(), share));
    }

    /**
     * Returns a copy of this manifold that drops the given rows, and the matching columns, from each observed matrix.
     * Use this method when the matrices are singular because the dropped variables are linear combinations of the
     * remaining ones, with the same coefficients in every matrix. The affine-invariant distances then equal those
     * between the full matrices on their common range.
     *
     * @param rows the numbers of the rows to drop, counted from 1
     * @throws BadInputException if a row number is out of range, or no row would remain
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

    /** Returns the identity matrix, row by row. */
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

    /**
     * Returns the symmetric part (X + X') / 2 of an observed matrix X, in full and row by row. An array of the wrong
     * length is copied unchanged.
     */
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
            asymmetry(matrix, observed.size(), MAX_ASYMMETRY).ifPresent(reason -> {
                throw new BadInputException(Message.of(reason)
                        .advising("; ", Remedy.PROJECT, " takes the symmetric part of the matrix instead"));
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

    /**
     * Converts a point back to a full matrix, row by row. The amount that {@link #withRegularization} added to the
     * diagonal is subtracted again. Rows and columns that {@link #withOmitted} dropped are filled in from the identity
     * matrix.
     */
    @Override
    public double[] toObservation(double[] point) {
        return observed.observation(point);
    }

    /**
     * Converts {@code point} back to an observation in the same layout as {@code like}: an upper triangle if {@code
     * like} is an upper triangle, and otherwise the full matrix.
     */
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

    /**
     * Returns the logarithm of the Jacobian determinant of the exponential map at {@code vector}. The result is 0 under
     * the log-Euclidean and log-Cholesky metrics. Under the affine-invariant metric, it is computed from the
     * eigenvalues of the curvature operator. These are -(a - b)² / 4 for each pair a, b of eigenvalues of the tangent
     * vector, after that vector is whitened by {@code base}.
     */
    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        if (metric != Metric.AFFINE_INVARIANT) {
            return 0;
        }
        double[] eigenvalues = Symmetric.eigenvalues(vector, n);
        double sum = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                sum += JacobiFields.logStretch(
                        -(eigenvalues[i] - eigenvalues[j]) * (eigenvalues[i] - eigenvalues[j]) / 4);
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

    /**
     * Returns the weighted Fréchet mean of the matrices. The log-Euclidean and log-Cholesky means have closed forms.
     * The affine-invariant mean is found by gradient descent, starting from the log-Euclidean mean.
     */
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

    /**
     * Returns a drawing of the matrix {@code point}. A 2 x 2 matrix C is drawn as the ellipse x' C⁻¹ x = 1. For a
     * matrix of any other size, the list is empty.
     */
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
                            + values[i * n + j] + " but the transposed entry is " + values[j * n + i]);
                }
            }
        }
        return Optional.empty();
    }
}

package org.bundlemix.api.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Principal component analysis, shared by the whole library. It decomposes the smaller of the two Gram matrices, so n
 * rows in d dimensions cost O(n d min(n, d)), and no d × d matrix is formed when there are fewer rows than dimensions.
 */
public final class PrincipalAxes {
    /** A Gram matrix cannot resolve an axis whose squared singular value is below this fraction of the largest. */
    private static final double RESOLVED = 1e-12;

    /**
     * A Gram matrix gives a squared singular value to ten digits if the value is above this fraction of the largest.
     */
    private static final double WELL_RESOLVED = 1e-6;

    /**
     * The counterpart of {@link #RESOLVED} for the randomised approximation in {@code sketchedScores}, which is less
     * accurate.
     */
    private static final double RESOLVED_IN_A_SKETCH = 1e-9;

    private static final int SKETCH_ROUNDS = 4;
    private static final int SPARE_AXES = 4;

    /** The initial dimension of the Krylov subspace, per requested eigenvector. */
    private static final int KRYLOV_DEPTH = 30;

    private PrincipalAxes() {}

    /**
     * Returns up to {@code count} leading right singular vectors of a matrix, each multiplied by its singular value,
     * the largest first. Vectors whose singular value is below a millionth of the largest are omitted.
     */
    public static double[][] leading(double[][] rows, int count) {
        int dimension = rows[0].length;
        Matrices.Eigen eigen = ofSymmetric(smallerGram(rows), Math.min(count, Math.min(rows.length, dimension)));
        double[] squares = eigen.values();
        int kept = (int) Arrays.stream(squares)
                .limit(count)
                .filter(square -> square > RESOLVED * squares[0])
                .count();
        double[][] vectors = Arrays.copyOf(eigen.vectors(), kept);
        if (rows.length <= dimension) {
            return Matrices.times(vectors, rows, dimension);
        }
        Arrays.setAll(vectors, k -> Vectors.scaled(vectors[k], Math.sqrt(squares[k])));
        return vectors;
    }

    /**
     * Returns a matrix's squared singular values in decreasing order, each with an absolute error of about 1e-16 times
     * the largest.
     */
    public static double[] squares(double[][] rows) {
        return Arrays.stream(SymmetricEigen.values(smallerGram(rows)))
                .map(square -> Math.max(0, square))
                .toArray();
    }

    /**
     * Returns the singular value decomposition, keeping the precision of small singular values. A
     * {@link Factors#areWide wide} matrix is decomposed faster through its Gram matrix when that is accurate enough,
     * and the result then omits zero singular values.
     */
    public static Matrices.Svd all(double[][] rows) {
        if (Factors.areWide(rows)) {
            double[][] independent = Factors.compress(rows, rows[0].length);
            double[][] axes = independent.length == 0 ? independent : leading(independent, independent.length);
            double[] lengths = Stream.of(axes).mapToDouble(Vectors::norm).toArray();
            if (axes.length > 0
                    && axes.length == independent.length
                    && lengths[axes.length - 1] > Math.sqrt(WELL_RESOLVED) * lengths[0]) {
                double[][] right = Stream.of(axes).map(Vectors::unit).toArray(double[][]::new);
                double[][] left = Matrices.timesTransposed(right, rows);
                Arrays.setAll(left, k -> Vectors.scaled(left[k], 1 / lengths[k]));
                return new Matrices.Svd(left, lengths, right);
            }
        }
        return Matrices.svd(rows);
    }

    /**
     * Returns at least the {@code count} largest eigenpairs of a covariance or Gram matrix. If {@code count} is small
     * relative to the matrix, they are computed in a block Krylov subspace, whose dimension doubles until the relative
     * residuals are below 1e-9.
     */
    public static Matrices.Eigen ofSymmetric(double[][] matrix, int count) {
        int n = matrix.length;
        double trace = IntStream.range(0, n).mapToDouble(i -> matrix[i][i]).sum();
        for (long size = (long) KRYLOV_DEPTH * count; 4 * size < n && count > 0 && trace > 0; size *= 2) {
            Matrices.Eigen ritz = ritz(matrix, trace, count, (int) size);
            if (IntStream.range(0, count).allMatch(k -> residual(matrix, ritz, k) <= 1e-9 * ritz.values()[0])) {
                return ritz;
            }
        }
        return SymmetricEigen.of(matrix);
    }

    /**
     * Returns the items' approximate scores on up to {@code count} leading principal axes, with one array per axis. The
     * method is a few rounds of subspace iteration from a random start (Halko, Martinsson and Tropp 2011). It treats
     * the items symmetrically, so a permutation test on the scores is exact even if the iteration has not converged.
     *
     * @param product multiplies a block of vectors by the items' Gram matrix
     */
    public static List<double[]> sketchedScores(
            int items, UnaryOperator<double[][]> product, int count, RandomGenerator random) {
        double[][] images = Stream.generate(() -> Randoms.normal(items, random))
                .limit(Math.min(items, count + SPARE_AXES))
                .toArray(double[][]::new);
        double[][] basis = images;
        for (int round = 0; round < SKETCH_ROUNDS; round++) {
            basis = GramSchmidt.basisOf(List.of(images));
            if (basis.length == 0) {
                return List.of();
            }
            images = product.apply(basis);
        }
        Matrices.Eigen ritz = ritz(basis, images, Math.min(count, basis.length));
        double[] values = ritz.values();
        return IntStream.range(0, ritz.vectors().length)
                .filter(k -> values[k] > RESOLVED_IN_A_SKETCH * Math.abs(values[0]))
                .mapToObj(k -> Vectors.scaled(ritz.vectors()[k], Math.sqrt(values[k])))
                .toList();
    }

    /**
     * Returns the approximate scores of centred data rows on up to {@code count} leading principal axes, with one array
     * per axis, by randomised subspace iteration.
     */
    public static List<double[]> sketchedScores(double[][] rows, int count, RandomGenerator random) {
        int columns = rows[0].length;
        double[][] byColumn = Matrices.transposed(rows, columns);
        return sketchedScores(
                rows.length,
                block -> Matrices.times(Matrices.times(block, rows, columns), byColumn, rows.length),
                count,
                random);
    }

    /**
     * Returns the rows' approximate scores on the first principal axis, up to a scale factor. The method is a few
     * rounds of power iteration from the longest row, so it is deterministic.
     */
    public static double[] roughFirstScores(double[][] rows) {
        double[] scores =
                Matrices.apply(rows, Collections.max(List.of(rows), Comparator.comparingDouble(Vectors::norm)));
        for (int round = 0; round < SKETCH_ROUNDS; round++) {
            double[] unit = Vectors.scaled(scores, 1 / (Vectors.norm(scores) + Double.MIN_NORMAL));
            scores = Matrices.apply(rows, Matrices.applyTransposed(rows, unit, rows[0].length));
        }
        return scores;
    }

    private static double[][] smallerGram(double[][] rows) {
        return Matrices.gram(rows.length > rows[0].length ? Matrices.transposed(rows, rows[0].length) : rows);
    }

    private static double residual(double[][] matrix, Matrices.Eigen ritz, int k) {
        double[] vector = ritz.vectors()[k];
        return Vectors.norm(Vectors.sum(Matrices.apply(matrix, vector), -ritz.values()[k], vector));
    }

    private static Matrices.Eigen ritz(double[][] matrix, double trace, int block, int size) {
        int n = matrix.length;
        RandomGenerator random = Randoms.stream(0, 0);
        List<double[]> basis = new ArrayList<>();
        double[][] images = new double[size][];
        for (int k = 0; k < size; k++) {
            double[] next = k < block ? new double[n] : GramSchmidt.residual(images[k - block], basis);
            boolean exhausted = k < block || Vectors.norm(next) <= 1e-12 * trace;
            basis.add(Vectors.unit(exhausted ? GramSchmidt.residual(Randoms.normal(n, random), basis) : next));
            images[k] = Matrices.applyTransposed(matrix, basis.get(k), n);
        }
        return ritz(basis.toArray(double[][]::new), images, block);
    }

    /**
     * Returns the Rayleigh-Ritz approximations to the {@code count} largest eigenpairs of a matrix, within the span of
     * an orthonormal basis. {@code images} holds the matrix times each basis vector.
     */
    private static Matrices.Eigen ritz(double[][] basis, double[][] images, int count) {
        Matrices.Eigen small = Matrices.eigen(Matrices.timesTransposed(basis, images));
        return new Matrices.Eigen(
                small.values(), Matrices.times(Arrays.copyOf(small.vectors(), count), basis, basis[0].length));
    }
}

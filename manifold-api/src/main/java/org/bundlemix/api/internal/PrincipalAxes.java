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
 * Principal component analysis, for every part of the library. It works on the smaller of the two Gram matrices, so n rows in d dimensions cost O(n d
 * min(n, d)), and few rows never make a matrix of d by d.
 */
public final class PrincipalAxes {
    /** A Gram matrix does not resolve an axis whose square is below this share of the first. */
    private static final double RESOLVED = 1e-12;

    /** Above this share it gives the square to ten digits. */
    private static final double WELL_RESOLVED = 1e-6;

    /** The same limit for the scores of a sketch, which are less exact. */
    private static final double RESOLVED_IN_A_SKETCH = 1e-9;

    private static final int SKETCH_ROUNDS = 4;
    private static final int SPARE_AXES = 4;

    /** A Krylov space starts with so many vectors for each axis that is wanted. */
    private static final int KRYLOV_DEPTH = 30;

    private PrincipalAxes() {}

    /** Returns up to so many right singular vectors, each times its singular value, the longest first. Those below a millionth of the first are left out. */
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

    /** Returns the squared singular values alone, in falling order, each with an error of about 1e-16 times the first. */
    public static double[] squares(double[][] rows) {
        return Arrays.stream(SymmetricEigen.values(smallerGram(rows)))
                .map(square -> Math.max(0, square))
                .toArray();
    }

    /**
     * Returns the singular value decomposition, with the digits of the short axes. {@link Factors#areWide Wide} rows take the faster Gram route where it keeps
     * those, and then have no axes of length zero.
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
     * Returns at least the largest {@code count} eigenpairs of a covariance or of a matrix of inner products. Where those are few, they come from a block Krylov
     * space that doubles until they hold to 1e-9.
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
     * Returns some items' scores on about their leading axes, by a few rounds of subspace iteration from a random start (Halko, Martinsson and Tropp 2011). It
     * treats the items alike, so a permutation test on the scores is exact however far they are from converged.
     *
     * @param product multiplies some vectors by the items' inner products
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

    /** Does the same for centred rows. */
    public static List<double[]> sketchedScores(double[][] rows, int count, RandomGenerator random) {
        int columns = rows[0].length;
        double[][] byColumn = Matrices.transposed(rows, columns);
        return sketchedScores(
                rows.length,
                block -> Matrices.times(Matrices.times(block, rows, columns), byColumn, rows.length),
                count,
                random);
    }

    /** Returns scores on about the first axis, in any unit, by a few rounds of power iteration from the longest row. It needs no random start. */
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

    /** Returns the best approximations to so many eigenpairs within the span of a basis, given the matrix's image of each of its vectors. */
    private static Matrices.Eigen ritz(double[][] basis, double[][] images, int count) {
        Matrices.Eigen small = Matrices.eigen(Matrices.timesTransposed(basis, images));
        return new Matrices.Eigen(
                small.values(), Matrices.times(Arrays.copyOf(small.vectors(), count), basis, basis[0].length));
    }
}

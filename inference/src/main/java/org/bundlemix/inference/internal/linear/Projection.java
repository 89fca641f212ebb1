package org.bundlemix.inference.internal.linear;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;

/**
 * The orthogonal projection onto the subspace of a term, stored as a signed sum of outer products ± v v'. Usually the
 * vectors v are an orthonormal basis of the subspace. For a factor with many levels, they are instead the normalised
 * group indicators, with a few correction vectors added or subtracted, so that the cost does not grow with the number
 * of levels.
 *
 * <p>The <em>coefficients</em> of a vector are its inner products with the v: first with the group indicators, and then
 * with the {@code rows}.
 *
 * @param codes the group of each item; empty if group indicators are not used
 * @param scales 1 / √(group size) for each group
 * @param rows the unit vectors v other than the group indicators
 * @param signs 1 for each row that is added, and -1 for each row that is subtracted
 */
public record Projection(int[] codes, double[] scales, double[][] rows, double[] signs) {
    /** Below this rank, an explicit basis is as fast as the representation by groups. */
    private static final int MIN_RANK_BY_GROUPS = 12;

    private static final double ROUNDING = 1e-13;

    public static Projection onto(double[][] basis) {
        return new Projection(new int[0], new double[0], basis, Vectors.filled(basis.length, 1));
    }

    /**
     * Returns the projection onto the span of an orthonormal {@code basis}, represented by the means of {@code groups}.
     * The result is empty unless that representation needs fewer than half as many vectors as the basis.
     *
     * @param rowsPerPermutation the number of correction vectors that each permutation will add
     */
    public static Optional<Projection> byGroups(double[][] basis, Grouping groups, int rowsPerPermutation) {
        if (basis.length < Math.max(MIN_RANK_BY_GROUPS, 2 * rowsPerPermutation)) {
            return Optional.empty();
        }
        int[][] members = groups.members();
        double[] scales = Stream.of(members)
                .mapToDouble(groupRows -> 1 / Math.sqrt(groupRows.length))
                .toArray();
        Projection means = new Projection(groups.codes(), scales, new double[0][], new double[0]);
        List<double[]> added = means.residualBasis(List.of(basis));
        // The group indicators and the added vectors span more than the basis does, so the excess is subtracted.
        List<double[]> spanning = new ArrayList<>(added);
        Stream.of(members)
                .forEach(
                        groupRows -> spanning.add(Vectors.unit(TermModel.indicator(groups.codes().length, groupRows))));
        List<double[]> removed = onto(basis).residualBasis(spanning);
        return Optional.of(means.changedBy(added, removed))
                .filter(all -> 2 * (all.rows.length + rowsPerPermutation) < basis.length
                        && groups.count() + added.size() - removed.size() == basis.length);
    }

    /**
     * Returns this projection with the items permuted by {@code order}, and then orthogonalised against the orthonormal
     * rows of {@code nuisanceBasis}.
     */
    public Projection permuted(int[] order, double[][] nuisanceBasis) {
        Projection reordered = new Projection(
                Indices.select(codes, order),
                scales,
                Stream.of(rows).map(row -> Indices.select(row, order)).toArray(double[][]::new),
                signs);
        // The intercept and the strata stay orthogonal to the term under every permutation, so they need no correction.
        return Matrices.squares(reordered.projected(nuisanceBasis)) < ROUNDING * ROUNDING
                ? reordered
                : reordered.changedBy(reordered.residualBasis(List.of(nuisanceBasis)), List.of(nuisanceBasis));
    }

    /** Returns an orthonormal basis for the residuals of the given unit vectors from this projection. */
    private List<double[]> residualBasis(List<double[]> vectors) {
        double[][] images = projected(vectors.toArray(double[][]::new));
        List<double[]> basis = new ArrayList<>();
        for (int v = 0; v < images.length; v++) {
            double[] residual = GramSchmidt.residual(Vectors.sum(vectors.get(v), -1, images[v]), basis);
            if (Vectors.norm(residual) > GramSchmidt.DEPENDENT) {
                // Orthogonalise a second time, because a small residual retains rounding error from within the
                // subspace.
                double[] unit = Vectors.unit(residual);
                basis.add(Vectors.unit(
                        GramSchmidt.residual(Vectors.sum(unit, -1, projected(new double[][] {unit})[0]), basis)));
            }
        }
        return basis;
    }

    private double[][] projected(double[][] vectors) {
        int n = vectors[0].length;
        double[][] coefficients = coefficients(Matrices.transposed(vectors, n));
        double[][] byItem = Matrices.zeros(n, vectors.length);
        IntStream.range(0, n).forEach(item -> addFitted(byItem[item], 1, item, coefficients));
        return Matrices.transposed(byItem, vectors.length);
    }

    private Projection changedBy(List<double[]> added, List<double[]> removed) {
        return new Projection(
                codes,
                scales,
                Stream.of(List.of(rows), added, removed).flatMap(List::stream).toArray(double[][]::new),
                Vectors.join(List.of(signs, Vectors.filled(added.size(), 1), Vectors.filled(removed.size(), -1))));
    }

    /**
     * Returns the inner product of each of this projection's vectors with each column of {@code matrix}, which has one
     * row per item.
     */
    public double[][] coefficients(double[][] matrix) {
        int columns = matrix[0].length;
        double[][] all = Arrays.copyOf(Matrices.zeros(scales.length, columns), scales.length + rows.length);
        for (int item = 0; item < codes.length; item++) {
            Vectors.add(all[codes[item]], scales[codes[item]], matrix[item]);
        }
        System.arraycopy(Matrices.times(rows, matrix, columns), 0, all, scales.length, rows.length);
        return all;
    }

    private double sign(int coefficient) {
        return coefficient < scales.length ? 1 : signs[coefficient - scales.length];
    }

    /**
     * Returns the explained sum of squares of each column (the squared norm of its projection), given the column's
     * {@link #coefficients}.
     */
    public double[] explained(double[][] coefficients, int columns) {
        double[] sums = new double[columns];
        for (int a = 0; a < coefficients.length; a++) {
            double sign = sign(a);
            double[] row = coefficients[a];
            for (int j = 0; j < columns; j++) {
                sums[j] += sign * row[j] * row[j];
            }
        }
        if (codes.length > 0) {
            Arrays.setAll(sums, j -> Math.max(0, sums[j]));
        }
        return sums;
    }

    /**
     * Adds {@code multiple} times the fitted values of one {@code item} to {@code target}, given the
     * {@link #coefficients} of the response matrix.
     */
    public void addFitted(double[] target, double multiple, int item, double[][] coefficients) {
        if (codes.length > 0) {
            Vectors.add(target, multiple * scales[codes[item]], coefficients[codes[item]]);
        }
        for (int a = 0; a < rows.length; a++) {
            Vectors.add(target, multiple * signs[a] * rows[a][item], coefficients[scales.length + a]);
        }
    }

    /** Returns the fitted value of one item, given the coefficients of the response vector. */
    private double fitted(int item, double[] coefficients) {
        double sum = codes.length > 0 ? scales[codes[item]] * coefficients[codes[item]] : 0;
        for (int a = 0; a < rows.length; a++) {
            sum += signs[a] * rows[a][item] * coefficients[scales.length + a];
        }
        return sum;
    }

    /** Returns the leverage of each item, which is the diagonal of the projection matrix. */
    public double[] leverages(int items) {
        double[] leverages = new double[items];
        for (int item = 0; item < codes.length; item++) {
            leverages[item] = scales[codes[item]] * scales[codes[item]];
        }
        for (int a = 0; a < rows.length; a++) {
            for (int item = 0; item < items; item++) {
                leverages[item] += signs[a] * rows[a][item] * rows[a][item];
            }
        }
        return leverages;
    }

    /**
     * The decomposition of the sum of squares of points with Gram matrix G by a projection H.
     *
     * @param explained the explained sum of squares, the trace of H G
     * @param residuals the squared residual of each point, the diagonal of (I - H) G (I - H)
     */
    public record SumsOfSquares(double explained, double[] residuals) {}

    public SumsOfSquares sumsOfSquares(double[][] gram) {
        int n = gram.length;
        double[][] byItem = Matrices.transposed(coefficients(gram), n);
        double[][] inner = coefficients(byItem);
        double[] residuals = new double[n];
        double[] twice = new double[inner.length];
        for (int item = 0; item < n; item++) {
            Arrays.fill(twice, 0);
            addFitted(twice, 1, item, inner);
            residuals[item] = gram[item][item] - 2 * fitted(item, byItem[item]) + fitted(item, twice);
        }
        return new SumsOfSquares(
                IntStream.range(0, inner.length)
                        .mapToDouble(a -> sign(a) * inner[a][a])
                        .sum(),
                residuals);
    }
}

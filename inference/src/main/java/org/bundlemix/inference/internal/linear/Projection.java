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
 * The orthogonal projection onto a term's space, as a sum of products ± v v'. Usually the v are an orthonormal basis of that space. A factor of many levels is
 * instead the projection onto its groups' means, with a few rows added and removed. Its cost then does not grow with the levels.
 *
 * <p>A vector's <em>coefficients</em> are its products with the v: first those of the groups, and then those of the rows.
 *
 * @param codes each item's group, or nothing if there are no groups
 * @param scales 1 / √size, for each group
 * @param rows unit vectors
 * @param signs 1 for a row that is added, and -1 for one that is removed
 */
public record Projection(int[] codes, double[] scales, double[][] rows, double[] signs) {
    /** Below this rank a basis is as fast as the groups. */
    private static final int LEAST_RANK_BY_GROUPS = 12;

    private static final double ROUNDING = 1e-13;

    public static Projection onto(double[][] basis) {
        return new Projection(new int[0], new double[0], basis, Vectors.filled(basis.length, 1));
    }

    /**
     * Returns the projection onto an orthonormal basis by way of some groups, where that takes fewer than half as many rows.
     *
     * @param furtherRows how many rows each permutation will add
     */
    public static Optional<Projection> byGroups(double[][] basis, Grouping groups, int furtherRows) {
        if (basis.length < Math.max(LEAST_RANK_BY_GROUPS, 2 * furtherRows)) {
            return Optional.empty();
        }
        int[][] members = groups.members();
        double[] scales =
                Stream.of(members).mapToDouble(own -> 1 / Math.sqrt(own.length)).toArray();
        Projection means = new Projection(groups.codes(), scales, new double[0][], new double[0]);
        List<double[]> added = means.beyond(List.of(basis));
        // The groups and the added rows span more than the basis, and the excess is removed.
        List<double[]> spanning = new ArrayList<>(added);
        Stream.of(members).forEach(own -> spanning.add(Vectors.unit(TermModel.indicator(groups.codes().length, own))));
        List<double[]> removed = onto(basis).beyond(spanning);
        return Optional.of(means.changedBy(added, removed))
                .filter(all -> 2 * (all.rows.length + furtherRows) < basis.length
                        && groups.count() + added.size() - removed.size() == basis.length);
    }

    /** Returns this projection with the items in another order, and then freed of the rest of the model, which is given as orthonormal rows. */
    public Projection permuted(int[] order, double[][] others) {
        Projection moved = new Projection(
                Indices.select(codes, order),
                scales,
                Stream.of(rows).map(row -> Indices.select(row, order)).toArray(double[][]::new),
                signs);
        // The intercept and the strata are at right angles to the term in any order, and then change nothing.
        return Matrices.squares(moved.images(others)) < ROUNDING * ROUNDING
                ? moved
                : moved.changedBy(moved.beyond(List.of(others)), List.of(others));
    }

    /** Returns an orthonormal basis of what this projection leaves of some unit vectors. */
    private List<double[]> beyond(List<double[]> vectors) {
        double[][] images = images(vectors.toArray(double[][]::new));
        List<double[]> basis = new ArrayList<>();
        for (int v = 0; v < images.length; v++) {
            double[] left = GramSchmidt.residual(Vectors.sum(vectors.get(v), -1, images[v]), basis);
            if (Vectors.norm(left) > GramSchmidt.DEPENDENT) {
                // A short remainder has kept some rounding from within the space.
                double[] unit = Vectors.unit(left);
                basis.add(Vectors.unit(
                        GramSchmidt.residual(Vectors.sum(unit, -1, images(new double[][] {unit})[0]), basis)));
            }
        }
        return basis;
    }

    private double[][] images(double[][] vectors) {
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

    /** Returns the coefficients of each column of a matrix that has a row for each item. */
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

    /** Returns the squared length of each column's projection, given its coefficients. */
    public double[] explained(double[][] coefficients, int columns) {
        double[] sums = new double[columns];
        for (int a = 0; a < coefficients.length; a++) {
            double sign = sign(a);
            double[] own = coefficients[a];
            for (int j = 0; j < columns; j++) {
                sums[j] += sign * own[j] * own[j];
            }
        }
        if (codes.length > 0) {
            Arrays.setAll(sums, j -> Math.max(0, sums[j]));
        }
        return sums;
    }

    /** Adds a multiple of one item's row of the projected matrix to a target. */
    public void addFitted(double[] target, double multiple, int item, double[][] coefficients) {
        if (codes.length > 0) {
            Vectors.add(target, multiple * scales[codes[item]], coefficients[codes[item]]);
        }
        for (int a = 0; a < rows.length; a++) {
            Vectors.add(target, multiple * signs[a] * rows[a][item], coefficients[scales.length + a]);
        }
    }

    /** Returns one item's entry of a projected vector, given that vector's coefficients. */
    private double fitted(int item, double[] coefficients) {
        double sum = codes.length > 0 ? scales[codes[item]] * coefficients[codes[item]] : 0;
        for (int a = 0; a < rows.length; a++) {
            sum += signs[a] * rows[a][item] * coefficients[scales.length + a];
        }
        return sum;
    }

    /** Returns the diagonal of the projection. */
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
     * How a projection H divides the squares of some points with the inner products G.
     *
     * @param explained the trace of H G
     * @param residuals the diagonal of (I - H) G (I - H)
     */
    public record Squares(double explained, double[] residuals) {}

    public Squares squaresOf(double[][] gram) {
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
        return new Squares(
                IntStream.range(0, inner.length)
                        .mapToDouble(a -> sign(a) * inner[a][a])
                        .sum(),
                residuals);
    }
}

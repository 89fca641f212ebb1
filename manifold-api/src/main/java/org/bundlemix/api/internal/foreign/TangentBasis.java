package org.bundlemix.api.internal.foreign;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * An orthonormal basis of a foreign manifold's tangent space. It comes from Gram-Schmidt orthogonalisation of the
 * manifold's own basis if there is one, and otherwise of the projected coordinate axes or the Riemannian logarithms of
 * nearby points.
 *
 * @param axes the basis vectors, in the foreign formulas' own representation
 * @param duals the dual basis, whose dot products with a tangent vector are that vector's coordinates
 */
record TangentBasis(double[][] axes, double[][] duals) implements Basis {
    /**
     * The next pivot is the first candidate whose residual has at least this fraction of the largest residual's norm.
     * Choosing the largest itself would let rounding decide among ties.
     */
    private static final double PIVOT_THRESHOLD = 0.37;

    /**
     * A candidate's residual counts as numerical error if its norm is below this fraction of the longest candidate's
     * norm.
     */
    private static final double RANK_TOLERANCE = 1e-5;

    /**
     * The step to the nearby points whose Riemannian logarithms span the tangent space, relative to the base point's
     * largest value.
     */
    private static final double STEP = 0.03;

    /**
     * Computes the orthonormal basis at a point.
     *
     * @param length the number of values in a tangent vector, as the foreign formulas represent it
     */
    static TangentBasis at(Calls calls, double[] base, int dimension, int length) {
        double[][] spanning = spanning(
                        candidates(calls, base, dimension, length), dimension, calls.has(Calls.Method.BASIS))
                .orElseThrow(
                        () -> new BadInputException(
                                "the manifold's tangent vectors at " + Texts.brief(base)
                                        + " do not span exactly " + Texts.counted(dimension, "dimension") + "; "
                                        + Stream.of(Calls.Method.BASIS, Calls.Method.TANGENT_PART, Calls.Method.PROJECT)
                                                .filter(calls::has)
                                                .findFirst()
                                                .map(method ->
                                                        "correct the manifold's declared dimension, or its method '"
                                                                + method + "'")
                                                .orElse(
                                                        "correct the manifold's declared dimension, or give it a method named 'project' or 'tangent_part'")));
        if (!calls.has(Calls.Method.INNER)) {
            return new TangentBasis(spanning, spanning);
        }
        DMatrixRMaj root = choleskyFactor(calls, base, spanning);
        double[][] duals =
                Matrices.times(Matrices.transposed(Matrices.rows(root.data, dimension), dimension), spanning, length);
        TriangularSolver_DDRM.invertLower(root.data, dimension);
        return new TangentBasis(Matrices.times(Matrices.rows(root.data, dimension), spanning, length), duals);
    }

    private static List<double[]> candidates(Calls calls, double[] base, int dimension, int length) {
        List<double[]> here = List.of(base);
        if (calls.has(Calls.Method.BASIS)) {
            return List.of(Matrices.rows(calls.numbers(Calls.Method.BASIS, List.of(here)), length));
        }
        List<double[]> axes = ComputedList.of(length, j -> Vectors.axis(length, j));
        if (dimension == length) {
            return axes;
        }
        if (calls.has(Calls.Method.TANGENT_PART)) {
            return calls.rows(Calls.Method.TANGENT_PART, List.of(here, axes));
        }
        double step = STEP * (Vectors.maxAbs(base) == 0 ? 1 : Vectors.maxAbs(base));
        List<double[]> neighbours = calls.has(Calls.Method.PROJECT)
                ? calls.rows(
                        Calls.Method.PROJECT,
                        List.of(ComputedList.of(
                                base.length, j -> Vectors.sum(base, step, Vectors.axis(base.length, j)))))
                : calls.rows(
                        Calls.Method.EXP,
                        List.of(
                                here,
                                ComputedList.of(
                                        2 * length,
                                        j -> Vectors.scaled(axes.get(j % length), j < length ? step : -step))));
        return calls.rows(Calls.Method.LOG, List.of(here, neighbours)).stream()
                .filter(Vectors::isFinite)
                .toList();
    }

    /**
     * Returns rows that are orthonormal under the dot product and span the candidates, or empty unless the candidates
     * span exactly {@code dimension} dimensions.
     */
    static Optional<double[][]> spanning(List<double[]> candidates, int dimension, boolean inOrder) {
        List<double[]> residuals = candidates.stream().map(double[]::clone).toList();
        double negligible = RANK_TOLERANCE * Vectors.maxAbs(lengths(residuals));
        double[][] rows = new double[dimension][];
        for (int k = 0; k < dimension; k++) {
            double[] lengths = lengths(residuals);
            double longest = Vectors.maxAbs(lengths);
            if (!(longest > negligible)) {
                return Optional.empty();
            }
            double enough = inOrder ? negligible : PIVOT_THRESHOLD * longest;
            double[] row = Vectors.unit(residuals.get(IntStream.range(0, lengths.length)
                    .filter(j -> lengths[j] >= enough)
                    .findFirst()
                    .orElseThrow()));
            residuals.forEach(vector -> Vectors.add(vector, -Vectors.dot(vector, row), row));
            rows[k] = row;
        }
        return Vectors.maxAbs(lengths(residuals)) <= negligible ? Optional.of(rows) : Optional.empty();
    }

    private static double[] lengths(List<double[]> vectors) {
        return vectors.stream().mapToDouble(Vectors::norm).toArray();
    }

    private static DMatrixRMaj choleskyFactor(Calls calls, double[] base, double[][] rows) {
        DMatrixRMaj gram = grams(calls, List.of(base), List.of(List.of(rows))).get(0);
        var cholesky = DecompositionFactory_DDRM.chol(rows.length, true);
        if (!Vectors.isFinite(gram.data) || !cholesky.decompose(gram)) {
            throw new BadInputException(
                    "the manifold's inner product is not positive definite at " + Texts.brief(base));
        }
        return cholesky.getT(null);
    }

    /**
     * Returns the Gram matrix of the tangent vectors at each base point. Every base point must have the same number of
     * vectors.
     */
    static List<DMatrixRMaj> grams(Calls calls, List<double[]> bases, List<List<double[]>> tangents) {
        int d = tangents.get(0).size();
        List<int[]> pairs = IntStream.range(0, d)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(0, i).mapToObj(j -> new int[] {i, j}))
                .toList();
        int each = pairs.size();
        int count = Math.multiplyExact(each, bases.size());
        double[] products = calls.inner(
                bases.size() == 1 ? bases : ComputedList.of(count, at -> bases.get(at / each)),
                ComputedList.of(count, at -> tangents.get(at / each).get(pairs.get(at % each)[0])),
                ComputedList.of(count, at -> tangents.get(at / each).get(pairs.get(at % each)[1])));
        List<DMatrixRMaj> grams =
                Stream.generate(() -> new DMatrixRMaj(d, d)).limit(bases.size()).toList();
        for (int at = 0; at < count; at++) {
            int[] pair = pairs.get(at % each);
            grams.get(at / each).set(pair[0], pair[1], products[at]);
            grams.get(at / each).set(pair[1], pair[0], products[at]);
        }
        return grams;
    }

    @Override
    public double[] coordinates(double[] vector) {
        return Matrices.apply(duals, vector);
    }

    @Override
    public double[] vector(double[] coordinates) {
        return Matrices.applyTransposed(axes, coordinates, axes[0].length);
    }
}

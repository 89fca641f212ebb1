package org.bundlemix.inference.internal.permanova;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.linear.TermSpace;

/** The response of a PERMANOVA: either points given by their Gram matrix, or explicit columns of values. */
public sealed interface Response {
    /** The sum of squares of a term, and the residual sum of squares of the full model. */
    record Sums(double term, double residual) {
        /** Returns the partial R², which increases with F but stays finite when the fit is perfect. */
        public double partialRSquared() {
            return term + residual > 0 ? term / (term + residual) : 0;
        }
    }

    /** Returns the total sum of squares about the centroid. */
    double total();

    /** Returns the response whose rows are the centroids of {@code groups}. */
    Response means(Grouping groups);

    /** Returns the squared distance of each of the given rows from the centroid of those rows. */
    double[] squaredDistancesToCentroid(int[] rows);

    /**
     * Returns a function that computes the sums of squares for any permutation of the residuals from the model without
     * {@code term} (Freedman and Lane 1983).
     */
    Function<int[], Sums> sums(TermSpace term);

    /**
     * A response given by the inner products of its points, such as Gower's centred matrix. One permutation costs
     * O(n²).
     */
    record Points(double[][] gram) implements Response {
        @Override
        public double total() {
            int n = gram.length;
            return IntStream.range(0, n)
                    .mapToDouble(i -> gram[i][i] - Vectors.total(gram[i]) / n)
                    .sum();
        }

        @Override
        public Response means(Grouping groups) {
            return new Points(onBothSides(groups::means));
        }

        @Override
        public Function<int[], Sums> sums(TermSpace term) {
            double[][] residuals = onBothSides(term::residuals);
            double[][] termHat = term.hat(term.termBasis());
            double[][] nuisanceHat = term.hat(term.nuisanceBasis());
            return order -> {
                double explained = 0;
                double nuisanceResidual = 0;
                for (int i = 0; i < order.length; i++) {
                    double[] row = residuals[order[i]];
                    nuisanceResidual += row[order[i]];
                    for (int j = 0; j < order.length; j++) {
                        explained += termHat[i][j] * row[order[j]];
                        nuisanceResidual -= nuisanceHat[i][j] * row[order[j]];
                    }
                }
                return new Sums(explained, nuisanceResidual - explained);
            };
        }

        @Override
        public double[] squaredDistancesToCentroid(int[] rows) {
            double[] withCentroid = Arrays.stream(rows)
                    .mapToDouble(i -> Vectors.total(Indices.select(gram[i], rows)) / rows.length)
                    .toArray();
            double centroid = Vectors.total(withCentroid) / rows.length;
            return IntStream.range(0, rows.length)
                    .mapToDouble(r -> gram[rows[r]][rows[r]] - 2 * withCentroid[r] + centroid)
                    .toArray();
        }

        /** Returns A G A', where G is the Gram matrix and A is the linear {@code map}. */
        public double[][] onBothSides(UnaryOperator<double[]> map) {
            double[][] once = Stream.of(gram).map(map).toArray(double[][]::new);
            return Stream.of(Matrices.transposed(once, once[0].length)).map(map).toArray(double[][]::new);
        }
    }

    /**
     * A response given by one or more columns of values. One permutation costs O(n · response columns · model columns).
     */
    record Values(double[]... columns) implements Response {
        @Override
        public double total() {
            return Stream.of(columns)
                    .mapToDouble(column -> Math.pow(Vectors.norm(LinearModel.centred(column)), 2))
                    .sum();
        }

        @Override
        public Response means(Grouping groups) {
            return new Values(Stream.of(columns).map(groups::means).toArray(double[][]::new));
        }

        @Override
        public double[] squaredDistancesToCentroid(int[] rows) {
            double[] squares = new double[rows.length];
            Stream.of(columns)
                    .map(column -> LinearModel.centred(Indices.select(column, rows)))
                    .forEach(centred -> Arrays.setAll(squares, r -> squares[r] + centred[r] * centred[r]));
            return squares;
        }

        @Override
        public Function<int[], Sums> sums(TermSpace term) {
            double[][] residuals = Stream.of(columns)
                    .map(column -> term.residuals(LinearModel.centred(column)))
                    .toArray(double[][]::new);
            double all = Matrices.squares(residuals);
            return order -> {
                double explained = squaresAlong(term.termBasis(), residuals, order);
                return new Sums(explained, all - squaresAlong(term.nuisanceBasis(), residuals, order) - explained);
            };
        }

        /**
         * Returns the sum of squares of the permuted residuals along {@code basis}. The inverse permutation is applied
         * to the basis instead, which moves less data.
         */
        private static double squaresAlong(double[][] basis, double[][] residuals, int[] order) {
            double squares = 0;
            double[] permutedRow = new double[order.length];
            for (double[] row : basis) {
                for (int i = 0; i < order.length; i++) {
                    permutedRow[order[i]] = row[i];
                }
                squares += Math.pow(Vectors.norm(Matrices.apply(residuals, permutedRow)), 2);
            }
            return squares;
        }
    }
}

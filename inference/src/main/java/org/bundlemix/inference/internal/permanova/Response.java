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

/** What a design explains: points that are known by their distances, or one number for each row. */
public sealed interface Response {
    /** The sums of squares of a term, and of what the whole model leaves. */
    record Sums(double term, double residual) {
        /** Returns a statistic that rises with F, and is finite where the fit is perfect. */
        public double share() {
            return term + residual > 0 ? term / (term + residual) : 0;
        }
    }

    /** Returns the sum of squares about the centroid. */
    double total();

    /** Returns the centroids of some groups. */
    Response means(Grouping groups);

    /** Returns some rows' squared distances from their centroid. */
    double[] squaresAbout(int[] rows);

    /** Returns the sums for any order of the residuals that the rest of the model leaves (Freedman and Lane 1983). */
    Function<int[], Sums> sums(TermSpace term);

    /** Takes inner products, as Gower's matrix has them. One order costs O(n²). */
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
            double[][] own = term.hat(term.own());
            double[][] others = term.hat(term.others());
            return order -> {
                double explained = 0;
                double rest = 0;
                for (int i = 0; i < order.length; i++) {
                    double[] row = residuals[order[i]];
                    rest += row[order[i]];
                    for (int j = 0; j < order.length; j++) {
                        explained += own[i][j] * row[order[j]];
                        rest -= others[i][j] * row[order[j]];
                    }
                }
                return new Sums(explained, rest - explained);
            };
        }

        @Override
        public double[] squaresAbout(int[] rows) {
            double[] withCentroid = Arrays.stream(rows)
                    .mapToDouble(i -> Vectors.total(Indices.select(gram[i], rows)) / rows.length)
                    .toArray();
            double centroid = Vectors.total(withCentroid) / rows.length;
            return IntStream.range(0, rows.length)
                    .mapToDouble(r -> gram[rows[r]][rows[r]] - 2 * withCentroid[r] + centroid)
                    .toArray();
        }

        /** Returns A G A', for the linear map A. */
        public double[][] onBothSides(UnaryOperator<double[]> map) {
            double[][] once = Stream.of(gram).map(map).toArray(double[][]::new);
            return Stream.of(Matrices.transposed(once, once[0].length)).map(map).toArray(double[][]::new);
        }
    }

    /** Takes one or more columns of numbers. One order costs O(n) for each of those and each column of the model. */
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
        public double[] squaresAbout(int[] rows) {
            double[] squares = new double[rows.length];
            Stream.of(columns)
                    .map(column -> LinearModel.centred(Indices.select(column, rows)))
                    .forEach(own -> Arrays.setAll(squares, r -> squares[r] + own[r] * own[r]));
            return squares;
        }

        @Override
        public Function<int[], Sums> sums(TermSpace term) {
            double[][] residuals = Stream.of(columns)
                    .map(column -> term.residuals(LinearModel.centred(column)))
                    .toArray(double[][]::new);
            double all = Matrices.squares(residuals);
            return order -> {
                double explained = squaresAlong(term.own(), residuals, order);
                return new Sums(explained, all - squaresAlong(term.others(), residuals, order) - explained);
            };
        }

        /** The model is put in the inverse order, which is less to move. */
        private static double squaresAlong(double[][] basis, double[][] residuals, int[] order) {
            double squares = 0;
            double[] moved = new double[order.length];
            for (double[] row : basis) {
                for (int i = 0; i < order.length; i++) {
                    moved[order[i]] = row[i];
                }
                squares += Math.pow(Vectors.norm(Matrices.apply(residuals, moved)), 2);
            }
            return squares;
        }
    }
}

package org.bundlemix.inference;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/** What a design explains: points that are known by their distances, or one number for each row. */
sealed interface Response {
    /** The sums of squares of a term, and of what the whole model leaves. */
    record Sums(double term, double residual) {
        /** Returns a statistic that rises with F, and is finite where the fit is perfect. */
        double share() {
            return term + residual > 0 ? term / (term + residual) : 0;
        }
    }

    /** Returns the sum of squares about the centroid. */
    double total();

    /** Returns the centroids of some groups. */
    Response means(Grouping groups);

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

        /** Returns A G A', for the linear map A. */
        double[][] onBothSides(UnaryOperator<double[]> map) {
            double[][] once = Stream.of(gram).map(map).toArray(double[][]::new);
            return Stream.of(Matrices.transposed(once, once[0].length)).map(map).toArray(double[][]::new);
        }
    }

    /** One order costs O(n) for each column of the model. */
    record Values(double[] values) implements Response {
        @Override
        public double total() {
            return Math.pow(Vectors.norm(LinearModel.centred(values)), 2);
        }

        @Override
        public Response means(Grouping groups) {
            return new Values(groups.means(values));
        }

        @Override
        public Function<int[], Sums> sums(TermSpace term) {
            double[] residuals = term.residuals(LinearModel.centred(values));
            double all = Vectors.dot(residuals, residuals);
            return order -> {
                double[] moved = Indices.select(residuals, order);
                double explained = Math.pow(Vectors.norm(Matrices.apply(term.own(), moved)), 2);
                return new Sums(
                        explained, all - Math.pow(Vectors.norm(Matrices.apply(term.others(), moved)), 2) - explained);
            };
        }
    }
}

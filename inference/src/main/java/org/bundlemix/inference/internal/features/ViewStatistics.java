package org.bundlemix.inference.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.linear.Projection;

/** The statistics of one view, for any placing of a term. Each is larger the more the term explains. */
public interface ViewStatistics {
    /** The degrees of freedom that a view's median variance is worth beside a column's own (Smyth 2004). */
    double PRIOR_FREEDOM = 4;

    double[] of(TermModel.Placing placing);

    default double[] observed(TermModel.Placing placing) {
        return of(placing);
    }

    /**
     * The columns of a view, by their largest moderated F and by the sum of all. A view of shares also has the largest among the types alone.
     *
     * @param residuals by row and then column
     * @param squares their sums by column
     * @param types the number of leading columns that are the shares of types, if regions follow them
     */
    record OfColumns(double[][] residuals, double[] squares, int types) implements ViewStatistics {
        /** The median is taken of so many evenly spaced columns at most. */
        private static final int MOST_FOR_MEDIAN = 63;

        static OfColumns of(List<WeightedColumn> columns, TermModel model) {
            double[][] byColumn = columns.stream()
                    .map(column -> model.residuals(column.residuals()))
                    .toArray(double[][]::new);
            int types = (int) columns.stream()
                    .filter(column -> !column.source().isRegion())
                    .count();
            return new OfColumns(
                    Matrices.transposed(byColumn, model.rows()),
                    Stream.of(byColumn)
                            .mapToDouble(own -> Vectors.dot(own, own))
                            .toArray(),
                    types < columns.size() ? types : 0);
        }

        @Override
        public double[] of(TermModel.Placing placing) {
            return summarised(each(placing));
        }

        double[] summarised(double[] each) {
            double largest = Vectors.maxAbs(each);
            return types == 0
                    ? new double[] {largest, Vectors.total(each)}
                    : new double[] {largest, Vectors.total(each), Vectors.maxAbs(Arrays.copyOf(each, types))};
        }

        double[] each(TermModel.Placing placing) {
            int count = squares.length;
            double[][] coefficients = placing.term().coefficients(residuals);
            double[] explained = placing.term().explained(coefficients, count);
            double[] variances = placing.isPooled()
                    ? Vectors.scaled(Vectors.sum(squares, -1, explained), placing.shares()[0])
                    : byGroups(placing, coefficients);
            double[] few = Indices.select(variances, Indices.spread(count, MOST_FOR_MEDIAN));
            Arrays.sort(few);
            double prior = PRIOR_FREEDOM * Math.max(0, Vectors.quantile(few, 0.5));
            double freedom = placing.freedom();
            for (int j = 0; j < count; j++) {
                explained[j] *= (freedom + PRIOR_FREEDOM)
                        / (freedom * Math.max(variances[j], 1e-14 * squares[j]) + prior + Double.MIN_NORMAL);
            }
            return explained;
        }

        private double[] byGroups(TermModel.Placing placing, double[][] coefficients) {
            double[] variances = new double[squares.length];
            double[] left = new double[squares.length];
            for (int i = 0; i < residuals.length; i++) {
                System.arraycopy(residuals[i], 0, left, 0, left.length);
                placing.term().addFitted(left, -1, i, coefficients);
                addSquares(variances, placing.shares()[i], left);
            }
            return variances;
        }

        private static void addSquares(double[] sums, double factor, double[] values) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += factor * values[j] * values[j];
            }
        }
    }

    /** Columns on two scales. What is observed counts by the scale on which it is less, and chance by the first, so it must show on both. */
    record OnBothScales(OfColumns first, OfColumns second) implements ViewStatistics {
        @Override
        public double[] of(TermModel.Placing placing) {
            return first.of(placing);
        }

        @Override
        public double[] observed(TermModel.Placing placing) {
            double[] least = first.each(placing);
            double[] other = second.each(placing);
            Arrays.setAll(least, j -> Math.min(least[j], other[j]));
            return first.summarised(least);
        }
    }

    /** Distances, by the F of their inner products once the rest of the model is taken out. One placing costs O(n²). */
    record OfDistances(double[][] gram) implements ViewStatistics {
        @Override
        public double[] of(TermModel.Placing placing) {
            Projection.Squares squares = placing.term().squaresOf(gram);
            double variance = Vectors.dot(placing.shares(), squares.residuals());
            double explained = Math.max(0, squares.explained());
            return new double[] {explained == 0 ? 0 : explained / (explained + Math.max(0, variance))};
        }
    }
}

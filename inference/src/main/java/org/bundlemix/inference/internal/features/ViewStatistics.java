package org.bundlemix.inference.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.linear.Projection;

/**
 * Computes the test statistics of one view (family of features) for any randomisation of a term. A larger statistic
 * means that the term explains more.
 */
public interface ViewStatistics {
    /**
     * The prior degrees of freedom with which each column's variance is shrunk toward the median variance of its view
     * (Smyth 2004).
     */
    double PRIOR_DF = 4;

    double[] of(TermModel.Randomisation randomisation);

    default double[] observed(TermModel.Randomisation randomisation) {
        return of(randomisation);
    }

    /**
     * The statistics of a view's columns: the maximum and the sum of their moderated F statistics. A view of shares
     * that includes regions also has the maximum over the types alone.
     *
     * @param residuals the residuals from the nuisance model, by row and then column
     * @param squares the sum of the squared residuals in each column
     * @param types the number of leading columns that are shares of types, if shares of regions follow them; otherwise
     *     0
     */
    record OfColumns(double[][] residuals, double[] squares, int types) implements ViewStatistics {
        /** The median variance is estimated from at most this many evenly spaced columns. */
        private static final int MAX_COLUMNS_FOR_MEDIAN = 63;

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
                            .mapToDouble(column -> Vectors.dot(column, column))
                            .toArray(),
                    types < columns.size() ? types : 0);
        }

        @Override
        public double[] of(TermModel.Randomisation randomisation) {
            return summarised(moderatedF(randomisation));
        }

        double[] summarised(double[] fStatistics) {
            double largest = Vectors.maxAbs(fStatistics);
            return types == 0
                    ? new double[] {largest, Vectors.total(fStatistics)}
                    : new double[] {
                        largest, Vectors.total(fStatistics), Vectors.maxAbs(Arrays.copyOf(fStatistics, types))
                    };
        }

        double[] moderatedF(TermModel.Randomisation randomisation) {
            int count = squares.length;
            double[][] coefficients = randomisation.term().coefficients(residuals);
            double[] explained = randomisation.term().explained(coefficients, count);
            double[] variances = randomisation.isPooled()
                    ? Vectors.scaled(
                            Vectors.sum(squares, -1, explained), randomisation.residualWeights()[0])
                    : welchVariances(randomisation, coefficients);
            double[] sampledVariances = Indices.select(variances, Indices.spread(count, MAX_COLUMNS_FOR_MEDIAN));
            Arrays.sort(sampledVariances);
            double prior = PRIOR_DF * Math.max(0, Vectors.quantile(sampledVariances, 0.5));
            double degreesOfFreedom = randomisation.degreesOfFreedom();
            for (int j = 0; j < count; j++) {
                explained[j] *= (degreesOfFreedom + PRIOR_DF)
                        / (degreesOfFreedom * Math.max(variances[j], 1e-14 * squares[j]) + prior + Double.MIN_NORMAL);
            }
            return explained;
        }

        private double[] welchVariances(TermModel.Randomisation randomisation, double[][] coefficients) {
            double[] variances = new double[squares.length];
            double[] fullResiduals = new double[squares.length];
            for (int i = 0; i < residuals.length; i++) {
                System.arraycopy(residuals[i], 0, fullResiduals, 0, fullResiduals.length);
                randomisation.term().addFitted(fullResiduals, -1, i, coefficients);
                addSquares(variances, randomisation.residualWeights()[i], fullResiduals);
            }
            return variances;
        }

        private static void addSquares(double[] sums, double factor, double[] values) {
            for (int j = 0; j < sums.length; j++) {
                sums[j] += factor * values[j] * values[j];
            }
        }
    }

    /**
     * The statistics of the same columns on two scales, for an effect that must appear on both. The observed F of each
     * column is the smaller of its two values, while the null distribution uses only the first scale.
     */
    record OnBothScales(OfColumns first, OfColumns second) implements ViewStatistics {
        @Override
        public double[] of(TermModel.Randomisation randomisation) {
            return first.of(randomisation);
        }

        @Override
        public double[] observed(TermModel.Randomisation randomisation) {
            double[] smaller = first.moderatedF(randomisation);
            double[] other = second.moderatedF(randomisation);
            Arrays.setAll(smaller, j -> Math.min(smaller[j], other[j]));
            return first.summarised(smaller);
        }
    }

    /**
     * The statistic of a distance matrix: an increasing function of the pseudo-F, computed from the Gram matrix after
     * residualising on the nuisance model. One randomisation costs O(n²).
     */
    record OfDistances(double[][] gram) implements ViewStatistics {
        @Override
        public double[] of(TermModel.Randomisation randomisation) {
            Projection.SumsOfSquares squares = randomisation.term().sumsOfSquares(gram);
            double variance = Vectors.dot(randomisation.residualWeights(), squares.residuals());
            double explained = Math.max(0, squares.explained());
            return new double[] {explained == 0 ? 0 : explained / (explained + Math.max(0, variance))};
        }
    }
}

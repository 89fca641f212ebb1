package org.bundlemix.inference.internal.features;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.LeastSquares;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * One column (feature) of the profiles, prepared for weighted least squares.
 *
 * @param values the values, centred and divided by {@code unit}; 0 where a value is missing
 * @param unit the divisor of the values, on the column's scale
 * @param weights the precision weights, proportional to 1 / (τ² + σ² / n), where τ² is the variance between populations
 *     and σ² / n is the sampling variance; 0 where a value is missing
 * @param residuals the residuals from the nuisance model, each multiplied by the square root of its weight
 */
public record WeightedColumn(
        Profiles.Column source, double[] values, double unit, double[] weights, double[] residuals) {
    /** A residual below this proportion of the values is rounding error. */
    private static final double ROUNDING = 1e-9;

    /** The scales on which a column can be analysed. The transformed scales apply only to shares. */
    public enum Scale {
        PLAIN,
        /** The variance-stabilising transform 2 arcsin √p, whose sampling variance does not depend on the share p. */
        ARCSINE,
        LOGARITHM
    }

    /**
     * A column before weighting.
     *
     * @param samplingSd the standard deviation σ of one observation
     * @param betweenFactor the factor by which this column's τ² / σ² is assumed to differ from the common ratio of its
     *     view, where τ² is the variance between populations
     */
    public record Unweighted(
            Profiles.Column source, double[] values, double[] counts, double samplingSd, double betweenFactor) {
        /**
         * Transforms a column to {@code scale}. Shares are assumed to vary between populations by a similar factor,
         * whatever their size.
         */
        public static Unweighted of(Profiles.Column column, Scale scale) {
            double[] values = column.values();
            double[] counts = column.counts();
            double variance = column.deviation() * column.deviation();
            if (column.view() != View.SHARES) {
                return new Unweighted(column, values, counts, column.deviation(), 1);
            }
            double mean = Arrays.stream(values).average().orElseThrow();
            // A pseudo-count of one half keeps the logarithm of a zero share finite.
            IntToDoubleFunction smoothed = p -> (counts[p] * values[p] + 0.5) / (counts[p] + 1);
            IntToDoubleFunction scaled =
                    switch (scale) {
                        case PLAIN -> p -> values[p];
                        case ARCSINE -> p -> 2 * Math.asin(Math.sqrt(values[p]));
                        case LOGARITHM -> p -> Math.log(smoothed.applyAsDouble(p));
                    };
            double derivative = variance == 0
                    ? 0
                    : switch (scale) {
                        case PLAIN -> 1;
                        case ARCSINE -> 1 / column.deviation();

                        case LOGARITHM -> 1 / mean;
                    };
            return new Unweighted(
                    column,
                    IntStream.range(0, values.length).mapToDouble(scaled).toArray(),
                    counts,
                    derivative * column.deviation(),
                    variance);
        }

        Unweighted with(double[] changed) {
            return new Unweighted(source, changed, counts, samplingSd, betweenFactor);
        }

        /** Returns the column of group means, each taken over the group's rows that have a value. */
        Unweighted averagedWithin(int[][] groups) {
            double[] means = new double[groups.length];
            double[] effectiveCounts = new double[groups.length];
            for (int g = 0; g < groups.length; g++) {
                int present = 0;
                double reciprocals = 0;
                for (int row : groups[g]) {
                    if (counts[row] > 0) {
                        present++;
                        means[g] += values[row];
                        reciprocals += 1 / counts[row];
                    }
                }
                means[g] /= Math.max(1, present);
                effectiveCounts[g] = present == 0 ? 0 : present * present / reciprocals;
            }
            return new Unweighted(source, means, effectiveCounts, samplingSd, betweenFactor);
        }
    }

    /**
     * Weights the columns of one view, and drops those that the nuisance model fits exactly. All columns use a common
     * ratio τ² / σ² of between-population to sampling variance, so that their weighted residuals have about equal
     * variance. The ratio is the median of the columns' moment estimates (DerSimonian and Laird 1986).
     *
     * @param nuisanceBasis an orthonormal basis, as rows, of the model without the tested term
     */
    public static List<WeightedColumn> of(List<Unweighted> columns, double[][] nuisanceBasis) {
        List<WeightedColumn> countWeighted =
                Parallel.map(columns.size(), c -> of(columns.get(c), columns.get(c).counts, 1, nuisanceBasis));
        int[] varying = IntStream.range(0, columns.size())
                .filter(c -> countWeighted.get(c).varies())
                .toArray();
        double[] ratios = Arrays.stream(varying)
                .filter(c -> columns.get(c).samplingSd > 0)
                .mapToDouble(c -> {
                    Unweighted column = columns.get(c);
                    double degreesOfFreedom = Math.max(
                            1,
                            Arrays.stream(column.counts)
                                            .filter(count -> count > 0)
                                            .count()
                                    - nuisanceBasis.length);
                    double squares = Math.pow(Vectors.norm(countWeighted.get(c).residuals) / column.samplingSd, 2);
                    return (squares / degreesOfFreedom - 1)
                            / Arrays.stream(column.counts)
                                    .filter(count -> count > 0)
                                    .average()
                                    .orElseThrow()
                            / column.betweenFactor;
                })
                .sorted()
                .toArray();
        double ratio = ratios.length == 0 ? 0 : Math.max(0, Vectors.quantile(ratios, 0.5));
        // A column with no within-population variance, as when each population is one observation, is scaled by the
        // median residual spread of its view instead.
        double[] residualNorms = Arrays.stream(varying)
                .mapToDouble(c -> Vectors.norm(countWeighted.get(c).residuals))
                .sorted()
                .toArray();
        return Parallel.map(varying.length, v -> {
            Unweighted column = columns.get(varying[v]);
            return column.samplingSd > 0
                    ? of(
                            column,
                            Arrays.stream(column.counts)
                                    .map(count -> count > 0 ? 1 / (ratio * column.betweenFactor + 1 / count) : 0)
                                    .toArray(),
                            column.samplingSd,
                            nuisanceBasis)
                    : of(
                            column,
                            Arrays.stream(column.counts).map(Math::signum).toArray(),
                            Vectors.quantile(residualNorms, 0.5) / Math.sqrt(column.counts.length),
                            nuisanceBasis);
        });
    }

    private static WeightedColumn of(Unweighted column, double[] weights, double unit, double[][] nuisanceBasis) {
        int n = weights.length;
        double mean = IntStream.range(0, n)
                .filter(i -> weights[i] > 0)
                .mapToDouble(i -> column.values[i])
                .average()
                .orElse(0);
        double[] values = new double[n];
        Arrays.setAll(
                values,
                i -> weights[i] > 0 && Math.abs(column.values[i] - mean) > 8 * Math.ulp(mean)
                        ? (column.values[i] - mean) / unit
                        : 0);
        // Rescale first, because a value may be so large that its square would overflow.
        double scale = Math.max(Vectors.maxAbs(values), Double.MIN_NORMAL);
        double[] residuals = LeastSquares.residuals(nuisanceBasis, weights, Vectors.scaled(values, 1 / scale));
        Arrays.setAll(residuals, i -> scale * residuals[i] * Math.sqrt(weights[i]));
        return new WeightedColumn(column.source, values, unit, weights, residuals);
    }

    private boolean varies() {
        return Vectors.maxAbs(residuals) > ROUNDING * Vectors.maxAbs(values) * Math.sqrt(Vectors.maxAbs(weights));
    }
}

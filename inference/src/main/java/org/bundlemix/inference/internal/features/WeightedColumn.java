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
 * One column of the profiles, as a linear model takes it.
 *
 * @param values about their mean and in a unit of their own; 0 where there is none
 * @param unit what one of those is on the column's scale
 * @param weights 1 / (τ² + σ² / n), with τ² the variance between populations; 0 where there is no value
 * @param residuals what the rest of the model leaves of the values, each times the root of its weight
 */
public record WeightedColumn(
        Profiles.Column source, double[] values, double unit, double[] weights, double[] residuals) {
    /** A residual below this share of the values is rounding. */
    private static final double ROUNDING = 1e-9;

    /** The scales that a column can be taken on. All but the first are for shares. */
    public enum Scale {
        PLAIN,
        /** Twice the arcsine of the root, whose sampling variance is the same at any share. */
        ARCSINE,
        LOGARITHM
    }

    /**
     * A column before it is weighted.
     *
     * @param sampling the deviation of one observation
     * @param between what the variance between populations is taken to be in proportion to, beside the square of that
     */
    public record Unweighted(
            Profiles.Column source, double[] values, double[] counts, double sampling, double between) {
        /** Shares vary between populations by a like factor, whatever their size. */
        public static Unweighted of(Profiles.Column column, Scale scale) {
            double[] values = column.values();
            double[] counts = column.counts();
            double variance = column.deviation() * column.deviation();
            if (column.view() != View.SHARES) {
                return new Unweighted(column, values, counts, column.deviation(), 1);
            }
            double mean = Arrays.stream(values).average().orElseThrow();
            // Half an observation keeps a share of nothing finite.
            IntToDoubleFunction kept = p -> (counts[p] * values[p] + 0.5) / (counts[p] + 1);
            IntToDoubleFunction scaled =
                    switch (scale) {
                        case PLAIN -> p -> values[p];
                        case ARCSINE -> p -> 2 * Math.asin(Math.sqrt(values[p]));
                        case LOGARITHM -> p -> Math.log(kept.applyAsDouble(p));
                    };
            double slope = variance == 0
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
                    slope * column.deviation(),
                    variance);
        }

        Unweighted with(double[] changed) {
            return new Unweighted(source, changed, counts, sampling, between);
        }

        /** Returns the means of some groups of rows, each over the rows that have a value. */
        Unweighted in(int[][] groups) {
            double[] means = new double[groups.length];
            double[] joint = new double[groups.length];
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
                joint[g] = present == 0 ? 0 : present * present / reciprocals;
            }
            return new Unweighted(source, means, joint, sampling, between);
        }
    }

    /**
     * Weights the columns of one view, and leaves out those that the rest of the model explains. One ratio of τ² to σ² serves them all, the
     * median of their own (DerSimonian and Laird 1986), so that their weighted residuals have about one variance.
     *
     * @param others the rest of the model, as orthonormal rows
     */
    public static List<WeightedColumn> of(List<Unweighted> columns, double[][] others) {
        List<WeightedColumn> byCounts =
                Parallel.map(columns.size(), c -> of(columns.get(c), columns.get(c).counts, 1, others));
        int[] varying = IntStream.range(0, columns.size())
                .filter(c -> byCounts.get(c).varies())
                .toArray();
        double[] ratios = Arrays.stream(varying)
                .filter(c -> columns.get(c).sampling > 0)
                .mapToDouble(c -> {
                    Unweighted column = columns.get(c);
                    double freedom = Math.max(
                            1,
                            Arrays.stream(column.counts)
                                            .filter(count -> count > 0)
                                            .count()
                                    - others.length);
                    double squares = Math.pow(Vectors.norm(byCounts.get(c).residuals) / column.sampling, 2);
                    return (squares / freedom - 1)
                            / Arrays.stream(column.counts)
                                    .filter(count -> count > 0)
                                    .average()
                                    .orElseThrow()
                            / column.between;
                })
                .sorted()
                .toArray();
        double ratio = ratios.length == 0 ? 0 : Math.max(0, Vectors.quantile(ratios, 0.5));
        // A column with no spread within populations, as that of single observations, has only the view's own scale to
        // go by.
        double[] spreads = Arrays.stream(varying)
                .mapToDouble(c -> Vectors.norm(byCounts.get(c).residuals))
                .sorted()
                .toArray();
        return Parallel.map(varying.length, v -> {
            Unweighted column = columns.get(varying[v]);
            return column.sampling > 0
                    ? of(
                            column,
                            Arrays.stream(column.counts)
                                    .map(count -> count > 0 ? 1 / (ratio * column.between + 1 / count) : 0)
                                    .toArray(),
                            column.sampling,
                            others)
                    : of(
                            column,
                            Arrays.stream(column.counts).map(Math::signum).toArray(),
                            Vectors.quantile(spreads, 0.5) / Math.sqrt(column.counts.length),
                            others);
        });
    }

    private static WeightedColumn of(Unweighted column, double[] weights, double unit, double[][] others) {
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
        // A value may be near the square root of the largest number.
        double size = Math.max(Vectors.maxAbs(values), Double.MIN_NORMAL);
        double[] residuals = LeastSquares.residuals(others, weights, Vectors.scaled(values, 1 / size));
        Arrays.setAll(residuals, i -> size * residuals[i] * Math.sqrt(weights[i]));
        return new WeightedColumn(column.source, values, unit, weights, residuals);
    }

    private boolean varies() {
        return Vectors.maxAbs(residuals) > ROUNDING * Vectors.maxAbs(values) * Math.sqrt(Vectors.maxAbs(weights));
    }
}

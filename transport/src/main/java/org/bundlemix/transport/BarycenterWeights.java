package org.bundlemix.transport;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;

/**
 * Improves a barycentre's component weights while its components stay fixed. The objective is piecewise linear in the
 * weights, so weight is shifted within the pairs of components whose dual values differ most, by an amount that a line
 * search finds.
 */
record BarycenterWeights(List<PreparedMixture> inputs, double[] shares, List<double[][]> costs) {
    private static final int SECTIONS = 40;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** Returns improved weights, or empty if no shift of weight lowers the objective by more than {@code minGain}. */
    Optional<double[]> improve(double[] weights, List<TransportPlan> plans, double minGain) {
        int n = weights.length;
        double[] slopes =
                Vectors.combination(plans.stream().map(TransportPlan::rowDuals).toList(), shares);
        double start = variance(weights);
        double[] best = weights;
        int[] pairs = Arrays.stream(Indices.sortedBy(n * n, pair -> -Math.abs(slopes[pair / n] - slopes[pair % n])))
                .filter(pair -> pair / n < pair % n)
                .limit(2L * n)
                .toArray();
        for (int pair : pairs) {
            double[] traded = traded(best, pair / n, pair % n);
            best = variance(traded) < variance(best) - minGain ? traded : best;
        }
        return variance(best) < start ? Optional.of(best) : Optional.empty();
    }

    /**
     * Returns the weights with the combined weight of components {@code k} and {@code l} redivided between them, by
     * golden-section search.
     */
    private double[] traded(double[] weights, int k, int l) {
        DoubleFunction<double[]> split = share -> {
            double[] changed = weights.clone();
            changed[k] = share * (weights[k] + weights[l]);
            changed[l] = weights[k] + weights[l] - changed[k];
            return changed;
        };
        double near = 0;
        double far = 1;
        double inner = GOLDEN;
        double lowest = variance(split.apply(inner));
        for (int section = 0; section < SECTIONS; section++) {
            double probe = far + GOLDEN * (near - far);
            double value = variance(split.apply(probe));
            if (value < lowest) {
                far = inner;
                inner = probe;
                lowest = value;
            } else {
                near = far;
                far = probe;
            }
        }
        return split.apply(inner < 1e-7 || inner > 1 - 1e-7 ? Math.rint(inner) : inner);
    }

    private double variance(double[] weights) {
        double sum = 0;
        for (int i = 0; i < shares.length; i++) {
            sum += shares[i]
                    * NetworkSimplex.solveChecked(weights, inputs.get(i).weights, costs.get(i))
                            .cost();
        }
        return sum;
    }
}

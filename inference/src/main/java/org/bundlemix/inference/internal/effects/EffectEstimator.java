package org.bundlemix.inference.internal.effects;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.Trigamma;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bundlemix.api.internal.LeastSquares;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;
import org.bundlemix.inference.internal.features.ViewStatistics;
import org.bundlemix.inference.internal.features.WeightedColumn;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.linear.Projection;

/**
 * Estimates a term's effect on each of some columns by weighted least squares, in the comparison that stands out most. The variance is Welch's,
 * drawn toward the columns' median by as much as their likeness allows (Smyth 2004).
 *
 *
 */
record EffectEstimator(TermModel model, List<EffectContrast> comparisons) {

    /** An effect with the half width of its 95% interval. */
    record Estimate(WeightedColumn column, EffectContrast comparison, double effect, double reach, double pValue) {
        /** Returns the least size of effect that the interval allows. */
        double least() {
            return Math.max(0, Math.abs(effect) - reach);
        }
    }

    private record Fit(
            WeightedColumn column,
            EffectContrast comparison,
            double slope,
            double information,
            double variance,
            double freedom) {}

    List<Estimate> on(List<WeightedColumn> columns) {
        double[][] whole = model.whole();
        double[] leverages = model.leverages(whole);
        List<Fit> fits =
                Parallel.map(comparisons.isEmpty() ? 0 : columns.size(), c -> fit(columns.get(c), whole, leverages))
                        .stream()
                        .flatMap(Optional::stream)
                        .toList();
        if (fits.isEmpty()) {
            return List.of();
        }
        double[] logs = fits.stream()
                .mapToDouble(fit -> Math.log(fit.variance + Double.MIN_NORMAL)
                        - Digamma.value(fit.freedom / 2)
                        + Math.log(fit.freedom / 2))
                .sorted()
                .toArray();
        double prior = Math.exp(Vectors.quantile(logs, 0.5));
        double priorFreedom = priorFreedom(
                logs,
                fits.stream()
                        .mapToDouble(fit -> Trigamma.value(fit.freedom / 2))
                        .average()
                        .orElseThrow());
        return Parallel.map(fits.size(), f -> {
            Fit fit = fits.get(f);
            double freedom = fit.freedom + priorFreedom;
            double error = Math.max(
                    Math.sqrt((fit.freedom * fit.variance + priorFreedom * prior) / freedom / fit.information),
                    1e-9 * Math.abs(fit.slope) + Double.MIN_NORMAL);
            TDistribution law = TDistribution.of(freedom);
            return new Estimate(
                    fit.column,
                    fit.comparison,
                    fit.slope * fit.column.unit(),
                    law.inverseSurvivalProbability(0.025) * error * fit.column.unit(),
                    Math.min(1, 2 * comparisons.size() * law.survivalProbability(Math.abs(fit.slope) / error)));
        });
    }

    /** The variances' logarithms scatter by their own sampling, and beyond that by the trigamma function of half the prior's freedom. */
    private static double priorFreedom(double[] logs, double bySampling) {
        double beyond =
                Math.pow(Vectors.norm(LinearModel.centred(logs)), 2) / Math.max(1, logs.length - 1) - bySampling;
        return DoubleStream.iterate(
                        Math.min(ViewStatistics.PRIOR_FREEDOM, logs.length - 1.0),
                        freedom -> freedom > 0.1,
                        freedom -> 0.9 * freedom)
                .filter(freedom -> Trigamma.value(freedom / 2) >= beyond)
                .findFirst()
                .orElse(0);
    }

    /** There is none if the populations that have a value leave nothing to compare, or no residual. */
    private Optional<Fit> fit(WeightedColumn column, double[][] whole, double[] leverages) {
        double[] weights = column.weights();
        EffectContrast best = Collections.max(
                comparisons,
                Comparator.comparingDouble(each ->
                        Math.abs(Vectors.dot(each.column(), column.residuals())) / Vectors.norm(each.column())));
        double[] freed = LeastSquares.residuals(model.others(), weights, best.column());
        double[] errors = LeastSquares.residuals(whole, weights, column.values());
        int n = weights.length;
        double[] influence = new double[n];
        double[] left = new double[n];
        double products = 0;
        for (int i = 0; i < n; i++) {
            influence[i] = weights[i] * freed[i] * freed[i];
            products += Math.sqrt(weights[i]) * freed[i] * column.residuals()[i];
            left[i] = (weights[i] > 0 ? 1 : 0) - leverages[i];
        }
        double information = Vectors.total(influence);
        TermModel.Placing placing = TermModel.weighed(
                Projection.onto(model.own()), influence, left, model.groups().codes());
        if (!(information > 1e-9 * Vectors.maxAbs(weights) * Vectors.dot(best.column(), best.column()))
                || placing.freedom() < 1 - 1e-9) {
            return Optional.empty();
        }
        double variance = IntStream.range(0, n)
                .mapToDouble(i -> placing.shares()[i] * weights[i] * errors[i] * errors[i])
                .sum();
        return Optional.of(new Fit(column, best, products / information, information, variance, placing.freedom()));
    }
}

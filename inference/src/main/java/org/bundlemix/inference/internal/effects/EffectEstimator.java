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
 * Estimates the effect of a term on each of several columns by weighted least squares, using the most extreme of the
 * given comparisons for each column. Welch's variance estimate is shrunk toward the median over the columns by
 * empirical Bayes, more strongly the more similar the columns' variances are (Smyth 2004).
 */
record EffectEstimator(TermModel model, List<EffectContrast> comparisons) {

    /** An estimated effect, with the half-width of its 95% confidence interval and its p-value. */
    record Estimate(WeightedColumn column, EffectContrast comparison, double effect, double halfWidth, double pValue) {
        /**
         * Returns the smallest absolute effect within the confidence interval, which is 0 if the interval contains 0.
         */
        double minMagnitude() {
            return Math.max(0, Math.abs(effect) - halfWidth);
        }
    }

    private record Fit(
            WeightedColumn column,
            EffectContrast comparison,
            double slope,
            double information,
            double variance,
            double degreesOfFreedom) {}

    List<Estimate> on(List<WeightedColumn> columns) {
        double[][] fullBasis = model.fullBasis();
        double[] leverages = model.leverages(fullBasis);
        List<Fit> fits = Parallel.map(
                        comparisons.isEmpty() ? 0 : columns.size(), c -> fit(columns.get(c), fullBasis, leverages))
                .stream()
                .flatMap(Optional::stream)
                .toList();
        if (fits.isEmpty()) {
            return List.of();
        }
        double[] logVariances = fits.stream()
                .mapToDouble(fit -> Math.log(fit.variance + Double.MIN_NORMAL)
                        - Digamma.value(fit.degreesOfFreedom / 2)
                        + Math.log(fit.degreesOfFreedom / 2))
                .sorted()
                .toArray();
        double priorVariance = Math.exp(Vectors.quantile(logVariances, 0.5));
        double priorDf = priorDf(
                logVariances,
                fits.stream()
                        .mapToDouble(fit -> Trigamma.value(fit.degreesOfFreedom / 2))
                        .average()
                        .orElseThrow());
        return Parallel.map(fits.size(), f -> {
            Fit fit = fits.get(f);
            double degreesOfFreedom = fit.degreesOfFreedom + priorDf;
            double standardError = Math.max(
                    Math.sqrt((fit.degreesOfFreedom * fit.variance + priorDf * priorVariance)
                            / degreesOfFreedom
                            / fit.information),
                    1e-9 * Math.abs(fit.slope) + Double.MIN_NORMAL);
            TDistribution distribution = TDistribution.of(degreesOfFreedom);
            return new Estimate(
                    fit.column,
                    fit.comparison,
                    fit.slope * fit.column.unit(),
                    distribution.inverseSurvivalProbability(0.025) * standardError * fit.column.unit(),
                    Math.min(
                            1,
                            2
                                    * comparisons.size()
                                    * distribution.survivalProbability(Math.abs(fit.slope) / standardError)));
        });
    }

    /**
     * Estimates the prior degrees of freedom d by the method of moments, up to a fixed maximum. The variance of the log
     * variances exceeds their sampling variance by trigamma(d / 2).
     */
    private static double priorDf(double[] logVariances, double samplingVariance) {
        double excessVariance =
                Math.pow(Vectors.norm(LinearModel.centred(logVariances)), 2) / Math.max(1, logVariances.length - 1)
                        - samplingVariance;
        return DoubleStream.iterate(
                        Math.min(ViewStatistics.PRIOR_DF, logVariances.length - 1.0),
                        degreesOfFreedom -> degreesOfFreedom > 0.1,
                        degreesOfFreedom -> 0.9 * degreesOfFreedom)
                .filter(degreesOfFreedom -> Trigamma.value(degreesOfFreedom / 2) >= excessVariance)
                .findFirst()
                .orElse(0);
    }

    /**
     * Fits one column. The result is empty if the populations that have a value do not determine the contrast, or leave
     * no residual degree of freedom.
     */
    private Optional<Fit> fit(WeightedColumn column, double[][] fullBasis, double[] leverages) {
        double[] weights = column.weights();
        EffectContrast best = Collections.max(
                comparisons,
                Comparator.comparingDouble(each ->
                        Math.abs(Vectors.dot(each.column(), column.residuals())) / Vectors.norm(each.column())));
        double[] regressor = LeastSquares.residuals(model.nuisanceBasis(), weights, best.column());
        double[] residuals = LeastSquares.residuals(fullBasis, weights, column.values());
        int n = weights.length;
        double[] influence = new double[n];
        double[] residualDfs = new double[n];
        double products = 0;
        for (int i = 0; i < n; i++) {
            influence[i] = weights[i] * regressor[i] * regressor[i];
            products += Math.sqrt(weights[i]) * regressor[i] * column.residuals()[i];
            residualDfs[i] = (weights[i] > 0 ? 1 : 0) - leverages[i];
        }
        double information = Vectors.total(influence);
        TermModel.Randomisation randomisation = TermModel.withWelchWeights(
                Projection.onto(model.termBasis()),
                influence,
                residualDfs,
                model.groups().codes());
        if (!(information > 1e-9 * Vectors.maxAbs(weights) * Vectors.dot(best.column(), best.column()))
                || randomisation.degreesOfFreedom() < 1 - 1e-9) {
            return Optional.empty();
        }
        double variance = IntStream.range(0, n)
                .mapToDouble(i -> randomisation.residualWeights()[i] * weights[i] * residuals[i] * residuals[i])
                .sum();
        return Optional.of(
                new Fit(column, best, products / information, information, variance, randomisation.degreesOfFreedom()));
    }
}

package org.bundlemix.inference.internal.regression;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * The weights that a linear or local linear fit gives to its observations when it predicts at x. Observation i has
 * weight p_i (1 + (x - m)' C⁻¹ (x_i - m)), where p holds the normalised kernel weights, and m and C are the mean and
 * covariance of the covariates under p. The weights sum to 1, and some may be negative.
 *
 * @param scales the standard deviation of each covariate
 * @param bandwidths the Gaussian kernel bandwidth of each covariate; if empty, p is uniform and the fit is global
 */
public record LocalLinearWeights(double[][] covariates, double[] scales, double[] bandwidths) {
    public static LocalLinearWeights global(double[][] covariates) {
        int count = Checks.atLeast("the number of covariates", covariates.length == 0 ? 0 : covariates[0].length, 1);
        Checks.atLeast("the number of populations", covariates.length, count + 1);
        for (int i = 0; i < covariates.length; i++) {
            Checks.count(
                    "covariates of population " + i,
                    Checks.finite("the covariates of population " + i, covariates[i]).length,
                    count);
        }
        double[][] columns = Matrices.transposed(covariates, count);
        double[] scales = new double[count];
        for (int c = 0; c < count; c++) {
            double[] centred = LinearModel.centred(columns[c]);
            scales[c] = Vectors.norm(centred) / Math.sqrt(covariates.length);
            if (scales[c] <= 1e-14 * Vectors.maxAbs(columns[c])) {
                throw new BadInputException("covariate " + (c + 1) + " is the same for every population");
            }
            columns[c] = Vectors.unit(centred);
        }
        if (Matrices.singularValues(columns)[count - 1] < 1e-7) {
            throw new BadInputException("one covariate is a linear function of the others; leave it out");
        }
        return new LocalLinearWeights(Matrices.copy(covariates), scales, new double[0]);
    }

    public LocalLinearWeights local(double[] widths) {
        Checks.count("bandwidths (one for each covariate)", widths.length, scales.length);
        Arrays.stream(widths).forEach(width -> Checks.positive("a bandwidth", width));
        return new LocalLinearWeights(covariates, scales, widths.clone());
    }

    /**
     * Returns the bandwidths given by Scott's rule. The rule ignores the responses, so a permutation test remains
     * exact.
     */
    public double[] scottBandwidths() {
        return Vectors.scaled(scales, Math.pow(covariates.length, -1.0 / (4 + scales.length)));
    }

    public double[] weights(double[] x) {
        Checks.count("values (one for each covariate)", Checks.finite("the covariates", x).length, scales.length);
        int n = covariates.length;
        double[] logKernel = new double[n];
        double[][] offsets = new double[n][scales.length];
        for (int i = 0; i < n; i++) {
            for (int c = 0; c < scales.length; c++) {
                offsets[i][c] = (covariates[i][c] - x[c]) / scales[c];
                logKernel[i] -= bandwidths.length == 0 ? 0 : Math.pow((covariates[i][c] - x[c]) / bandwidths[c], 2) / 2;
            }
        }
        double total = Vectors.logSumExp(logKernel);
        double[] p =
                Arrays.stream(logKernel).map(value -> Math.exp(value - total)).toArray();
        double[] mean = Vectors.combination(List.of(offsets), p);
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> Vectors.scaled(Vectors.sum(offsets[i], -1, mean), Math.sqrt(p[i])));
        Matrices.Svd svd = Matrices.svd(rows);
        double[] weights = p.clone();
        // In a direction in which the kernel-weighted covariates have almost no variance, the fit is locally constant.
        for (int k = 0; k < svd.values().length && svd.values()[k] > 1e-7 * Math.max(1e-2, Vectors.norm(mean)); k++) {
            double coefficient = -Vectors.dot(mean, svd.right()[k]) / svd.values()[k];
            for (int i = 0; i < n; i++) {
                weights[i] += coefficient * Math.sqrt(p[i]) * svd.left()[k][i];
            }
        }
        return weights;
    }
}

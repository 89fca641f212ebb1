package org.bundlemix.api;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Shrinkage estimators that replace a sample covariance S in d dimensions with (1 - ρ) S + ρ (tr S / d) I. The
 * constants of this enum differ in how they choose the shrinkage intensity ρ.
 *
 * <p>The isotropic term ρ (tr S / d) I is stored separately, as {@link Covariance#noise}, so the rest of the covariance
 * can still be stored as a low-rank factor. That term could swamp a coordinate whose variance is below a hundredth of
 * the average variance. Such a coordinate is therefore scaled up to the average variance before shrinkage, and scaled
 * back afterwards. In a very small sample, the threshold is lower than a hundredth.
 */
public enum Shrinkage {
    /** No shrinkage: the sample covariance is used unchanged (intensity ρ = 0). */
    NONE,
    /** Shrinkage with the intensity of Ledoit and Wolf (2004), which does not assume a particular distribution. */
    LEDOIT_WOLF,
    /** Oracle approximating shrinkage (Chen, Wiesel, Eldar and Hero 2010), whose intensity assumes Gaussian data. */
    OAS;

    /**
     * Returns the shrinkage estimate of the covariance of weighted vectors, which are assumed to have mean zero. Before
     * shrinkage the covariance is Σ p v v' / (1 - Σ p²), where the weights p are normalised to sum to 1.
     */
    public Covariance covariance(List<double[]> vectors, double[] weights) {
        double[] shares = Checks.shares("weight", weights, vectors.size());
        int dimension = vectors.get(0).length;
        double divisor = 1 - Vectors.dot(shares, shares);
        if (divisor < 1e-14) {
            return Covariance.spherical(dimension, 0);
        }
        if (this != NONE) {
            double[] variances = ColumnScales.variances(vectors, shares);
            ColumnScales scales = ColumnScales.of(variances, 1 / (1 - divisor), Vectors.total(variances) / dimension);
            if (scales.changesAny()) {
                return scales.unscaled(shrunk(
                        vectors.stream()
                                .map(vector -> scales.scale(vector.clone()))
                                .toList(),
                        shares,
                        divisor));
            }
        }
        return shrunk(vectors, shares, divisor);
    }

    private Covariance shrunk(List<double[]> vectors, double[] shares, double divisor) {
        int dimension = vectors.get(0).length;
        double[][] rows = new double[shares.length][];
        Arrays.setAll(rows, i -> Vectors.scaled(vectors.get(i), Math.sqrt(shares[i] / divisor)));
        Covariance plain = Covariance.ofFactor(dimension, rows);
        if (this == NONE || plain.trace() == 0) {
            return plain;
        }
        double[][] factor = plain.factor();
        double rho = intensity(vectors, shares, factor, plain.trace());
        Arrays.setAll(factor, i -> Vectors.scaled(factor[i], Math.sqrt(1 - rho)));
        return Covariance.ofFactor(dimension, factor).plusNoise(rho * plain.trace() / dimension);
    }

    /**
     * Returns the shrinkage intensity ρ. It is scale-invariant, so it is computed from S / tr S, with the effective
     * sample size n = 1 / Σ p².
     */
    private double intensity(List<double[]> vectors, double[] shares, double[][] factor, double trace) {
        int d = vectors.get(0).length;
        double n = 1 / Vectors.dot(shares, shares);
        double squares = 0;
        for (double[] row : Matrices.timesTransposed(factor, factor)) {
            squares += Math.pow(Vectors.norm(row) / trace, 2);
        }
        double squaredDistanceToTarget = squares - 1.0 / d;
        if (squaredDistanceToTarget <= 1e-15) {
            return 1;
        }
        if (this == OAS) {
            return Math.min(1, ((1 - 2.0 / d) * squares + 1) / ((n + 1 - 2.0 / d) * squaredDistanceToTarget));
        }
        double fourth = 0;
        for (int i = 0; i < shares.length; i++) {
            fourth += shares[i] * Math.pow(Vectors.dot(vectors.get(i), vectors.get(i)) / (trace * (1 - 1 / n)), 2);
        }
        return Math.max(0, Math.min(1, (fourth - squares) / n / squaredDistanceToTarget));
    }
}

package org.bundlemix.api.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.kit.Vectors;

/**
 * Per-coordinate scale factors that bring coordinates with very small variance up to the scale of the others. An
 * isotropic regulariser would swamp such coordinates, so it is applied to the rescaled data instead. All other
 * coordinates have the factor 1.
 */
public record ColumnScales(double[] factors) {
    /**
     * A coordinate is rescaled only if its variance is smaller than the regulariser's reference variance by at least
     * this factor.
     */
    private static final double SMALL = 100;

    /**
     * A coordinate whose variance is below this fraction of the reference variance is constant up to rounding, and is
     * not rescaled.
     */
    private static final double CONSTANT = 1e-24;

    /**
     * In a small sample a variance can be tiny through sampling error alone. The threshold for rescaling is lowered
     * until that has about this probability.
     */
    private static final double FALSE_POSITIVE_RATE = 1e-8;

    /** Returns each coordinate's weighted variance, given centred vectors and weights that sum to 1. */
    public static double[] variances(List<double[]> centred, double[] shares) {
        double[] variances = new double[centred.get(0).length];
        for (int i = 0; i < shares.length; i++) {
            double[] vector = centred.get(i);
            for (int j = 0; j < variances.length; j++) {
                variances[j] += shares[i] * vector[j] * vector[j];
            }
        }
        return variances;
    }

    /**
     * Chooses the scale factor of each coordinate.
     *
     * @param variances the sample variance of each coordinate
     * @param count the effective number of points from which the variances were estimated
     * @param typical the regulariser's reference variance, up to which small coordinates are scaled
     */
    public static ColumnScales of(double[] variances, double count, double typical) {
        double ratio = Math.max(SMALL, Math.pow(FALSE_POSITIVE_RATE, -2 / Math.max(1, count - 1)));
        return new ColumnScales(Arrays.stream(variances)
                .map(own -> ratio * own < typical && own > CONSTANT * typical ? Math.sqrt(typical / own) : 1)
                .toArray());
    }

    public static ColumnScales none(int dimension) {
        return new ColumnScales(Vectors.filled(dimension, 1));
    }

    public boolean changesAny() {
        return Vectors.maxAbs(factors) > 1;
    }

    /**
     * Returns the log-determinant of the scaling. Adding it to the log-density of scaled data gives the log-density in
     * the original coordinates.
     */
    public double logDeterminant() {
        return Arrays.stream(factors).map(Math::log).sum();
    }

    /** Multiplies a vector by the scale factors in place, and returns the same array. */
    public double[] scale(double[] vector) {
        for (int j = 0; j < factors.length; j++) {
            vector[j] *= factors[j];
        }
        return vector;
    }

    public double[] unscaled(double[] vector) {
        double[] plain = new double[vector.length];
        Arrays.setAll(plain, j -> vector[j] / factors[j]);
        return plain;
    }

    public Covariance unscaled(Covariance covariance) {
        return changesAny()
                ? Covariance.ofFactor(
                        factors.length,
                        Stream.of(covariance.fullFactor()).map(this::unscaled).toArray(double[][]::new))
                : covariance;
    }
}

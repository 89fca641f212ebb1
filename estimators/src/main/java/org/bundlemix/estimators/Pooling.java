package org.bundlemix.estimators;

import org.bundlemix.api.kit.Vectors;

/**
 * Partial pooling in a one-way random-effects model: determines how far a population's own average of a quantity is
 * shrunk toward the pooled average.
 *
 * @param variance the variance of one observation within a population
 * @param kappa the ratio of {@code variance} to the variance between populations, which is the number of observations
 *     that the pooled average is worth
 */
record Pooling(double variance, double kappa) {
    /**
     * The value of kappa that stands for infinity, for populations that differ no more than sampling error explains.
     */
    private static final double MAX_KAPPA = 1e12;

    /** The value of kappa when the variance between populations cannot be estimated, as with a single population. */
    private static final double DEFAULT_KAPPA = 10;

    /**
     * A population whose average is more than this many standard errors from the pooled average keeps part of its
     * difference, however similar the other populations are.
     */
    private static final double EVIDENT_STANDARD_ERRORS = 4;

    /**
     * Estimates the variance and kappa by one-way analysis of variance.
     *
     * @param counts each population's effective number of observations
     * @param offsets for each population, the squared distance of its average from the pooled average
     * @param squares for each population, the mean squared distance of its observations from the pooled average
     */
    static Pooling of(double[] counts, double[] offsets, double[] squares) {
        double total = Vectors.total(counts);
        int populations = counts.length;
        double between = Vectors.dot(counts, offsets);
        double all = Vectors.dot(counts, squares);
        if (populations == 1 || total < populations + 1) {
            return new Pooling(Math.max(0, all / total), DEFAULT_KAPPA);
        }
        double within = Math.max(0, all - between) / (total - populations);
        double effects = (between - (populations - 1) * within) / (total - Vectors.dot(counts, counts) / total);
        return new Pooling(within, effects > 0 ? Math.min(MAX_KAPPA, within / effects) : MAX_KAPPA);
    }

    /**
     * Returns the fraction of its offset from the pooled average that a population of n = {@code count} observations
     * keeps: n / (n + κ), or a James-Stein factor if that is larger.
     */
    double kept(double count, double squaredOffset) {
        double jamesStein = squaredOffset > 0
                ? 1 - EVIDENT_STANDARD_ERRORS * EVIDENT_STANDARD_ERRORS * variance / (count * squaredOffset)
                : 0;
        return Math.max(count / (count + kappa), jamesStein);
    }
}

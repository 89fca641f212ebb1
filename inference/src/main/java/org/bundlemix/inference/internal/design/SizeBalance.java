package org.bundlemix.inference.internal.design;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.FDistribution;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.regression.SizeConfounding;

/**
 * Finds subsample sizes that remove the confounding of sample size with a term. Weighting handles sizes that merely
 * differ, but a small population also differs systematically from a large one, in its fitted mixture and in the
 * skewness of its averages.
 */
public final class SizeBalance {
    private static final double LEVEL = 0.05;

    private SizeBalance() {}

    /**
     * Returns the size to which each population should be subsampled, or an empty value unless an F test shows that the
     * term affects log size by a material amount. Each log size is reduced by the term's fitted effect on it, measured
     * from the smallest fitted effect.
     */
    public static Optional<int[]> of(int[] sizes, Grouping units, TermModel model) {
        double[] logSizes = model.residuals(
                units.means(Arrays.stream(sizes).mapToDouble(Math::log).toArray()));
        double[] fitted = Matrices.applyTransposed(
                model.termBasis(), Matrices.apply(model.termBasis(), logSizes), logSizes.length);
        double minFitted = Arrays.stream(fitted).min().orElseThrow();
        int degreesOfFreedom = logSizes.length - model.fullBasis().length;
        double f = Vectors.dot(fitted, fitted)
                / model.termBasis().length
                / Math.max(1e-12, Vectors.squaredDistance(logSizes, fitted) / degreesOfFreedom);
        if (Math.exp(Arrays.stream(fitted).max().orElseThrow() - minFitted) <= SizeConfounding.MAX_HARMLESS_RATIO
                || FDistribution.of(model.termBasis().length, degreesOfFreedom).survivalProbability(f) > LEVEL) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, sizes.length)
                .map(p -> (int) Math.max(1, Math.round(sizes[p] * Math.exp(minFitted - fitted[units.codes()[p]]))))
                .toArray());
    }
}

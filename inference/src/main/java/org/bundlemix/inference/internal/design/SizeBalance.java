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
 * Finds the sizes at which size no longer goes with a term. Weights allow for sizes that merely differ, but a small population also differs
 * from a large one in its mixture and in the skew of its averages.
 */
public final class SizeBalance {
    private static final double LEVEL = 0.05;

    private SizeBalance() {}

    /** Returns nothing unless the term explains the sizes' logarithms. Each is then lowered by what the term adds to it beyond the least. */
    public static Optional<int[]> of(int[] sizes, Grouping units, TermModel model) {
        double[] logs = model.residuals(
                units.means(Arrays.stream(sizes).mapToDouble(Math::log).toArray()));
        double[] fitted = Matrices.applyTransposed(model.own(), Matrices.apply(model.own(), logs), logs.length);
        double least = Arrays.stream(fitted).min().orElseThrow();
        int freedom = logs.length - model.whole().length;
        double f = Vectors.dot(fitted, fitted)
                / model.own().length
                / Math.max(1e-12, Vectors.squaredDistance(logs, fitted) / freedom);
        if (Math.exp(Arrays.stream(fitted).max().orElseThrow() - least) <= SizeConfounding.UNEQUAL
                || FDistribution.of(model.own().length, freedom).survivalProbability(f) > LEVEL) {
            return Optional.empty();
        }
        return Optional.of(IntStream.range(0, sizes.length)
                .map(p -> (int) Math.max(1, Math.round(sizes[p] * Math.exp(least - fitted[units.codes()[p]]))))
                .toArray());
    }
}

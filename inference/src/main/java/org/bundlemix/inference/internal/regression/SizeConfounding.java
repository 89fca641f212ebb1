package org.bundlemix.inference.internal.regression;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.LinearModel;
import org.bundlemix.inference.internal.permutation.Permutations;

/**
 * Warns when a regression may be detecting differences in sample size rather than an effect of the covariates. A
 * mixture fitted to few observations is farther from all other mixtures, and stored mixtures cannot be refitted at a
 * common sample size.
 */
public final class SizeConfounding {
    private static final int PERMUTATIONS = 499;
    private static final double LEVEL = 0.05;

    /** Sample sizes whose largest-to-smallest ratio is at most this are treated as equal. */
    public static final double MAX_HARMLESS_RATIO = 1.2;

    private static final String REMEDY =
            ", so the p-value of the regression may be too small; fit each mixture to the same number of observations, or supply the raw observations instead of mixtures so that they can be subsampled to equal sizes";

    private SizeConfounding() {}

    /**
     * Returns a warning if sample size appears to be confounded with the covariates. If {@code sizes} is empty because
     * the sizes are unknown, the confounding is inferred from the distances.
     */
    public static List<String> warnings(DistanceMatrix distances, double[][] covariates, int[] sizes) {
        double[][] basis = LinearModel.centredBasis(List.of(Matrices.transposed(covariates, covariates[0].length)));
        if (sizes.length > 0) {
            IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
            return range.getMax() > MAX_HARMLESS_RATIO * range.getMin()
                            && isAssociated(
                                    basis,
                                    Arrays.stream(sizes).mapToDouble(Math::log).toArray())
                    ? List.of("the populations' sizes, from " + range.getMin() + " to " + range.getMax()
                            + ", are confounded with the covariates, and unequal sample sizes alone make fitted mixtures differ"
                            + REMEDY)
                    : List.of();
        }
        // Under a steady change, both ends of the covariate range are equally far from the rest. Under a trend in
        // sample size, only one end is.
        double[] squaredDistanceSums = IntStream.range(0, distances.size())
                .mapToDouble(i -> Vectors.dot(distances.row(i), distances.row(i)))
                .toArray();
        return isAssociated(basis, squaredDistanceSums)
                ? List.of(
                        "sample size may be confounded with the covariates: the populations at one end of the covariate range are farther from all the others, as when their sizes are smaller"
                                + REMEDY)
                : List.of();
    }

    /**
     * Returns whether a permutation test finds a linear association between {@code values} and the covariates spanned
     * by {@code basis}.
     */
    private static boolean isAssociated(double[][] basis, double[] values) {
        ToDoubleFunction<double[]> explained = each -> Vectors.norm(Matrices.apply(basis, each));
        return Permutations.pValue(
                        explained.applyAsDouble(values),
                        Vectors.norm(values),
                        PERMUTATIONS,
                        0,
                        random -> explained.applyAsDouble(
                                Indices.select(values, Randoms.permutation(values.length, random))))
                <= LEVEL;
    }
}

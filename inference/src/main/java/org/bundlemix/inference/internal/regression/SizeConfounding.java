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
 * Warns when a regression may be finding its populations' sizes. A mixture that was fitted to few observations is farther
 * from all the others, and stored mixtures cannot be fitted again at one size.
 */
public final class SizeConfounding {
    private static final int PERMUTATIONS = 499;
    private static final double LEVEL = 0.05;

    /** Sizes that differ by a smaller factor do no harm. */
    public static final double UNEQUAL = 1.2;

    private static final String REMEDY =
            ", so this p-value may be too small; fit the same number of observations from each population, or analyse the observations themselves, which does that";

    private SizeConfounding() {}

    /** Takes the populations' sizes, or none if those are not known. */
    public static List<String> warnings(DistanceMatrix distances, double[][] covariates, int[] sizes) {
        double[][] basis = LinearModel.centredBasis(List.of(Matrices.transposed(covariates, covariates[0].length)));
        if (sizes.length > 0) {
            IntSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
            return range.getMax() > UNEQUAL * range.getMin()
                            && goesWith(
                                    basis,
                                    Arrays.stream(sizes).mapToDouble(Math::log).toArray())
                    ? List.of("the populations' sizes, from " + range.getMin() + " to " + range.getMax()
                            + ", go with the covariates, and mixtures fitted to unequal sizes differ by that alone"
                            + REMEDY)
                    : List.of();
        }
        // A steady change leaves both ends equally far from the rest; a trend in size leaves only one.
        double[] remoteness = IntStream.range(0, distances.size())
                .mapToDouble(i -> Vectors.dot(distances.row(i), distances.row(i)))
                .toArray();
        return goesWith(basis, remoteness)
                ? List.of(
                        "the populations at one end of the covariates are farther from all the others, as when their sizes are smaller"
                                + REMEDY)
                : List.of();
    }

    /** Tests a linear association by permutation. */
    private static boolean goesWith(double[][] basis, double[] values) {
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

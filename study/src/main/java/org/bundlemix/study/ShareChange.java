package org.bundlemix.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.Trend;

/**
 * The mean weight of one shared mixture component before and after a change in a series.
 *
 * @param component the component's index, which is the same in every mixture
 * @param before the component's mean weight over the populations of the earlier segment
 * @param after the component's mean weight over the populations of the later segment
 */
public record ShareChange(int component, double before, double after) {
    /** Computes the result of {@link Analysis#shareChanges}. */
    static List<ShareChange> of(MixtureSet mixtures, SeriesFindings series) {
        int[] boundaries = series.segmentation().boundaries();
        if (boundaries.length == 0 || !mixtures.sharesComponents()) {
            return List.of();
        }
        int[] bounds = IntStream.concat(IntStream.of(0, mixtures.names().size()), Arrays.stream(boundaries))
                .sorted()
                .toArray();
        boolean drift = series.trend().verdict() == Trend.Verdict.DRIFT;
        int first = Arrays.binarySearch(
                bounds, series.segmentation().changePoints().get(0).index());
        double[] before = meanWeights(mixtures, bounds, drift ? 0 : first - 1);
        double[] after = meanWeights(mixtures, bounds, drift ? bounds.length - 2 : first);
        return Arrays.stream(Indices.sortedBy(before.length, k -> before[k] - after[k]))
                .mapToObj(k -> new ShareChange(k, before[k], after[k]))
                .toList();
    }

    private static double[] meanWeights(MixtureSet mixtures, int[] bounds, int segment) {
        List<double[]> weights = mixtures.mixtures().subList(bounds[segment], bounds[segment + 1]).stream()
                .map(GaussianMixture::weights)
                .toList();
        return Vectors.combination(weights, Vectors.filled(weights.size(), 1.0 / weights.size()));
    }
}

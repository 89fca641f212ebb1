package org.bundlemix.inference;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.transport.MixtureWasserstein;

/**
 * Measures how much the distances between mixtures change when the frame (the basis of each tangent space) is built
 * from a different reference point. The new reference point is the component mean that lies farthest from the original
 * one. The changes are therefore nearly the largest that any reference point within the data could cause.
 *
 * @param shift the geodesic distance between the two reference points
 * @param medianChange the median relative change in the distances between pairs of mixtures
 * @param largestChange the largest relative change in the distances between pairs of mixtures
 */
public record ReferenceSensitivity(double shift, double medianChange, double largestChange) {
    private static final int MAX_MIXTURES = 20;

    /**
     * Covariances that are multiples of a few shared matrices lose that structure in another frame, and then cost far
     * more to compare.
     */
    private static final int MAX_WITH_SHARED_COVARIANCES = 6;

    /**
     * Measures how much the MW2 distances between mixtures change when their frame (the basis of each tangent space) is
     * built from another reference point. The mixtures that are used are evenly spaced through {@code all}. Their
     * number is at most 6 if the mixtures share covariance matrices, and at most 20 otherwise. The measurement needs a
     * frame with a reference point, and at least one positive distance between mixtures. Otherwise the result is empty.
     *
     * @param all the mixtures, all in one frame
     * @param frameAt builds a frame of the same kind from a given reference point
     */
    public static Optional<ReferenceSensitivity> of(
            List<GaussianMixture> all, Function<double[], Trivialization> frameAt) {
        return of(all, frameAt, MixtureWasserstein::distances);
    }

    /**
     * Like {@link #of(List, Function)}, but measures the distances between mixtures with {@code metric} in place of
     * MW2.
     */
    public static Optional<ReferenceSensitivity> of(
            List<GaussianMixture> all,
            Function<double[], Trivialization> frameAt,
            Function<List<GaussianMixture>, DistanceMatrix> metric) {
        boolean sharesCovariances = all.stream()
                .anyMatch(mixture ->
                        mixture.components().get(0).covariance().base().isPresent());
        List<GaussianMixture> mixtures = Indices.select(
                all, Indices.spread(all.size(), sharesCovariances ? MAX_WITH_SHARED_COVARIANCES : MAX_MIXTURES));
        if (mixtures.size() < 2 || mixtures.get(0).frame().reference().isEmpty()) {
            return Optional.empty();
        }
        ToDoubleFunction<double[]> fromReference = mixtures.get(0)
                .manifold()
                .distanceFrom(mixtures.get(0).frame().reference().orElseThrow());
        List<double[]> means = mixtures.stream()
                .flatMap(m -> m.components().stream())
                .map(Gaussian::mean)
                .toList();
        double[] shifts = means.stream().mapToDouble(fromReference).toArray();
        for (int candidate : Indices.sortedBy(shifts.length, i -> -shifts[i])) {
            List<GaussianMixture> moved;
            try {
                Trivialization other = frameAt.apply(means.get(candidate));
                moved = Parallel.map(mixtures.size(), i -> mixtures.get(i).inFrame(other));
            } catch (BadInputException e) {
                // Another component mean lies on this candidate's cut locus, so try the next farthest candidate.
                continue;
            }
            return compare(metric.apply(mixtures), metric.apply(moved), shifts[candidate]);
        }
        return Optional.empty();
    }

    private static Optional<ReferenceSensitivity> compare(DistanceMatrix before, DistanceMatrix after, double shift) {
        double[] changes = IntStream.range(0, before.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i)
                        .filter(j -> before.get(i, j) > 0)
                        .mapToDouble(j -> Math.abs(after.get(i, j) / before.get(i, j) - 1)))
                .sorted()
                .toArray();
        return changes.length == 0
                ? Optional.empty()
                : Optional.of(
                        new ReferenceSensitivity(shift, Vectors.quantile(changes, 0.5), changes[changes.length - 1]));
    }
}

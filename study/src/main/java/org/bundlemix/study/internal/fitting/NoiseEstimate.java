package org.bundlemix.study.internal.fitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.study.ComparedPopulations;
import org.bundlemix.study.MixtureMetric;
import org.bundlemix.study.NoiseFloor;

/**
 * Estimates the {@link NoiseFloor} from the distance between random halves of a population, which share one
 * distribution however the populations differ. The noise falls with sample size at a rate that depends on the estimator
 * and the dimension. So that rate is measured from quarters to halves, and extrapolated from halves to the full size.
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class NoiseEstimate {
    private static final int SPLITS = 24;

    /** The number of splits under a pooled model, where refitting is cheap because the components are already known. */
    private static final int SPLITS_UNDER_A_MODEL = 124;

    /** The number of splits is reduced if they would involve more observations than this in total. */
    private static final int MAX_OBSERVATIONS = 20_000;

    private static final int MIN_SPLITS = 4;

    /** The minimum size of a population that can be split, since each quarter needs a point. */
    private static final int MIN_SIZE = 4;

    /** Doubling the sample size is assumed to multiply the squared distance by a factor between this value and 1. */
    private static final double MIN_DECAY_FACTOR = 0.5;

    private NoiseEstimate() {}

    /** Returns the noise floor, or empty if all distances are zero, or no population can be split and refitted. */
    public static Optional<NoiseFloor> of(
            ComparedPopulations compared, MixtureMetric metric, Consumer<String> warnings) {
        DistanceMatrix distances = compared.distances();
        long seed = compared.settings().seed();
        int n = distances.size();
        double sumOfSquares = IntStream.range(0, n)
                .mapToDouble(p -> Vectors.dot(distances.row(p), distances.row(p)))
                .sum();
        if (sumOfSquares == 0) {
            return Optional.empty();
        }
        int[] sizes = compared.sizes();
        int[] splits = splits(sizes, compared.model().isPresent() ? SPLITS_UNDER_A_MODEL : SPLITS);
        int[] chosen = IntStream.range(0, n).filter(p -> splits[p] > 0).toArray();
        Refitter.Refits refits =
                Refitter.run(compared, "Measuring the noise", "for the noise floor", chosen, (population, index) -> {
                    RandomGenerator random = Randoms.stream(~seed, (long) Integer.MAX_VALUE + index);
                    List<GaussianMixture> halvesAndQuarters = new ArrayList<>();
                    try (Meter meter = Meter.open("Fitting halves and quarters")) {
                        for (int split = 0; split < splits[index]; split++) {
                            List<GaussianMixture> four = Stream.of(2, 4)
                                    .flatMap(parts ->
                                            population.ofDisjointSubsamples(sizes[index] / parts, random).stream())
                                    .toList();
                            halvesAndQuarters.addAll(four.size() == 4 ? four : List.of());
                            meter.reach((split + 1.0) / splits[index]);
                        }
                    }
                    return halvesAndQuarters;
                });
        refits.warnings().forEach(warnings);
        List<GaussianMixture> halvesAndQuarters =
                refits.mixtures().values().stream().flatMap(List::stream).toList();
        if (halvesAndQuarters.isEmpty()) {
            if (Arrays.stream(splits).sum() > 0) {
                warnings.accept(
                        "the noise floor is unknown (it is the distance between populations that sampling noise alone would cause). Estimating it needs mixtures fitted to random halves and quarters of the populations, but the estimator cannot fit those subsamples"
                                + refits.refusal());
            }
            return Optional.empty();
        }
        double halves = meanSquare(halvesAndQuarters, 0, metric);
        double quarters = meanSquare(halvesAndQuarters, 2, metric);
        double wholes = halves < quarters ? halves * Math.max(MIN_DECAY_FACTOR, halves / quarters) : halves;
        return Optional.of(new NoiseFloor(Math.sqrt(wholes), Math.min(1, wholes / (sumOfSquares / n / (n - 1)))));
    }

    /**
     * Returns the number of times to split each population. The splits are spread evenly over the populations in order
     * of size.
     */
    private static int[] splits(int[] sizes, int wanted) {
        int[] bySize = Arrays.stream(Indices.sortedBy(sizes.length, p -> sizes[p]))
                .filter(p -> sizes[p] >= MIN_SIZE)
                .toArray();
        double meanSize = Arrays.stream(bySize).map(p -> sizes[p]).average().orElse(1);
        int count = (int) Math.max(MIN_SPLITS, Math.min(wanted, MAX_OBSERVATIONS / meanSize));
        int[] splits = new int[sizes.length];
        for (int split = 0; split < count && bySize.length > 0; split++) {
            splits[bySize[(int) ((split + 0.5) * bySize.length / count)]]++;
        }
        return splits;
    }

    private static double meanSquare(List<GaussianMixture> halvesAndQuarters, int offset, MixtureMetric metric) {
        return Parallel.map(
                        halvesAndQuarters.size() / 4,
                        split -> metric.distances(
                                        halvesAndQuarters.subList(4 * split + offset, 4 * split + offset + 2),
                                        pairs -> {})
                                .get(0, 1))
                .stream()
                .mapToDouble(distance -> distance * distance)
                .average()
                .orElseThrow();
    }
}

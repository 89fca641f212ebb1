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
 * Estimates the {@link NoiseFloor} from random halves of a population, which are of one law however the populations differ.
 * Noise falls with the size at a rate that depends on the estimator and the dimension, so that rate is measured too,
 * between quarters and halves, and carried on from halves to wholes.
 */
@SuppressWarnings("serial") // Tasks are serializable lambdas, which javac distrusts in any package below "internal".
public final class NoiseEstimate {
    private static final int SPLITS = 24;

    /** Splits cost little when the components are known already. */
    private static final int SPLITS_UNDER_A_MODEL = 124;

    /** There are fewer splits where they would take more observations than this in all. */
    private static final int MOST_OBSERVATIONS = 20_000;

    private static final int FEWEST_SPLITS = 4;

    /** A quarter needs a point. */
    private static final int SMALLEST = 4;

    /** Doubling the size at best halves the squared distance, and is taken never to raise it. */
    private static final double FASTEST_FALL = 0.5;

    private NoiseEstimate() {}

    /** It is absent if there is no distance, or no population that can be split. */
    public static Optional<NoiseFloor> of(
            ComparedPopulations compared, MixtureMetric metric, Consumer<String> warnings) {
        DistanceMatrix distances = compared.distances();
        long seed = compared.settings().seed();
        int n = distances.size();
        double squares = IntStream.range(0, n)
                .mapToDouble(p -> Vectors.dot(distances.row(p), distances.row(p)))
                .sum();
        if (squares == 0) {
            return Optional.empty();
        }
        int[] sizes = compared.sizes();
        int[] splits = splits(sizes, compared.model().isPresent() ? SPLITS_UNDER_A_MODEL : SPLITS);
        int[] chosen = IntStream.range(0, n).filter(p -> splits[p] > 0).toArray();
        Refitter.Refits refits =
                Refitter.run(compared, "Measuring the noise", "for the noise floor", chosen, (population, index) -> {
                    RandomGenerator random = Randoms.stream(~seed, (long) Integer.MAX_VALUE + index);
                    List<GaussianMixture> fours = new ArrayList<>();
                    try (Meter meter = Meter.open("Fitting halves and quarters")) {
                        for (int split = 0; split < splits[index]; split++) {
                            List<GaussianMixture> four = Stream.of(2, 4)
                                    .flatMap(parts -> population.ofTwoDraws(sizes[index] / parts, random).stream())
                                    .toList();
                            fours.addAll(four.size() == 4 ? four : List.of());
                            meter.reach((split + 1.0) / splits[index]);
                        }
                    }
                    return fours;
                });
        refits.warnings().forEach(warnings);
        List<GaussianMixture> fours =
                refits.mixtures().values().stream().flatMap(List::stream).toList();
        if (fours.isEmpty()) {
            if (Arrays.stream(splits).sum() > 0) {
                warnings.accept(
                        "the noise floor is not known, since the estimator cannot fit the halves and quarters of these populations"
                                + refits.refusal());
            }
            return Optional.empty();
        }
        double halves = meanSquare(fours, 0, metric);
        double quarters = meanSquare(fours, 2, metric);
        double wholes = halves < quarters ? halves * Math.max(FASTEST_FALL, halves / quarters) : halves;
        return Optional.of(new NoiseFloor(Math.sqrt(wholes), Math.min(1, wholes / (squares / n / (n - 1)))));
    }

    /** Returns how often each population is split. Those that are, are spread over the range of sizes. */
    private static int[] splits(int[] sizes, int wanted) {
        int[] bySize = Arrays.stream(Indices.sortedBy(sizes.length, p -> sizes[p]))
                .filter(p -> sizes[p] >= SMALLEST)
                .toArray();
        double meanSize = Arrays.stream(bySize).map(p -> sizes[p]).average().orElse(1);
        int count = (int) Math.max(FEWEST_SPLITS, Math.min(wanted, MOST_OBSERVATIONS / meanSize));
        int[] splits = new int[sizes.length];
        for (int split = 0; split < count && bySize.length > 0; split++) {
            splits[bySize[(int) ((split + 0.5) * bySize.length / count)]]++;
        }
        return splits;
    }

    private static double meanSquare(List<GaussianMixture> fours, int offset, MixtureMetric metric) {
        return Parallel.map(
                        fours.size() / 4,
                        split -> metric.distances(
                                        fours.subList(4 * split + offset, 4 * split + offset + 2), pairs -> {})
                                .get(0, 1))
                .stream()
                .mapToDouble(distance -> distance * distance)
                .average()
                .orElseThrow();
    }
}

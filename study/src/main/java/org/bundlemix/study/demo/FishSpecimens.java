package org.bundlemix.study.demo;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.bundlemix.api.Observation;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Vectors;

/**
 * A synthetic data set of 60 fish, each with 12 landmarks and a small random rotation, for the manifold
 * {@code landmarks}. Lake fish have a higher back (landmark 4) than river fish, larger fish have a longer tail, and the
 * sexes do not differ. The last fish has two landmarks swapped, as a planted mistake.
 *
 * @param fish a population with one observation for each fish
 * @param sheet the sample sheet, with the factors {@code habitat} and {@code sex}
 */
public record FishSpecimens(Population fish, Sheet sheet) {
    private static final int COUNT = 60;
    private static final double[] BODY = {
        0, 0, 1.2, 1, 3, 1.7, 5, 1.9, 7.5, 0.6, 10, 1.5, 9.3, 0, 10, -1.5, 7.5, -0.6, 5, -1.5, 3, -1.5, 1.2, -0.9
    };

    /** Generates the synthetic fish and their sample sheet from the given random seed. */
    public static FishSpecimens generate(long seed) {
        List<String> names =
                IntStream.rangeClosed(1, COUNT).mapToObj(i -> "fish" + i).toList();
        return new FishSpecimens(
                Population.of(
                        "fish",
                        IntStream.range(0, COUNT)
                                .mapToObj(i -> Observation.of(names.get(i), landmarks(i, Randoms.stream(seed, i))))
                                .toList()),
                Sheet.of("the generated sheet", names)
                        .withFactor(
                                "habitat",
                                IntStream.range(0, COUNT)
                                        .mapToObj(i -> i % 2 == 0 ? "river" : "lake")
                                        .toList())
                        .withFactor(
                                "sex",
                                IntStream.range(0, COUNT)
                                        .mapToObj(i -> i / 2 % 2 == 0 ? "female" : "male")
                                        .toList()));
    }

    private static double[] landmarks(int index, RandomGenerator random) {
        double[] z = Vectors.sum(BODY, 0.09, Randoms.normal(BODY.length, random));
        double logSize = 0.25 * random.nextGaussian();
        z[7] += 0.35 * (index % 2);
        IntStream.of(10, 12, 14).forEach(x -> z[x] += logSize);
        if (index == COUNT - 1) {
            z[3] = -z[3];
            z[23] = -z[23];
        }
        double turn = random.nextDouble(-0.3, 0.3);
        return IntStream.range(0, z.length)
                .mapToDouble(i ->
                        Math.exp(logSize) * (z[i] * Math.cos(turn) + (i % 2 == 0 ? -1 : 1) * z[i ^ 1] * Math.sin(turn)))
                .toArray();
    }
}

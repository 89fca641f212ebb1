package org.bundlemix.inference.internal.permutation;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;

/** The p-value of a permutation test. */
public final class Permutations {
    /** A permutation that only reorders a sum ties with the observed value, whatever the rounding. */
    private static final double TIE = 1e-10;

    private Permutations() {}

    public static double requireLevel(double significance) {
        if (!(significance > 0 && significance < 1)) {
            throw new BadInputException("the significance must be between 0 and 1, not " + significance);
        }
        return significance;
    }

    public static int require(int permutations) {
        return Checks.between("the number of permutations", permutations, 1, 10_000_000);
    }

    /** Returns (1 + exceedances) / (1 + permutations), on all cores; the scale is the size of the statistic's sums. */
    public static double pValue(
            double observed, double scale, int permutations, long seed, ToDoubleFunction<RandomGenerator> permuted) {
        return pValue(permutations, seed, random -> permuted.applyAsDouble(random) >= bar(observed, scale));
    }

    /** Returns the least statistic that counts as an exceedance. */
    public static double bar(double observed, double scale) {
        return observed - TIE * scale;
    }

    public static double pValue(int permutations, long seed, Predicate<RandomGenerator> exceeds) {
        AtomicInteger exceedances = new AtomicInteger();
        Meter.forEach("Permuting", require(permutations), r -> {
            if (exceeds.test(Randoms.stream(seed, r))) {
                exceedances.incrementAndGet();
            }
        });
        return (1.0 + exceedances.get()) / (1 + permutations);
    }
}

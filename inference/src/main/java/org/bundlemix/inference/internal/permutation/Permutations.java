package org.bundlemix.inference.internal.permutation;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;

/** Computes Monte Carlo permutation p-values, and validates the settings of permutation tests. */
public final class Permutations {
    /**
     * The relative tolerance for ties. A permutation that only reorders a sum must tie with the observed statistic
     * despite rounding.
     */
    private static final double TIE_TOLERANCE = 1e-10;

    private Permutations() {}

    public static double requireLevel(double significance) {
        if (!(significance > 0 && significance < 1)) {
            throw new BadInputException("the significance level must be between 0 and 1, not " + significance);
        }
        return significance;
    }

    public static int require(int permutations) {
        return Checks.between("the number of permutations", permutations, 1, 10_000_000);
    }

    /**
     * Returns the p-value (1 + exceedances) / (1 + permutations), computed on all processor cores.
     *
     * @param scale the magnitude of the sums in the statistic, which sets the tolerance for ties
     * @param permuted computes the statistic for one random permutation
     */
    public static double pValue(
            double observed, double scale, int permutations, long seed, ToDoubleFunction<RandomGenerator> permuted) {
        return pValue(permutations, seed, random -> permuted.applyAsDouble(random) >= threshold(observed, scale));
    }

    /**
     * Returns the smallest permuted statistic that counts as reaching {@code observed}, allowing for rounding error.
     */
    public static double threshold(double observed, double scale) {
        return observed - TIE_TOLERANCE * scale;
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

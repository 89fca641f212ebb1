package org.bundlemix.product;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.kit.Checks;

/** The division of an array into consecutive blocks, one for each factor of a product. */
record Blocks(int[] starts) {
    static Blocks of(List<Manifold> factors, ToIntFunction<Manifold> length) {
        int[] starts = new int[factors.size() + 1];
        for (int f = 0; f < factors.size(); f++) {
            starts[f + 1] = Checks.between(
                    "the total number of coordinates of a product manifold's factors",
                    starts[f] + length.applyAsInt(factors.get(f)),
                    1,
                    Checks.MAX_DIMENSION);
        }
        return new Blocks(starts);
    }

    int length() {
        return starts[starts.length - 1];
    }

    double[] part(double[] whole, int factor) {
        return Arrays.copyOfRange(whole, starts[factor], starts[factor + 1]);
    }

    double[] join(IntFunction<double[]> parts) {
        double[] whole = new double[length()];
        for (int f = 0; f < starts.length - 1; f++) {
            System.arraycopy(parts.apply(f), 0, whole, starts[f], starts[f + 1] - starts[f]);
        }
        return whole;
    }
}

package org.bundlemix.api.internal;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import org.bundlemix.api.kit.VectorTwin;

/**
 * The inner loops of the matrix routines. {@link PlainLoops} states what each computes. A faster twin does the same
 * arithmetic in the same order, so the choice between them changes no bit of a result.
 */
public interface Loops {
    /** Takes over after a billion products. */
    VectorTwin<Loops> TWIN = VectorTwin.named(MethodHandles.lookup(), "VectorLoops", Loops.class, 1_000_000_000);

    /** Returns the loops for so many passes along rows of this length. */
    static Loops forPasses(long passes, int length) {
        Optional<Loops> twin = length < 16 ? Optional.empty() : TWIN.forWork(passes * length);
        return twin.isPresent() ? WatchedLoops.sometimes(twin.get(), passes * length) : PlainLoops.INSTANCE;
    }

    /**
     * Writes A B into a matrix of zeros.
     *
     * @param lowerHalf whether the entries above the diagonal may be left with any value
     */
    void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product);

    /** Does the same for A B', where B has at least one row. */
    void multiplyTransposed(double[][] a, double[][] b, boolean lowerHalf, double[][] product);

    /** The matrix p q' + r s'. */
    record TwoProducts(double[] p, double[] q, double[] r, double[] s) {}

    /**
     * Subtracts from the leading m x m block, and then overwrites the first m entries of a target with a combination of that
     * block's rows. A reflection needs both, and one pass over the block can serve them.
     */
    void subtractAndCombine(double[][] rows, int m, TwoProducts change, double[] weights, double[] target);

    /** Turns two rows in their plane. */
    void rotate(double[] x, double[] y, double cosine, double sine);
}

package org.bundlemix.api.internal;

import java.lang.invoke.MethodHandles;
import java.util.Optional;
import org.bundlemix.api.kit.VectorTwin;

/**
 * The inner loops of the matrix routines. {@link ScalarLoops} is the scalar version, which defines the results. The
 * SIMD kernel does the same arithmetic in the same order, so both give bit-identical results.
 */
public interface Loops {
    /** The loader of the SIMD kernel, which takes over after a billion scalar multiplications. */
    VectorTwin<Loops> TWIN = VectorTwin.named(MethodHandles.lookup(), "VectorLoops", Loops.class, 1_000_000_000);

    /** Returns the implementation, scalar or SIMD, to use for {@code passes} passes along rows of the given length. */
    static Loops forPasses(long passes, int length) {
        Optional<Loops> kernel = length < 16 ? Optional.empty() : TWIN.forWork(passes * length);
        return kernel.isPresent() ? WatchedLoops.sometimes(kernel.get(), passes * length) : ScalarLoops.INSTANCE;
    }

    /**
     * Writes the matrix product A B into {@code product}, which must be all zeros on entry.
     *
     * @param lowerHalf true if only the lower triangle is needed, so that entries above the diagonal may be left with
     *     any value
     */
    void multiply(double[][] a, double[][] b, int columns, boolean lowerHalf, double[][] product);

    /** Like {@link #multiply}, but writes the product A B'. B must have at least one row. */
    void multiplyTransposed(double[][] a, double[][] b, boolean lowerHalf, double[][] product);

    /** The rank-two matrix p q' + r s'. */
    record TwoProducts(double[] p, double[] q, double[] r, double[] s) {}

    /**
     * Subtracts {@code change} from the leading m × m block of {@code rows}, and then overwrites the first m entries of
     * {@code target} with the weighted sum of the block's updated rows. A Householder reflection needs both operations,
     * and fusing them saves a pass over the block.
     */
    void subtractAndCombine(double[][] rows, int m, TwoProducts change, double[] weights, double[] target);

    /** Applies a Givens rotation in place to the pair of rows {@code x} and {@code y}. */
    void rotate(double[] x, double[] y, double cosine, double sine);
}

package org.bundlemix.shape.internal;

import java.util.List;

/**
 * A batch solver for the dynamic programs that find the best warps (reparametrisations) between closed planar SRVFs.
 * Each lane of the batch holds one independent program. {@link WarpLanes} defines the recurrence.
 */
interface ClosedWarps {
    /** A factory for the SIMD kernel, which gives the same results as {@link WarpLanes} but faster. */
    interface Maker {
        ClosedWarps on(WarpLattice lattice);
    }

    int segments();

    /** Returns the number of lanes, which is the maximum number of programs in one batch. */
    int capacity();

    /**
     * Solves one dynamic program for each pose, in the lane with the same index. There may be at most {@link #capacity}
     * poses.
     */
    void solve(List<Pose> poses);

    /** Returns the maximum, over warps, of the inner product of the two SRVFs in {@code lane}. */
    double score(int lane);

    /**
     * Returns the steps of the best warp in {@code lane}. If several steps into a node tie, the earliest in {@link
     * Step#ALL} is chosen.
     */
    Step[] path(int lane);
}

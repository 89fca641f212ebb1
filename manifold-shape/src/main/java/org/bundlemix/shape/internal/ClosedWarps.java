package org.bundlemix.shape.internal;

import java.util.List;

/** Dynamic programs for the best warps of closed, planar SRVFs, one in each lane. {@link WarpLanes} states what they compute. */
interface ClosedWarps {
    /** Makes the faster twin of {@link WarpLanes}. */
    interface Maker {
        ClosedWarps on(WarpLattice lattice);
    }

    int segments();

    /** Returns the number of lanes. */
    int capacity();

    /** Solves one program for each pose, of which there are at most {@link #capacity}. */
    void solve(List<Pose> poses);

    /** Returns a lane's greatest inner product. */
    double score(int lane);

    /** Returns the steps of a lane's best warp. Of steps into a node that are equally good it takes the first. */
    Step[] path(int lane);
}

package org.bundlemix.shape.internal;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Finds the rotation and warp that best match two open square-root velocity functions (SRVFs), for many pairs at once.
 * Starting from the rotation that is best without warping, dynamic programming finds a warp, and {@link OpenWarp} then
 * refines both the warp and the rotation. If the refinement changes the rotation substantially, the search is repeated
 * once from the new rotation. A pair's result does not depend on the other pairs in the batch.
 *
 * @param rotates whether to optimise the rotation between the two curves of a pair
 */
public record OpenSearch(Spatial space, int segments, boolean rotates) {
    private static final int LANES = 256;

    /** The number of pairs in one parallel task: enough that those which need a second round still fill the lanes. */
    private static final int PAIRS_PER_TASK = 512;

    /** The upper bound on segments² times lanes, which limits each thread's memory. */
    private static final int MAX_NODES = 32 << 20;

    /**
     * The search is repeated if refinement moves a unit SRVF by more than this squared distance, which corresponds to a
     * rotation of about six degrees.
     */
    private static final double RESTART_THRESHOLD = 0.01;

    private static final ThreadLocal<SoftReference<WarpLanes>> WORKSPACE =
            ThreadLocal.withInitial(() -> new SoftReference<>(null));

    /**
     * Returns, for each i, the best warp of {@code second[i]} onto {@code first[i]}. All the SRVFs must have unit norm.
     */
    public List<OpenWarp> match(List<double[]> first, List<double[]> second) {
        return Parallel.chunks(
                        first.size(),
                        PAIRS_PER_TASK,
                        (from, to) -> search(first.subList(from, to), second.subList(from, to)))
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<OpenWarp> search(List<double[]> first, List<double[]> second) {
        List<double[][]> b = second.stream().map(this::byAxis).toList();
        List<double[][]> a = IntStream.range(0, b.size())
                .mapToObj(i -> rotates ? OpenWarp.turnedTo(b.get(i), byAxis(first.get(i))) : byAxis(first.get(i)))
                .toList();
        List<OpenWarp> best = round(a, b);
        int[] again = IntStream.range(0, b.size())
                .filter(i -> squaredDistance(a.get(i), best.get(i).turned()) > RESTART_THRESHOLD)
                .toArray();
        List<OpenWarp> later =
                round(Indices.select(best, again).stream().map(OpenWarp::turned).toList(), Indices.select(b, again));
        for (int i = 0; i < again.length; i++) {
            if (later.get(i).misfit() < best.get(again[i]).misfit() - 1e-12) {
                best.set(again[i], later.get(i));
            }
        }
        return best;
    }

    private List<OpenWarp> round(List<double[][]> a, List<double[][]> b) {
        WarpLanes lanes = workspace();
        List<OpenWarp> warps = new ArrayList<>();
        for (int from = 0; from < a.size(); from += lanes.capacity()) {
            int to = Math.min(a.size(), from + lanes.capacity());
            lanes.solve(a.subList(from, to), b.subList(from, to));
            for (int pair = from; pair < to; pair++) {
                warps.add(new OpenWarp(a.get(pair), b.get(pair), lanes.path(pair - from)).refined(rotates));
            }
        }
        return warps;
    }

    private double[][] byAxis(double[] q) {
        double[][] rows = Matrices.zeros(space.dimension(), segments);
        for (int axis = 0; axis < rows.length; axis++) {
            for (int i = 0; i < segments; i++) {
                rows[axis][i] = q[i * rows.length + axis];
            }
        }
        return rows;
    }

    private static double squaredDistance(double[][] x, double[][] y) {
        double sum = 0;
        for (int axis = 0; axis < x.length; axis++) {
            sum += Vectors.squaredDistance(x[axis], y[axis]);
        }
        return sum;
    }

    private int capacity() {
        return Math.min(LANES, MAX_NODES / (segments * segments));
    }

    private WarpLanes workspace() {
        WarpLanes lanes = WORKSPACE.get().get();
        if (lanes == null || lanes.segments() != segments || lanes.dimension() != space.dimension()) {
            lanes = new WarpLanes(space.dimension(), new WarpLattice(segments, segments), capacity());
            WORKSPACE.set(new SoftReference<>(lanes));
        }
        return lanes;
    }
}

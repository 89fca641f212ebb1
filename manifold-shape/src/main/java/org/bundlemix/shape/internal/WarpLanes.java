package org.bundlemix.shape.internal;

import static org.bundlemix.shape.internal.FixedPoint.SCALE;
import static org.bundlemix.shape.internal.FixedPoint.nearest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Solves many dynamic programs for the best warp between two SRVFs a and b at once, one in each lane (index) of
 * ordinary integer arrays.
 *
 * <p>Node (i, j) holds the maximum inner product of the first i segments of a with the first j segments of b. A step
 * spans a block of segments in each SRVF. It adds the dot product of the two blocks, after each block is summed and
 * divided by the square root of its length. That is exact for the steps (1, n) and (n, 1), and approximate for the
 * others; {@link Warp} evaluates the chosen path exactly.
 *
 * <p>The inner loops index every array by the lane alone, so that the JIT compiler vectorises them without any JVM
 * flag.
 */
final class WarpLanes implements ClosedWarps {
    private final int segments;
    private final int capacity;
    private final int dimension;

    /**
     * The block sums of a, indexed by coordinate axis, block length minus 1, the block's last node, and lane. Axes are
     * processed in pairs, so an odd dimension is padded with an axis of zeros.
     */
    private final int[][][][] a;

    private final int[][][][] b;

    /** For each lane, the running sum over all but the last pair of axes. */
    private final int[] partial;

    /** The nodes in topological order, so the first is the start of every warp and the last is the end. */
    private final Node[] nodes;

    private final Step[] trail;

    /** A node of the lattice, with each lane's best score and the incoming steps in the order of {@link Step#ALL}. */
    private record Node(int i, int j, int[] best, Edge[] edges) {}

    /**
     * A step from the node {@code from}. The sum for the last pair of axes is cached, because looking up its arrays
     * would take longer than the arithmetic.
     */
    private record Edge(Step step, Node from, LaneSum sum) {}

    WarpLanes(int dimension, WarpLattice lattice, int capacity) {
        this.dimension = dimension;
        this.segments = lattice.segments();
        this.capacity = capacity;
        a = new int[dimension + dimension % 2][Step.LONGEST][segments + 1][capacity];
        b = new int[a.length][Step.LONGEST][segments + 1][capacity];
        partial = new int[capacity];
        trail = new Step[segments];
        Node[] byIndex = new Node[lattice.size()];
        byIndex[lattice.index(0, 0)] = new Node(0, 0, new int[capacity], new Edge[0]);
        for (int i = 1; i <= segments; i++) {
            for (int j = lattice.firstJ(i); j <= lattice.lastJ(i); j++) {
                if (lattice.stepsInto(lattice.index(i, j)) != 0) {
                    byIndex[lattice.index(i, j)] = node(i, j, lattice, byIndex);
                }
            }
        }
        nodes = Stream.of(byIndex).filter(Objects::nonNull).toArray(Node[]::new);
    }

    @Override
    public int segments() {
        return segments;
    }

    int dimension() {
        return dimension;
    }

    @Override
    public int capacity() {
        return capacity;
    }

    /**
     * Solves one dynamic program for each pair of open SRVFs, for at most {@link #capacity} pairs. Each SRVF has one
     * row for each coordinate axis.
     */
    void solve(List<double[][]> first, List<double[][]> second) {
        for (int lane = 0; lane < first.size(); lane++) {
            load(a, lane, first.get(lane));
            load(b, lane, second.get(lane));
        }
        solve(first.size());
    }

    @Override
    public void solve(List<Pose> poses) {
        int lanes = poses.size();
        for (int lane = 0; lane < lanes; lane++) {
            Pose pose = poses.get(lane);
            load(a[0][0], a[1][0], lane, pose.a(), pose.startA(), SCALE, 0);
            load(b[0][0], b[1][0], lane, pose.b(), pose.startB(), SCALE * pose.cos(), SCALE * pose.sin());
        }
        solve(lanes);
    }

    private void solve(int lanes) {
        for (int axis = 0; axis < dimension; axis++) {
            sumBlocks(a[axis], lanes);
            sumBlocks(b[axis], lanes);
        }
        for (Node node : nodes) {
            fill(node, lanes);
        }
    }

    @Override
    public double score(int lane) {
        return FixedPoint.innerProduct(nodes[nodes.length - 1].best[lane]);
    }

    @Override
    public Step[] path(int lane) {
        int count = segments;
        for (Node node = nodes[nodes.length - 1]; node.i > 0; ) {
            Edge edge = lastEdge(node, lane);
            trail[--count] = edge.step;
            node = edge.from;
        }
        return Arrays.copyOfRange(trail, count, segments);
    }

    private Edge lastEdge(Node node, int lane) {
        int target = node.best[lane];
        for (Edge edge : node.edges) {
            int reached = edge.from.best[lane] + edge.sum.products(lane);
            for (int axis = 0; axis + 2 < a.length; axis++) {
                reached += a[axis][edge.step.across - 1][node.i][lane] * b[axis][edge.step.up - 1][node.j][lane];
            }
            if (reached == target) {
                return edge;
            }
        }
        throw new IllegalStateException(
                "internal error while aligning two curves by dynamic programming: no step leads to grid node (" + node.i
                        + ", " + node.j + ")");
    }

    private void fill(Node node, int lanes) {
        boolean first = true;
        for (Edge edge : node.edges) {
            for (int axis = 0; axis + 2 < a.length; axis += 2) {
                sum(axis == 0 ? edge.from.best : partial, axis, node.i, node.j, edge.step)
                        .writeTo(partial, lanes);
            }
            if (first) {
                edge.sum.writeTo(node.best, lanes);
            } else {
                edge.sum.raise(node.best, lanes);
            }
            first = false;
        }
    }

    private Node node(int i, int j, WarpLattice lattice, Node[] byIndex) {
        int index = lattice.index(i, j);
        List<Edge> edges = new ArrayList<>();
        for (int s = 0; s < Step.ALL.size(); s++) {
            if ((lattice.stepsInto(index) & (1 << s)) != 0) {
                Step step = Step.ALL.get(s);
                Node from = byIndex[index - lattice.stride(step)];
                edges.add(new Edge(step, from, sum(dimension > 2 ? partial : from.best, a.length - 2, i, j, step)));
            }
        }
        return new Node(i, j, new int[capacity], edges.toArray(Edge[]::new));
    }

    /**
     * Returns the sum of {@code base} and the contribution, on {@code axis} and the next axis, of a step into node (i,
     * j).
     */
    private LaneSum sum(int[] base, int axis, int i, int j, Step step) {
        int m = step.across - 1;
        int n = step.up - 1;
        return new LaneSum(base, a[axis][m][i], a[axis + 1][m][i], b[axis][n][j], b[axis + 1][n][j]);
    }

    private void load(int[][][][] blocks, int lane, double[][] q) {
        for (int axis = 0; axis < dimension; axis++) {
            int[][] single = blocks[axis][0];
            for (int node = 1; node <= segments; node++) {
                single[node][lane] = nearest(SCALE * q[axis][node - 1]);
            }
        }
    }

    private void load(int[][] x, int[][] y, int lane, double[] q, int start, double cos, double sin) {
        for (int node = 1, at = 2 * start; node <= segments; node++, at = at + 2 == q.length ? 0 : at + 2) {
            x[node][lane] = nearest(cos * q[at] - sin * q[at + 1]);
            y[node][lane] = nearest(sin * q[at] + cos * q[at + 1]);
        }
    }

    private void sumBlocks(int[][][] blocks, int lanes) {
        for (int node = 2; node <= segments; node++) {
            sumTwo(blocks[1][node], blocks[0][node], blocks[0][node - 1], lanes);
            sumThree(blocks[2][node], blocks[0][node], blocks[0][node - 1], blocks[0][node - 2], lanes);
        }
    }

    private static void sumTwo(int[] to, int[] p, int[] q, int lanes) {
        for (int k = 0; k < lanes; k++) {
            to[k] = ((p[k] + q[k]) * FixedPoint.OVER_ROOT_TWO + FixedPoint.HALF) >> FixedPoint.BITS;
        }
    }

    private static void sumThree(int[] to, int[] p, int[] q, int[] r, int lanes) {
        for (int k = 0; k < lanes; k++) {
            to[k] = ((p[k] + q[k] + r[k]) * FixedPoint.OVER_ROOT_THREE + FixedPoint.HALF) >> FixedPoint.BITS;
        }
    }
}

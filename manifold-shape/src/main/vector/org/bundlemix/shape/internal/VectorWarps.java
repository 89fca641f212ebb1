package org.bundlemix.shape.internal;

import static jdk.incubator.vector.IntVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static org.bundlemix.shape.internal.FixedPoint.SCALE;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The SIMD version of {@link WarpLanes}, written with the Vector API and giving identical integer results. It solves
 * one vector of lanes at a time, in flat tables that roughly fit the first-level cache. Each node records its best
 * incoming step, so a path is traced back without recomputing scores.
 */
final class VectorWarps implements ClosedWarps {
    private static final VectorSpecies<Integer> SPECIES = IntVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /**
     * The number of lanes in a batch: a whole number of vectors, and nearly a whole number of pairs in every round of
     * {@link ElasticSearch}.
     */
    private static final int CAPACITY = 80;

    /**
     * The offsets of a node's block sums, which are stored in this order: x and y for one segment, for two segments,
     * and for three.
     */
    private static final int Y1 = LANES, X2 = 2 * LANES, Y2 = 3 * LANES, X3 = 4 * LANES, Y3 = 5 * LANES;

    private static final int NODE = 6 * LANES;

    private static final Step[] STEPS = Step.ALL.toArray(Step[]::new);

    /** A score below every possible inner product, yet close enough that the difference fits in an int. */
    private static final int LOWEST = -1_200_000_000;

    private final WarpLattice lattice;
    private final int segments;

    /** For each step, the offset in a table from its source node to its target node. */
    private final int[] strides;

    private final int[] a;
    private final int[] b;
    private final int[] best;

    /** For each vector of lanes, the index of the best step into each node, in each lane. */
    private final int[][] taken;

    private final int[] scores = new int[CAPACITY];
    private final Step[] trail;

    /** Creates the SIMD kernel. {@link ElasticSearch} loads this class reflectively, by name. */
    static final class Factory implements Maker {
        @Override
        public ClosedWarps on(WarpLattice lattice) {
            return new VectorWarps(lattice);
        }
    }

    private VectorWarps(WarpLattice lattice) {
        this.lattice = lattice;
        segments = lattice.segments();
        strides =
                Step.ALL.stream().mapToInt(step -> lattice.stride(step) * LANES).toArray();
        a = new int[(segments + 1) * NODE];
        b = new int[a.length];
        best = new int[lattice.size() * LANES];
        taken = new int[CAPACITY / LANES][best.length];
        trail = new Step[segments];
    }

    @Override
    public int segments() {
        return segments;
    }

    @Override
    public int capacity() {
        return CAPACITY;
    }

    @Override
    public void solve(List<Pose> poses) {
        for (int first = 0; first < poses.size(); first += LANES) {
            for (int lane = 0; lane < Math.min(LANES, poses.size() - first); lane++) {
                Pose pose = poses.get(first + lane);
                write(a, lane, pose.a(), pose.startA(), SCALE, 0);
                write(b, lane, pose.b(), pose.startB(), SCALE * pose.cos(), SCALE * pose.sin());
            }
            sumBlocks(a, 0);
            sumBlocks(a, Y1);
            sumBlocks(b, 0);
            sumBlocks(b, Y1);
            for (int i = 1; i <= segments; i++) {
                fillRow(i, taken[first / LANES]);
            }
            System.arraycopy(best, indexOf(segments, segments), scores, first, LANES);
        }
    }

    @Override
    public double score(int lane) {
        return FixedPoint.innerProduct(scores[lane]);
    }

    @Override
    public Step[] path(int lane) {
        int[] steps = taken[lane / LANES];
        int start = indexOf(0, 0) + lane % LANES;
        int count = segments;
        for (int at = indexOf(segments, segments) + lane % LANES; at > start; at -= strides[steps[at]]) {
            trail[--count] = STEPS[steps[at]];
        }
        return Arrays.copyOfRange(trail, count, segments);
    }

    private int indexOf(int i, int j) {
        return lattice.index(i, j) * LANES;
    }

    private static void write(int[] blocks, int lane, double[] q, int start, double cos, double sin) {
        for (int to = NODE + lane, at = 2 * start;
                to < blocks.length;
                to += NODE, at = at + 2 == q.length ? 0 : at + 2) {
            blocks[to] = FixedPoint.nearest(cos * q[at] - sin * q[at + 1]);
            blocks[to + Y1] = FixedPoint.nearest(sin * q[at] + cos * q[at + 1]);
        }
    }

    private static void sumBlocks(int[] blocks, int axis) {
        for (int at = 2 * NODE + axis; at < blocks.length; at += NODE) {
            IntVector two = fromArray(SPECIES, blocks, at).add(fromArray(SPECIES, blocks, at - NODE));
            IntVector three = two.add(fromArray(SPECIES, blocks, at - 2 * NODE));
            two.mul(FixedPoint.OVER_ROOT_TWO)
                    .add(FixedPoint.HALF)
                    .lanewise(ASHR, FixedPoint.BITS)
                    .intoArray(blocks, at + X2);
            three.mul(FixedPoint.OVER_ROOT_THREE)
                    .add(FixedPoint.HALF)
                    .lanewise(ASHR, FixedPoint.BITS)
                    .intoArray(blocks, at + X3);
        }
    }

    /**
     * Computes the best score and step for every node in row {@code i}. The steps of {@link Step#ALL} are unrolled by
     * hand, because the JIT compiler would not inline a helper into so large a method, and would then allocate its
     * vectors. The sign bit of a difference marks the lanes in which a step wins, which on JDK 17 is faster than a
     * mask.
     */
    private void fillRow(int i, int[] steps) {
        int p = i * NODE;
        IntVector ax1 = fromArray(SPECIES, a, p),
                ax2 = fromArray(SPECIES, a, p + X2),
                ax3 = fromArray(SPECIES, a, p + X3);
        IntVector ay1 = fromArray(SPECIES, a, p + Y1),
                ay2 = fromArray(SPECIES, a, p + Y2),
                ay3 = fromArray(SPECIES, a, p + Y3);
        for (int j = lattice.firstJ(i), last = lattice.lastJ(i); j <= last; j++) {
            int open = lattice.stepsInto(lattice.index(i, j));
            if (open == 0) {
                continue;
            }
            int at = indexOf(i, j);
            int q = j * NODE;
            IntVector bx1 = fromArray(SPECIES, b, q),
                    bx2 = fromArray(SPECIES, b, q + X2),
                    bx3 = fromArray(SPECIES, b, q + X3);
            IntVector by1 = fromArray(SPECIES, b, q + Y1),
                    by2 = fromArray(SPECIES, b, q + Y2),
                    by3 = fromArray(SPECIES, b, q + Y3);
            IntVector maxScore = IntVector.broadcast(SPECIES, LOWEST);
            IntVector step = IntVector.zero(SPECIES);
            if ((open & 1) != 0) {
                maxScore = fromArray(SPECIES, best, at - strides[0])
                        .add(ax1.mul(bx1))
                        .add(ay1.mul(by1));
            }
            if ((open & 2) != 0) {
                IntVector sum = fromArray(SPECIES, best, at - strides[1])
                        .add(ax1.mul(bx2))
                        .add(ay1.mul(by2));
                step = step.max(maxScore.sub(sum).lanewise(ASHR, 31).and(1));
                maxScore = maxScore.max(sum);
            }
            if ((open & 4) != 0) {
                IntVector sum = fromArray(SPECIES, best, at - strides[2])
                        .add(ax2.mul(bx1))
                        .add(ay2.mul(by1));
                step = step.max(maxScore.sub(sum).lanewise(ASHR, 31).and(2));
                maxScore = maxScore.max(sum);
            }
            if ((open & 8) != 0) {
                IntVector sum = fromArray(SPECIES, best, at - strides[3])
                        .add(ax2.mul(bx3))
                        .add(ay2.mul(by3));
                step = step.max(maxScore.sub(sum).lanewise(ASHR, 31).and(3));
                maxScore = maxScore.max(sum);
            }
            if ((open & 16) != 0) {
                IntVector sum = fromArray(SPECIES, best, at - strides[4])
                        .add(ax3.mul(bx2))
                        .add(ay3.mul(by2));
                step = step.max(maxScore.sub(sum).lanewise(ASHR, 31).and(4));
                maxScore = maxScore.max(sum);
            }
            if ((open & 32) != 0) {
                IntVector sum = fromArray(SPECIES, best, at - strides[5])
                        .add(ax1.mul(bx3))
                        .add(ay1.mul(by3));
                step = step.max(maxScore.sub(sum).lanewise(ASHR, 31).and(5));
                maxScore = maxScore.max(sum);
            }
            if ((open & 64) != 0) {
                IntVector sum = fromArray(SPECIES, best, at - strides[6])
                        .add(ax3.mul(bx1))
                        .add(ay3.mul(by1));
                step = step.max(maxScore.sub(sum).lanewise(ASHR, 31).and(6));
                maxScore = maxScore.max(sum);
            }
            maxScore.intoArray(best, at);
            step.intoArray(steps, at);
        }
    }
}

package org.bundlemix.shape.internal;

/**
 * The lattice of the dynamic program for warps: the nodes (i, j), within a band about the diagonal, that some complete
 * warp passes through, and the steps between them.
 */
final class WarpLattice {
    private final int segments;
    private final int band;

    /** For each node index, a bit mask of the steps in {@link Step#ALL} that lead into the node. */
    private final int[] stepsInto;

    WarpLattice(int segments, int band) {
        this.segments = segments;
        this.band = Math.min(band, segments);
        stepsInto = new int[(segments + 1) * width()];
        for (int i = 1; i <= segments; i++) {
            for (int j = firstJ(i); j <= lastJ(i); j++) {
                for (int s = 0; s < Step.ALL.size() && reachesEnd(i, j); s++) {
                    Step step = Step.ALL.get(s);
                    stepsInto[index(i, j)] |= isReachable(i - step.across, j - step.up) ? 1 << s : 0;
                }
            }
        }
    }

    int segments() {
        return segments;
    }

    /** Returns the number of node indices, including those of nodes that no warp passes through. */
    int size() {
        return stepsInto.length;
    }

    /**
     * Returns the index of node (i, j). The indices are in topological order: a node comes after every node that leads
     * to it.
     */
    int index(int i, int j) {
        return i * width() + j - i + band;
    }

    /** Returns the amount by which a step increases the node index. */
    int stride(Step step) {
        return index(step.across, step.up) - index(0, 0);
    }

    int firstJ(int i) {
        return Math.max(1, i - band);
    }

    int lastJ(int i) {
        return Math.min(segments, i + band);
    }

    /** Returns a bit mask of the steps in {@link Step#ALL} that lead into the node with the given index. */
    int stepsInto(int index) {
        return stepsInto[index];
    }

    private int width() {
        return 2 * band + 1;
    }

    private boolean isReachable(int i, int j) {
        return i >= 0 && j >= 0 && Math.abs(i - j) <= band && (i + j == 0 || stepsInto[index(i, j)] != 0);
    }

    private boolean reachesEnd(int i, int j) {
        int across = segments - i;
        int up = segments - j;
        return across <= Step.LONGEST * up && up <= Step.LONGEST * across;
    }
}

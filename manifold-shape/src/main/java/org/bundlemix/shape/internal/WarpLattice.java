package org.bundlemix.shape.internal;

/** The nodes (i, j) within a band about the diagonal that some warp passes through, and the steps between them. */
final class WarpLattice {
    private final int segments;
    private final int band;

    /** For each place, one bit for each of {@link Step#ALL} that leads into it. */
    private final int[] stepsInto;

    WarpLattice(int segments, int band) {
        this.segments = segments;
        this.band = Math.min(band, segments);
        stepsInto = new int[(segments + 1) * width()];
        for (int i = 1; i <= segments; i++) {
            for (int j = firstJ(i); j <= lastJ(i); j++) {
                for (int s = 0; s < Step.ALL.size() && reachesEnd(i, j); s++) {
                    Step step = Step.ALL.get(s);
                    stepsInto[place(i, j)] |= isPassed(i - step.across, j - step.up) ? 1 << s : 0;
                }
            }
        }
    }

    int segments() {
        return segments;
    }

    /** Returns the number of places, of which some are passed by no warp. */
    int places() {
        return stepsInto.length;
    }

    /** Numbers the nodes so that each comes after all that lead to it. */
    int place(int i, int j) {
        return i * width() + j - i + band;
    }

    /** Returns by how much a step raises the place. */
    int stride(Step step) {
        return place(step.across, step.up) - place(0, 0);
    }

    int firstJ(int i) {
        return Math.max(1, i - band);
    }

    int lastJ(int i) {
        return Math.min(segments, i + band);
    }

    /** Returns one bit for each of {@link Step#ALL} that leads into a place. */
    int stepsInto(int place) {
        return stepsInto[place];
    }

    private int width() {
        return 2 * band + 1;
    }

    private boolean isPassed(int i, int j) {
        return i >= 0 && j >= 0 && Math.abs(i - j) <= band && (i + j == 0 || stepsInto[place(i, j)] != 0);
    }

    private boolean reachesEnd(int i, int j) {
        int across = segments - i;
        int up = segments - j;
        return across <= Step.LONGEST * up && up <= Step.LONGEST * across;
    }
}

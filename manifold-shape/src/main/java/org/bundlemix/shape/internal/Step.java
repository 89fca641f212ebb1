package org.bundlemix.shape.internal;

import java.util.List;

/**
 * One linear piece of a warp, which matches {@code across} segments of the first SRVF with {@code up} segments of the
 * second.
 */
final class Step {
    static final int LONGEST = 3;

    /**
     * All the steps with coprime lengths up to {@link #LONGEST}. The least distorting come first, because a tie goes to
     * the earlier step.
     */
    static final List<Step> ALL = List.of(
            new Step(1, 1),
            new Step(1, 2),
            new Step(2, 1),
            new Step(2, 3),
            new Step(3, 2),
            new Step(1, 3),
            new Step(3, 1));

    final int across;
    final int up;

    /**
     * The step is divided into pieces on which both SRVFs are constant. For each piece, {@code first} and {@code
     * second} hold the offset of its segment in each SRVF, and {@code lengths} holds its length on the first SRVF.
     */
    final int[] first;

    final int[] second;
    final double[] lengths;

    /** The square root of the slope, by which warping scales an SRVF. */
    final double stretch;

    private Step(int across, int up) {
        this.across = across;
        this.up = up;
        stretch = Math.sqrt((double) up / across);
        first = new int[across + up - 1];
        second = new int[first.length];
        lengths = new double[first.length];
        int at = 0;
        for (int piece = 0; piece < first.length; piece++) {
            first[piece] = at / up;
            second[piece] = at / across;
            int end = Math.min((first[piece] + 1) * up, (second[piece] + 1) * across);
            lengths[piece] = (double) (end - at) / up;
            at = end;
        }
    }
}

package org.bundlemix.formats.internal.conventions;

import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/** Detects an open curve that was given where a closed outline is expected. */
public final class Gaps {
    /** With fewer vertices than this, a long closing edge may be a genuine side of a polygon. */
    private static final int MIN_VERTICES = 8;

    private static final double MIN_GAP_TO_LONGEST_EDGE = 3;
    private static final double MIN_GAP_TO_LENGTH = 0.15;

    private Gaps() {}

    /**
     * Returns whether the closing edge, from the last vertex back to the first, is more than 3 times as long as every
     * other edge and more than 15% of their total length.
     */
    public static boolean isOpen(double[] outline) {
        int last = outline.length - 2;
        if (outline.length < 2 * MIN_VERTICES) {
            return false;
        }
        DoubleSummaryStatistics edges = IntStream.range(0, last / 2)
                .mapToDouble(i -> distance(outline, 2 * i, 2 * i + 2))
                .summaryStatistics();
        double gap = distance(outline, 0, last);
        return gap > MIN_GAP_TO_LONGEST_EDGE * edges.getMax() && gap > MIN_GAP_TO_LENGTH * edges.getSum();
    }

    private static double distance(double[] z, int i, int j) {
        return Math.sqrt((z[i] - z[j]) * (z[i] - z[j]) + (z[i + 1] - z[j + 1]) * (z[i + 1] - z[j + 1]));
    }
}

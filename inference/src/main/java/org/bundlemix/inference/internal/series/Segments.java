package org.bundlemix.inference.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.inference.internal.design.TermModel;

/**
 * A segmentation of a series.
 *
 * @param breaks the first index of each segment except the first, in ascending order
 * @param hasSlopes whether each segment is linear in time rather than constant
 */
public record Segments(int[] breaks, boolean hasSlopes) {
    public static final Segments NONE = new Segments(new int[0], false);
    static final Segments DRIFT = new Segments(new int[0], true);
    public static final int MIN_LENGTH = 2;

    /** Returns the segment boundaries: 0, the breaks, and then {@code length}. */
    int[] bounds(int length) {
        int[] bounds = new int[breaks.length + 2];
        System.arraycopy(breaks, 0, bounds, 1, breaks.length);
        bounds[breaks.length + 1] = length;
        return bounds;
    }

    boolean isSmooth() {
        return hasSlopes && breaks.length == 0;
    }

    boolean isPiecewiseLinear() {
        return hasSlopes && breaks.length > 0;
    }

    /**
     * Returns whether this segmentation is piecewise constant and simpler than {@code other}, which has either more
     * breaks, or equally many breaks and slopes as well.
     */
    boolean areStepsSimplerThan(Segments other) {
        return !hasSlopes
                && (breaks.length < other.breaks.length || (other.hasSlopes && breaks.length == other.breaks.length));
    }

    /**
     * Returns the number of regression coefficients: an intercept for each segment, and a slope if segments have
     * slopes.
     */
    public int parameters() {
        return (breaks.length + 1) * (hasSlopes ? 2 : 1);
    }

    /** Returns the columns of the design matrix for this segmented trend. */
    List<double[]> columns(double[] times) {
        int[] bounds = bounds(times.length);
        List<double[]> columns = new ArrayList<>();
        for (int s = 1; s < bounds.length; s++) {
            int from = bounds[s - 1];
            double[] indicator = TermModel.indicator(
                    times.length, IntStream.range(from, bounds[s]).toArray());
            columns.add(indicator);
            if (hasSlopes) {
                columns.add(IntStream.range(0, times.length)
                        .mapToDouble(t -> indicator[t] * (times[t] - times[from]))
                        .toArray());
            }
        }
        return columns;
    }
}

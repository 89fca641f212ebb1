package org.bundlemix.inference.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.inference.internal.design.TermModel;

/**
 * A series cut into segments.
 *
 * @param breaks the first index of each but the first, rising
 * @param slope whether each is a line in time, and not a level
 */
public record Segments(int[] breaks, boolean slope) {
    public static final Segments NONE = new Segments(new int[0], false);
    static final Segments DRIFT = new Segments(new int[0], true);
    public static final int SHORTEST = 2;

    /** Returns the breaks between 0 and the length. */
    int[] bounds(int length) {
        int[] bounds = new int[breaks.length + 2];
        System.arraycopy(breaks, 0, bounds, 1, breaks.length);
        bounds[breaks.length + 1] = length;
        return bounds;
    }

    boolean isSmooth() {
        return slope && breaks.length == 0;
    }

    boolean breaksADrift() {
        return slope && breaks.length > 0;
    }

    /** Returns whether these are steps, and others have more breaks, or as many and slopes too. */
    boolean areStepsSimplerThan(Segments others) {
        return !slope
                && (breaks.length < others.breaks.length || (others.slope && breaks.length == others.breaks.length));
    }

    /** Returns the number of levels and slopes. */
    public int parameters() {
        return (breaks.length + 1) * (slope ? 2 : 1);
    }

    /** Returns the columns of the linear model. */
    List<double[]> columns(double[] times) {
        int[] bounds = bounds(times.length);
        List<double[]> columns = new ArrayList<>();
        for (int s = 1; s < bounds.length; s++) {
            int from = bounds[s - 1];
            double[] level = TermModel.indicator(
                    times.length, IntStream.range(from, bounds[s]).toArray());
            columns.add(level);
            if (slope) {
                columns.add(IntStream.range(0, times.length)
                        .mapToDouble(t -> level[t] * (times[t] - times[from]))
                        .toArray());
            }
        }
        return columns;
    }
}

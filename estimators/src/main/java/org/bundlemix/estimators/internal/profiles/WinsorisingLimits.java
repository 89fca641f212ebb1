package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.List;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The limits to which each coordinate is winsorised, so that a few outliers cannot dominate an average. The limits are
 * the central 95% interval of the values, widened on each side by half its width. For a normal distribution that is
 * about four standard deviations from the mean. Unlike limits based on the median absolute deviation, these leave a
 * second mode intact.
 *
 * @param centre the mean of the winsorised values
 */
public record WinsorisingLimits(double[] low, double[] high, double[] centre) implements Serializable {
    private static final double TAIL = 0.025;

    /**
     * With fewer values than this the tails cannot be estimated, so no limits are set. More than {@link #MAX_VALUES}
     * values add nothing, and are subsampled.
     */
    private static final int MIN_VALUES = 40;

    private static final int MAX_VALUES = 4000;

    static WinsorisingLimits none(int dimension) {
        return new WinsorisingLimits(
                Vectors.filled(dimension, Double.NEGATIVE_INFINITY),
                Vectors.filled(dimension, Double.POSITIVE_INFINITY),
                new double[dimension]);
    }

    /** Returns infinite limits, with the mean of {@code rows} as the centre. */
    static WinsorisingLimits centredOn(List<double[]> rows, int dimension) {
        WinsorisingLimits none = none(dimension);
        return rows.isEmpty()
                ? none
                : new WinsorisingLimits(
                        none.low, none.high, TypeMarkers.mean(rows, Indices.spread(rows.size(), MAX_VALUES)));
    }

    /**
     * Returns the limits and the centre estimated from the rows {@code all}. A coordinate keeps its present limits if
     * it is nearly constant, or if there are too few rows.
     */
    WinsorisingLimits narrowedTo(List<double[]> all) {
        if (all.isEmpty()) {
            return this;
        }
        List<double[]> rows = Indices.select(all, Indices.spread(all.size(), MAX_VALUES));
        double[][] columns = Matrices.transposed(rows.toArray(double[][]::new), centre.length);
        WinsorisingLimits narrowed = new WinsorisingLimits(low.clone(), high.clone(), new double[centre.length]);
        Parallel.forEach(columns.length, j -> {
            double from = tail(columns[j], 1);
            double to = tail(columns[j], -1);
            if (rows.size() >= MIN_VALUES && to > from) {
                narrowed.low[j] = from - (to - from) / 2;
                narrowed.high[j] = to + (to - from) / 2;
            }
            double offsets = 0;
            for (double value : columns[j]) {
                offsets += narrowed.winsorised(value, j) - from;
            }
            narrowed.centre[j] = from + offsets / rows.size();
        });
        return narrowed;
    }

    /**
     * Returns the 2.5% quantile if {@code sign} is 1, or the 97.5% quantile if it is -1. Only the few values in that
     * tail are sorted.
     */
    private static double tail(double[] values, int sign) {
        double position = TAIL * (values.length - 1);
        int below = (int) position;
        double[] smallest = Vectors.filled(Math.min(below + 2, values.length), Double.POSITIVE_INFINITY);
        for (double value : values) {
            double key = sign * value;
            int index = smallest.length - 1;
            if (key < smallest[index]) {
                for (; index > 0 && smallest[index - 1] > key; index--) {
                    smallest[index] = smallest[index - 1];
                }
                smallest[index] = key;
            }
        }
        return sign * (smallest[below] + (position - below) * (smallest[smallest.length - 1] - smallest[below]));
    }

    double winsorised(double value, int coordinate) {
        return value < low[coordinate] ? low[coordinate] : value > high[coordinate] ? high[coordinate] : value;
    }

    /** Writes to {@code offsets} the winsorised values of {@code row} minus the centre. */
    void offsets(double[] row, double[] offsets) {
        for (int j = 0; j < offsets.length; j++) {
            offsets[j] = winsorised(row[j], j) - centre[j];
        }
    }

    double[] offsets(double[] row) {
        double[] offsets = new double[row.length];
        offsets(row, offsets);
        return offsets;
    }
}

package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.List;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The limits that each coordinate is held within, so that a few outliers cannot own an average. They are the central 95% of the values,
 * widened on each side by half its width. For a normal law that is four deviations, and unlike a median deviation it spares a second mode.
 *
 * @param centre the mean of the clipped values
 */
public record WinsorisingLimits(double[] low, double[] high, double[] centre) implements Serializable {
    private static final double TAIL = 0.025;

    /** Fewer values than this have no tails to speak of, and more add nothing. */
    private static final int FEWEST = 40;

    private static final int MOST = 4000;

    static WinsorisingLimits none(int dimension) {
        return new WinsorisingLimits(
                Vectors.filled(dimension, Double.NEGATIVE_INFINITY),
                Vectors.filled(dimension, Double.POSITIVE_INFINITY),
                new double[dimension]);
    }

    /** Returns no limits, and the mean of some rows. */
    static WinsorisingLimits centredOn(List<double[]> rows, int dimension) {
        WinsorisingLimits none = none(dimension);
        return rows.isEmpty()
                ? none
                : new WinsorisingLimits(none.low, none.high, TypeMarks.mean(rows, Indices.spread(rows.size(), MOST)));
    }

    /** Returns the limits of some rows within these. A coordinate that is nearly constant among them keeps its limits. */
    WinsorisingLimits narrowedTo(List<double[]> all) {
        if (all.isEmpty()) {
            return this;
        }
        List<double[]> rows = Indices.select(all, Indices.spread(all.size(), MOST));
        double[][] columns = Matrices.transposed(rows.toArray(double[][]::new), centre.length);
        WinsorisingLimits narrowed = new WinsorisingLimits(low.clone(), high.clone(), new double[centre.length]);
        Parallel.forEach(columns.length, j -> {
            double from = tail(columns[j], 1);
            double to = tail(columns[j], -1);
            if (rows.size() >= FEWEST && to > from) {
                narrowed.low[j] = from - (to - from) / 2;
                narrowed.high[j] = to + (to - from) / 2;
            }
            double offsets = 0;
            for (double value : columns[j]) {
                offsets += narrowed.clipped(value, j) - from;
            }
            narrowed.centre[j] = from + offsets / rows.size();
        });
        return narrowed;
    }

    /** Returns the lower quantile, or with the sign -1 the upper. Only the few values of that tail are kept in order. */
    private static double tail(double[] values, int sign) {
        double position = TAIL * (values.length - 1);
        int below = (int) position;
        double[] least = Vectors.filled(Math.min(below + 2, values.length), Double.POSITIVE_INFINITY);
        for (double value : values) {
            double key = sign * value;
            int place = least.length - 1;
            if (key < least[place]) {
                for (; place > 0 && least[place - 1] > key; place--) {
                    least[place] = least[place - 1];
                }
                least[place] = key;
            }
        }
        return sign * (least[below] + (position - below) * (least[least.length - 1] - least[below]));
    }

    double clipped(double value, int coordinate) {
        return value < low[coordinate] ? low[coordinate] : value > high[coordinate] ? high[coordinate] : value;
    }

    /** Writes a row's clipped offsets from the centre. */
    void offsets(double[] row, double[] offsets) {
        for (int j = 0; j < offsets.length; j++) {
            offsets[j] = clipped(row[j], j) - centre[j];
        }
    }

    double[] offsets(double[] row) {
        double[] offsets = new double[row.length];
        offsets(row, offsets);
        return offsets;
    }
}

package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.Arrays;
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
public record Clipping(double[] low, double[] high, double[] centre) implements Serializable {
    private static final double TAIL = 0.025;

    /** Fewer values than this have no tails to speak of, and more add nothing. */
    private static final int FEWEST = 40;

    private static final int MOST = 4000;

    static Clipping none(int dimension) {
        return new Clipping(
                Vectors.filled(dimension, Double.NEGATIVE_INFINITY),
                Vectors.filled(dimension, Double.POSITIVE_INFINITY),
                new double[dimension]);
    }

    /** Returns no limits, and the mean of some rows. */
    static Clipping centredOn(List<double[]> rows, int dimension) {
        Clipping none = none(dimension);
        return rows.isEmpty()
                ? none
                : new Clipping(none.low, none.high, TypeMarks.mean(rows, Indices.spread(rows.size(), MOST)));
    }

    /** Returns the limits of some rows within these. A coordinate that is nearly constant among them keeps its limits. */
    Clipping narrowedTo(List<double[]> all) {
        if (all.isEmpty()) {
            return this;
        }
        List<double[]> rows = Indices.select(all, Indices.spread(all.size(), MOST));
        double[][] columns = Matrices.transposed(rows.toArray(double[][]::new), centre.length);
        Clipping narrowed = new Clipping(low.clone(), high.clone(), new double[centre.length]);
        Parallel.forEach(columns.length, j -> {
            Arrays.sort(columns[j]);
            double from = Vectors.quantile(columns[j], TAIL);
            double to = Vectors.quantile(columns[j], 1 - TAIL);
            if (rows.size() >= FEWEST && to > from) {
                narrowed.low[j] = from - (to - from) / 2;
                narrowed.high[j] = to + (to - from) / 2;
            }
            narrowed.centre[j] = Arrays.stream(columns[j])
                    .map(value -> Math.max(narrowed.low[j], Math.min(narrowed.high[j], value)))
                    .average()
                    .orElseThrow();
        });
        return narrowed;
    }

    /** Writes a row's clipped offsets from the centre. */
    void offsets(double[] row, double[] offsets) {
        for (int j = 0; j < offsets.length; j++) {
            double value = row[j];
            offsets[j] = (value < low[j] ? low[j] : value > high[j] ? high[j] : value) - centre[j];
        }
    }

    double[] offsets(double[] row) {
        double[] offsets = new double[row.length];
        offsets(row, offsets);
        return offsets;
    }
}

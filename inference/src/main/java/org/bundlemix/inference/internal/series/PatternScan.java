package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * Computes scan statistics: the sum of squares that each pattern in time explains in each column of a series. In a
 * series of up to 64 items, every window is scanned. In a longer series, long windows start and end on a coarser grid,
 * so that one scan costs O(length · columns).
 */
public final class PatternScan {
    /**
     * The patterns in time: a single step, a window with a shifted mean (a burst), a linear trend, and lag-1
     * autocorrelation.
     */
    enum Pattern {
        STEP,
        WINDOW,
        LINE,
        AUTOCORRELATION
    }

    /** One scan covers about twice this many windows, or five windows per item if that is more. */
    private static final int WINDOW_BUDGET = 4096;

    /**
     * The minimum series length for scanning windows. In a shorter series no window can be significant at 0.05, and
     * including windows would stop a central step from being significant too.
     */
    private static final int MIN_LENGTH_FOR_WINDOWS = 9;

    private final int length;
    private final double[] line;

    /** The maximum window length, in strides. Longer windows are scanned with a doubled stride. */
    private final int maxStrides;

    public PatternScan(double[] times) {
        length = times.length;
        line = Vectors.unit(LinearModel.centred(times));
        maxStrides = Math.max(4, WINDOW_BUDGET / length);
    }

    /**
     * The sum of squares that one pattern explains: in each column at that column's best location, and in all columns
     * jointly at their best common location.
     */
    static final class Explained {
        private final double[] byColumn;
        private double joint;

        private Explained(int columns) {
            byColumn = new double[columns];
        }

        double[] byColumn() {
            return byColumn;
        }

        double joint() {
            return joint;
        }

        private void update(double[] before, double[] after, double scale) {
            // Two independent accumulators let the processor overlap the additions.
            double even = 0;
            double odd = 0;
            int j = 0;
            for (; j < byColumn.length - 1; j += 2) {
                even += update(j, after[j] - before[j], scale);
                odd += update(j + 1, after[j + 1] - before[j + 1], scale);
            }
            joint = Math.max(joint, even + odd + (j < byColumn.length ? update(j, after[j] - before[j], scale) : 0));
        }

        private double update(int column, double sum, double scale) {
            double explained = scale * sum * sum;
            // A new maximum is rare, so this branch is much cheaper than Math.max.
            if (explained > byColumn[column]) {
                byColumn[column] = explained;
            }
            return explained;
        }
    }

    /** The sums of squares that each of the patterns explains. */
    record Result(Explained step, Explained window, Explained line, Explained autocorrelation) {
        Explained by(Pattern pattern) {
            return switch (pattern) {
                case STEP -> step;
                case WINDOW -> window;
                case LINE -> line;
                case AUTOCORRELATION -> autocorrelation;
            };
        }
    }

    /** Scans the {@code rows} in the given {@code order}. Each column must sum to zero. */
    Result of(double[][] rows, int[] order) {
        return of(rows, order, length >= MIN_LENGTH_FOR_WINDOWS);
    }

    /**
     * Scans the {@code rows} in the given {@code order}. If {@code windows} is false, the window pattern, which takes
     * most of the time, is skipped and explains nothing.
     */
    Result of(double[][] rows, int[] order, boolean windows) {
        int columns = rows[0].length;
        Result result = new Result(
                new Explained(columns), new Explained(columns), new Explained(columns), new Explained(columns));
        double[][] cumulativeSums = new double[length + 1][];
        cumulativeSums[0] = new double[columns];
        double[] slopes = new double[columns];
        double[] lagged = result.autocorrelation.byColumn;
        for (int t = 0; t < length; t++) {
            cumulativeSums[t + 1] = Vectors.sum(cumulativeSums[t], 1, rows[order[t]]);
            Vectors.add(slopes, line[t], rows[order[t]]);
            if (t > 0) {
                addProducts(lagged, rows[order[t - 1]], rows[order[t]]);
            }
        }
        result.autocorrelation.joint = Vectors.total(lagged);
        Arrays.setAll(lagged, j -> Math.max(0, lagged[j]));
        result.line.update(cumulativeSums[0], slopes, 1);
        for (int end = Segments.MIN_LENGTH; end <= length - Segments.MIN_LENGTH; end++) {
            result.step.update(cumulativeSums[0], cumulativeSums[end], scale(end));
        }
        for (int stride = 1, minStrides = Segments.MIN_LENGTH;
                windows && minStrides * stride < length;
                stride *= 2, minStrides = maxStrides / 2 + 1) {
            for (int from = Math.max(stride, Segments.MIN_LENGTH); from < length; from += stride) {
                for (int to = from + minStrides * stride;
                        to <= Math.min(from + maxStrides * stride, length - Segments.MIN_LENGTH);
                        to += stride) {
                    result.window.update(cumulativeSums[from], cumulativeSums[to], scale(to - from));
                }
            }
        }
        return result;
    }

    private double scale(int window) {
        return length / ((double) window * (length - window));
    }

    private static void addProducts(double[] sums, double[] first, double[] second) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += first[j] * second[j];
        }
    }
}

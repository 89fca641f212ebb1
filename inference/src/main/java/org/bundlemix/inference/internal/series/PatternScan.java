package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * What patterns in time explain of each column of a series. A series of up to 64 has every window. A longer one has every short window, and longer
 * ones on a coarser grid, so that one scan costs O(length · columns).
 */
public final class PatternScan {
    /** The patterns. */
    enum Pattern {
        STEP,
        WINDOW,
        LINE,
        NEIGHBOURS
    }

    /** The windows in one scan are about twice this many, or five for each item if that is more. */
    private static final int WINDOWS = 4096;

    /** In a shorter series no window can reach a level of 0.05, and windows would keep a step in its middle from reaching it too. */
    private static final int SHORTEST_WITH_WINDOWS = 9;

    private final int length;
    private final double[] line;

    /** Windows of up to so many strides are taken, and then the stride doubles. */
    private final int strides;

    public PatternScan(double[] times) {
        length = times.length;
        line = Vectors.unit(LinearModel.centred(times));
        strides = Math.max(4, WINDOWS / length);
    }

    /** The squares that one pattern explains: of each column where it fits that best, and of all where it fits them together best. */
    static final class Explained {
        private final double[] each;
        private double together;

        private Explained(int columns) {
            each = new double[columns];
        }

        double[] each() {
            return each;
        }

        double together() {
            return together;
        }

        private void note(double[] before, double[] after, double scale) {
            // Two sums do not wait for each other.
            double even = 0;
            double odd = 0;
            int j = 0;
            for (; j < each.length - 1; j += 2) {
                even += note(j, after[j] - before[j], scale);
                odd += note(j + 1, after[j + 1] - before[j + 1], scale);
            }
            together = Math.max(together, even + odd + (j < each.length ? note(j, after[j] - before[j], scale) : 0));
        }

        private double note(int column, double sum, double scale) {
            double explained = scale * sum * sum;
            // A new best is rare, so this costs much less than Math.max.
            if (explained > each[column]) {
                each[column] = explained;
            }
            return explained;
        }
    }

    /** What every pattern explains. */
    record Found(Explained step, Explained window, Explained line, Explained neighbours) {
        Explained by(Pattern pattern) {
            return switch (pattern) {
                case STEP -> step;
                case WINDOW -> window;
                case LINE -> line;
                case NEIGHBOURS -> neighbours;
            };
        }
    }

    /** Takes rows whose columns sum to zero, and the order to take them in. */
    Found of(double[][] rows, int[] order) {
        return of(rows, order, length >= SHORTEST_WITH_WINDOWS);
    }

    /** The windows are most of the work. Without them, that pattern explains nothing. */
    Found of(double[][] rows, int[] order, boolean windows) {
        int columns = rows[0].length;
        Found found = new Found(
                new Explained(columns), new Explained(columns), new Explained(columns), new Explained(columns));
        double[][] sums = new double[length + 1][];
        sums[0] = new double[columns];
        double[] slopes = new double[columns];
        double[] lagged = found.neighbours.each;
        for (int t = 0; t < length; t++) {
            sums[t + 1] = Vectors.sum(sums[t], 1, rows[order[t]]);
            Vectors.add(slopes, line[t], rows[order[t]]);
            if (t > 0) {
                addProducts(lagged, rows[order[t - 1]], rows[order[t]]);
            }
        }
        found.neighbours.together = Vectors.total(lagged);
        Arrays.setAll(lagged, j -> Math.max(0, lagged[j]));
        found.line.note(sums[0], slopes, 1);
        for (int end = Segments.SHORTEST; end <= length - Segments.SHORTEST; end++) {
            found.step.note(sums[0], sums[end], scale(end));
        }
        for (int stride = 1, shortest = Segments.SHORTEST;
                windows && shortest * stride < length;
                stride *= 2, shortest = strides / 2 + 1) {
            for (int from = Math.max(stride, Segments.SHORTEST); from < length; from += stride) {
                for (int to = from + shortest * stride;
                        to <= Math.min(from + strides * stride, length - Segments.SHORTEST);
                        to += stride) {
                    found.window.note(sums[from], sums[to], scale(to - from));
                }
            }
        }
        return found;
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

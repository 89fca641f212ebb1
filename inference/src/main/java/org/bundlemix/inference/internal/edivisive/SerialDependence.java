package org.bundlemix.inference.internal.edivisive;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Vectors;

/**
 * How alike the neighbours of a series are, judged within its segments so that a change does not count.
 *
 * <p>Neighbours are taken to be alike if their distances are below those of other pairs by more than chance readily
 * allows. The correlation is then that of a first-order autoregression with the same variogram at lags 1 to 4. The
 * variogram is taken of the items' rows in the centred matrix, which weighs each direction as the energy statistic does,
 * and so short a one is little moved by a slow drift. Costs O(n²).
 *
 * @param correlation between neighbours; 0 if they are not seen to be alike
 * @param evidence how many standard errors nearer neighbours are than other pairs
 * @param noiseShare the share of the variance that such an autoregression explains. The rest is change
 */
public record SerialDependence(double correlation, double evidence, double noiseShare) {
    public static final SerialDependence NONE = new SerialDependence(0, 0, 1);

    /** The most correlation that a test allows for. Beyond it, a series of ordinary length is a handful of independent items. */
    public static final double MOST_ALLOWED = 0.7;

    /** The evidence at which a test allows for dependence. An independent series passes it about one time in ten. */
    private static final double ENOUGH_EVIDENCE = 1.2;

    /** The evidence that an independent series hardly ever passes. */
    public static final double PLAIN_EVIDENCE = 2.3;

    private static final double LEAST_CORRELATION = 0.1;
    private static final double MOST_CORRELATION = 0.95;
    private static final int LAGS = 4;
    private static final int SHORTEST_SEGMENT = 8;

    /** A move between neighbours whose square is so many times the median is a change, and not dependence. */
    private static final double JUMP = 10;

    /** The correlation that may be left between the pairs that a test keeps. */
    private static final double NEGLIGIBLE = 0.03;

    /** A lower correlation may be this one in some directions, diluted by the sampling noise in the others. */
    private static final double UNDILUTED = 0.5;

    /**
     * Estimates it.
     *
     * @param distances raised to the search's power
     * @param bounds of the segments so far
     * @param cuts further places that no pair is taken across
     */
    public static SerialDependence of(double[][] distances, int[] bounds, int... cuts) {
        Sums sums = new Sums();
        for (int s = 1; s < bounds.length; s++) {
            int from = bounds[s - 1];
            if (bounds[s] - from >= SHORTEST_SEGMENT) {
                double[][] centred = DistanceCentring.of(distances, from, bounds[s], 1);
                sums.add(
                        centred,
                        pieces(
                                centred,
                                Arrays.stream(cuts).map(cut -> cut - from).toArray()));
            }
        }
        double evidence = sums.evidence();
        if (!(evidence >= ENOUGH_EVIDENCE)) {
            return NONE;
        }
        double correlation = sums.correlation();
        double local = sums.variogram(1) / (1 - Math.min(MOST_ALLOWED, correlation));
        return new SerialDependence(correlation, evidence, local < sums.sill() ? local / sums.sill() : 1);
    }

    /** Returns the length of the blocks that a segment is permuted in: the usual rule, while that leaves ten of them. */
    public int block(int length) {
        double r = allowed();
        return (int) Math.max(
                1, Math.min(length / 10, Math.round(1.5 * Math.pow(2 * r / (1 - r * r), 2.0 / 3) * Math.cbrt(length))));
    }

    /** Returns the least lag of the pairs that a test keeps. Nearer pairs bias the statistic, the more so in many dimensions. */
    public int leastLag(int length) {
        double r = allowed();
        return r == 0
                ? 1
                : (int) Math.min(
                        length / 6 + 1, 1 + Math.ceil(Math.log(NEGLIGIBLE / r) / Math.log(Math.max(r, UNDILUTED))));
    }

    /** Returns the variance of a long mean, over what it is when the items are permuted in blocks of this length. */
    public double inflation(int block) {
        double r = allowed();
        if (evidence < PLAIN_EVIDENCE || r >= UNDILUTED) {
            return longRun(r) / inBlocks(r, block);
        }
        // The directions add to the statistic's variance as the squares of their own variances.
        double share = r / UNDILUTED;
        return Math.sqrt((1 - share + share * Math.pow(longRun(UNDILUTED), 2))
                / (1 - share + share * Math.pow(inBlocks(UNDILUTED, block), 2)));
    }

    /** Returns the variance of a long mean of an autoregression, over that of as many independent items. */
    private static double longRun(double r) {
        return (1 + r) / (1 - r);
    }

    /** Returns the same when the items are cut into independent blocks. */
    private static double inBlocks(double r, int block) {
        return longRun(r) - 2 * r * (1 - Math.pow(r, block)) / (block * (1 - r) * (1 - r));
    }

    /** Returns the same for a statistic whose permutations also hold a change, which needs no inflating. */
    double inflationOfNoise(int block) {
        return 1 + (inflation(block) - 1) * noiseShare;
    }

    private double allowed() {
        return Math.min(MOST_ALLOWED, correlation);
    }

    /** Numbers the pieces of a segment between the cuts and the jumps. */
    private static int[] pieces(double[][] centred, int[] cuts) {
        double[] moves = new double[centred.length - 1];
        Arrays.setAll(moves, t -> rowDifference(centred, t, 1));
        double median = Vectors.quantile(Arrays.stream(moves).sorted().toArray(), 0.5);
        int[] pieces = new int[centred.length];
        for (int t = 1; t < pieces.length; t++) {
            int here = t;
            pieces[t] = pieces[t - 1]
                    + (moves[t - 1] > JUMP * median || Arrays.stream(cuts).anyMatch(cut -> cut == here) ? 1 : 0);
        }
        return pieces;
    }

    /** Returns the variance of the difference between two rows, over the columns that are neighbours of neither; NaN if too few are. */
    private static double rowDifference(double[][] centred, int row, int lag) {
        double sum = 0;
        double squares = 0;
        int count = 0;
        for (int column = 0; column < centred.length; column++) {
            if (column < row - 1 || column > row + lag + 1) {
                double difference = centred[row][column] - centred[row + lag][column];
                sum += difference;
                squares += difference * difference;
                count++;
            }
        }
        return count < 2 ? Double.NaN : (squares - sum * sum / count) / (count - 1);
    }

    /** Sums over the pairs within pieces, of all segments together. */
    private static final class Sums {
        private final DoubleSummaryStatistics neighbours = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics allSquares = new DoubleSummaryStatistics();
        private final List<DoubleSummaryStatistics> byLag =
                Stream.generate(DoubleSummaryStatistics::new).limit(LAGS + 1).toList();
        private double otherSquares;

        void add(double[][] centred, int[] pieces) {
            int n = centred.length;
            for (int t = 0; t < n; t++) {
                // Centring takes a degree of freedom from each row.
                allSquares.accept(Vectors.dot(centred[t], centred[t]) / (n - 3));
                for (int s = t - 1; s >= 0 && pieces[s] == pieces[t]; s--) {
                    (s == t - 1 ? neighbours : others).accept(centred[t][s]);
                    otherSquares += s == t - 1 ? 0 : centred[t][s] * centred[t][s];
                    double difference = t - s <= LAGS ? rowDifference(centred, s, t - s) : Double.NaN;
                    if (!Double.isNaN(difference)) {
                        byLag.get(t - s).accept(difference);
                    }
                }
            }
        }

        /** It is NaN if there is nothing to compare. */
        double evidence() {
            double variance = otherSquares / (double) others.getCount() - Math.pow(others.getAverage(), 2);
            double error =
                    Math.sqrt(variance * (1.0 / (double) neighbours.getCount() + 1.0 / (double) others.getCount()));
            return error > 0 ? (others.getAverage() - neighbours.getAverage()) / error : Double.NaN;
        }

        double variogram(int lag) {
            return byLag.get(lag).getAverage();
        }

        /** Returns the variogram of items that have nothing to do with each other. */
        double sill() {
            return 2 * allSquares.getAverage();
        }

        /** An autoregression's variogram is in proportion to 1 - r^lag, so lag 1's part of it falls as r rises. */
        double correlation() {
            int[] lags = IntStream.rangeClosed(2, LAGS)
                    .filter(lag -> byLag.get(lag).getCount() > 0)
                    .toArray();
            double observed = variogram(1)
                    / Arrays.stream(lags).mapToDouble(this::variogram).sum();
            return DoubleStream.iterate(LEAST_CORRELATION, r -> r < MOST_CORRELATION, r -> r + 0.01)
                    .filter(r -> !((1 - r)
                                    / Arrays.stream(lags)
                                            .mapToDouble(lag -> 1 - Math.pow(r, lag))
                                            .sum()
                            > observed))
                    .findFirst()
                    .orElse(MOST_CORRELATION);
        }
    }
}

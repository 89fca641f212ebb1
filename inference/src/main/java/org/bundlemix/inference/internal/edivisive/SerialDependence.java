package org.bundlemix.inference.internal.edivisive;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.Vectors;

/**
 * An estimate of the serial dependence in a series, computed from its distance matrix. Only pairs within segments are
 * used, so that a change point is not mistaken for dependence. Costs O(n²).
 *
 * <p>Dependence is detected if consecutive items are significantly closer than other pairs. The autocorrelation is then
 * that of the AR(1) process that matches the empirical variogram at lags 1 to 4. The variogram is computed on the rows
 * of the centred distance matrix, which weights each direction as the energy statistic does. A slow drift has little
 * effect at such short lags.
 *
 * @param correlation the lag-1 autocorrelation; 0 if no dependence is detected
 * @param zScore the number of standard errors by which consecutive items are closer than other pairs
 * @param noiseShare the proportion of the variance that the AR(1) process explains; the rest is attributed to real
 *     change
 */
public record SerialDependence(double correlation, double zScore, double noiseShare) {
    public static final SerialDependence NONE = new SerialDependence(0, 0, 1);

    /**
     * The maximum autocorrelation that a test adjusts for. Above it, a series of typical length has an effective sample
     * size of only a handful of items.
     */
    public static final double MAX_ADJUSTED_CORRELATION = 0.7;

    /** The z-score from which a test adjusts for dependence. About one independent series in ten exceeds it. */
    private static final double ADJUSTMENT_Z_SCORE = 1.2;

    /** The z-score from which dependence is considered clear. An independent series hardly ever exceeds it. */
    public static final double WARNING_Z_SCORE = 2.3;

    private static final double MIN_CORRELATION = 0.1;
    private static final double MAX_CORRELATION = 0.95;
    private static final int LAGS = 4;
    private static final int MIN_SEGMENT_LENGTH = 8;

    /**
     * A squared increment between consecutive items that exceeds this multiple of the median is treated as a change
     * point, not as noise.
     */
    private static final double JUMP_RATIO = 10;

    /** The largest autocorrelation that is tolerated between the pairs of items that a test keeps. */
    private static final double NEGLIGIBLE_CORRELATION = 0.03;

    /**
     * A lower estimate may arise from this autocorrelation in some directions, attenuated by independent sampling noise
     * in the others.
     */
    private static final double UNATTENUATED_CORRELATION = 0.5;

    /**
     * Estimates the serial dependence within the segments of a series.
     *
     * @param distances the distances between the items, raised to the search's exponent
     * @param bounds the boundaries of the current segments, including 0 and the length of the series
     * @param cuts further split points; pairs of items that straddle one are ignored
     */
    public static SerialDependence of(double[][] distances, int[] bounds, int... cuts) {
        PairSums sums = new PairSums();
        for (int s = 1; s < bounds.length; s++) {
            int from = bounds[s - 1];
            if (bounds[s] - from >= MIN_SEGMENT_LENGTH) {
                double[][] centred = DistanceCentring.of(distances, from, bounds[s], 1);
                sums.add(
                        centred,
                        pieces(
                                centred,
                                Arrays.stream(cuts).map(cut -> cut - from).toArray()));
            }
        }
        double zScore = sums.zScore();
        if (!(zScore >= ADJUSTMENT_Z_SCORE)) {
            return NONE;
        }
        double correlation = sums.correlation();
        double noiseSill = sums.variogram(1) / (1 - Math.min(MAX_ADJUSTED_CORRELATION, correlation));
        return new SerialDependence(correlation, zScore, noiseSill < sums.sill() ? noiseSill / sums.sill() : 1);
    }

    /**
     * Returns the block length for permuting a segment of n = {@code length} items: 1.5 (2r / (1 - r²))^(2/3) n^(1/3)
     * for autocorrelation r, capped so that there are at least ten blocks.
     */
    public int block(int length) {
        double r = cappedCorrelation();
        return (int) Math.max(
                1, Math.min(length / 10, Math.round(1.5 * Math.pow(2 * r / (1 - r * r), 2.0 / 3) * Math.cbrt(length))));
    }

    /**
     * Returns the minimum lag of the pairs that a test keeps, in a segment of {@code length} items. Pairs at shorter
     * lags bias the statistic, especially in many dimensions.
     */
    public int minLag(int length) {
        double r = cappedCorrelation();
        return r == 0
                ? 1
                : (int) Math.min(
                        length / 6 + 1,
                        1
                                + Math.ceil(Math.log(NEGLIGIBLE_CORRELATION / r)
                                        / Math.log(Math.max(r, UNATTENUATED_CORRELATION))));
    }

    /**
     * Returns the variance inflation factor: the long-run variance of the series divided by its long-run variance after
     * permutation in blocks of length {@code block}.
     */
    public double inflation(int block) {
        double r = cappedCorrelation();
        if (zScore < WARNING_Z_SCORE || r >= UNATTENUATED_CORRELATION) {
            return longRunVariance(r) / blockVariance(r, block);
        }
        // Each direction contributes to the variance of the statistic in proportion to the square of its own variance.
        double share = r / UNATTENUATED_CORRELATION;
        return Math.sqrt((1 - share + share * Math.pow(longRunVariance(UNATTENUATED_CORRELATION), 2))
                / (1 - share + share * Math.pow(blockVariance(UNATTENUATED_CORRELATION, block), 2)));
    }

    /** Returns the long-run variance of an AR(1) process with unit variance and autocorrelation {@code r}. */
    private static double longRunVariance(double r) {
        return (1 + r) / (1 - r);
    }

    /**
     * Returns the long-run variance of an AR(1) process with unit variance and autocorrelation {@code r}, after it is
     * cut into independent blocks of length {@code block}.
     */
    private static double blockVariance(double r, int block) {
        return longRunVariance(r) - 2 * r * (1 - Math.pow(r, block)) / (block * (1 - r) * (1 - r));
    }

    /**
     * Returns the {@link #inflation} factor applied only to the noise's proportion of the variance. The permuted
     * statistics also contain the variance due to any real change, which needs no inflation.
     */
    double noiseInflation(int block) {
        return 1 + (inflation(block) - 1) * noiseShare;
    }

    private double cappedCorrelation() {
        return Math.min(MAX_ADJUSTED_CORRELATION, correlation);
    }

    /** Splits a segment into pieces at the given cuts and at any jumps, and returns the number of each item's piece. */
    private static int[] pieces(double[][] centred, int[] cuts) {
        double[] increments = new double[centred.length - 1];
        Arrays.setAll(increments, t -> rowDifferenceVariance(centred, t, 1));
        double median = Vectors.quantile(Arrays.stream(increments).sorted().toArray(), 0.5);
        int[] pieces = new int[centred.length];
        for (int t = 1; t < pieces.length; t++) {
            int here = t;
            pieces[t] = pieces[t - 1]
                    + (increments[t - 1] > JUMP_RATIO * median
                                    || Arrays.stream(cuts).anyMatch(cut -> cut == here)
                            ? 1
                            : 0);
        }
        return pieces;
    }

    /**
     * Returns the variance of the difference between rows {@code row} and {@code row + lag}, over the columns that lie
     * outside that range and are not adjacent to it. Returns NaN if fewer than two columns remain.
     */
    private static double rowDifferenceVariance(double[][] centred, int row, int lag) {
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

    /** Accumulates sums over the pairs of items that lie in the same piece, pooled over all segments. */
    private static final class PairSums {
        private final DoubleSummaryStatistics neighbours = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics others = new DoubleSummaryStatistics();
        private final DoubleSummaryStatistics allSquares = new DoubleSummaryStatistics();
        private final List<DoubleSummaryStatistics> byLag =
                Stream.generate(DoubleSummaryStatistics::new).limit(LAGS + 1).toList();
        private double otherSquares;

        void add(double[][] centred, int[] pieces) {
            int n = centred.length;
            for (int t = 0; t < n; t++) {
                // Centring uses up degrees of freedom in each row, hence the reduced divisor.
                allSquares.accept(Vectors.dot(centred[t], centred[t]) / (n - 3));
                for (int s = t - 1; s >= 0 && pieces[s] == pieces[t]; s--) {
                    (s == t - 1 ? neighbours : others).accept(centred[t][s]);
                    otherSquares += s == t - 1 ? 0 : centred[t][s] * centred[t][s];
                    double difference = t - s <= LAGS ? rowDifferenceVariance(centred, s, t - s) : Double.NaN;
                    if (!Double.isNaN(difference)) {
                        byLag.get(t - s).accept(difference);
                    }
                }
            }
        }

        /**
         * Returns the number of standard errors by which consecutive items are closer than other pairs, or NaN if there
         * are no pairs to compare.
         */
        double zScore() {
            double variance = otherSquares / (double) others.getCount() - Math.pow(others.getAverage(), 2);
            double standardError =
                    Math.sqrt(variance * (1.0 / (double) neighbours.getCount() + 1.0 / (double) others.getCount()));
            return standardError > 0 ? (others.getAverage() - neighbours.getAverage()) / standardError : Double.NaN;
        }

        double variogram(int lag) {
            return byLag.get(lag).getAverage();
        }

        /** Returns the sill of the variogram: its value for independent items. */
        double sill() {
            return 2 * allSquares.getAverage();
        }

        /**
         * Estimates the autocorrelation r by matching the ratio of the variogram at lag 1 to its sum over the longer
         * lags. An AR(1) variogram is proportional to 1 - r^lag, so that ratio falls as r rises.
         */
        double correlation() {
            int[] lags = IntStream.rangeClosed(2, LAGS)
                    .filter(lag -> byLag.get(lag).getCount() > 0)
                    .toArray();
            double observed = variogram(1)
                    / Arrays.stream(lags).mapToDouble(this::variogram).sum();
            return DoubleStream.iterate(MIN_CORRELATION, r -> r < MAX_CORRELATION, r -> r + 0.01)
                    .filter(r -> !((1 - r)
                                    / Arrays.stream(lags)
                                            .mapToDouble(lag -> 1 - Math.pow(r, lag))
                                            .sum()
                            > observed))
                    .findFirst()
                    .orElse(MAX_CORRELATION);
        }
    }
}

package org.bundlemix.inference.internal.permutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.View;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Combines several statistics from the same permutations into one p-value by the min-p method (Westfall and Young
 * 1993). The result is the proportion of draws whose smallest p-value is at most the observed smallest p-value. Ties
 * are broken by the most extreme standardised statistic of each draw, so that one overwhelming statistic among many
 * attains the smallest possible p-value.
 */
public final class WestfallYoung {
    private static final double TIE_TOLERANCE = 1e-9;

    /**
     * A test is undecided while its p-value is within this many Monte Carlo standard errors of the significance level.
     */
    private static final double UNDECIDED_STANDARD_ERRORS = 3;

    /** Once the number of draws exceeds this, no more are added automatically. */
    private static final int MAX_DRAWS_TO_EXTEND = 20_000;

    /**
     * For each statistic and draw, the number of draws in which that statistic is at least as large. Draw 0 is the
     * observed data.
     */
    private final int[][] ranks;

    /**
     * For each statistic and draw, the excess over the statistic's median, in units of the distance from its median to
     * its 90th percentile.
     */
    private final double[][] excesses;

    /** Ranks the statistics of each draw, which must not be negative. The first draw is the observed data. */
    public WestfallYoung(List<double[]> draws) {
        double[][] byStatistic = Matrices.transposed(draws.toArray(double[][]::new), draws.get(0).length);
        ranks = Stream.of(byStatistic).map(WestfallYoung::ranks).toArray(int[][]::new);
        excesses = Stream.of(byStatistic).map(WestfallYoung::excesses).toArray(double[][]::new);
    }

    private WestfallYoung(int[][] ranks, double[][] excesses) {
        this.ranks = ranks;
        this.excesses = excesses;
    }

    /**
     * Returns a min-p combination for when there are too many statistics for their permutation ranks to discriminate.
     * Each statistic's p-value is extrapolated from an exponential tail through its median and 90th percentile, and
     * multiplied by its entry in {@code penalties}. All draws are treated symmetrically, so the test remains exact.
     */
    public static WestfallYoung ofExponentialTails(List<double[]> draws, int[] penalties) {
        double[][] byStatistic = Matrices.transposed(draws.toArray(double[][]::new), penalties.length);
        // An excess of 1 divides the p-value by 5 (from 0.5 to 0.1), so a penalty subtracts its logarithm to base 5.
        return new WestfallYoung(
                new int[penalties.length][draws.size()],
                IntStream.range(0, penalties.length)
                        .mapToObj(s -> Arrays.stream(excesses(byStatistic[s]))
                                .map(excess -> excess - Math.log(penalties[s]) / Math.log(5))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /**
     * Runs a sequential Monte Carlo test. It starts with {@code draws} draws, and moves to the next of the
     * {@code multiples} of that number while the p-value is within Monte Carlo error of {@code level}.
     *
     * @param draw returns the statistics of the draw with a given number; number 0 must return the observed statistics
     */
    public static WestfallYoung untilDecided(
            IntFunction<double[]> draw,
            int draws,
            int[] multiples,
            double level,
            Function<List<double[]>, WestfallYoung> ranking) {
        List<double[]> statistics = new ArrayList<>();
        for (int round = 0; ; round++) {
            int first = statistics.size();
            statistics.addAll(Meter.map(
                    round == 0 ? "Testing" : "Testing further",
                    multiples[round] * (draws + 1) - first,
                    next -> draw.apply(first + next)));
            WestfallYoung minP = ranking.apply(statistics);
            if (round == multiples.length - 1
                    || statistics.size() > MAX_DRAWS_TO_EXTEND
                    || minP.standardErrorsFrom(level) > UNDECIDED_STANDARD_ERRORS) {
                return minP;
            }
        }
    }

    private static double[] excesses(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double median = Vectors.quantile(sorted, 0.5);
        double unit = Math.max(
                Vectors.quantile(sorted, 0.9) - median, TIE_TOLERANCE * Vectors.maxAbs(sorted) + Double.MIN_NORMAL);
        return Arrays.stream(values)
                .map(value -> Math.max(0, value - median) / unit)
                .toArray();
    }

    private static int[] ranks(double[] values) {
        int[] descending = Indices.sortedBy(values.length, draw -> -values[draw]);
        int[] ranks = new int[values.length];
        int reached = 0;
        for (int draw : descending) {
            while (reached < values.length && values[descending[reached]] >= values[draw] * (1 - TIE_TOLERANCE)) {
                reached++;
            }
            ranks[draw] = reached;
        }
        return ranks;
    }

    /**
     * Returns the combined p-value of the statistics with indices from {@code from}, inclusive, to {@code to},
     * exclusive.
     */
    double of(int from, int to) {
        int draws = ranks[0].length;
        int[] minRank = new int[draws];
        double[] maxExcess = new double[draws];
        Arrays.fill(minRank, Integer.MAX_VALUE);
        for (int statistic = from; statistic < to; statistic++) {
            for (int draw = 0; draw < draws; draw++) {
                minRank[draw] = Math.min(minRank[draw], ranks[statistic][draw]);
                maxExcess[draw] = Math.max(maxExcess[draw], excesses[statistic][draw]);
            }
        }
        return IntStream.range(0, draws)
                        .filter(draw -> minRank[draw] < minRank[0]
                                || (minRank[draw] == minRank[0]
                                        && maxExcess[draw] >= maxExcess[0] * (1 - Math.sqrt(TIE_TOLERANCE))))
                        .count()
                / (double) draws;
    }

    /**
     * Returns the combined p-value of each view, given the number of statistics in each view, in the order of the
     * statistics.
     */
    public Map<View, Double> byView(Map<View, Integer> counts) {
        Map<View, Double> pValues = new EnumMap<>(View.class);
        int from = 0;
        for (Map.Entry<View, Integer> view : counts.entrySet()) {
            pValues.put(view.getKey(), of(from, from + view.getValue()));
            from += view.getValue();
        }
        return pValues;
    }

    /**
     * Returns the distance of the overall p-value from {@code level}, in Monte Carlo standard errors. The p-value is
     * roughly a multiple of the smallest observed rank, so it is as uncertain as that small Poisson count, whose square
     * root has a standard error of 1/2. With exponential tails there are no ranks, so the count is the p-value times
     * the number of draws.
     */
    private double standardErrorsFrom(double level) {
        double pValue = overall();
        double count = Stream.of(ranks)
                .mapToDouble(byDraw -> byDraw[0] > 0 ? byDraw[0] : pValue * byDraw.length)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        // Subtract 1, because the count includes the observed data.
        return 2 * Math.abs(Math.sqrt(Math.max(0, count * level / pValue - 1)) - Math.sqrt(Math.max(0, count - 1)));
    }

    public double overall() {
        return ranks.length == 0 ? 1 : of(0, ranks.length);
    }
}

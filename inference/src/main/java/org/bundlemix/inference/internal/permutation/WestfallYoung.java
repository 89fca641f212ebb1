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
 * One p-value for several statistics under the same permutations: how often chance gives so small a least p-value among them (Westfall and
 * Young 1993). Draws with the same least p-value are told apart by how far out their farthest statistic lies, so that one overwhelming statistic among many gets the least p-value that there is.
 */
public final class WestfallYoung {
    private static final double TIE = 1e-9;

    /** A verdict is in doubt while its p-value is within so many standard errors of the level. */
    private static final double NEAR = 3;

    /** Beyond so many draws no more are made unasked. */
    private static final int ENOUGH = 20_000;

    /** By statistic and then draw, how many draws are as large. The first draw is what was observed. */
    private final int[][] ranks;

    /** By statistic and then draw, how far above the median it is, in units of the way from there to the ninth decile. */
    private final double[][] excesses;

    /** Takes each draw's statistics, which are not negative. */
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
     * Takes more statistics than the draws could rank apart. Each p-value is then read from an exponential tail through the median and the ninth decile,
     * and multiplied by a cost. That treats all draws alike, so the test stays exact.
     */
    public static WestfallYoung ofTails(List<double[]> draws, int[] costs) {
        double[][] byStatistic = Matrices.transposed(draws.toArray(double[][]::new), costs.length);
        // From the median to the ninth decile, a p-value falls to a fifth.
        return new WestfallYoung(
                new int[costs.length][draws.size()],
                IntStream.range(0, costs.length)
                        .mapToObj(s -> Arrays.stream(excesses(byStatistic[s]))
                                .map(excess -> excess - Math.log(costs[s]) / Math.log(5))
                                .toArray())
                        .toArray(double[][]::new));
    }

    /**
     * Draws so many times, and goes on to the next multiple of that while the p-value is within its Monte Carlo error of the level.
     *
     * @param draw gives the statistics of each draw by its number, and for 0 those that were observed
     */
    public static WestfallYoung untilDecided(
            IntFunction<double[]> draw,
            int draws,
            int[] multiples,
            double level,
            Function<List<double[]>, WestfallYoung> ranking) {
        List<double[]> made = new ArrayList<>();
        for (int round = 0; ; round++) {
            int first = made.size();
            made.addAll(Meter.map(
                    round == 0 ? "Testing" : "Testing further",
                    multiples[round] * (draws + 1) - first,
                    next -> draw.apply(first + next)));
            WestfallYoung least = ranking.apply(made);
            if (round == multiples.length - 1 || made.size() > ENOUGH || least.standardErrorsFrom(level) > NEAR) {
                return least;
            }
        }
    }

    private static double[] excesses(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double median = Vectors.quantile(sorted, 0.5);
        double unit =
                Math.max(Vectors.quantile(sorted, 0.9) - median, TIE * Vectors.maxAbs(sorted) + Double.MIN_NORMAL);
        return Arrays.stream(values)
                .map(value -> Math.max(0, value - median) / unit)
                .toArray();
    }

    private static int[] ranks(double[] values) {
        int[] falling = Indices.sortedBy(values.length, draw -> -values[draw]);
        int[] ranks = new int[values.length];
        int reached = 0;
        for (int draw : falling) {
            while (reached < values.length && values[falling[reached]] >= values[draw] * (1 - TIE)) {
                reached++;
            }
            ranks[draw] = reached;
        }
        return ranks;
    }

    /** Returns the p-value of the statistics from one index up to another. */
    double of(int from, int to) {
        int draws = ranks[0].length;
        int[] least = new int[draws];
        double[] farthest = new double[draws];
        Arrays.fill(least, Integer.MAX_VALUE);
        for (int statistic = from; statistic < to; statistic++) {
            for (int draw = 0; draw < draws; draw++) {
                least[draw] = Math.min(least[draw], ranks[statistic][draw]);
                farthest[draw] = Math.max(farthest[draw], excesses[statistic][draw]);
            }
        }
        return IntStream.range(0, draws)
                        .filter(draw -> least[draw] < least[0]
                                || (least[draw] == least[0] && farthest[draw] >= farthest[0] * (1 - Math.sqrt(TIE))))
                        .count()
                / (double) draws;
    }

    /** Returns the p-value of each view's statistics, given how many each has, in order. */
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
     * Returns how far the overall p-value is from a level, in its Monte Carlo standard errors. It is about a multiple of the least rank that was
     * observed, so it is as uncertain as that small count, whose square root has a standard error of a half. From tails, the count is its own.
     */
    private double standardErrorsFrom(double level) {
        double pValue = overall();
        double count = Stream.of(ranks)
                .mapToDouble(byDraw -> byDraw[0] > 0 ? byDraw[0] : pValue * byDraw.length)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        // The count includes what was observed.
        return 2 * Math.abs(Math.sqrt(Math.max(0, count * level / pValue - 1)) - Math.sqrt(Math.max(0, count - 1)));
    }

    public double overall() {
        return ranks.length == 0 ? 1 : of(0, ranks.length);
    }
}

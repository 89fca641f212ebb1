package org.bundlemix.inference.internal.series;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.GramSchmidt;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The posterior distribution of the autocorrelated noise about a fitted trend: its law, and the views that have it. In each view the evidence is the
 * direction that the trend moves in, with the trend taken out, and the leading other directions as they are. So a step in one direction is told from
 * autocorrelation in many.
 *
 * <p>Breaks and curves follow a random walk so closely that their residuals hide it. So a random walk in all those directions, with no trend, is one
 * more hypothesis, and is weighed against the trend as BIC would.
 */
final class NoisePosterior {
    private static final int OTHER_DIRECTIONS = 3;

    /** The prior chances that a series is autocorrelated, that any one view of it then is, and that it is so in more than one direction. */
    private static final double AT_ALL = 0.15;

    private static final double IN_A_VIEW = 0.5;
    private static final double IN_MANY_DIRECTIONS = 2.0 / 3;

    /** By law and view, the log likelihood beyond that of white noise. */
    private final double[][] ratios;

    private final double[] chances;

    /** A law, and whether each view has it. The other views have white noise. */
    record Draw(Ar1Noise law, IntPredicate isInView) {}

    /**
     * One view's scores in a few directions.
     *
     * @param own in the direction that the trend moves most
     * @param trend its fitted values there
     * @param others on the leading axes of what that direction leaves
     */
    private record Directions(double[] own, double[] trend, List<double[]> others) {
        /** Each direction was freed of those before it, so they are in its model, as is the trend. */
        double devianceOfOthers(Ar1Noise.Filter filter) {
            return IntStream.range(0, others.size())
                    .mapToDouble(k -> filter.deviance(Stream.concat(
                                            Stream.of(Vectors.filled(own.length, 1), trend, own),
                                            others.stream().limit(k))
                                    .toList())
                            .applyAsDouble(others.get(k)))
                    .sum();
        }
    }

    NoisePosterior(List<ViewSeries> views, double[] times, TrendFit description, long seed) {
        List<double[]> model = description.columns(times);
        double[][] basis = GramSchmidt.basisOf(model);
        List<Directions> directions = views.stream()
                .map(view -> directions(view.rows(), basis, Randoms.stream(seed, -1)))
                .toList();
        Ar1Noise.Filter white = Ar1Noise.NONE.at(times);
        ToDoubleFunction<double[]> whiteAboutTrend = white.deviance(model);
        double[] othersIfWhite = directions.stream()
                .mapToDouble(view -> view.devianceOfOthers(white))
                .toArray();
        ratios = Parallel.map(Ar1Noise.LAWS.size(), law -> {
                    Ar1Noise.Filter filter = Ar1Noise.LAWS.get(law).at(times);
                    ToDoubleFunction<double[]> aboutTrend = filter.deviance(model);
                    return IntStream.range(0, views.size())
                            .mapToDouble(v -> {
                                Directions view = directions.get(v);
                                double others = (othersIfWhite[v] - view.devianceOfOthers(filter)) / 2;
                                if (law >= Ar1Noise.STATIONARY.size()) {
                                    return view.others.isEmpty() || description.isStraightLine()
                                            ? Double.NEGATIVE_INFINITY
                                            : others + ratioWithoutTrend(view, description, filter, white);
                                }
                                double own =
                                        (whiteAboutTrend.applyAsDouble(view.own) - aboutTrend.applyAsDouble(view.own))
                                                / 2;
                                // The trend was chosen to leave little in its own direction. So that direction is
                                // no evidence against autocorrelation in many.
                                return own
                                        + (view.others.isEmpty()
                                                ? 0
                                                : eitherWay(IN_MANY_DIRECTIONS, others - Math.min(0, own)));
                            })
                            .toArray();
                })
                .toArray(double[][]::new);
        chances = chances(ratios);
    }

    Draw draw(RandomGenerator random) {
        int law = Randoms.pick(chances, random);
        double luck = random.nextDouble();
        return new Draw(
                Ar1Noise.LAWS.get(law),
                v -> law > 0 && luck < IN_A_VIEW * Math.exp(ratios[law][v] - eitherWay(IN_A_VIEW, ratios[law][v])));
    }

    /** Returns the log likelihood ratio of a law with no trend against white noise, about the trend if that pays for its parameters in this view. */
    private static double ratioWithoutTrend(
            Directions view, TrendFit description, Ar1Noise.Filter filter, Ar1Noise.Filter white) {
        int n = view.own.length;
        List<double[]> level = List.<double[]>of(Vectors.filled(n, 1));
        ToDoubleFunction<double[]> ifWhite = white.deviance(level);
        double aboutTrend = ifWhite.applyAsDouble(Vectors.sum(view.own, -1, view.trend))
                + (description.chargedParameters() - 1) * Math.log(n);
        return (Math.min(aboutTrend, ifWhite.applyAsDouble(view.own))
                        - filter.deviance(level).applyAsDouble(view.own))
                / 2;
    }

    private static Directions directions(double[][] rows, double[][] basis, RandomGenerator random) {
        int columns = rows[0].length;
        double[][] moves = Matrices.times(basis, rows, columns);
        double[] scores =
                Matrices.apply(rows, Matrices.applyTransposed(moves, PrincipalAxes.roughFirstScores(moves), columns));
        double[] own = Vectors.scaled(scores, 1 / (Vectors.norm(scores) + Double.MIN_NORMAL));
        double[] loadings = Matrices.applyTransposed(rows, own, columns);
        double[][] rest = new double[rows.length][];
        Arrays.setAll(rest, t -> Vectors.sum(rows[t], -own[t], loadings));
        return new Directions(
                own,
                Matrices.applyTransposed(basis, Matrices.apply(basis, own), rows.length),
                PrincipalAxes.sketchedScores(rest, OTHER_DIRECTIONS, random).stream()
                        .filter(axis -> Vectors.norm(axis) > 1e-6 * Vectors.norm(loadings))
                        .toList());
    }

    private static double[] chances(double[][] ratios) {
        double[] logs = IntStream.range(0, ratios.length)
                .mapToDouble(law -> law == 0
                        ? Math.log(1 - AT_ALL)
                        : Math.log(AT_ALL / (ratios.length - 1))
                                + Arrays.stream(ratios[law])
                                        .map(ratio -> eitherWay(IN_A_VIEW, ratio))
                                        .sum())
                .toArray();
        double total = Vectors.logSumExp(logs);
        return Arrays.stream(logs).map(log -> Math.exp(log - total)).toArray();
    }

    /** Returns the log likelihood ratio of what has the autocorrelation with some chance, and white noise otherwise. */
    private static double eitherWay(double chance, double ratio) {
        return Vectors.logSumExp(new double[] {Math.log(chance) + ratio, Math.log(1 - chance)});
    }
}

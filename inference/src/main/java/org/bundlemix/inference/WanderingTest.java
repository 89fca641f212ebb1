package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Whether a series that only wanders could fit some segments as well. How much it wanders is judged, in each view, by the direction that the segments
 * move in, with those taken out, and by the leading other directions as they are. So a step in one direction is told from wandering in many. Each
 * imitation draws its law from that evidence, which makes the p-value a posterior predictive one (Meng 1994).
 */
final class WanderingTest {
    private static final int OTHER_DIRECTIONS = 3;

    /** The prior chances that a series wanders, that any one view of it then does, and that it does so in more than one direction. */
    private static final double AT_ALL = 0.15;

    private static final double IN_A_VIEW = 0.5;
    private static final double IN_MANY_DIRECTIONS = 2.0 / 3;

    /** Several breaks are fitted to each imitation on a grid of so many places for each segment. */
    private static final int PLACES_EACH = 12;

    private static final int POWER_ROUNDS = 4;

    private final List<ViewSeries> views;
    private final double[] times;
    private final Scan scan;
    private final Segments segments;
    private final List<Scan.Pattern> patterns;

    WanderingTest(List<ViewSeries> views, double[] times, Segments segments) {
        this.views = views;
        this.times = times;
        this.scan = new Scan(times);
        this.segments = segments;
        int breaks = segments.breaks().length;
        patterns = breaks == 0
                ? List.of(Scan.Pattern.LINE)
                : breaks == 1 && !segments.slope()
                        ? List.of(Scan.Pattern.STEP)
                        : List.of(Scan.Pattern.STEP, Scan.Pattern.WINDOW);
    }

    double pValue(int draws, long seed) {
        double[][] ratios = logLikelihoodRatios(seed);
        double[] posterior = posterior(ratios);
        List<double[][]> sources = views.stream()
                .map(view -> segments.breaksADrift() ? detrended(view.rows(), Indices.all(times.length)) : view.rows())
                .toList();
        int n = times.length;
        return LeastP.ofTails(
                        Parallel.map(draws + 1, draw -> {
                            RandomGenerator random = Randoms.stream(seed, draw);
                            int[] order = draw == 0 ? Indices.all(n) : Randoms.permutation(n, random);
                            int[] shocks = Randoms.permutation(n, random);
                            double[] signs = random.ints(n, 0, 2)
                                    .mapToDouble(bit -> 2 * bit - 1)
                                    .toArray();
                            int law = draw == 0 ? 0 : Randoms.pick(posterior, random);
                            double luck = random.nextDouble();
                            return Vectors.join(IntStream.range(0, views.size())
                                    .mapToObj(v -> {
                                        ViewSeries view = views.get(v);
                                        boolean wanders = law > 0
                                                && luck
                                                        < IN_A_VIEW
                                                                * Math.exp(ratios[law][v]
                                                                        - eitherWay(IN_A_VIEW, ratios[law][v]));
                                        return wanders
                                                ? statistics(
                                                        view,
                                                        Wandering.GRID
                                                                .get(law)
                                                                .imitate(sources.get(v), times, order, shocks, signs),
                                                        Indices.all(n))
                                                : statistics(view, sources.get(v), order);
                                    })
                                    .toList());
                        }),
                        views.stream()
                                .flatMapToInt(view -> IntStream.concat(
                                        OrderTest.costs(patterns, view),
                                        isComplex() ? IntStream.of(1) : IntStream.empty()))
                                .toArray())
                .overall();
    }

    private boolean isComplex() {
        return patterns.size() > 1;
    }

    /** Breaks between lines must do better than one drift with wandering about it, so the drift is taken out. */
    private double[] statistics(ViewSeries view, double[][] rows, int[] order) {
        return segments.breaksADrift()
                ? statisticsOf(view, detrended(rows, order), Indices.all(rows.length))
                : statisticsOf(view, rows, order);
    }

    private double[][] detrended(double[][] rows, int[] order) {
        double[][] ordered = Arrays.stream(order).mapToObj(t -> rows[t]).toArray(double[][]::new);
        double[] line = Vectors.unit(LinearModel.centred(times));
        double[] slopes = Matrices.applyTransposed(ordered, line, rows[0].length);
        return IntStream.range(0, rows.length)
                .mapToObj(t -> Vectors.sum(ordered[t], -line[t], slopes))
                .toArray(double[][]::new);
    }

    private double[] statisticsOf(ViewSeries view, double[][] rows, int[] order) {
        Scan.Found explained = scan.of(rows, order, patterns.contains(Scan.Pattern.WINDOW));
        double[] scanned = view.statistics(explained, patterns);
        if (!isComplex()) {
            return scanned;
        }
        int smoothest = Vectors.argMax(explained.neighbours().each());
        double fit = Math.max(
                fitOf(leading(rows), order),
                fitOf(Stream.of(rows).mapToDouble(row -> row[smoothest]).toArray(), order));
        return Vectors.join(List.of(scanned, new double[] {ViewSeries.unbounded(fit)}));
    }

    /** Returns the share of some scores' variance that the best segments of this kind explain. */
    private double fitOf(double[] scores, int[] order) {
        int n = times.length;
        Signal axis = new Signal(Indices.select(scores, order), Vectors.filled(n, 1));
        int count = segments.breaks().length;
        int grid = Math.min(n, PLACES_EACH * (count + 1));
        Segments best = new Segmenter(List.of(axis), new double[] {1}, times, segments.slope())
                .best(
                        count,
                        IntStream.rangeClosed(0, grid)
                                .map(place -> (int) ((long) place * n / grid))
                                .toArray())
                .get(count);
        return Math.max(
                0,
                1
                        - Math.pow(
                                Vectors.norm(axis.residuals(best, times)) / (Vectors.norm(scores) + Double.MIN_NORMAL),
                                2));
    }

    /** Returns scores on about the leading axis, by power iteration from the longest row. */
    private static double[] leading(double[][] rows) {
        double[] scores =
                Matrices.apply(rows, Collections.max(List.of(rows), Comparator.comparingDouble(Vectors::norm)));
        for (int round = 0; round < POWER_ROUNDS; round++) {
            scores = Matrices.apply(
                    rows,
                    Matrices.applyTransposed(
                            rows,
                            Vectors.scaled(scores, 1 / (Vectors.norm(scores) + Double.MIN_NORMAL)),
                            rows[0].length));
        }
        return scores;
    }

    /** Returns, by law and view, the log likelihood beyond that of no wandering. Each other direction was freed of those before it, so they are in its model, as is the course of the first. */
    private double[][] logLikelihoodRatios(long seed) {
        int n = times.length;
        List<double[]> model = segments.columns(times);
        List<double[]> basis = new ArrayList<>();
        TermSpace.extend(basis, model);
        double[][] hat = basis.toArray(double[][]::new);
        List<List<double[]>> directions = views.stream()
                .map(view -> directions(view.rows(), hat, Randoms.stream(seed, -1)))
                .toList();
        List<double[][]> deviances = Parallel.map(Wandering.GRID.size(), law -> {
            Wandering.Filter filter = Wandering.GRID.get(law).at(times);
            ToDoubleFunction<double[]> withSegments = filter.deviance(model);
            return directions.stream()
                    .map(own -> new double[] {
                        withSegments.applyAsDouble(own.get(0)),
                        IntStream.range(1, own.size())
                                .mapToDouble(k -> filter.deviance(Stream.concat(
                                                        Stream.of(
                                                                Vectors.filled(n, 1),
                                                                Matrices.applyTransposed(
                                                                        hat, Matrices.apply(hat, own.get(0)), n)),
                                                        own.stream().limit(k))
                                                .toList())
                                        .applyAsDouble(own.get(k)))
                                .sum()
                    })
                    .toArray(double[][]::new);
        });
        return deviances.stream()
                .map(byView -> IntStream.range(0, byView.length)
                        .mapToDouble(v -> {
                            double[] ratios = Vectors.scaled(
                                    Vectors.sum(byView[v], -1, deviances.get(0)[v]), -0.5);
                            // The segments were chosen to leave little in their own direction, so where there are
                            // others, those speak for many.
                            return ratios[0]
                                    + (directions.get(v).size() == 1
                                            ? 0
                                            : eitherWay(IN_MANY_DIRECTIONS, ratios[1] - Math.min(0, ratios[0])));
                        })
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the scores in the direction that the segments move most, and then on the leading axes of what that leaves. */
    private static List<double[]> directions(double[][] rows, double[][] hat, RandomGenerator random) {
        int columns = rows[0].length;
        double[][] moves = Matrices.times(hat, rows, columns);
        double[] own = Matrices.apply(rows, Matrices.applyTransposed(moves, leading(moves), columns));
        own = Vectors.scaled(own, 1 / (Vectors.norm(own) + Double.MIN_NORMAL));
        double[] loadings = Matrices.applyTransposed(rows, own, columns);
        double[][] rest = new double[rows.length][];
        for (int t = 0; t < rest.length; t++) {
            rest[t] = Vectors.sum(rows[t], -own[t], loadings);
        }
        return Stream.concat(
                        Stream.of(own),
                        LeadingScores.ofRows(rest, OTHER_DIRECTIONS, random).stream()
                                .filter(axis -> Vectors.norm(axis) > 1e-6 * Vectors.norm(loadings)))
                .toList();
    }

    private static double[] posterior(double[][] ratios) {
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

    /** Returns the log likelihood ratio of what shares in the wandering with some chance. */
    private static double eitherWay(double chance, double ratio) {
        return Vectors.logSumExp(new double[] {Math.log(chance) + ratio, Math.log(1 - chance)});
    }
}

package org.bundlemix.inference.internal.series;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.features.WeightedColumn;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * The few signals in which a series moves, among all the columns and principal axes of its views. The one that a pattern explains best is taken, the
 * others are freed of it, and so on while any would earn a break of its own.
 *
 * @param signals at least one, nearly independent of each other
 * @param columns the profiles' own columns that move most, for showing
 * @param standsOut whether the first signal does more than the best of so many would by chance
 */
public record LeadingSignals(List<Signal> signals, List<Profiles.Column> columns, boolean standsOut) {
    private static final int MOST = 6;
    private static final int MOST_SHOWN = 3;

    /** The best of so many candidates has 2 log of that by chance. */
    private record Candidate(Signal signal, double handicap) {}

    public static LeadingSignals of(List<ViewSeries> views, PatternScan scan) {
        List<Candidate> candidates = new ArrayList<>();
        views.forEach(view -> view.signals()
                .forEach(signal -> candidates.add(new Candidate(
                        signal,
                        2 * Math.log((double) views.size() * view.columns().size())))));
        views.forEach(view -> view.axes()
                .forEach(axis -> candidates.add(new Candidate(
                        axis, 2 * Math.log((double) views.size() * view.axes().size())))));
        int n = views.get(0).rows().length;
        double[] sizes = candidates.stream()
                .mapToDouble(each -> Vectors.norm(each.signal.standardised()))
                .toArray();
        double[] first = gains(candidates, sizes, scan);
        List<Signal> chosen = new ArrayList<>();
        for (double[] gains = first;
                chosen.isEmpty()
                        || (chosen.size() < Math.min(MOST, n / 4)
                                && gains[Vectors.argMax(gains)] > TrendModels.PARAMETERS_OF_A_BREAK * Math.log(n));
                gains = gains(candidates, sizes, scan)) {
            Signal best = candidates.get(Vectors.argMax(gains)).signal;
            chosen.add(best);
            candidates.replaceAll(each -> new Candidate(each.signal.freedOf(best), each.handicap));
        }
        List<Profiles.Column> columns = views.stream()
                .flatMap(view -> view.columns().stream())
                .map(WeightedColumn::source)
                .toList();
        return new LeadingSignals(
                chosen,
                Indices.select(columns, Indices.sortedBy(columns.size(), j -> -first[j])).stream()
                        .limit(MOST_SHOWN)
                        .toList(),
                first[Vectors.argMax(first)] > 0);
    }

    /** Returns twice the log likelihood ratio of each candidate's best pattern, less what chance gives. Of a chosen one only rounding is left. */
    private static double[] gains(List<Candidate> candidates, double[] sizes, PatternScan scan) {
        double[][] columns = IntStream.range(0, sizes.length)
                .mapToObj(c -> {
                    double[] own = LinearModel.centred(candidates.get(c).signal.standardised());
                    return Vectors.norm(own) > 1e-6 * sizes[c] ? Vectors.unit(own) : new double[own.length];
                })
                .toArray(double[][]::new);
        int n = columns[0].length;
        PatternScan.Found found = scan.of(Matrices.transposed(columns, n), Indices.all(n));
        return IntStream.range(0, sizes.length)
                .mapToDouble(c -> Stream.of(PatternScan.Pattern.values())
                                .mapToDouble(pattern -> {
                                    double own = found.by(pattern).each()[c];
                                    int places = pattern == PatternScan.Pattern.WINDOW
                                            ? 2
                                            : pattern == PatternScan.Pattern.STEP ? 1 : 0;
                                    return -n
                                                    * Math.log(Math.max(
                                                            1e-12,
                                                            1
                                                                    - (pattern == PatternScan.Pattern.NEIGHBOURS
                                                                            ? own * own
                                                                            : own)))
                                            - places * Math.log(n);
                                })
                                .max()
                                .orElseThrow()
                        - candidates.get(c).handicap)
                .toArray();
    }
}

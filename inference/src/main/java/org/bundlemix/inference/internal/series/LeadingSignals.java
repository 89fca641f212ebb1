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
 * The few signals that carry most of the change in a series, selected from all the columns and principal axes of its
 * views. Selection is greedy: the candidate best explained by a pattern in time is chosen, and the others are
 * residualised on it. This repeats while some candidate would improve the BIC with a break of its own.
 *
 * @param signals the selected signals; there is at least one, and they are nearly uncorrelated
 * @param columns the profile columns that change most, for display
 * @param exceedsNull whether the first signal changes more than the best of this many candidates would under the null
 *     hypothesis
 */
public record LeadingSignals(List<Signal> signals, List<Profiles.Column> columns, boolean exceedsNull) {
    private static final int MAX_SIGNALS = 6;
    private static final int MAX_COLUMNS_SHOWN = 3;

    /**
     * A candidate signal with its selection penalty, 2 log m, which is about the largest likelihood ratio statistic
     * among m candidates under the null hypothesis.
     */
    private record Candidate(Signal signal, double selectionPenalty) {}

    public static LeadingSignals of(List<FeatureSeries> views, PatternScan scan) {
        List<Candidate> candidates = new ArrayList<>();
        views.forEach(view -> view.signals()
                .forEach(signal -> candidates.add(new Candidate(
                        signal,
                        2 * Math.log((double) views.size() * view.columns().size())))));
        views.forEach(view -> view.axes()
                .forEach(axis -> candidates.add(new Candidate(
                        axis, 2 * Math.log((double) views.size() * view.axes().size())))));
        int n = views.get(0).rows().length;
        double[] originalNorms = candidates.stream()
                .mapToDouble(each -> Vectors.norm(each.signal.standardised()))
                .toArray();
        double[] initialDeviances = penalisedDeviances(candidates, originalNorms, scan);
        List<Signal> chosen = new ArrayList<>();
        for (double[] penalisedDeviances = initialDeviances;
                chosen.isEmpty()
                        || (chosen.size() < Math.min(MAX_SIGNALS, n / 4)
                                && penalisedDeviances[Vectors.argMax(penalisedDeviances)]
                                        > TrendModels.PARAMETERS_PER_BREAK * Math.log(n));
                penalisedDeviances = penalisedDeviances(candidates, originalNorms, scan)) {
            Signal best = candidates.get(Vectors.argMax(penalisedDeviances)).signal;
            chosen.add(best);
            candidates.replaceAll(each -> new Candidate(each.signal.residualisedOn(best), each.selectionPenalty));
        }
        List<Profiles.Column> columns = views.stream()
                .flatMap(view -> view.columns().stream())
                .map(WeightedColumn::source)
                .toList();
        return new LeadingSignals(
                chosen,
                Indices.select(columns, Indices.sortedBy(columns.size(), j -> -initialDeviances[j])).stream()
                        .limit(MAX_COLUMNS_SHOWN)
                        .toList(),
                initialDeviances[Vectors.argMax(initialDeviances)] > 0);
    }

    /**
     * Returns twice the log likelihood ratio of each candidate's best pattern, minus penalties for selecting the
     * candidate and the pattern's location. A candidate that was already chosen has only rounding error left, and is
     * treated as zero.
     */
    private static double[] penalisedDeviances(List<Candidate> candidates, double[] originalNorms, PatternScan scan) {
        double[][] columns = IntStream.range(0, originalNorms.length)
                .mapToObj(c -> {
                    double[] value =
                            LinearModel.centred(candidates.get(c).signal.standardised());
                    return Vectors.norm(value) > 1e-6 * originalNorms[c]
                            ? Vectors.unit(value)
                            : new double[value.length];
                })
                .toArray(double[][]::new);
        int n = columns[0].length;
        PatternScan.Result scanned = scan.of(Matrices.transposed(columns, n), Indices.all(n));
        return IntStream.range(0, originalNorms.length)
                .mapToDouble(c -> Stream.of(PatternScan.Pattern.values())
                                .mapToDouble(pattern -> {
                                    double value = scanned.by(pattern).byColumn()[c];
                                    int locationParameters = pattern == PatternScan.Pattern.WINDOW
                                            ? 2
                                            : pattern == PatternScan.Pattern.STEP ? 1 : 0;
                                    return -n
                                                    * Math.log(Math.max(
                                                            1e-12,
                                                            1
                                                                    - (pattern == PatternScan.Pattern.AUTOCORRELATION
                                                                            ? value * value
                                                                            : value)))
                                            - locationParameters * Math.log(n);
                                })
                                .max()
                                .orElseThrow()
                        - candidates.get(c).selectionPenalty)
                .toArray();
    }
}

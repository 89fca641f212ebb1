package org.bundlemix.inference.internal.permanova;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.TDistribution;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sheet;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.AnovaTable;
import org.bundlemix.inference.Corrections;
import org.bundlemix.inference.ShareDifference;
import org.bundlemix.inference.internal.design.Design;
import org.bundlemix.inference.internal.design.TermTestPlan;
import org.bundlemix.inference.internal.linear.Grouping;
import org.bundlemix.inference.internal.linear.LinearModel;

/** Tests one model term for an effect on the mixing weight of each shared component. */
public record ShareTests(Design design, TermTestPlan term) {
    /**
     * The minimum number of permutations per component, so that the smallest attainable p-value stays significant after
     * the correction for multiple testing.
     */
    private static final int PERMUTATIONS_PER_COMPONENT = 100;

    public List<ShareDifference> run(
            List<GaussianMixture> fullMixtures, List<List<GaussianMixture>> draws, int permutations, long seed) {
        int count = fullMixtures.get(0).size();
        Stream.concat(fullMixtures.stream(), draws.stream().flatMap(List::stream))
                .forEach(mixture -> Checks.count("components in each mixture", mixture.size(), count));
        List<AnovaTable.Term> tests = Parallel.map(count, k -> {
            List<double[]> values = draws.stream()
                    .map(draw -> Arrays.stream(weights(draw, k))
                            .map(share -> Math.asin(Math.sqrt(Math.min(1, share))))
                            .toArray())
                    .toList();
            return term.run(
                    new Response.Values(Vectors.combination(values, Vectors.filled(values.size(), 1))),
                    values.stream().map(Response.Values::new).toList(),
                    Math.max(permutations, PERMUTATIONS_PER_COMPONENT * count - 1),
                    seed);
        });
        double[] adjusted = Corrections.benjaminiHochberg(
                tests.stream().mapToDouble(AnovaTable.Term::pValue).toArray());
        List<String> labels = labels();
        return IntStream.range(0, count)
                .mapToObj(k ->
                        new ShareDifference(k, tests.get(k), adjusted[k], groups(labels, weights(fullMixtures, k))))
                .sorted(Comparator.comparingDouble(ShareDifference::adjustedPValue)
                        .thenComparingDouble(difference -> -difference.test().f()))
                .toList();
    }

    private static double[] weights(List<GaussianMixture> mixtures, int component) {
        return mixtures.stream()
                .mapToDouble(mixture -> mixture.weights()[component])
                .toArray();
    }

    /**
     * Returns the group label of each row: its factor levels, and the side of the median on which each covariate falls.
     */
    private List<String> labels() {
        Sheet sheet = design.sheet();
        List<List<String>> columns = term.columns().stream()
                .map(column ->
                        sheet.isFactor(column) ? sheet.cells(column) : medianSplit(column, sheet.numbers(column)))
                .toList();
        return IntStream.range(0, sheet.rows().size())
                .mapToObj(row -> columns.stream().map(cells -> cells.get(row)).collect(Collectors.joining(", ")))
                .toList();
    }

    private static List<String> medianSplit(String column, double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        double median = sorted[(sorted.length - 1) / 2];
        // If the median is also the maximum, cut below it so that both groups have rows.
        double cut = Arrays.stream(sorted)
                .filter(value -> value <= median && value < sorted[sorted.length - 1])
                .max()
                .orElse(median);
        return Arrays.stream(values)
                .mapToObj(value -> column + (value <= cut ? " up to " : " above ") + Texts.brief(cut))
                .toList();
    }

    private List<ShareDifference.Group> groups(List<String> labels, double[] weights) {
        Grouping groups = Grouping.by(labels);
        double[] ofUnits = term.units().means(weights);
        int[][] units = groups.of(term.units()).members();
        return IntStream.range(0, units.length)
                .mapToObj(g ->
                        group(labels.get(term.units().members()[units[g][0]][0]), Indices.select(ofUnits, units[g])))
                .toList();
    }

    private static ShareDifference.Group group(String name, double[] shares) {
        int n = shares.length;
        double mean = Vectors.total(shares) / n;
        double halfWidth = n == 1
                ? 1
                : TDistribution.of(n - 1).inverseCumulativeProbability(0.975)
                        * Vectors.norm(LinearModel.centred(shares))
                        / Math.sqrt(n * (n - 1.0));
        return new ShareDifference.Group(name, mean, Math.max(0, mean - halfWidth), Math.min(1, mean + halfWidth));
    }
}

package org.bundlemix.inference;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The profiles' columns as one term's test takes them.
 *
 * @param units the rows of the profiles that make up each unit of the model
 */
record TermColumns(Profiles profiles, int[][] units, TermModel model) {
    List<WeightedColumn> weighted(Predicate<Profiles.Column> which, WeightedColumn.Scale scale) {
        return WeightedColumn.of(unweighted(which, scale), model.others());
    }

    /**
     * Returns the logarithms of some shares, each less the mean of those that the term moves most like the median. One share that rises lowers
     * all the others, and this takes that out.
     */
    List<WeightedColumn> beyondMedian(Predicate<Profiles.Column> which) {
        List<WeightedColumn.Unweighted> logs = unweighted(which, WeightedColumn.Scale.LOGARITHM).stream()
                .filter(column -> column.sampling() > 0)
                .toList();
        if (logs.size() < 2) {
            return List.of();
        }
        double[][] effects = logs.stream()
                .map(column -> Matrices.apply(model.own(), column.values()))
                .toArray(double[][]::new);
        double[] median = Stream.of(Matrices.transposed(effects, model.own().length))
                .mapToDouble(own -> Vectors.quantile(Arrays.stream(own).sorted().toArray(), 0.5))
                .toArray();
        // Two types have no median, and the one that moves less stands in for it.
        int[] steady = effects.length == 2
                ? new int[] {Vectors.norm(effects[0]) <= Vectors.norm(effects[1]) ? 0 : 1}
                : Arrays.copyOf(
                        Indices.sortedBy(effects.length, k -> Vectors.squaredDistance(effects[k], median)),
                        (effects.length + 1) / 2);
        double[] reference = Vectors.combination(
                Indices.select(logs, steady).stream()
                        .map(WeightedColumn.Unweighted::values)
                        .toList(),
                Vectors.filled(steady.length, 1.0 / steady.length));
        return WeightedColumn.of(
                logs.stream()
                        .map(column -> column.with(Vectors.sum(column.values(), -1, reference)))
                        .toList(),
                model.others());
    }

    private List<WeightedColumn.Unweighted> unweighted(Predicate<Profiles.Column> which, WeightedColumn.Scale scale) {
        return profiles.columns().stream()
                .filter(which)
                .map(column -> WeightedColumn.Unweighted.of(column, scale).in(units))
                .toList();
    }
}

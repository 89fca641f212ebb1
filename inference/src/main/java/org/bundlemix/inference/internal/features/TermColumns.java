package org.bundlemix.inference.internal.features;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.design.TermModel;

/**
 * The profiles' columns as one term's test takes them.
 *
 * @param units the rows of the profiles that make up each unit of the model
 */
public record TermColumns(Profiles profiles, int[][] units, TermModel model) {
    List<WeightedColumn> weighted(List<Profiles.Column> some, WeightedColumn.Scale scale) {
        return WeightedColumn.of(unweighted(some, scale), model.others());
    }

    /** Returns the tested columns of all families that pass a filter. */
    public List<Profiles.Column> all(Predicate<Profiles.Column> which) {
        return profiles.families().stream()
                .flatMap(family -> family.columns().stream())
                .filter(which)
                .toList();
    }

    /** Weights some columns as they are, each family's by itself. Those that are in none make one more. */
    public List<List<WeightedColumn>> byFamily(List<Profiles.Column> some) {
        IdentityHashMap<Profiles.Column, Integer> families = new IdentityHashMap<>();
        IntStream.range(0, profiles.families().size())
                .forEach(f -> profiles.families().get(f).columns().forEach(column -> families.put(column, f)));
        return some.stream()
                .collect(Collectors.groupingBy(
                        column -> families.getOrDefault(column, -1), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(family -> weighted(family, WeightedColumn.Scale.PLAIN))
                .toList();
    }

    /**
     * Returns the logarithms of some shares, each less the mean of those that the term moves most like the median. One share that rises lowers
     * all the others, and this takes that out.
     */
    public List<WeightedColumn> beyondMedian(Predicate<Profiles.Column> which) {
        List<WeightedColumn.Unweighted> logs = unweighted(all(which), WeightedColumn.Scale.LOGARITHM).stream()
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

    private List<WeightedColumn.Unweighted> unweighted(List<Profiles.Column> some, WeightedColumn.Scale scale) {
        return some.stream()
                .map(column -> WeightedColumn.Unweighted.of(column, scale).in(units))
                .toList();
    }
}

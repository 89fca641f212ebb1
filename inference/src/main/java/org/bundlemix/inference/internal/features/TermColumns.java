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
 * Prepares the columns of the profiles for the test of one term, by averaging them within units and weighting them.
 *
 * @param units the rows of the profiles that make up each unit of the model
 */
public record TermColumns(Profiles profiles, int[][] units, TermModel model) {
    List<WeightedColumn> weighted(List<Profiles.Column> selected, WeightedColumn.Scale scale) {
        return WeightedColumn.of(unweighted(selected, scale), model.nuisanceBasis());
    }

    /** Returns the tested columns, from all families, that satisfy {@code which}. */
    public List<Profiles.Column> all(Predicate<Profiles.Column> which) {
        return profiles.families().stream()
                .flatMap(family -> family.columns().stream())
                .filter(which)
                .toList();
    }

    /**
     * Weights the {@code selected} columns on their original scale, separately within each family. Columns that belong
     * to no family form one extra group.
     */
    public List<List<WeightedColumn>> byFamily(List<Profiles.Column> selected) {
        IdentityHashMap<Profiles.Column, Integer> families = new IdentityHashMap<>();
        IntStream.range(0, profiles.families().size())
                .forEach(f -> profiles.families().get(f).columns().forEach(column -> families.put(column, f)));
        return selected.stream()
                .collect(Collectors.groupingBy(
                        column -> families.getOrDefault(column, -1), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(family -> weighted(family, WeightedColumn.Scale.PLAIN))
                .toList();
    }

    /**
     * Returns the selected shares as log-ratios to a reference: the mean log share of the half of the types whose
     * effects are nearest the median effect. This removes the compositional artefact that a rise in one share lowers
     * all the others.
     */
    public List<WeightedColumn> logRatiosToMedian(Predicate<Profiles.Column> which) {
        List<WeightedColumn.Unweighted> logShares = unweighted(all(which), WeightedColumn.Scale.LOGARITHM).stream()
                .filter(column -> column.samplingSd() > 0)
                .toList();
        if (logShares.size() < 2) {
            return List.of();
        }
        double[][] effects = logShares.stream()
                .map(column -> Matrices.apply(model.termBasis(), column.values()))
                .toArray(double[][]::new);
        double[] median = Stream.of(Matrices.transposed(effects, model.termBasis().length))
                .mapToDouble(ofTypes ->
                        Vectors.quantile(Arrays.stream(ofTypes).sorted().toArray(), 0.5))
                .toArray();
        // With only two types the median is not informative, so the type with the smaller effect is the reference.
        int[] nearMedian = effects.length == 2
                ? new int[] {Vectors.norm(effects[0]) <= Vectors.norm(effects[1]) ? 0 : 1}
                : Arrays.copyOf(
                        Indices.sortedBy(effects.length, k -> Vectors.squaredDistance(effects[k], median)),
                        (effects.length + 1) / 2);
        double[] reference = Vectors.combination(
                Indices.select(logShares, nearMedian).stream()
                        .map(WeightedColumn.Unweighted::values)
                        .toList(),
                Vectors.filled(nearMedian.length, 1.0 / nearMedian.length));
        return WeightedColumn.of(
                logShares.stream()
                        .map(column -> column.with(Vectors.sum(column.values(), -1, reference)))
                        .toList(),
                model.nuisanceBasis());
    }

    private List<WeightedColumn.Unweighted> unweighted(List<Profiles.Column> selected, WeightedColumn.Scale scale) {
        return selected.stream()
                .map(column -> WeightedColumn.Unweighted.of(column, scale).averagedWithin(units))
                .toList();
    }
}

package org.bundlemix.inference.internal.permutation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bundlemix.api.Sample;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.inference.internal.linear.Grouping;

/**
 * The pooled points of several samples, grouped into units (clusters) that a permutation test reassigns as wholes.
 *
 * @param members the indices in the pool of each unit's points, starting with the units of the first sample
 * @param counts the number of units in each sample
 */
public record UnitPool(Sample points, List<int[]> members, int[] counts) {
    /**
     * Pools the samples, given the unit label of each point. Points of weight zero are dropped, because a permuted
     * sample that had only such points could not be fitted.
     */
    public static UnitPool of(List<Sample> samples, List<int[]> units) {
        Checks.count("arrays of unit labels, one for each sample", units.size(), samples.size());
        List<Sample> nonZeroSamples = new ArrayList<>();
        List<int[]> members = new ArrayList<>();
        int[] counts = new int[samples.size()];
        int offset = 0;
        for (int p = 0; p < counts.length; p++) {
            double[] weights = samples.get(p).weights();
            Checks.count("unit labels, one for each point", units.get(p).length, weights.length);
            int[] kept = IntStream.range(0, weights.length)
                    .filter(i -> weights[i] > 0)
                    .toArray();
            Map<Integer, IntStream.Builder> byUnit = new LinkedHashMap<>();
            for (int point : kept) {
                byUnit.computeIfAbsent(units.get(p)[point], unit -> IntStream.builder())
                        .add(offset++);
            }
            byUnit.values().forEach(unit -> members.add(unit.build().toArray()));
            counts[p] = byUnit.size();
            nonZeroSamples.add(samples.get(p).select(kept));
        }
        return new UnitPool(Sample.pool(nonZeroSamples), members, counts);
    }

    public int units() {
        return members.size();
    }

    /**
     * Returns the samples that result from assigning the units in the given {@code order}. The points of each sample
     * are sorted by index, so that a fit depends only on which points the sample has.
     */
    public List<Sample> permutedSamples(int[] order) {
        List<Sample> samples = new ArrayList<>();
        for (int p = 0, from = 0; p < counts.length; from += counts[p++]) {
            samples.add(points.select(Arrays.stream(order, from, from + counts[p])
                    .flatMap(unit -> Arrays.stream(members.get(unit)))
                    .sorted()
                    .toArray()));
        }
        return samples;
    }

    /**
     * Returns the number of distinct assignments of units to samples. Assignments that only swap two samples with
     * equally many units count as one.
     */
    public double distinctPermutations() {
        List<Integer> sampleOfUnit = IntStream.range(0, counts.length)
                .boxed()
                .flatMap(p -> Collections.nCopies(counts[p], p).stream())
                .toList();
        return Grouping.by(sampleOfUnit).arrangements(Grouping.ofOne(units()), true);
    }
}

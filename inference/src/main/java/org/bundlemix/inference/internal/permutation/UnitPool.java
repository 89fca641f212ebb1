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
 * Samples pooled, to be dealt out again in whole units.
 *
 * @param members each unit's points in the pool; the first sample's units come first
 * @param counts each sample's number of units
 */
public record UnitPool(Sample points, List<int[]> members, int[] counts) {
    /** A point of weight zero is no observation, and is left out: a sample that was dealt only those could not be fitted. */
    public static UnitPool of(List<Sample> samples, List<int[]> units) {
        Checks.count("lists of units", units.size(), samples.size());
        List<Sample> counted = new ArrayList<>();
        List<int[]> members = new ArrayList<>();
        int[] counts = new int[samples.size()];
        int offset = 0;
        for (int p = 0; p < counts.length; p++) {
            double[] weights = samples.get(p).weights();
            Checks.count("units, one for each point", units.get(p).length, weights.length);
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
            counted.add(samples.get(p).select(kept));
        }
        return new UnitPool(Sample.pool(counted), members, counts);
    }

    public int units() {
        return members.size();
    }

    /** Deals the units out in an order. Each sample's points are sorted, so that a fit depends only on which it has. */
    public List<Sample> dealt(int[] order) {
        List<Sample> samples = new ArrayList<>();
        for (int p = 0, from = 0; p < counts.length; from += counts[p++]) {
            samples.add(points.select(Arrays.stream(order, from, from + counts[p])
                    .flatMap(unit -> Arrays.stream(members.get(unit)))
                    .sorted()
                    .toArray()));
        }
        return samples;
    }

    /** Returns the number of deals that differ by more than a swap of two samples with as many units. */
    public double distinctDeals() {
        List<Integer> owners = IntStream.range(0, counts.length)
                .boxed()
                .flatMap(p -> Collections.nCopies(counts[p], p).stream())
                .toList();
        return Grouping.by(owners).arrangements(Grouping.ofOne(units()), true);
    }
}

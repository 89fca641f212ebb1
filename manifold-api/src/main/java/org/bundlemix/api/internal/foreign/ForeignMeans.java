package org.bundlemix.api.internal.foreign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.kit.Vectors;

/** The Fréchet means of many small sets at once, by Karcher's fixed-point iteration with one call for all their logs. */
record ForeignMeans(ForeignManifold manifold, Calls calls) {
    /** A set that takes longer is left to the manifold's own descent, whose steps adapt. */
    private static final int MOST_STEPS = 30;

    /** The mean of the logs that ends a search, beside the longest of them. */
    private static final double TARGET = 1e-9;

    List<FrechetMean> of(List<List<double[]>> sets, List<double[]> weights) {
        double[][] means = new double[sets.size()][];
        Arrays.setAll(means, i -> sets.get(i).get(Vectors.argMax(weights.get(i))));
        List<Integer> open = IntStream.range(0, means.length)
                .filter(i -> sets.get(i).size() > 1)
                .boxed()
                .toList();
        Set<Integer> unsettled = new HashSet<>();
        for (int step = 0; step < MOST_STEPS && !open.isEmpty(); step++) {
            Iterator<double[]> logs = calls.rows(
                            Calls.Method.LOG,
                            List.of(
                                    open.stream()
                                            .flatMap(i -> sets.get(i).stream().map(any -> means[i]))
                                            .toList(),
                                    open.stream()
                                            .flatMap(i -> sets.get(i).stream())
                                            .toList()))
                    .iterator();
            List<Integer> moving = new ArrayList<>();
            List<double[]> steps = new ArrayList<>();
            for (int i : open) {
                List<double[]> own =
                        sets.get(i).stream().map(any -> logs.next()).toList();
                double[] pull = Vectors.combination(own, weights.get(i));
                if (!Vectors.isFinite(pull)) {
                    unsettled.add(i);
                } else if (Vectors.norm(pull)
                        > TARGET * own.stream().mapToDouble(Vectors::norm).max().orElseThrow()) {
                    moving.add(i);
                    steps.add(pull);
                }
            }
            Iterator<double[]> moved = calls.rows(
                            Calls.Method.EXP,
                            List.of(moving.stream().map(i -> means[i]).toList(), steps))
                    .iterator();
            moving.forEach(i -> means[i] = moved.next());
            open = moving;
        }
        unsettled.addAll(open);
        return IntStream.range(0, means.length)
                .mapToObj(i -> unsettled.contains(i)
                        ? manifold.mean(sets.get(i), weights.get(i))
                        : FrechetMean.of(means[i], true, 0))
                .toList();
    }
}

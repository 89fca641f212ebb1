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

/**
 * Computes the Fréchet means of many small sets of points together, by Karcher's fixed-point iteration. Each step makes
 * one foreign call for the Riemannian logarithms of all the sets.
 */
record ForeignMeans(ForeignManifold manifold, Calls calls) {
    /**
     * A set that has not converged after this many steps falls back to {@link ForeignManifold#mean}, whose step size
     * adapts.
     */
    private static final int MAX_STEPS = 30;

    /**
     * The iteration stops when the norm of the mean Riemannian logarithm falls to this fraction of the longest
     * logarithm's norm.
     */
    private static final double TARGET = 1e-9;

    List<FrechetMean> of(List<List<double[]>> sets, List<double[]> weights) {
        double[][] means = new double[sets.size()][];
        Arrays.setAll(means, i -> sets.get(i).get(Vectors.argMax(weights.get(i))));
        List<Integer> open = IntStream.range(0, means.length)
                .filter(i -> sets.get(i).size() > 1)
                .boxed()
                .toList();
        Set<Integer> unconverged = new HashSet<>();
        for (int step = 0; step < MAX_STEPS && !open.isEmpty(); step++) {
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
                double[] meanLog = Vectors.combination(own, weights.get(i));
                if (!Vectors.isFinite(meanLog)) {
                    unconverged.add(i);
                } else if (Vectors.norm(meanLog)
                        > TARGET * own.stream().mapToDouble(Vectors::norm).max().orElseThrow()) {
                    moving.add(i);
                    steps.add(meanLog);
                }
            }
            Iterator<double[]> moved = calls.rows(
                            Calls.Method.EXP,
                            List.of(moving.stream().map(i -> means[i]).toList(), steps))
                    .iterator();
            moving.forEach(i -> means[i] = moved.next());
            open = moving;
        }
        unconverged.addAll(open);
        return IntStream.range(0, means.length)
                .mapToObj(i -> unconverged.contains(i)
                        ? manifold.mean(sets.get(i), weights.get(i))
                        : FrechetMean.of(means[i], true, 0))
                .toList();
    }
}

package org.bundlemix.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Preparation;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.shape.internal.ElasticSearch;
import org.bundlemix.shape.internal.Planar;
import org.bundlemix.shape.internal.Srvf;
import org.bundlemix.shape.internal.Warp;
import org.bundlemix.sphere.Sphere;

/** Registers closed contours to their elastic Karcher mean, and computes distances between pairs of contours. */
record ElasticPreparation(Sphere sphere, Contours.Pairwise pairwise) implements Preparation {

    /** Returns a measure of a contour's roundness, for sorting: the area that it encloses at unit perimeter. */
    @Override
    public double poolKey(double[] point) {
        return Planar.area(Srvf.outline(point));
    }

    @Override
    public FrechetMean template(List<double[]> pool) {
        return new KarcherMean(sphere, this, this::elastic).of(pool);
    }

    @Override
    public List<double[]> register(List<double[]> points, double[] template) {
        return match(Collections.nCopies(points.size(), template), points).stream()
                .map(Warp::registered)
                .toList();
    }

    @Override
    public boolean comparesRegistered() {
        return pairwise == Contours.Pairwise.PROCRUSTES;
    }

    @Override
    public double[] distances(List<double[]> first, List<double[]> second) {
        Checks.count("contours in the second list (as many as in the first)", second.size(), first.size());
        if (pairwise == Contours.Pairwise.ELASTIC) {
            return elastic(first, second);
        }
        return IntStream.range(0, first.size())
                .mapToDouble(i -> sphere.distance(first.get(i), Planar.turnedTo(first.get(i), second.get(i))))
                .toArray();
    }

    /**
     * Returns the elastic distance of each pair. The search is not symmetric in its two contours, so each pair is first
     * put in a canonical order, which makes the distance exactly symmetric.
     */
    private double[] elastic(List<double[]> first, List<double[]> second) {
        List<double[]> lesser = new ArrayList<>();
        List<double[]> greater = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            boolean inOrder = precedes(first.get(i), second.get(i));
            lesser.add(inOrder ? first.get(i) : second.get(i));
            greater.add(inOrder ? second.get(i) : first.get(i));
        }
        return match(lesser, greater).stream().mapToDouble(Warp::distance).toArray();
    }

    /**
     * Returns whether {@code a} comes no later than {@code b} in lexicographic order. Differences at the level of
     * rounding error are skipped, because symmetric shapes have many values in common.
     */
    static boolean precedes(double[] a, double[] b) {
        for (int i = 0; i < Math.min(a.length, b.length); i++) {
            if (Math.abs(a[i] - b[i]) > 1e-6) {
                return a[i] < b[i];
            }
        }
        return Arrays.compare(a, b) <= 0;
    }

    private List<Warp> match(List<double[]> first, List<double[]> second) {
        for (int i = 0; i < first.size(); i++) {
            Checks.count(
                    "values in a contour's square-root velocity function", first.get(i).length, sphere.dimension() + 1);
            Checks.count(
                    "values in a contour's square-root velocity function",
                    second.get(i).length,
                    sphere.dimension() + 1);
        }
        return ElasticSearch.match(first, second);
    }
}

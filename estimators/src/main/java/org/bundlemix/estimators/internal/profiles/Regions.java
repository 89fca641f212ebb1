package org.bundlemix.estimators.internal.profiles;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.KMeans;
import org.bundlemix.estimators.internal.CoordinateSpace;

/**
 * The pooled observations cut into regions by k-means, and the type that each region is part of.
 *
 * @param axes the coordinates that they are sought in
 * @param centres in those coordinates, as clipped offsets
 */
public record Regions(int[] axes, double[][] centres, int[] types) implements Serializable {
    /** The most points that the centres are sought among. As many others judge the dips. */
    private static final int MOST_POINTS = 6000;

    /** A region of fewer of those points is only some outliers. */
    private static final int FEWEST_POINTS = 5;

    private static final int RESTARTS = 2;

    /** Takes the pool's clipped offsets. The number of regions grows as the cube root of its size. */
    static Regions of(List<double[]> pool, int[] axes, int most, long seed) {
        List<double[]> points = Indices.select(pool, Indices.spread(pool.size(), 2 * MOST_POINTS)).stream()
                .map(row -> Indices.select(row, axes))
                .toList();
        // Points would show a dip between the very centres that were fitted to them.
        List<double[]> fitted = everyOther(points, 0);
        List<double[]> heldOut = everyOther(points, 1);
        CoordinateSpace space = new CoordinateSpace(axes.length);
        int count = (int) Math.max(
                1, Math.min(Math.min(most, fitted.size() / (2 * FEWEST_POINTS)), Math.round(Math.cbrt(pool.size()))));
        GaussianMixture clusters = KMeans.of(count)
                .withRestarts(RESTARTS)
                .fit(Sample.of(space, fitted), Trivialization.parallel(space, space.origin()), seed)
                .mixture();
        double[] weights = clusters.weights();
        int[] kept = Arrays.stream(Indices.sortedBy(weights.length, k -> -weights[k]))
                .filter(k -> Math.round(weights[k] * fitted.size()) >= Math.min(FEWEST_POINTS, fitted.size()))
                .toArray();
        double[][] centres = Indices.select(clusters.components(), kept).stream()
                .map(Gaussian::mean)
                .toArray(double[][]::new);
        List<List<double[]>> members = Stream.of(
                        Indices.groups(nearest(centres, heldOut.toArray(double[][]::new)), centres.length))
                .map(rows -> Indices.select(heldOut, rows))
                .toList();
        return new Regions(axes, centres, DensityDips.types(centres, Indices.select(weights, kept), members));
    }

    private static List<double[]> everyOther(List<double[]> points, int first) {
        return IntStream.range(0, points.size())
                .filter(i -> i % 2 == first)
                .mapToObj(points::get)
                .toList();
    }

    int typeCount() {
        return Arrays.stream(types).max().orElseThrow() + 1;
    }

    /** Returns the region of each of some rows of clipped offsets. */
    int[] of(double[][] rows) {
        return nearest(
                centres,
                Arrays.equals(axes, Indices.all(rows[0].length))
                        ? rows
                        : Stream.of(rows).map(row -> Indices.select(row, axes)).toArray(double[][]::new));
    }

    /** The nearest centre c has the largest c · x - |c|² / 2, and one product of matrices gives all of those. */
    private static int[] nearest(double[][] centres, double[][] rows) {
        double[][] products = Matrices.timesTransposed(centres, rows);
        int[] nearest = new int[rows.length];
        double[] best = Vectors.filled(rows.length, Double.NEGATIVE_INFINITY);
        for (int k = 0; k < centres.length; k++) {
            double half = Vectors.dot(centres[k], centres[k]) / 2;
            double[] own = products[k];
            for (int i = 0; i < nearest.length; i++) {
                if (own[i] - half > best[i]) {
                    best[i] = own[i] - half;
                    nearest[i] = k;
                }
            }
        }
        return nearest;
    }
}

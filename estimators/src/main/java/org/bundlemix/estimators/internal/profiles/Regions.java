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
 * A partition of the pooled observations into regions by k-means, with the type that each region belongs to.
 *
 * @param axes the indices of the coordinates that were clustered
 * @param centres each region's centre in those coordinates, as winsorised offsets from the overall centre
 * @param types the type of each region
 */
public record Regions(int[] axes, double[][] centres, int[] types) implements Serializable {
    /**
     * The maximum number of points that k-means is run on. As many other points are held out to test for dips in
     * density.
     */
    private static final int MAX_POINTS = 6000;

    /** A region with fewer than this many of the clustered points is dropped, as a mere group of outliers. */
    private static final int MIN_POINTS = 5;

    private static final int RESTARTS = 2;

    /**
     * Finds the regions and their types from the winsorised offsets of the pooled observations. The number of regions
     * grows as the cube root of the number of observations, up to {@code maxRegions}.
     */
    static Regions of(List<double[]> pool, int[] axes, int maxRegions, long seed) {
        List<double[]> points = Indices.select(pool, Indices.spread(pool.size(), 2 * MAX_POINTS)).stream()
                .map(row -> Indices.select(row, axes))
                .toList();
        // Dips are tested on held-out points, because points tend to show a spurious dip between centres that were
        // fitted to them.
        List<double[]> fitted = everyOther(points, 0);
        List<double[]> heldOut = everyOther(points, 1);
        CoordinateSpace space = new CoordinateSpace(axes.length);
        int count = (int) Math.max(
                1,
                Math.min(Math.min(maxRegions, fitted.size() / (2 * MIN_POINTS)), Math.round(Math.cbrt(pool.size()))));
        GaussianMixture clusters = KMeans.of(count)
                .withRestarts(RESTARTS)
                .fit(Sample.of(space, fitted), Trivialization.parallel(space, space.origin()), seed)
                .mixture();
        double[] weights = clusters.weights();
        int[] kept = Arrays.stream(Indices.sortedBy(weights.length, k -> -weights[k]))
                .filter(k -> Math.round(weights[k] * fitted.size()) >= Math.min(MIN_POINTS, fitted.size()))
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

    /** Returns the region of each row of winsorised offsets. */
    int[] of(double[][] rows) {
        return nearest(
                centres,
                Arrays.equals(axes, Indices.all(rows[0].length))
                        ? rows
                        : Stream.of(rows).map(row -> Indices.select(row, axes)).toArray(double[][]::new));
    }

    /**
     * Returns the index of each row's nearest centre. The centre c nearest to x maximises c · x - |c|² / 2, and one
     * matrix product gives all the c · x.
     */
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

package org.bundlemix.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * A fast path of {@link Clusters} for large samples on a flat manifold. It makes two sequential passes over the points
 * and allocates nothing per point. Forming cross-products squares the condition number, so if a cluster's covariance is
 * nearly singular, the caller falls back to the general method.
 */
final class FlatClusters {
    private static final int MIN_POINTS = 10_000;
    private static final int MAX_DIMENSION = 64;

    /**
     * The minimum proportion of each coordinate's variance that must remain after regression on the earlier coordinates
     * (1 - R²). Below this, a covariance counts as nearly singular.
     */
    private static final double MIN_UNEXPLAINED = 1e-3;

    private FlatClusters() {}

    /**
     * Fits one Gaussian to each cluster, or returns empty if the fast path does not apply. Labels must be below
     * {@code count} (negative for outliers), and every cluster must have positive weight. The points are not modified.
     */
    static Optional<GaussianMixture> fit(
            Trivialization frame, List<double[]> points, double[] weights, int[] labels, int count) {
        int d = frame.rank();
        if (points.size() < MIN_POINTS
                || d > MAX_DIMENSION
                || !(frame.manifold().at(points.get(0).clone()) instanceof FlatTangents flat)
                || !(frame.manifold().at(frame.manifold().origin()) instanceof FlatTangents other)
                || !flat.toChart().equals(other.toChart())) {
            return Optional.empty();
        }
        double largest = Vectors.maxAbs(weights);
        double[] shares = new double[weights.length];
        Arrays.setAll(shares, i -> weights[i] / largest);
        double[] masses = new double[count];
        double[] squaredShares = new double[count];
        double[][] means = Matrices.zeros(count, d);
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] >= 0) {
                masses[labels[i]] += shares[i];
                squaredShares[labels[i]] += shares[i] * shares[i];
                Vectors.add(means[labels[i]], shares[i], flat.toChart().apply(points.get(i)));
            }
        }
        Arrays.setAll(means, k -> Vectors.scaled(means[k], 1 / masses[k]));
        List<Products> products = Stream.of(means).map(Products::new).toList();
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] >= 0) {
                products.get(labels[i]).add(flat.toChart().apply(points.get(i)), shares[i]);
            }
        }
        List<Gaussian> components = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            double[] mean = flat.fromChart().apply(products.get(k).mean(masses[k]));
            Optional<double[][]> factor =
                    cholesky(products.get(k).centred(masses[k]), masses[k] - squaredShares[k] / masses[k]);
            if (factor.isEmpty() || !(frame.at(mean) instanceof FlatTangents)) {
                return Optional.empty();
            }
            components.add(Gaussian.of(mean, Covariance.ofFactor(d, factor.get())));
        }
        return Optional.of(GaussianMixture.of(frame, masses, components));
    }

    /**
     * Accumulates the weighted sums and cross-products of one cluster's points about a provisional centre. Points are
     * buffered in a block with one row per axis.
     */
    private static final class Products {
        private static final int BLOCK = 256;

        private final double[] centre;
        private final double[] sqrtWeights = new double[BLOCK];
        private final double[][] block;
        private final double[] sums;
        private final double[][] products;
        private int buffered;

        Products(double[] centre) {
            this.centre = centre;
            block = Matrices.zeros(centre.length, BLOCK);
            sums = new double[centre.length];
            products = Matrices.zeros(centre.length, centre.length);
        }

        void add(double[] point, double weight) {
            double sqrtWeight = Math.sqrt(weight);
            sqrtWeights[buffered] = sqrtWeight;
            for (int j = 0; j < centre.length; j++) {
                block[j][buffered] = sqrtWeight * (point[j] - centre[j]);
            }
            if (++buffered == BLOCK) {
                flush();
            }
        }

        private void flush() {
            for (int i = 0; i < block.length; i++) {
                Arrays.fill(block[i], buffered, BLOCK, 0);
                sums[i] += Vectors.dot(block[i], sqrtWeights);
                for (int j = 0; j <= i; j++) {
                    products[j][i] += Vectors.dot(block[i], block[j]);
                }
            }
            buffered = 0;
        }

        /**
         * Returns the cluster's mean: the provisional centre, corrected for its rounding error by the accumulated sums.
         */
        double[] mean(double mass) {
            flush();
            return Vectors.sum(centre, 1 / mass, sums);
        }

        /** Returns the cross-products about the cluster's mean. Only the upper triangle is valid. */
        double[][] centred(double mass) {
            flush();
            return IntStream.range(0, sums.length)
                    .mapToObj(i -> Vectors.sum(products[i], -sums[i] / mass, sums))
                    .toArray(double[][]::new);
        }
    }

    /** Returns the upper Cholesky factor of {@code products / divisor}, or empty if that matrix is nearly singular. */
    private static Optional<double[][]> cholesky(double[][] products, double divisor) {
        double[][] factor = new double[products.length][];
        for (int i = 0; i < factor.length; i++) {
            double[] row = Vectors.scaled(products[i], 1 / divisor);
            double variance = row[i];
            for (int above = 0; above < i; above++) {
                Vectors.add(row, -factor[above][i], factor[above]);
            }
            if (!(row[i] > MIN_UNEXPLAINED * variance && variance > 1e-200 && Double.isFinite(variance))) {
                return Optional.empty();
            }
            Arrays.fill(row, 0, i, 0);
            factor[i] = Vectors.scaled(row, 1 / Math.sqrt(row[i]));
        }
        return Optional.of(factor);
    }
}

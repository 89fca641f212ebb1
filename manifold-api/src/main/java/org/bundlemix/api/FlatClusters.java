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
 * The faster twin of {@link Clusters} for many points of a flat manifold. It passes twice over the points in their order and allocates nothing
 * for them. Sums of products square the condition number, so it gives way where a cluster is nearly singular.
 */
final class FlatClusters {
    private static final int LEAST_POINTS = 10_000;
    private static final int MOST_AXES = 64;

    /** Of each coordinate's variance, the share that the earlier ones must leave unexplained. */
    private static final double LEAST_UNEXPLAINED = 1e-3;

    private FlatClusters() {}

    /** Takes labels from 0 whose clusters all have weight, and points that it does not change. */
    static Optional<GaussianMixture> fit(
            Trivialization frame, List<double[]> points, double[] weights, int[] labels, int count) {
        int d = frame.rank();
        if (points.size() < LEAST_POINTS
                || d > MOST_AXES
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

    /** The weighted sums and products of one cluster's points about a centre. They wait in a block, with a row for each axis. */
    private static final class Products {
        private static final int BLOCK = 256;

        private final double[] centre;
        private final double[] roots = new double[BLOCK];
        private final double[][] block;
        private final double[] sums;
        private final double[][] products;
        private int waiting;

        Products(double[] centre) {
            this.centre = centre;
            block = Matrices.zeros(centre.length, BLOCK);
            sums = new double[centre.length];
            products = Matrices.zeros(centre.length, centre.length);
        }

        void add(double[] point, double weight) {
            double root = Math.sqrt(weight);
            roots[waiting] = root;
            for (int j = 0; j < centre.length; j++) {
                block[j][waiting] = root * (point[j] - centre[j]);
            }
            if (++waiting == BLOCK) {
                flush();
            }
        }

        private void flush() {
            for (int i = 0; i < block.length; i++) {
                Arrays.fill(block[i], waiting, BLOCK, 0);
                sums[i] += Vectors.dot(block[i], roots);
                for (int j = 0; j <= i; j++) {
                    products[j][i] += Vectors.dot(block[i], block[j]);
                }
            }
            waiting = 0;
        }

        /** The sums are what rounding left of the centre's error. */
        double[] mean(double mass) {
            flush();
            return Vectors.sum(centre, 1 / mass, sums);
        }

        /** Returns the products about the mean, in the upper triangle. */
        double[][] centred(double mass) {
            flush();
            return IntStream.range(0, sums.length)
                    .mapToObj(i -> Vectors.sum(products[i], -sums[i] / mass, sums))
                    .toArray(double[][]::new);
        }
    }

    /** Returns the factor of some products over a divisor, unless they are nearly singular. */
    private static Optional<double[][]> cholesky(double[][] products, double divisor) {
        double[][] factor = new double[products.length][];
        for (int i = 0; i < factor.length; i++) {
            double[] row = Vectors.scaled(products[i], 1 / divisor);
            double variance = row[i];
            for (int above = 0; above < i; above++) {
                Vectors.add(row, -factor[above][i], factor[above]);
            }
            if (!(row[i] > LEAST_UNEXPLAINED * variance && variance > 1e-200 && Double.isFinite(variance))) {
                return Optional.empty();
            }
            Arrays.fill(row, 0, i, 0);
            factor[i] = Vectors.scaled(row, 1 / Math.sqrt(row[i]));
        }
        return Optional.of(factor);
    }
}

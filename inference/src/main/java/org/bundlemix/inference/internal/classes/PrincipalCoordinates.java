package org.bundlemix.inference.internal.classes;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.internal.SymmetricEigen;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.Gram;

/**
 * The principal coordinates of some training items, with other items placed among them by Gower's (1968) formula. It knows no classes, so one
 * serves every permutation.
 *
 * @param axes by axis, the training items' scores, which are at right angles to each other
 * @param placed by other item and axis
 */
public record PrincipalCoordinates(double[][] axes, double[] squares, double[][] placed) {
    private static final int MOST_AXES = 60;

    /** Up to so many items the axes are exact, and beyond that they are found by iteration. */
    private static final int MOST_FOR_EXACT = 300;

    /** What is added to the squares along each axis, as a share of their mean. */
    private static final double[] SHRINKAGES = {0.001, 0.03, 0.3};

    public static PrincipalCoordinates of(
            DistanceMatrix distances, int[] training, int[] others, RandomGenerator random) {
        DistanceMatrix own = distances.select(training);
        int n = training.length;
        int most = Math.min(MOST_AXES, n - 2);
        List<double[]> axes = n <= MOST_FOR_EXACT ? exactAxes(own, most) : Gram.sketchedScores(own, most, random);
        double[] squares =
                axes.stream().mapToDouble(axis -> Vectors.dot(axis, axis)).toArray();
        double[] meanSquares = IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(Vectors.norm(own.row(i)), 2) / n)
                .toArray();
        return new PrincipalCoordinates(
                axes.toArray(double[][]::new),
                squares,
                Arrays.stream(others)
                        .mapToObj(item -> {
                            double[] inner = IntStream.range(0, n)
                                    .mapToDouble(i ->
                                            (meanSquares[i] - Math.pow(distances.get(item, training[i]), 2)) / 2)
                                    .toArray();
                            return IntStream.range(0, squares.length)
                                    .mapToDouble(k -> Vectors.dot(axes.get(k), inner) / squares[k])
                                    .toArray();
                        })
                        .toArray(double[][]::new));
    }

    private static List<double[]> exactAxes(DistanceMatrix distances, int most) {
        Matrices.Eigen eigen = PrincipalAxes.ofSymmetric(Gram.of(distances).entries(), most);
        double[] values = eigen.values();
        return IntStream.range(0, most)
                .filter(k -> values[k] > 1e-9 * Math.abs(values[0]))
                .mapToObj(k -> Vectors.scaled(eigen.vectors()[k], Math.sqrt(values[k])))
                .toList();
    }

    /** Returns, by other item and class, the log likelihood under a linear discriminant. A class that the training items lack has none. */
    public double[][] logLikelihoods(int[] labels, int classes) {
        double[] counts = new double[classes];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        // Row c is the class's mean times the root of its size.
        double[][] means = new double[classes][axes.length];
        for (int k = 0; k < axes.length; k++) {
            for (int i = 0; i < labels.length; i++) {
                means[labels[i]][k] += axes[k][i];
            }
        }
        Arrays.setAll(means, c -> Vectors.scaled(means[c], 1 / Math.sqrt(Math.max(1, counts[c]))));
        double[] precisions = precisions(labels, counts, means);
        // The scatter within the classes is the total less that of the means, so its inverse needs only a matrix of the
        // classes (Woodbury 1950).
        double[][] weighted = Stream.of(means)
                .map(mean -> IntStream.range(0, mean.length)
                        .mapToDouble(k -> mean[k] * precisions[k])
                        .toArray())
                .toArray(double[][]::new);
        double[][] between = Matrices.timesTransposed(weighted, means);
        Matrices.Eigen eigen = SymmetricEigen.of(between);
        double[][] inverse = Matrices.times(
                Matrices.transposed(eigen.vectors(), classes),
                IntStream.range(0, classes)
                        .mapToObj(c -> Vectors.scaled(eigen.vectors()[c], 1 / (1 - eigen.values()[c])))
                        .toArray(double[][]::new),
                classes);
        double freedom = Math.max(1, labels.length - classes);
        return Stream.of(placed)
                .map(item -> {
                    double[] towards = Matrices.apply(inverse, Matrices.apply(weighted, item));
                    return IntStream.range(0, classes)
                            .mapToDouble(c -> counts[c] == 0
                                    ? Double.NEGATIVE_INFINITY
                                    : freedom
                                            * (towards[c] / Math.sqrt(counts[c]) - (inverse[c][c] - 1) / counts[c] / 2))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /**
     * Returns 1 over each axis's shrunken squares, or 0 for one that is left out. Their number and the shrinkage are those under which a ridge
     * regression predicts the training items' classes best, each left out in turn (Allen 1974).
     */
    private double[] precisions(int[] labels, double[] counts, double[][] means) {
        int n = labels.length;
        double[] best = new double[axes.length];
        double least = Double.POSITIVE_INFINITY;
        for (double shrinkage : SHRINKAGES) {
            double ridge = shrinkage * Vectors.total(squares) / Math.max(1, squares.length);
            double[][] errors = IntStream.range(0, counts.length)
                    .mapToObj(c -> Arrays.stream(labels)
                            .mapToDouble(label -> (label == c ? 1 : 0) - counts[c] / n)
                            .toArray())
                    .toArray(double[][]::new);
            double[] left = Vectors.filled(n, 1 - 1.0 / n);
            double[] precisions = new double[axes.length];
            double[] squared = new double[n];
            for (int k = 0; k < axes.length; k++) {
                precisions[k] = 1 / (squares[k] + ridge);
                Arrays.fill(squared, 0);
                for (int c = 0; c < counts.length; c++) {
                    fit(errors[c], axes[k], means[c][k] * Math.sqrt(counts[c]) * precisions[k], squared);
                }
                double error = 0;
                for (int i = 0; i < n; i++) {
                    left[i] -= axes[k][i] * axes[k][i] * precisions[k];
                    error += squared[i] / (left[i] * left[i]);
                }
                if (error < least) {
                    least = error;
                    best = precisions.clone();
                }
            }
        }
        return best;
    }

    private static void fit(double[] errors, double[] axis, double slope, double[] squared) {
        for (int i = 0; i < errors.length; i++) {
            errors[i] -= slope * axis[i];
            squared[i] += errors[i] * errors[i];
        }
    }
}

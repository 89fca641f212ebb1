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
 * The principal coordinates of a set of training items, with new items projected onto the same axes by Gower's (1968)
 * add-a-point formula. The coordinates do not depend on class labels, so one instance serves every permutation.
 *
 * @param axes the scores of the training items, by axis and then item; the score vectors are mutually orthogonal
 * @param eigenvalues the sum of the squared training scores on each axis
 * @param newScores the scores of the new items, by item and then axis
 */
public record PrincipalCoordinates(double[][] axes, double[] eigenvalues, double[][] newScores) {
    private static final int MAX_AXES = 60;

    /**
     * The maximum number of training items for an exact eigendecomposition. With more items, the axes are approximated
     * by iteration.
     */
    private static final int MAX_ITEMS_FOR_EXACT_AXES = 300;

    /** The candidate ridge penalties, each as a proportion of the mean eigenvalue. */
    private static final double[] SHRINKAGES = {0.001, 0.03, 0.3};

    public static PrincipalCoordinates of(
            DistanceMatrix distances, int[] training, int[] newItems, RandomGenerator random) {
        DistanceMatrix trainingDistances = distances.select(training);
        int n = training.length;
        int maxAxes = Math.min(MAX_AXES, n - 2);
        List<double[]> axes = n <= MAX_ITEMS_FOR_EXACT_AXES
                ? exactAxes(trainingDistances, maxAxes)
                : Gram.sketchedScores(trainingDistances, maxAxes, random);
        double[] eigenvalues =
                axes.stream().mapToDouble(axis -> Vectors.dot(axis, axis)).toArray();
        double[] meanSquares = IntStream.range(0, n)
                .mapToDouble(i -> Math.pow(Vectors.norm(trainingDistances.row(i)), 2) / n)
                .toArray();
        return new PrincipalCoordinates(
                axes.toArray(double[][]::new),
                eigenvalues,
                Arrays.stream(newItems)
                        .mapToObj(item -> {
                            double[] innerProducts = IntStream.range(0, n)
                                    .mapToDouble(i ->
                                            (meanSquares[i] - Math.pow(distances.get(item, training[i]), 2)) / 2)
                                    .toArray();
                            return IntStream.range(0, eigenvalues.length)
                                    .mapToDouble(k -> Vectors.dot(axes.get(k), innerProducts) / eigenvalues[k])
                                    .toArray();
                        })
                        .toArray(double[][]::new));
    }

    private static List<double[]> exactAxes(DistanceMatrix distances, int maxAxes) {
        Matrices.Eigen eigen = PrincipalAxes.ofSymmetric(Gram.of(distances).entries(), maxAxes);
        double[] values = eigen.values();
        return IntStream.range(0, maxAxes)
                .filter(k -> values[k] > 1e-9 * Math.abs(values[0]))
                .mapToObj(k -> Vectors.scaled(eigen.vectors()[k], Math.sqrt(values[k])))
                .toList();
    }

    /**
     * Returns the log likelihood, up to a constant, of each new item under each class of a linear discriminant, indexed
     * by item and then class. A class with no training items gets negative infinity.
     */
    public double[][] logLikelihoods(int[] labels, int classes) {
        double[] counts = new double[classes];
        Arrays.stream(labels).forEach(label -> counts[label]++);
        // Row c holds the mean of class c times the square root of the class size.
        double[][] means = new double[classes][axes.length];
        for (int k = 0; k < axes.length; k++) {
            for (int i = 0; i < labels.length; i++) {
                means[labels[i]][k] += axes[k][i];
            }
        }
        Arrays.setAll(means, c -> Vectors.scaled(means[c], 1 / Math.sqrt(Math.max(1, counts[c]))));
        double[] precisions = precisions(labels, counts, means);
        // The within-class scatter is the total scatter minus the between-class scatter, so by the Woodbury (1950)
        // identity only a classes-by-classes matrix needs inverting.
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
        double degreesOfFreedom = Math.max(1, labels.length - classes);
        return Stream.of(newScores)
                .map(item -> {
                    double[] discriminants = Matrices.apply(inverse, Matrices.apply(weighted, item));
                    return IntStream.range(0, classes)
                            .mapToDouble(c -> counts[c] == 0
                                    ? Double.NEGATIVE_INFINITY
                                    : degreesOfFreedom
                                            * (discriminants[c] / Math.sqrt(counts[c])
                                                    - (inverse[c][c] - 1) / counts[c] / 2))
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    /**
     * Returns 1 / (eigenvalue + ridge penalty) for each retained axis, and 0 for the others. The number of axes and the
     * penalty minimise the leave-one-out error (PRESS; Allen 1974) of a ridge regression of the class indicators on the
     * training scores.
     */
    private double[] precisions(int[] labels, double[] counts, double[][] means) {
        int n = labels.length;
        double[] best = new double[axes.length];
        double minPress = Double.POSITIVE_INFINITY;
        for (double shrinkage : SHRINKAGES) {
            double ridge = shrinkage * Vectors.total(eigenvalues) / Math.max(1, eigenvalues.length);
            double[][] residuals = IntStream.range(0, counts.length)
                    .mapToObj(c -> Arrays.stream(labels)
                            .mapToDouble(label -> (label == c ? 1 : 0) - counts[c] / n)
                            .toArray())
                    .toArray(double[][]::new);
            double[] oneMinusLeverage = Vectors.filled(n, 1 - 1.0 / n);
            double[] precisions = new double[axes.length];
            double[] squaredResiduals = new double[n];
            for (int k = 0; k < axes.length; k++) {
                precisions[k] = 1 / (eigenvalues[k] + ridge);
                Arrays.fill(squaredResiduals, 0);
                for (int c = 0; c < counts.length; c++) {
                    subtractFit(
                            residuals[c],
                            axes[k],
                            means[c][k] * Math.sqrt(counts[c]) * precisions[k],
                            squaredResiduals);
                }
                double press = 0;
                for (int i = 0; i < n; i++) {
                    oneMinusLeverage[i] -= axes[k][i] * axes[k][i] * precisions[k];
                    press += squaredResiduals[i] / (oneMinusLeverage[i] * oneMinusLeverage[i]);
                }
                if (press < minPress) {
                    minPress = press;
                    best = precisions.clone();
                }
            }
        }
        return best;
    }

    private static void subtractFit(double[] residuals, double[] axis, double slope, double[] squaredResiduals) {
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] -= slope * axis[i];
            squaredResiduals[i] += residuals[i] * residuals[i];
        }
    }
}

package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The principal axes and variances of weighted vectors about their average, and the probabilistic PCA models that they
 * imply. In the model of a given rank, that many leading axes keep their variances, and all other directions share one
 * variance.
 *
 * @param floor the variance of the directions orthogonal to all the axes
 * @param mass the total weight of the vectors
 */
record Spectrum(double[] average, double[][] axes, double[] variances, double floor, double mass) {
    /**
     * Returns the spectrum of weighted vectors, regularised by {@code priorMass} pseudo-observations whose variance in
     * every direction is {@code priorVariance}.
     */
    static Spectrum of(List<double[]> vectors, double[] weights, double priorMass, double priorVariance) {
        double mass = Vectors.total(weights);
        double[] average = Vectors.scaled(Vectors.combination(vectors, weights), 1 / mass);
        double[][] rows = rows(vectors, weights, average, mass + priorMass);
        return ofRows(average, rows, priorMass * priorVariance / (mass + priorMass), mass);
    }

    /**
     * Like {@link #of(List, double[], double, double)}, but omits the axes, which {@link #score} does not need. The
     * vectors may be shorter than {@code dimension}, in which case the missing coordinates are zero.
     */
    static Spectrum ofVariances(
            List<double[]> vectors, double[] weights, double priorMass, double priorVariance, int dimension) {
        double mass = Vectors.total(weights);
        double[] average = Vectors.scaled(Vectors.combination(vectors, weights), 1 / mass);
        double floor = priorMass * priorVariance / (mass + priorMass);
        double[] variances = Arrays.stream(PrincipalAxes.squares(rows(vectors, weights, average, mass + priorMass)))
                .map(square -> square + floor)
                .toArray();
        return new Spectrum(Arrays.copyOf(average, dimension), new double[0][], variances, floor, mass);
    }

    private static double[][] rows(List<double[]> vectors, double[] weights, double[] average, double total) {
        double[][] rows = new double[weights.length][];
        Arrays.setAll(
                rows, i -> Vectors.scaled(Vectors.sum(vectors.get(i), -1, average), Math.sqrt(weights[i] / total)));
        return rows;
    }

    /**
     * Like {@link #of(List, double[], double, double)}, but from the vectors' weighted deviations from their average.
     */
    static Spectrum of(Deviations deviations, double priorMass, double priorVariance) {
        double total = deviations.mass() + priorMass;
        return ofRows(
                deviations.average(),
                deviations.rows().stream()
                        .map(row -> Vectors.scaled(row, 1 / Math.sqrt(total)))
                        .toArray(double[][]::new),
                priorMass * priorVariance / total,
                deviations.mass());
    }

    private static Spectrum ofRows(double[] average, double[][] rows, double floor, double mass) {
        int dimension = average.length;
        if (rows.length < dimension) {
            Matrices.Svd axes = PrincipalAxes.all(rows);
            double[] variances = Arrays.stream(axes.values())
                    .map(length -> length * length + floor)
                    .toArray();
            return new Spectrum(average, axes.right(), variances, floor, mass);
        }
        return ofCovariance(
                average, Matrices.times(Matrices.transposed(rows, dimension), rows, dimension), floor, mass);
    }

    /** Like {@link #of(List, double[], double, double)}, but from the vectors' sufficient statistics. */
    static Spectrum of(Scatter scatter, double priorMass, double priorVariance) {
        double total = scatter.mass() + priorMass;
        return ofCovariance(
                scatter.average(), scatter.centred(total), priorMass * priorVariance / total, scatter.mass());
    }

    private static Spectrum ofCovariance(double[] average, double[][] covariance, double floor, double mass) {
        Matrices.Eigen eigen = PrincipalAxes.ofSymmetric(covariance, covariance.length);
        double[] variances = Arrays.stream(eigen.values())
                .map(value -> Math.max(0, value) + floor)
                .toArray();
        return new Spectrum(average, eigen.vectors(), variances, floor, mass);
    }

    /** Returns the residual variance: the mean variance of the directions orthogonal to the first {@code rank} axes. */
    double rest(int rank) {
        int dimension = average.length;
        double sum = (dimension - variances.length) * floor;
        for (int i = rank; i < variances.length; i++) {
            sum += variances[i];
        }
        return rank < dimension ? sum / (dimension - rank) : 0;
    }

    /**
     * Returns the number of free parameters in the weight, mean and covariance of a component that has {@code rank}
     * principal axes.
     */
    static double parameters(int dimension, int rank) {
        double axes = Math.min(rank, dimension - 1);
        return 1 + dimension + dimension * axes - axes * (axes - 1) / 2 + 1;
    }

    /**
     * Returns the log-likelihood of the model with {@code rank} axes, minus {@code penalty} for each parameter. The
     * rank must be below the dimension.
     */
    double score(int rank, double penalty) {
        int dimension = average.length;
        double logDeterminant = (dimension - rank) * Math.log(rest(rank));
        for (int i = 0; i < rank; i++) {
            logDeterminant += Math.log(variances[i]);
        }
        return -mass / 2 * (logDeterminant + dimension * (1 + Math.log(2 * Math.PI)))
                - penalty * parameters(dimension, rank);
    }

    /**
     * Returns the rank with the best {@link #score}. At most one axis is allowed for every four points, since a few
     * points always lie close to a low-dimensional subspace.
     */
    int bestRank(double penalty) {
        double[] scores = new double[1 + Math.min(Math.min(average.length - 1, variances.length), (int) (mass / 4))];
        Arrays.setAll(scores, rank -> score(rank, penalty));
        return Vectors.argMax(scores);
    }
}

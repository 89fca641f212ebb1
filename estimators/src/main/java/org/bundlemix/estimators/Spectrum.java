package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The principal axes and variances of weighted vectors about their average, and the models of probabilistic PCA that
 * they imply: the first few axes keep their variances, and all other directions share one.
 *
 * @param floor the variance of the directions beyond the axes
 */
record Spectrum(double[] average, double[][] axes, double[] variances, double floor, double mass) {
    /** Adds {@code priorMass} imagined points whose variance in every direction is {@code priorVariance}. */
    static Spectrum of(List<double[]> vectors, double[] weights, double priorMass, double priorVariance) {
        double mass = Vectors.total(weights);
        double[] average = Vectors.scaled(Vectors.combination(vectors, weights), 1 / mass);
        double[][] rows = rows(vectors, weights, average, mass + priorMass);
        return ofRows(average, rows, priorMass * priorVariance / (mass + priorMass), mass);
    }

    /** Does the same without the axes, which a score does not need. The vectors may lack coordinates that are zero. */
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

    /** Does the same from their deviations. */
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

    /** Does the same from the vectors' sums. */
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

    /** Returns the variance that the directions after the first {@code rank} share. */
    double rest(int rank) {
        int dimension = average.length;
        double sum = (dimension - variances.length) * floor;
        for (int i = rank; i < variances.length; i++) {
            sum += variances[i];
        }
        return rank < dimension ? sum / (dimension - rank) : 0;
    }

    /** Returns the number of free parameters of a component with so many axes: weight, mean and covariance. */
    static double parameters(int dimension, int rank) {
        double axes = Math.min(rank, dimension - 1);
        return 1 + dimension + dimension * axes - axes * (axes - 1) / 2 + 1;
    }

    /** Returns the log-likelihood at a rank below the dimension, less a price for each parameter. */
    double score(int rank, double price) {
        int dimension = average.length;
        double logDeterminant = (dimension - rank) * Math.log(rest(rank));
        for (int i = 0; i < rank; i++) {
            logDeterminant += Math.log(variances[i]);
        }
        return -mass / 2 * (logDeterminant + dimension * (1 + Math.log(2 * Math.PI)))
                - price * parameters(dimension, rank);
    }

    /** Returns the rank with the best score. Each axis needs four points, since few points always look flat. */
    int bestRank(double price) {
        double[] scores = new double[1 + Math.min(Math.min(average.length - 1, variances.length), (int) (mass / 4))];
        Arrays.setAll(scores, rank -> score(rank, price));
        return Vectors.argMax(scores);
    }
}

package org.bundlemix.spd;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * A bijection between the n x n symmetric positive definite matrices and a Euclidean space. Pulling back the Euclidean
 * metric through it gives a flat metric on the matrices.
 */
record FlatChart(UnaryOperator<double[]> to, UnaryOperator<double[]> from) {
    /** Returns the log-Euclidean chart, which maps a matrix to the coordinates of its matrix logarithm. */
    static FlatChart logEuclidean(int n) {
        return new FlatChart(
                point -> Symmetric.logOfSquare(Symmetric.factor(point, n)),
                coordinates -> Symmetric.square(Symmetric.rootOfExp(coordinates, n)));
    }

    /**
     * Returns the log-Cholesky chart, which maps a matrix to the lower triangle of its Cholesky factor, row by row,
     * with each diagonal entry replaced by its logarithm.
     */
    static FlatChart logCholesky(int n) {
        UnaryOperator<double[]> to = point -> {
            double[][] lower = Symmetric.factor(point, n);
            return IntStream.range(0, n)
                    .boxed()
                    .flatMapToDouble(i ->
                            DoubleStream.concat(Arrays.stream(lower[i], 0, i), DoubleStream.of(Math.log(lower[i][i]))))
                    .toArray();
        };
        UnaryOperator<double[]> from = coordinates -> {
            double[][] lower = new double[n][n];
            for (int i = 0; i < n; i++) {
                System.arraycopy(coordinates, i * (i + 1) / 2, lower[i], 0, i + 1);
                lower[i][i] = Math.exp(lower[i][i]);
            }
            return Symmetric.square(lower);
        };
        return new FlatChart(to, from);
    }

    double[] mean(List<double[]> points, double[] weights) {
        double[] shares = Checks.shares("weight", weights, points.size());
        boolean areLarge = points.get(0).length >= SingularAxes.MIN_LARGE_SIZE * SingularAxes.MIN_LARGE_SIZE;
        return from.apply(Vectors.combination(
                areLarge
                        ? Parallel.map(points.size(), i -> to.apply(points.get(i)))
                        : points.stream().map(to).toList(),
                shares));
    }
}

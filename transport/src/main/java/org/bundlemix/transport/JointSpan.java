package org.bundlemix.transport;

import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.internal.Factors;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The joint span of the factors of two high-dimensional covariances of the form F'F + noise · I. Outside this span both
 * covariances are isotropic, so their coupling there is a simple scaling.
 *
 * @param basis an orthonormal basis of the span, as rows
 * @param fromNoiseDeviation the square root of the source covariance's noise variance
 * @param toNoiseDeviation the square root of the target covariance's noise variance
 */
record JointSpan(double[][] basis, int dimension, double fromNoiseDeviation, double toNoiseDeviation) {
    /**
     * Returns the joint span, or empty unless both covariances have a noise term, the dimension is high, and the
     * factors together have fewer rows than dimensions.
     */
    static Optional<JointSpan> of(Covariance from, Covariance to) {
        int d = from.dimension();
        if (from.noise() == 0 || to.noise() == 0 || !Factors.isHighDimension(d)) {
            return Optional.empty();
        }
        // The extra row keeps the span from being empty.
        double[][] rows = Stream.of(Bures.rowsOf(from), Bures.rowsOf(to), new double[][] {Vectors.axis(d, 0)})
                .flatMap(Stream::of)
                .filter(row -> Vectors.norm(row) > 0)
                .map(Vectors::unit)
                .toArray(double[][]::new);
        return Factors.areWide(rows)
                ? Optional.of(new JointSpan(
                        PrincipalAxes.all(rows).right(), d, Math.sqrt(from.noise()), Math.sqrt(to.noise())))
                : Optional.empty();
    }

    /** Returns one of the two covariances restricted to the span, in the coordinates of {@code basis}. */
    Covariance restricted(Covariance covariance) {
        return Covariance.ofFactor(basis.length, Matrices.timesTransposed(Bures.rowsOf(covariance), basis))
                .plusNoise(covariance.noise());
    }

    double[] coordinates(double[] vector) {
        return Matrices.apply(basis, vector);
    }

    /**
     * Returns the vector that has the given {@code coordinates} within the span, and equals {@code multiple} times
     * {@code other} outside the span.
     */
    double[] vector(double[] coordinates, double multiple, double[] other) {
        double[] within = Vectors.sum(coordinates, -multiple, coordinates(other));
        return Vectors.sum(Matrices.applyTransposed(basis, within, dimension), multiple, other);
    }

    /**
     * Returns the full-dimensional matrix that equals {@code within} on the span, and {@code multiple} times the
     * identity outside the span.
     */
    double[][] matrix(double[][] within, double multiple) {
        double[][] whole = Matrices.times(
                Matrices.transposed(basis, dimension),
                Matrices.times(plusIdentity(Matrices.copy(within), -multiple), basis, dimension),
                dimension);
        return plusIdentity(whole, multiple);
    }

    /**
     * Returns the full-dimensional covariance that equals {@code within} on the span, and has the variance
     * {@code noise} in every other direction. The result stays in low-rank form unless some direction in the span has a
     * variance below {@code noise}.
     */
    Covariance covariance(Covariance within, double noise) {
        Matrices.Eigen eigen = PrincipalAxes.ofSymmetric(within.matrix(), basis.length);
        double[] values = eigen.values();
        double rounding = 1e-14 * values.length * Math.max(values[0], noise);
        if (values[values.length - 1] < noise - rounding) {
            return Covariance.ofMatrix(matrix(within.matrix(), noise));
        }
        double[][] rows = IntStream.range(0, values.length)
                .filter(k -> values[k] > noise + rounding)
                .mapToObj(k -> Vectors.scaled(eigen.vectors()[k], Math.sqrt(values[k] - noise)))
                .toArray(double[][]::new);
        return Covariance.ofFactor(dimension, Matrices.times(rows, basis, dimension))
                .plusNoise(noise);
    }

    private static double[][] plusIdentity(double[][] matrix, double multiple) {
        IntStream.range(0, matrix.length).forEach(i -> matrix[i][i] += multiple);
        return matrix;
    }
}

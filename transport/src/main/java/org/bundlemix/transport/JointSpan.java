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
 * The span of the factors of two covariances F'F + noise · I in many dimensions. Outside it both are spheres, so their coupling there is a plain scaling.
 *
 * @param basis orthonormal rows
 * @param fromDeviation the root of the first one's noise
 */
record JointSpan(double[][] basis, int dimension, double fromDeviation, double toDeviation) {
    /** Returns nothing unless both have noise, and their factors together are wide. */
    static Optional<JointSpan> of(Covariance from, Covariance to) {
        int d = from.dimension();
        if (from.noise() == 0 || to.noise() == 0 || !Factors.isHighDimension(d)) {
            return Optional.empty();
        }
        // One more row keeps the span from being empty.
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

    /** Returns one of the two covariances within the span. */
    Covariance restricted(Covariance covariance) {
        return Covariance.ofFactor(basis.length, Matrices.timesTransposed(Bures.rowsOf(covariance), basis))
                .plusNoise(covariance.noise());
    }

    double[] coordinates(double[] vector) {
        return Matrices.apply(basis, vector);
    }

    /** Returns the vector that has some coordinates within the span, and outside it is a multiple of another. */
    double[] vector(double[] coordinates, double multiple, double[] other) {
        double[] within = Vectors.sum(coordinates, -multiple, coordinates(other));
        return Vectors.sum(Matrices.applyTransposed(basis, within, dimension), multiple, other);
    }

    /** Returns the matrix that is a given one within the span, and a multiple of the identity outside it. */
    double[][] matrix(double[][] within, double multiple) {
        double[][] whole = Matrices.times(
                Matrices.transposed(basis, dimension),
                Matrices.times(plusIdentity(Matrices.copy(within), -multiple), basis, dimension),
                dimension);
        return plusIdentity(whole, multiple);
    }

    /** Does the same for a covariance, which keeps its few rows unless some direction within the span has less than the noise outside it. */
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

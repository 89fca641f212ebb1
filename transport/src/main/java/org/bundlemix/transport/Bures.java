package org.bundlemix.transport;

import java.util.Arrays;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.internal.Covariances;
import org.bundlemix.api.internal.Factors;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The Bures distance between covariances: B² = tr S0 + tr S1 - 2 tr (S0^½ S1 S0^½)^½.
 *
 * <p>The last trace is the sum of the singular values of F0 F1', so singular covariances are as good as any, and ranks r
 * and s in d dimensions cost O(r s d). The result is never negative or NaN, and keeps its digits when it is small.
 */
public final class Bures {
    /** Below this share of the traces, the subtraction has lost too many digits. */
    private static final double CANCELLED = 1e-4;

    /** The relative error that the Gram route may risk before a slower one takes over. */
    private static final double RISK = 2e-11;

    private static final double ROUGH_RISK = 1e-3;

    private Bures() {}

    /**
     * Returns B.
     *
     * @throws BadInputException if the dimensions differ
     */
    public static double distance(Covariance a, Covariance b) {
        return Math.sqrt(squared(a, b));
    }

    /**
     * Returns B².
     *
     * @throws BadInputException if the dimensions differ
     */
    public static double squared(Covariance a, Covariance b) {
        Checks.count("dimensions in the second covariance", b.dimension(), a.dimension());
        return squared(a, rowsOf(a), b, rowsOf(b));
    }

    /** Returns the rows of the factor, which must not be changed. */
    static double[][] rowsOf(Covariance covariance) {
        return Covariances.factorOf(covariance).rows();
    }

    /** For callers that keep the factors at hand. */
    static double squared(Covariance a, double[][] factorA, Covariance b, double[][] factorB) {
        return squared(a, factorA, b, factorB, RISK);
    }

    private static double squared(Covariance a, double[][] factorA, Covariance b, double[][] factorB, double risk) {
        return a.noise() == 0 && b.noise() == 0
                ? ofFactors(factorA, a.trace(), factorB, b.trace(), risk)
                : withNoise(a, factorA, b, factorB);
    }

    /** Returns B² to about three digits at worst, for choosing among pairs. It spares nearly singular ones the slower route. */
    static double roughlySquared(Covariance a, Covariance b) {
        return squared(a, rowsOf(a), b, rowsOf(b), ROUGH_RISK);
    }

    private static double ofFactors(double[][] a, double traceA, double[][] b, double traceB, double risk) {
        if (a.length > b.length) {
            return ofFactors(b, traceB, a, traceA, risk);
        }
        double traces = traceA + traceB;
        double size = Math.sqrt(traceA) * Math.sqrt(traceB);
        if (size < Double.MIN_NORMAL) {
            return traces;
        }
        // At unit size no square overflows or vanishes.
        if (isSmall(a, b)) {
            FewSingularValues few = FewSingularValues.ofProduct(a, b, 1 / size);
            double result = traces - 2 * size * few.sum();
            if (result >= CANCELLED * traces && 2 * size * few.error() <= risk * result) {
                return result;
            }
        }
        double[][] product = product(a, b, 1 / size);
        NuclearNorm norm = NuclearNorm.of(product);
        double result = traces - 2 * size * norm.value();
        if (result < CANCELLED * traces) {
            return Arrays.deepEquals(a, b) ? 0 : residual(b, a);
        }
        if (2 * size * norm.error() <= risk * result) {
            return result;
        }
        double[] values = OrthogonalRows.of(product)
                .map(OrthogonalRows::lengths)
                .orElseGet(() -> Matrices.singularValues(product));
        return traces - 2 * size * Vectors.total(values);
    }

    /** Returns whether the usual case can be worked out with no allocation. Ranks 1 and 2 have closed forms. */
    private static boolean isSmall(double[][] a, double[][] b) {
        return a.length > 2
                && a.length <= FewSingularValues.MOST_ROWS
                && Math.max(b.length, b[0].length) <= FewSingularValues.LONGEST;
    }

    /** Returns scale · A B'. For one or two rows, turning B over would cost more than it saves. */
    private static double[][] product(double[][] a, double[][] b, double scale) {
        if (a.length > 2) {
            double[][] product = Matrices.timesTransposed(a, b);
            for (double[] row : product) {
                for (int j = 0; j < row.length; j++) {
                    row[j] *= scale;
                }
            }
            return product;
        }
        double[][] product = Matrices.zeros(a.length, b.length);
        for (int i = 0; i < a.length; i++) {
            for (int j = 0; j < b.length; j++) {
                product[i][j] = scale * Vectors.dot(a[i], b[j]);
            }
        }
        return product;
    }

    private static double residual(double[][] taller, double[][] other) {
        double[][] aligned = Alignment.of(taller, other);
        double sum = 0;
        for (int i = 0; i < taller.length; i++) {
            sum += Vectors.squaredDistance(taller[i], aligned[i]);
        }
        return sum;
    }

    /** Outside the joint span of the factors both covariances are spheres, so only that span needs a decomposition. */
    private static double withNoise(Covariance a, double[][] factorA, Covariance b, double[][] factorB) {
        if (a.equals(b)) {
            return 0;
        }
        int dimension = a.dimension();
        double[][] rows = Stream.concat(Stream.of(factorA), Stream.of(factorB)).toArray(double[][]::new);
        double[][] inSpan = Factors.compress(Matrices.transposed(rows, dimension), rows.length);
        int span = inSpan.length;
        double outside = (dimension - span) * Math.pow(Math.sqrt(a.noise()) - Math.sqrt(b.noise()), 2);
        if (span == 0) {
            return outside;
        }
        double[][] reduced = Matrices.transposed(inSpan, rows.length);
        double[][] fullA = Covariance.ofFactor(span, Arrays.copyOfRange(reduced, 0, factorA.length))
                .plusNoise(a.noise())
                .fullFactor();
        double[][] fullB = Covariance.ofFactor(span, Arrays.copyOfRange(reduced, factorA.length, rows.length))
                .plusNoise(b.noise())
                .fullFactor();
        return outside + ofFactors(fullA, Matrices.squares(fullA), fullB, Matrices.squares(fullB), RISK);
    }
}

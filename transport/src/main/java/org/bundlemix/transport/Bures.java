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
 * The Bures distance B between two covariances S0 and S1, which is the 2-Wasserstein distance between centred
 * Gaussians: B² = tr S0 + tr S1 - 2 tr (S0^½ S1 S0^½)^½.
 *
 * <p>The last trace is computed as the sum of the singular values of F0 F1', where S0 = F0'F0 and S1 = F1'F1. Singular
 * covariances therefore need no special treatment. For covariances of ranks r and s in d dimensions, the computation
 * takes O(r s d) time. The result is never negative or NaN, and keeps its relative accuracy when it is small.
 */
public final class Bures {
    /**
     * If B² is below this fraction of the sum of the traces, cancellation has lost too many digits, and B² is
     * recomputed from the aligned factors.
     */
    private static final double CANCELLED = 1e-4;

    /**
     * The maximum estimated relative error that is accepted from the fast Gram-matrix method, before a slower method is
     * used.
     */
    private static final double MAX_RELATIVE_ERROR = 2e-11;

    private static final double ROUGH_RELATIVE_ERROR = 1e-3;

    private Bures() {}

    /**
     * Returns the Bures distance between two covariances.
     *
     * @throws BadInputException if the covariances differ in dimension
     */
    public static double distance(Covariance a, Covariance b) {
        return Math.sqrt(squared(a, b));
    }

    /**
     * Returns the squared Bures distance between two covariances.
     *
     * @throws BadInputException if the covariances differ in dimension
     */
    public static double squared(Covariance a, Covariance b) {
        Checks.count("dimensions in the second covariance (as many as in the first)", b.dimension(), a.dimension());
        return squared(a, rowsOf(a), b, rowsOf(b));
    }

    /** Returns the rows of a covariance's factor without copying them, so the caller must not modify them. */
    static double[][] rowsOf(Covariance covariance) {
        return Covariances.factorOf(covariance).rows();
    }

    /**
     * Like {@link #squared(Covariance, Covariance)}, for callers that already hold the factors from {@link #rowsOf}.
     */
    static double squared(Covariance a, double[][] factorA, Covariance b, double[][] factorB) {
        return squared(a, factorA, b, factorB, MAX_RELATIVE_ERROR);
    }

    private static double squared(
            Covariance a, double[][] factorA, Covariance b, double[][] factorB, double maxRelativeError) {
        return a.noise() == 0 && b.noise() == 0
                ? ofFactors(factorA, a.trace(), factorB, b.trace(), maxRelativeError)
                : withNoise(a, factorA, b, factorB);
    }

    /**
     * Returns the squared Bures distance to about three digits at worst, which is enough for choosing among pairs. The
     * looser accuracy lets nearly singular covariances avoid the slower method.
     */
    static double roughlySquared(Covariance a, Covariance b) {
        return squared(a, rowsOf(a), b, rowsOf(b), ROUGH_RELATIVE_ERROR);
    }

    private static double ofFactors(double[][] a, double traceA, double[][] b, double traceB, double maxRelativeError) {
        if (a.length > b.length) {
            return ofFactors(b, traceB, a, traceA, maxRelativeError);
        }
        double traces = traceA + traceB;
        double size = Math.sqrt(traceA) * Math.sqrt(traceB);
        if (size < Double.MIN_NORMAL) {
            return traces;
        }
        // The product is scaled to unit size, so that no square overflows or underflows.
        if (isSmall(a, b)) {
            FewSingularValues few = FewSingularValues.ofProduct(a, b, 1 / size);
            double result = traces - 2 * size * few.sum();
            if (result >= CANCELLED * traces && 2 * size * few.error() <= maxRelativeError * result) {
                return result;
            }
        }
        double[][] product = product(a, b, 1 / size);
        NuclearNorm norm = NuclearNorm.of(product);
        double result = traces - 2 * size * norm.value();
        if (result < CANCELLED * traces) {
            return Arrays.deepEquals(a, b) ? 0 : residual(b, a);
        }
        if (2 * size * norm.error() <= maxRelativeError * result) {
            return result;
        }
        double[] values = OrthogonalRows.of(product)
                .map(OrthogonalRows::lengths)
                .orElseGet(() -> Matrices.singularValues(product));
        return traces - 2 * size * Vectors.total(values);
    }

    /**
     * Returns whether the factors are small enough for {@link FewSingularValues}, which allocates nothing. Ranks 1 and
     * 2 are excluded because they have closed forms.
     */
    private static boolean isSmall(double[][] a, double[][] b) {
        return a.length > 2
                && a.length <= FewSingularValues.MAX_ROWS
                && Math.max(b.length, b[0].length) <= FewSingularValues.MAX_LENGTH;
    }

    /**
     * Returns scale · A B'. If A has only one or two rows, plain dot products are used, since transposing B would cost
     * more than it saves.
     */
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

    /**
     * Returns the squared Bures distance when a covariance has an isotropic noise term. Outside the joint span of the
     * factors both covariances are isotropic, so only that span needs a decomposition.
     */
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
        return outside + ofFactors(fullA, Matrices.squares(fullA), fullB, Matrices.squares(fullB), MAX_RELATIVE_ERROR);
    }
}

package org.bundlemix.api;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Covariances;
import org.bundlemix.api.internal.Factor;
import org.bundlemix.api.internal.Factors;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A covariance matrix S, stored in the factored form S = F'F + σ² I, where σ² is an isotropic variance called the
 * {@link #noise}. The factor F has no more rows than the rank of F'F, and S may be singular. Memory use and the cost of
 * a Bures distance grow with the number of rows of F, not with the square of the dimension.
 */
public final class Covariance {
    static {
        Covariances.grant(new Covariances.Access() {
            @Override
            public Covariance of(int dimension, Factor factor) {
                return new Covariance(dimension, factor, 0);
            }

            @Override
            public Factor factorOf(Covariance covariance) {
                return covariance.ownFactor();
            }
        });
    }

    private final int dimension;
    private final Factor factor;
    private final double noise;
    private final double trace;

    /**
     * The covariance of which this one is a scalar multiple, or null. A multiple shares its base's factor and reuses
     * its decompositions.
     */
    private final @Nullable Covariance base;

    private final double scale;

    /** The principal axes, cached once a scalar multiple of this covariance has needed them. */
    private volatile double @Nullable [][] axesForMultiples;

    /** The factor's first row, cached for {@link #hashCode} because some factors recompute their rows on every call. */
    private volatile double @Nullable [] firstRow;

    private Covariance(Covariance base, double scale) {
        this.dimension = base.dimension;
        this.factor = base.factor;
        this.noise = scale * base.noise;
        this.trace = requireNoOverflow(scale * base.trace);
        this.base = base;
        this.scale = scale;
    }

    private Covariance(int dimension, Factor factor, double noise) {
        this.base = null;
        this.scale = 1;
        this.dimension = Checks.between("a covariance's dimension", dimension, 1, Checks.MAX_DIMENSION);
        this.factor = factor;
        this.noise = Checks.notNegative("the isotropic variance of a covariance", noise);
        this.trace = requireNoOverflow(factor.squares() + dimension * noise);
    }

    /**
     * Returns the isotropic covariance {@code variance} · I. A variance of zero gives the covariance of a point mass.
     */
    public static Covariance spherical(int dimension, double variance) {
        return new Covariance(dimension, new Factor.Stored(new double[0][]), variance);
    }

    /**
     * Returns the covariance F'F, where F is the matrix with the given rows. F may have any number of rows, and an
     * empty F gives the zero covariance. The cost is O(rows · dimension · rank).
     *
     * @throws BadInputException if a row's length is not {@code dimension}, or a value is not finite
     */
    public static Covariance ofFactor(int dimension, double[][] rows) {
        requireRows(rows, dimension, "covariance's factor matrix");
        return new Covariance(dimension, new Factor.Stored(Factors.compress(rows, dimension)), 0);
    }

    /**
     * Returns the covariance equal to a dense square matrix. Costs O(dimension³).
     *
     * @throws BadInputException if the matrix is not symmetric and positive semidefinite, up to rounding error
     */
    public static Covariance ofMatrix(double[][] matrix) {
        requireRows(matrix, matrix.length, "covariance matrix");
        return ofFactor(matrix.length, Factors.of(matrix));
    }

    /** Returns this covariance with {@code variance} added to every diagonal entry. */
    public Covariance plusNoise(double variance) {
        return new Covariance(
                dimension, ownFactor(), noise + Checks.notNegative("the isotropic variance of a covariance", variance));
    }

    /**
     * Returns this covariance multiplied by a positive scalar. The result shares this covariance's storage. For two
     * covariances A and B, a single matrix decomposition then gives the Bures distance between any multiple of A and
     * any multiple of B.
     */
    public Covariance scaled(double multiple) {
        return new Covariance(
                base().orElse(this),
                scale * Checks.positive("the number by which a covariance is multiplied", multiple));
    }

    /**
     * Returns the unscaled covariance from which {@link #scaled} made this one, or empty if this covariance was not
     * made by {@code scaled}.
     */
    public Optional<Covariance> base() {
        return Optional.ofNullable(base);
    }

    /**
     * Returns the number c such that this covariance is c times its {@link #base} covariance. Returns 1 if this
     * covariance was not made by {@link #scaled}.
     */
    public double scale() {
        return scale;
    }

    /** Returns the dimension d of this d × d covariance matrix. */
    public int dimension() {
        return dimension;
    }

    /**
     * Returns the rank of this covariance matrix, F'F + σ² I. The rank equals the dimension whenever the isotropic
     * variance σ² (the {@link #noise}) is positive.
     */
    public int rank() {
        return noise > 0 ? dimension : factor.rank();
    }

    /** Returns the trace of the covariance matrix, which is the total variance. */
    public double trace() {
        return trace;
    }

    /** Returns the isotropic variance σ² in the representation S = F'F + σ² I of this covariance. */
    public double noise() {
        return noise;
    }

    /**
     * Returns a copy of the rows of the factor F, where this covariance is stored as F'F + σ² I. F leaves out the
     * isotropic variance σ² (the {@link #noise}). For a factor of the whole covariance, use {@link #fullFactor}.
     */
    public double[][] factor() {
        return base == null && factor instanceof Factor.Stored ? Matrices.copy(rows()) : rows();
    }

    /**
     * Returns the rows of a matrix G such that G'G is the whole covariance matrix, including its isotropic term (the
     * {@link #noise}). The number of rows equals the covariance's {@link #rank}.
     */
    public double[][] fullFactor() {
        if (noise == 0) {
            return factor();
        }
        double[][] rows = Arrays.copyOf(rows(), factor.rank() + dimension);
        for (int i = 0; i < dimension; i++) {
            rows[factor.rank() + i] = Vectors.scaled(Vectors.axis(dimension, i), Math.sqrt(noise));
        }
        return Factors.compress(rows, dimension);
    }

    /** Returns the whole covariance as a dense square matrix, including its isotropic term (the {@link #noise}). */
    public double[][] matrix() {
        double[][] rows = rows();
        double[][] matrix = Matrices.times(Matrices.transposed(rows, dimension), rows, dimension);
        for (int i = 0; i < dimension; i++) {
            matrix[i][i] += noise;
        }
        return matrix;
    }

    /**
     * Returns the covariance's principal axes (eigenvectors) as rows, in decreasing order of variance. The length of
     * each row is the standard deviation along that axis. The covariance is stored as F'F + σ² I, and only the axes in
     * the row space of the {@link #factor} F are returned. The remaining directions all have variance σ² (the {@link
     * #noise}).
     */
    public double[][] principalAxes() {
        if (factor.rank() == 0) {
            return new double[0][];
        }
        if (base != null) {
            double[][] known = base.axesForMultiples;
            if (known == null) {
                known = base.principalAxes();
                base.axesForMultiples = known;
            }
            return timesSqrtOfScale(known);
        }
        Matrices.Svd all = PrincipalAxes.all(rows());
        double[][] axes = new double[all.values().length][];
        Arrays.setAll(axes, i -> Vectors.scaled(all.right()[i], Math.hypot(all.values()[i], Math.sqrt(noise))));
        return axes;
    }

    /** Draws a random vector from the zero-mean normal distribution with this covariance. */
    public double[] sample(RandomGenerator random) {
        double[] draw = Matrices.applyTransposed(
                factor.cachedRows(),
                Vectors.scaled(Randoms.normal(factor.rank(), random), Math.sqrt(scale)),
                dimension);
        return noise == 0 ? draw : Vectors.sum(draw, Math.sqrt(noise), Randoms.normal(dimension, random));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariance that
                && dimension == that.dimension
                && noise == that.noise
                && factor.rank() == that.factor.rank()
                && ((scale == that.scale && factor.equals(that.factor))
                        || (hashCode() == that.hashCode() && Arrays.deepEquals(rows(), that.rows())));
    }

    @Override
    public int hashCode() {
        // Hashing the factor's first row separates covariances well enough, and is far cheaper than hashing every row.
        return 31 * Arrays.hashCode(Vectors.scaled(base().orElse(this).firstRow(), Math.sqrt(scale))) + dimension;
    }

    private double[] firstRow() {
        double[] known = firstRow;
        if (known == null) {
            known = factor.rank() == 0 ? new double[0] : factor.rows()[0];
            firstRow = known;
        }
        return known;
    }

    @Override
    public String toString() {
        return "Covariance[dimension " + dimension + ", rank " + rank() + ", trace " + Texts.brief(trace) + "]";
    }

    /** Returns the rows of the factor F, possibly without copying them, so the caller must not modify them. */
    private double[][] rows() {
        return ownFactor().rows();
    }

    private Factor ownFactor() {
        return base == null ? factor : new Factor.Stored(timesSqrtOfScale(factor.rows()));
    }

    private double[][] timesSqrtOfScale(double[][] rows) {
        return Stream.of(rows).map(row -> Vectors.scaled(row, Math.sqrt(scale))).toArray(double[][]::new);
    }

    private static void requireRows(double[][] rows, int dimension, String what) {
        double squares = Matrices.squares(rows);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i].length != dimension || !Double.isFinite(squares)) {
                Checks.count("values in row " + i + " of the " + what, rows[i].length, dimension);
                Checks.finite("row " + i + " of the " + what, rows[i]);
            }
        }
        requireNoOverflow(squares);
    }

    private static double requireNoOverflow(double squares) {
        if (!(squares < 1e300)) {
            throw new BadInputException(
                    "a covariance is too large for double precision; rescale the data so that their values are closer to 1");
        }
        return squares;
    }
}

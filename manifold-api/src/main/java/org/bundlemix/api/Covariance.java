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
 * A covariance S = F'F + noise · I, kept as its factor F with no more rows than the rank of F'F. It may be singular.
 * Storage and the cost of a distance grow with those rows, not with the square of the dimension.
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

    /** The covariance that this is a multiple of, whose factor it shares and whose decompositions it reuses. */
    private final @Nullable Covariance base;

    private final double scale;

    /** The principal axes, kept once a multiple has asked for them. */
    private volatile double @Nullable [][] axesForMultiples;

    /** Kept for the hash code, since some factors compute their rows. */
    private volatile double @Nullable [] firstRow;

    private Covariance(Covariance base, double scale) {
        this.dimension = base.dimension;
        this.factor = base.factor;
        this.noise = scale * base.noise;
        this.trace = requireModest(scale * base.trace);
        this.base = base;
        this.scale = scale;
    }

    private Covariance(int dimension, Factor factor, double noise) {
        this.base = null;
        this.scale = 1;
        this.dimension = Checks.between("a covariance's dimension", dimension, 1, Checks.MAX_DIMENSION);
        this.factor = factor;
        this.noise = Checks.notNegative("a covariance's noise", noise);
        this.trace = requireModest(factor.squares() + dimension * noise);
    }

    /** Returns variance · I; a variance of zero gives a point mass. */
    public static Covariance spherical(int dimension, double variance) {
        return new Covariance(dimension, new Factor.Stored(new double[0][]), variance);
    }

    /**
     * Returns F'F for any number of rows, none included. Costs O(rows · dimension · rank).
     *
     * @throws BadInputException if a row has another length or is not finite
     */
    public static Covariance ofFactor(int dimension, double[][] rows) {
        requireRows(rows, dimension, "factor");
        return new Covariance(dimension, new Factor.Stored(Factors.compress(rows, dimension)), 0);
    }

    /**
     * Returns a covariance given in full. Costs O(dimension³).
     *
     * @throws BadInputException if it is not symmetric and positive semidefinite, but for rounding
     */
    public static Covariance ofMatrix(double[][] matrix) {
        requireRows(matrix, matrix.length, "covariance");
        return ofFactor(matrix.length, Factors.of(matrix));
    }

    /** Returns this covariance plus variance · I. */
    public Covariance plusNoise(double variance) {
        return new Covariance(dimension, ownFactor(), noise + Checks.notNegative("a covariance's noise", variance));
    }

    /**
     * Returns a positive multiple of this covariance. Multiples take no room of their own, and the Bures distances among
     * all the multiples of two covariances cost one decomposition.
     */
    public Covariance scaled(double multiple) {
        return new Covariance(base().orElse(this), scale * Checks.positive("a covariance's scale", multiple));
    }

    /** Returns the covariance that this was {@link #scaled} from, if it was. */
    public Optional<Covariance> base() {
        return Optional.ofNullable(base);
    }

    /** Returns the multiple that this is of its {@link #base}, or 1 if it has none. */
    public double scale() {
        return scale;
    }

    /** Returns the number of coordinates. */
    public int dimension() {
        return dimension;
    }

    /** Returns the rank of S. */
    public int rank() {
        return noise > 0 ? dimension : factor.rank();
    }

    /** Returns the total variance, tr S. */
    public double trace() {
        return trace;
    }

    /** Returns the variance that is added in every direction. */
    public double noise() {
        return noise;
    }

    /** Returns the rows of F, which leave out the {@link #noise}. */
    public double[][] factor() {
        return base == null && factor instanceof Factor.Stored ? Matrices.copy(rows()) : rows();
    }

    /** Returns a factor of all of S, the noise included: it has {@link #rank} rows. */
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

    /** Returns S in full. */
    public double[][] matrix() {
        double[][] rows = rows();
        double[][] matrix = Matrices.times(Matrices.transposed(rows, dimension), rows, dimension);
        for (int i = 0; i < dimension; i++) {
            matrix[i][i] += noise;
        }
        return matrix;
    }

    /** Returns the principal axes of S within the span of F, longest first, each one standard deviation long. */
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
            return timesRootOfScale(known);
        }
        Matrices.Svd all = PrincipalAxes.all(rows());
        double[][] axes = new double[all.values().length][];
        Arrays.setAll(axes, i -> Vectors.scaled(all.right()[i], Math.hypot(all.values()[i], Math.sqrt(noise))));
        return axes;
    }

    /** Draws from N(0, S). */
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
        // The first row tells covariances apart well enough, and is far cheaper than them all.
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

    /** Returns the rows of F, which must not be changed. */
    private double[][] rows() {
        return ownFactor().rows();
    }

    private Factor ownFactor() {
        return base == null ? factor : new Factor.Stored(timesRootOfScale(factor.rows()));
    }

    private double[][] timesRootOfScale(double[][] rows) {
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
        requireModest(squares);
    }

    private static double requireModest(double squares) {
        if (!(squares < 1e300)) {
            throw new BadInputException("a covariance overflows; scale the data nearer to 1");
        }
        return squares;
    }
}

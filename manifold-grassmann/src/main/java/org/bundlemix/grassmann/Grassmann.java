package org.bundlemix.grassmann;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Angles;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Complement;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * The Grassmannian of p-dimensional subspaces of R^n, where the distance is the norm of the principal angles (Edelman,
 * Arias and Smith 1998). A point is stored as any orthonormal n x p basis X, row by row, and a tangent vector as an n x
 * p matrix V with X'V = 0. The coordinates of V are those of each of its columns in turn, in the orthogonal {@link
 * Complement} of the columns of X. Every operation costs O(n p²).
 */
record Grassmann(int n, int p) implements Manifold {
    /**
     * A basis is treated as rank-deficient unless the ratio of its smallest singular value to its largest exceeds this.
     */
    private static final double RANK_TOLERANCE = 1e-7;

    private static final double MIN_COSINE = 1e-10;

    Grassmann {
        Checks.between("n, the dimension of the ambient space,", n, 2, Checks.MAX_DIMENSION);
        Checks.between("p, the dimension of a subspace,", p, 1, Math.min(n - 1, Checks.MAX_DIMENSION / n));
    }

    @Override
    public Spec spec() {
        return Spec.of("grassmann").with("n", n).with("p", p);
    }

    @Override
    public int dimension() {
        return p * (n - p);
    }

    /** Returns the subspace spanned by the first p coordinate axes. */
    @Override
    public double[] origin() {
        return matrix(IntStream.range(0, p).mapToObj(j -> Vectors.axis(n, j)).toArray(double[][]::new));
    }

    @Override
    public Optional<String> check(double[] values) {
        double[][] gram = Matrices.gram(columns(values));
        return IntStream.range(0, p)
                        .allMatch(j -> Vectors.maxAbs(Vectors.sum(gram[j], -1, Vectors.axis(p, j))) <= Points.TOLERANCE)
                ? Optional.empty()
                : Optional.of("the matrix's columns are not orthonormal");
    }

    /**
     * Converts any n x p basis, given row by row, to an orthonormal basis of the same subspace: the columns are scaled
     * to unit length, and the nearest orthonormal matrix is returned.
     */
    @Override
    public double[] toPoint(double[] observation) {
        Points.requireWellFormed(this, observation, n * p);
        Matrices.Svd svd = Matrices.svd(Stream.of(columns(observation))
                .map(column -> Vectors.norm(column) < Double.MIN_NORMAL ? column : Vectors.unit(column))
                .toArray(double[][]::new));
        if (!(svd.values()[p - 1] > RANK_TOLERANCE * svd.values()[0])) {
            throw new BadInputException("the matrix's " + p
                    + " columns are linearly dependent, so they span fewer dimensions than required; check that the "
                    + n + " x " + p + " matrix is given row by row");
        }
        return matrix(Matrices.times(Matrices.transposed(svd.left(), p), svd.right(), n));
    }

    /** Returns the orthonormal basis of the subspace {@code point} that is nearest to the basis {@code like}. */
    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        double[][] basis = columns(point);
        Matrices.Svd svd = Matrices.svd(Matrices.timesTransposed(columns(toPoint(like)), basis));
        return matrix(Matrices.times(Matrices.transposed(svd.left(), p), Matrices.times(svd.right(), basis, n), n));
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Vectors.norm(at(x).log(y));
    }

    /** Returns one trait for each coordinate axis: the squared length of that axis's projection on the subspace. */
    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return Traits.of(
                IntStream.rangeClosed(1, n)
                        .mapToObj(axis -> Trait.number("part of axis " + axis + " in the subspace", ""))
                        .toList(),
                (observation, point) -> Stream.of(Matrices.rows(point, p))
                        .mapToDouble(row -> Vectors.dot(row, row))
                        .toArray());
    }

    /**
     * Returns the logarithm of the Jacobian determinant of the exponential map at {@code vector}. The eigenvalues of
     * the curvature operator are (a - b)² and (a + b)² for each pair a, b of singular values of the tangent vector, and
     * a² with multiplicity |n - 2p| for each singular value a.
     */
    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        double[] angles = Arrays.copyOf(Matrices.singularValues(columns(vector)), Math.min(p, n - p));
        double sum = 0;
        for (int i = 0; i < angles.length; i++) {
            double a = angles[i];
            sum += Math.abs(n - 2 * p) * JacobiFields.logStretch(a * a);
            for (int j = 0; j < i; j++) {
                double b = angles[j];
                sum += JacobiFields.logStretch((a - b) * (a - b)) + JacobiFields.logStretch((a + b) * (a + b));
            }
        }
        return sum;
    }

    @Override
    public TangentSpace at(double[] base) {
        return new Horizontal(columns(base));
    }

    @Override
    public List<Polyline> draw(double[] point) {
        return Subspaces.drawn(columns(point));
    }

    @Override
    public Claims claims() {
        return Claims.none().withRadius(1.5).withEquivalents((basis, random) -> {
            double[][] change = Matrices.rows(
                    DoubleStream.generate(random::nextGaussian)
                            .limit((long) p * p)
                            .toArray(),
                    p);
            return matrix(Matrices.times(change, columns(basis), n));
        });
    }

    private double[][] columns(double[] matrix) {
        return Matrices.transposed(Matrices.rows(matrix, p), p);
    }

    private double[] matrix(double[][] columns) {
        return Vectors.join(List.of(Matrices.transposed(columns, n)));
    }

    /**
     * The principal vectors of two subspaces with bases X and Y: the geodesic rotates {@code near[i]}, in X, into
     * {@code far[i]}, in Y. {@code cosines} is the SVD of X'Y, whose singular values are the cosines of the principal
     * angles.
     */
    private record PrincipalVectors(Matrices.Svd cosines, double[][] near, double[][] far) {}

    private final class Horizontal implements TangentSpace {
        private final double[][] x;
        private final Complement complement;

        Horizontal(double[][] x) {
            this.x = x;
            this.complement = Complement.of(List.of(x));
        }

        /**
         * Returns the exponential of the tangent vector V. With V'V = R Σ² R', that is X R cos Σ R' + V R (sin Σ / Σ)
         * R'.
         */
        @Override
        public double[] exp(double[] vector) {
            double[][] r = Matrices.eigen(Matrices.gram(columns(vector))).vectors();
            double[][] near = Matrices.times(r, x, n);
            double[][] moved = Matrices.times(r, columns(vector), n);
            for (int i = 0; i < p; i++) {
                double angle = Vectors.norm(moved[i]);
                moved[i] = Vectors.sum(
                        Vectors.scaled(near[i], Math.cos(angle)), angle == 0 ? 1 : Math.sin(angle) / angle, moved[i]);
            }
            return toPoint(matrix(Matrices.times(Matrices.transposed(r, p), moved, n)));
        }

        @Override
        public double[] log(double[] point) {
            PrincipalVectors pairs = principal(point);
            double[][] logs = new double[p][];
            for (int i = 0; i < p; i++) {
                // Subtracting the near vector before projecting keeps a small angle accurate.
                double[] away = Vectors.sum(pairs.far[i], -1, pairs.near[i]);
                for (double[] axis : x) {
                    Vectors.add(away, -Vectors.dot(axis, away), axis);
                }
                double sine = Vectors.norm(away);
                logs[i] = Vectors.scaled(
                        away, sine == 0 ? 0 : Angles.of(sine, pairs.cosines.values()[i]) / sine);
            }
            return matrix(Matrices.times(Matrices.transposed(pairs.cosines.left(), p), logs, n));
        }

        @Override
        public double inner(double[] u, double[] v) {
            return Vectors.dot(u, v);
        }

        /**
         * Returns parallel transport to {@code point}. A vector is rotated in the plane of each pair of principal
         * vectors, and is then re-expressed relative to the basis in which {@code point} is stored.
         */
        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            PrincipalVectors pairs = principal(point);
            double[] cosines = pairs.cosines.values();
            if (cosines[p - 1] < MIN_COSINE) {
                throw new BadInputException(
                        "two subspaces have a principal angle of 90 degrees, so there is no unique shortest geodesic between them");
            }
            double[][] change = Matrices.times(Matrices.transposed(pairs.cosines.right(), p), pairs.cosines.left(), p);
            return Optional.of(vector -> {
                double[][] transported = columns(vector);
                for (double[] column : transported) {
                    double[] along = Matrices.apply(pairs.far, column);
                    for (int i = 0; i < p; i++) {
                        Vectors.add(column, -along[i] / (1 + cosines[i]), pairs.near[i]);
                        Vectors.add(column, -along[i] / (1 + cosines[i]), pairs.far[i]);
                    }
                }
                return matrix(Matrices.times(change, transported, n));
            });
        }

        @Override
        public double[] coordinates(double[] vector) {
            return Vectors.join(
                    Stream.of(columns(vector)).map(complement::coordinates).toList());
        }

        @Override
        public double[] vector(double[] coordinates) {
            return matrix(Stream.of(Matrices.rows(coordinates, n - p))
                    .map(complement::vector)
                    .toArray(double[][]::new));
        }

        private PrincipalVectors principal(double[] point) {
            double[][] y = columns(point);
            Matrices.Svd cosines = Matrices.svd(Matrices.timesTransposed(x, y));
            return new PrincipalVectors(
                    cosines, Matrices.times(cosines.left(), x, n), Matrices.times(cosines.right(), y, n));
        }
    }
}

package org.bundlemix.api.internal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.EmbeddedManifold;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The tangent space of an {@link EmbeddedManifold}, with a Riemannian logarithm by geodesic shooting and parallel
 * transport by numerical integration.
 */
public final class EmbeddedTangents implements TangentSpace {
    /**
     * The step of central differences, relative to the {@link #curvatureScale()}. The differences then have an error of
     * about 1e-10.
     */
    private static final double DIFFERENCE = 1e-5;

    /** The longest integration step of parallel transport, relative to the {@link #curvatureScale()}. */
    private static final double STRIDE = 0.05;

    private static final int MAX_HALVINGS = 200;

    private final EmbeddedManifold manifold;
    private final double[] base;
    private final double[][] basis;

    /** The cached {@link #curvatureScale()}, or 0 until it is needed. Racing threads compute the same value. */
    private volatile double curvatureScale;

    public EmbeddedTangents(EmbeddedManifold manifold, double[] base) {
        this.manifold = manifold;
        this.base = base;
        this.basis = new double[manifold.dimension()][];
        double[][] residuals = new double[base.length][];
        Arrays.setAll(residuals, i -> manifold.tangentPart(base.clone(), Vectors.axis(base.length, i)));
        double largest = 0;
        for (int k = 0; k < basis.length; k++) {
            double[] squares = Stream.of(residuals)
                    .mapToDouble(vector -> inner(vector, vector))
                    .toArray();
            int longest = Vectors.argMax(squares);
            largest = Math.max(largest, squares[longest]);
            if (!(squares[longest] > 1e-20 * Math.min(1, largest))) {
                throw new BadInputException(manifold.spec() + " has dimension " + basis.length
                        + ", but its tangentPart method projects onto a space of dimension only " + k + " at the point "
                        + Texts.brief(base));
            }
            basis[k] = Vectors.scaled(residuals[longest], 1 / Math.sqrt(squares[longest]));
            for (double[] vector : residuals) {
                Vectors.add(vector, -inner(vector, basis[k]), basis[k]);
            }
        }
    }

    /**
     * Projects the vectors onto the tangent space at {@code point}, and returns the nearest orthonormal basis (Löwdin's
     * symmetric orthogonalisation), which varies smoothly with the vectors. Returns empty if the projections do not
     * span the tangent space.
     */
    static Optional<double[][]> nearestBasis(EmbeddedManifold manifold, double[] point, double[][] vectors) {
        double[][] parts = Stream.of(vectors)
                .map(vector -> manifold.tangentPart(point, vector))
                .toArray(double[][]::new);
        Matrices.Eigen gram = Matrices.eigen(Stream.of(parts)
                .map(part -> coordinates(manifold, point, parts, part))
                .toArray(double[][]::new));
        int d = parts.length;
        if (!(gram.values()[d - 1] > 1e-8 * gram.values()[0])) {
            return Optional.empty();
        }
        double[][] axes = Matrices.times(gram.vectors(), parts, point.length);
        Arrays.setAll(axes, k -> Vectors.scaled(axes[k], 1 / Math.sqrt(gram.values()[k])));
        return Optional.of(Matrices.times(Matrices.transposed(gram.vectors(), d), axes, point.length));
    }

    static double[] coordinates(EmbeddedManifold manifold, double[] point, double[][] basis, double[] vector) {
        return Stream.of(basis)
                .mapToDouble(axis -> manifold.inner(point, axis, vector))
                .toArray();
    }

    @Override
    public double[] exp(double[] vector) {
        return manifold.exp(base, vector);
    }

    @Override
    public double[] log(double[] point) {
        double[] chord = manifold.tangentPart(base, Vectors.sum(point, -1, base));
        return vector(new Shooting(
                        velocity -> exp(vector(velocity)),
                        point,
                        Math.max(Vectors.maxAbs(base), Vectors.maxAbs(point)),
                        () -> DIFFERENCE * curvatureScale())
                .from(coordinates(chord), basis));
    }

    @Override
    public double inner(double[] u, double[] v) {
        return manifold.inner(base, u, v);
    }

    @Override
    public double[] coordinates(double[] vector) {
        return coordinates(manifold, base, basis, vector);
    }

    @Override
    public double[] vector(double[] coordinates) {
        return Matrices.applyTransposed(basis, coordinates, base.length);
    }

    /**
     * Integrates parallel transport along the geodesic in short steps. Over a step of length h, the derivative of the
     * exponential map is the transport times 1 - h² R / 6 + ..., where the curvature operator R is symmetric. So
     * symmetric orthogonalisation of a basis's image gives the transported basis, with an error of order h⁴ over the
     * whole geodesic.
     */
    @Override
    public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        double[] velocity = coordinates(log(point));
        int strides = (int) Math.ceil(Vectors.norm(velocity) / (STRIDE * curvatureScale()));
        double difference = DIFFERENCE * curvatureScale();
        double[][] transported = basis;
        double[] here = base;
        for (int stride = 1; stride <= strides; stride++) {
            double[] from = here;
            double[] step = Matrices.applyTransposed(transported, Vectors.scaled(velocity, 1.0 / strides), base.length);
            double[][] images = Stream.of(transported)
                    .map(axis -> Vectors.sum(
                            manifold.exp(from, Vectors.sum(step, difference, axis)),
                            -1,
                            manifold.exp(from, Vectors.sum(step, -difference, axis))))
                    .toArray(double[][]::new);
            here = stride == strides ? point : exp(vector(Vectors.scaled(velocity, (double) stride / strides)));
            transported = nearestBasis(manifold, here, images)
                    .orElseThrow(() -> new BadInputException(
                            "parallel transport failed, because the derivative of the exponential map is singular near "
                                    + Texts.brief(from)));
        }
        double[][] arrived = transported;
        return Optional.of(vector -> Matrices.applyTransposed(arrived, coordinates(vector), base.length));
    }

    /**
     * Returns the length scale of the manifold's curvature at the base point: the length over which the manifold bends
     * about as much as the unit sphere does over length 1. The result is a power of 2, and at most 1.
     */
    private double curvatureScale() {
        if (curvatureScale == 0) {
            double length = 1;
            for (int halvings = 0; halvings < MAX_HALVINGS && !isNearlyStraight(length); halvings++) {
                length /= 2;
            }
            curvatureScale = length;
        }
        return curvatureScale;
    }

    /**
     * Returns whether geodesics of half this length, along each basis vector, stay close to straight lines. For
     * comparison, on the unit sphere a geodesic of length 1/2 ends a quarter of its length away from the straight line.
     */
    private boolean isNearlyStraight(double length) {
        try {
            return Stream.of(basis)
                    .map(axis -> Vectors.scaled(axis, length / 2))
                    .allMatch(step -> Vectors.norm(Vectors.sum(exp(step), -1, Vectors.sum(base, 1, step)))
                            <= 0.45 * Vectors.norm(step));
        } catch (BadInputException leftTheManifold) {
            return false;
        }
    }
}

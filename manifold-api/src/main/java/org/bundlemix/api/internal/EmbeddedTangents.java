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

/** The tangent space of an {@link EmbeddedManifold}. */
public final class EmbeddedTangents implements TangentSpace {
    /** The step of central differences, beside the length over which the manifold bends. Their error is then about 1e-10. */
    private static final double DIFFERENCE = 1e-5;

    /** The longest stretch of a geodesic that transport takes in one step, beside the same length. */
    private static final double STRIDE = 0.05;

    private static final int MOST_HALVINGS = 200;

    private final EmbeddedManifold manifold;
    private final double[] base;
    private final double[][] basis;

    /** It is 0 until it is needed. Threads that find it at once find the same. */
    private volatile double bend;

    public EmbeddedTangents(EmbeddedManifold manifold, double[] base) {
        this.manifold = manifold;
        this.base = base;
        this.basis = new double[manifold.dimension()][];
        double[][] left = new double[base.length][];
        Arrays.setAll(left, i -> manifold.tangentPart(base.clone(), Vectors.axis(base.length, i)));
        double largest = 0;
        for (int k = 0; k < basis.length; k++) {
            double[] squares =
                    Stream.of(left).mapToDouble(vector -> inner(vector, vector)).toArray();
            int longest = Vectors.argMax(squares);
            largest = Math.max(largest, squares[longest]);
            if (!(squares[longest] > 1e-20 * Math.min(1, largest))) {
                throw new BadInputException(manifold.spec() + " has dimension " + basis.length
                        + ", and its tangentPart spans only " + k + " at " + Texts.brief(base));
            }
            basis[k] = Vectors.scaled(left[longest], 1 / Math.sqrt(squares[longest]));
            for (double[] vector : left) {
                Vectors.add(vector, -inner(vector, basis[k]), basis[k]);
            }
        }
    }

    /**
     * Returns the orthonormal basis that is nearest the tangent parts of some vectors, by Löwdin's symmetric method. It varies
     * smoothly with them, and is absent where they do not span the tangent space.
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
                        () -> DIFFERENCE * bend())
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
     * Over a stride h, the derivative of exp is transport times 1 - h² R / 6 + ..., where the curvature R is symmetric. So the
     * nearest orthonormal basis to the image of one is its transport, with an error of order h⁴ over the whole geodesic.
     */
    @Override
    public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
        double[] velocity = coordinates(log(point));
        int strides = (int) Math.ceil(Vectors.norm(velocity) / (STRIDE * bend()));
        double difference = DIFFERENCE * bend();
        double[][] carried = basis;
        double[] here = base;
        for (int stride = 1; stride <= strides; stride++) {
            double[] from = here;
            double[] step = Matrices.applyTransposed(carried, Vectors.scaled(velocity, 1.0 / strides), base.length);
            double[][] images = Stream.of(carried)
                    .map(axis -> Vectors.sum(
                            manifold.exp(from, Vectors.sum(step, difference, axis)),
                            -1,
                            manifold.exp(from, Vectors.sum(step, -difference, axis))))
                    .toArray(double[][]::new);
            here = stride == strides ? point : exp(vector(Vectors.scaled(velocity, (double) stride / strides)));
            carried = nearestBasis(manifold, here, images)
                    .orElseThrow(
                            () -> new BadInputException("the derivative of exp is singular near " + Texts.brief(from)));
        }
        double[][] arrived = carried;
        return Optional.of(vector -> Matrices.applyTransposed(arrived, coordinates(vector), base.length));
    }

    /** Returns the length over which the manifold bends about as the unit sphere does over 1, as a power of 2, and at most 1. */
    private double bend() {
        if (bend == 0) {
            double length = 1;
            for (int halvings = 0; halvings < MOST_HALVINGS && !isNearlyStraight(length); halvings++) {
                length /= 2;
            }
            bend = length;
        }
        return bend;
    }

    /** On the unit sphere, a geodesic of length 1/2 ends a quarter of its length from the straight line. */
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

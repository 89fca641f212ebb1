package org.bundlemix.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Planar;
import org.bundlemix.shape.internal.Spatial;
import org.bundlemix.shape.internal.Superposition;
import org.bundlemix.sphere.Sphere;

/**
 * Kendall's shape space of k labelled landmarks in the plane: the complex projective space of real dimension 2k - 4,
 * where no distance exceeds π / 2. Every operation costs O(k).
 *
 * <p>A point is stored as a preshape, which is a centred configuration {@code x1, y1, ..., xk, yk} of unit centroid
 * size. All rotations of a preshape represent the same point. A tangent vector is horizontal: a velocity of the
 * landmarks that does not translate, scale or rotate the configuration. To define a tangent vector's coordinates, let
 * u_1, u_2, ... be the complex Helmert coordinates of its base point, and let w_1, w_2, ... be those of the vector. Let
 * φ be the argument of u_1. The tangent vector's coordinates are then the real and imaginary parts of w_j - u_j w_1
 * e^(-iφ) / (1 + |u_1|), for each j ≥ 2.
 */
public final class Landmarks implements Manifold {
    private final int count;
    private final Sphere preshapes;

    private Landmarks(int count) {
        this.count = Checks.between("the number of landmarks", count, 3, Checks.MAX_DIMENSION / 2);
        this.preshapes = Sphere.of(2 * count - 1);
    }

    /**
     * Returns Kendall's shape space of {@code count} labelled landmarks in the plane.
     *
     * @throws BadInputException if {@code count} is not from 3 to 500,000
     */
    public static Landmarks of(int count) {
        return new Landmarks(count);
    }

    @Override
    public Spec spec() {
        return Spec.of("landmarks").with("count", count);
    }

    @Override
    public int dimension() {
        return 2 * count - 4;
    }

    /**
     * Returns this manifold's origin: a regular polygon, centred and scaled to unit centroid size. Its vertices run
     * anticlockwise from the positive x axis.
     */
    @Override
    public double[] origin() {
        double[] z = new double[2 * count];
        for (int i = 0; i < count; i++) {
            z[2 * i] = StrictMath.cos(2 * Math.PI * i / count) / Math.sqrt(count);
            z[2 * i + 1] = StrictMath.sin(2 * Math.PI * i / count) / Math.sqrt(count);
        }
        return z;
    }

    @Override
    public Optional<String> check(double[] values) {
        boolean centred = Vectors.maxAbs(Vectors.sum(values, -1, Planar.centred(values))) <= Points.TOLERANCE;
        return centred ? preshapes.check(values) : Optional.of("its landmarks are not centred");
    }

    /**
     * Converts landmarks {@code x1, y1, ..., xk, yk}, of any position and size, to a preshape, by centring them and
     * scaling them to unit centroid size.
     */
    @Override
    public double[] toPoint(double[] observation) {
        Points.requireWellFormed(this, observation, 2 * count);
        return Helmert.preshape(Planar.centred(observation));
    }

    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return new Superposition(new Spatial(2), true).ofLandmarks(point, like);
    }

    @Override
    public double distance(double[] x, double[] y) {
        return preshapes.distance(x, Planar.turnedTo(x, y));
    }

    /**
     * Returns a drawing of the shape {@code point}, as a closed polygon that joins its landmarks in order. The polygon
     * is rotated to make its first principal axis horizontal, so that similar shapes are drawn in similar poses.
     */
    @Override
    public List<Polyline> draw(double[] point) {
        double[] mirrored = IntStream.range(0, point.length)
                .mapToDouble(i -> i % 2 == 0 ? point[i] : -point[i])
                .toArray();
        double axis = Math.atan2(Planar.cross(mirrored, point), Vectors.dot(mirrored, point)) / 2;
        double[] level = Planar.times(point, Math.cos(axis), -Math.sin(axis));
        return List.of(Polyline.closed(Vectors.scaled(level, level[0] < 0 ? -1 : 1)));
    }

    /**
     * Returns a warning if {@code point} looks like a mirror image of the {@code typical} shape: that is, if reflecting
     * it would more than halve its distance from that shape. Triangles never get the warning, because any triangle is
     * as plausible as its mirror image.
     */
    @Override
    public Optional<String> doubtAbout(double[] point, Supplier<double[]> typical) {
        return count == 3 ? Optional.empty() : MirrorImages.doubtAbout(this, 2, point, typical.get());
    }

    @Override
    public Claims claims() {
        return Claims.none()
                .withRadius(1.5)
                .withEquivalents((landmarks, random) -> new Spatial(2).reposed(landmarks, true, random));
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.of(TangentParts.ofPoints("landmark", count, 2));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return LandmarkTraits.of(2, count, notation, examples);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return new LandmarkPictures(this, 2, notation, traits, examples);
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        double square = Vectors.dot(vector, vector);
        return JacobiFields.logStretch(4 * square) + (2 * count - 6) * JacobiFields.logStretch(square);
    }

    @Override
    public TangentSpace at(double[] base) {
        return new Horizontal(base.clone(), Helmert.of(base, 2), preshapes.at(base));
    }

    private record Horizontal(double[] x, double[] u, TangentSpace sphere) implements TangentSpace {
        @Override
        public double[] exp(double[] vector) {
            return Planar.centred(sphere.exp(vector));
        }

        @Override
        public double[] log(double[] point) {
            return sphere.log(aligned(point));
        }

        @Override
        public double inner(double[] a, double[] b) {
            return Vectors.dot(a, b);
        }

        /**
         * Returns the parallel transport from this tangent space's base point to {@code point}. A vector is first
         * transported to the rotated copy of {@code point} that best matches the base point, by the complex-linear
         * version of transport on a sphere. The vector is then rotated by the rotation that takes that copy to {@code
         * point}.
         */
        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            double[] y = aligned(point);
            double[] sum = Vectors.sum(x, 1, y);
            double scale = -1 / (1 + Vectors.dot(x, y));
            return Optional.of(v -> Planar.times(
                    Vectors.sum(v, scale, Planar.times(sum, Vectors.dot(y, v), Planar.cross(y, v))),
                    Vectors.dot(y, point),
                    Planar.cross(y, point)));
        }

        @Override
        public double[] coordinates(double[] vector) {
            double[] w = Helmert.of(vector, 2);
            double[] phase = phase();
            double[] reduced = Vectors.sum(
                    w, -1 / (1 + modulus()), Planar.times(u, Vectors.dot(phase, w), Planar.cross(phase, w)));
            return Arrays.copyOfRange(reduced, 2, reduced.length);
        }

        @Override
        public double[] vector(double[] coordinates) {
            double[] c = Vectors.join(List.of(new double[2], coordinates));
            double re = Vectors.dot(u, c);
            double im = Planar.cross(u, c);
            double[] w = Vectors.sum(c, -1 / (1 + modulus()), Planar.times(u, re, im));
            System.arraycopy(Planar.times(phase(), -re, -im), 0, w, 0, 2);
            return Helmert.points(w, 2);
        }

        private double modulus() {
            return Math.sqrt(u[0] * u[0] + u[1] * u[1]);
        }

        private double[] phase() {
            return modulus() == 0 ? new double[] {1, 0} : new double[] {u[0] / modulus(), u[1] / modulus()};
        }

        private double[] aligned(double[] point) {
            double[] y = Planar.turnedTo(x, point);
            if (Vectors.dot(x, y) < 1e-10) {
                throw new BadInputException(
                        "two landmark shapes are at the maximum possible distance, pi / 2, so there is no unique shortest geodesic between them");
            }
            return y;
        }
    }
}

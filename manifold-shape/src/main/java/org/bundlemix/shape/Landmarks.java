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
 * Kendall's shapes of k labelled planar landmarks: the complex projective space of dimension 2k - 4, where no distance
 * exceeds π / 2. Every operation costs O(k).
 *
 * <p>A point is any one of a shape's centred configurations of unit size, {@code x1, y1, ..., xk, yk}. A tangent is a
 * motion of those landmarks that neither moves, scales nor turns them. With Helmert coordinates u of the point and w of
 * the tangent, numbered from 1, its coordinates are the real and imaginary parts of w_j - u_j w_1 e^(-iφ) / (1 + |u_1|)
 * for j from 2, where φ is the argument of u_1.
 */
public final class Landmarks implements Manifold {
    private final int count;
    private final Sphere preshapes;

    private Landmarks(int count) {
        this.count = Checks.between("the number of landmarks", count, 3, Checks.MAX_DIMENSION / 2);
        this.preshapes = Sphere.of(2 * count - 1);
    }

    /** Returns the shapes of so many landmarks. */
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

    /** Returns the regular polygon that runs anticlockwise from the positive x axis. */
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

    /** Takes landmarks in any position and size. */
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

    /** Draws the landmarks in order, with the long axis level, so that like shapes lie alike. */
    @Override
    public List<Polyline> draw(double[] point) {
        double[] mirrored = IntStream.range(0, point.length)
                .mapToDouble(i -> i % 2 == 0 ? point[i] : -point[i])
                .toArray();
        double axis = Math.atan2(Planar.cross(mirrored, point), Vectors.dot(mirrored, point)) / 2;
        double[] level = Planar.times(point, Math.cos(axis), -Math.sin(axis));
        return List.of(Polyline.closed(Vectors.scaled(level, level[0] < 0 ? -1 : 1)));
    }

    /** Any triangle is as likely as its mirror image. */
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

        /** The sphere's reflection, made complex-linear, and then the turn from the aligned configuration to the given one. */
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
                        "two shapes are as far apart as shapes can be, so no one geodesic joins them");
            }
            return y;
        }
    }
}

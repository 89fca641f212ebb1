package org.bundlemix.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.bundlemix.api.kit.Complement;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;
import org.bundlemix.shape.internal.Superposition;
import org.bundlemix.sphere.Sphere;

/**
 * Kendall's shape space of k labelled landmarks in 3D, of dimension 3k - 7. A mirror image is a different shape. The
 * space is singular where all the landmarks are collinear, so such a configuration is rejected. Every operation costs
 * O(k).
 *
 * <p>A point is stored as a preshape in any rotation, that is, a centred configuration {@code x1, y1, z1, ...} of unit
 * centroid size. A tangent vector is horizontal: a velocity of the landmarks that does not translate, scale or rotate
 * the configuration. To get its coordinates, its Helmert coordinates are expressed in the orthogonal {@link Complement}
 * of four vectors: the point's Helmert coordinates, and their infinitesimal rotations about x, y and z.
 */
record SpatialLandmarks(int count) implements Manifold {
    private static final Spatial SPACE = new Spatial(3);

    /** Landmarks are treated as collinear if their width is below this fraction of their centroid size. */
    private static final double MIN_RELATIVE_WIDTH = 1e-6;

    private static final List<double[][]> ROTATION_GENERATORS = List.of(
            new double[][] {{0, 0, 0}, {0, 0, -1}, {0, 1, 0}},
            new double[][] {{0, 0, 1}, {0, 0, 0}, {-1, 0, 0}},
            new double[][] {{0, -1, 0}, {1, 0, 0}, {0, 0, 0}});

    SpatialLandmarks {
        Checks.between("the number of landmarks", count, 3, Checks.MAX_DIMENSION / 3);
    }

    @Override
    public Spec spec() {
        return Spec.of("landmarks").with("count", count).with("dim", 3);
    }

    @Override
    public int dimension() {
        return 3 * count - 7;
    }

    /** Returns the preshape of the landmarks (cos t, sin t, cos 2t), for equally spaced t starting at 0. */
    @Override
    public double[] origin() {
        return Helmert.preshape(SPACE.centred(IntStream.range(0, count)
                .mapToDouble(i -> 2 * Math.PI * i / count)
                .flatMap(t -> DoubleStream.of(StrictMath.cos(t), StrictMath.sin(t), StrictMath.cos(2 * t)))
                .toArray()));
    }

    @Override
    public Optional<String> check(double[] values) {
        if (Vectors.maxAbs(Vectors.sum(values, -1, SPACE.centred(values))) > Points.TOLERANCE) {
            return Optional.of("its landmarks are not centred");
        }
        // At unit size, the squared entries of the scatter matrix sum to 1 for collinear landmarks, and to about 1 - 2
        // width² for nearly collinear ones.
        boolean isCollinear =
                1 - Matrices.squares(SPACE.moments(values, values)) / Math.pow(Vectors.dot(values, values), 2)
                        < 2 * MIN_RELATIVE_WIDTH * MIN_RELATIVE_WIDTH;
        return preshapes()
                .check(values)
                .or(() -> Optional.of("its landmarks lie on one line, so their rotation about that line is undefined")
                        .filter(reason -> isCollinear));
    }

    /**
     * Converts landmarks of any position and size to a preshape, by centring them and scaling them to unit centroid
     * size.
     */
    @Override
    public double[] toPoint(double[] observation) {
        Points.requireWellFormed(this, observation, 3 * count);
        double[] point = Helmert.preshape(SPACE.centred(observation));
        Points.require(this, point, "it");
        return point;
    }

    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return new Superposition(SPACE, true).ofLandmarks(point, like);
    }

    @Override
    public double distance(double[] x, double[] y) {
        return Arrays.equals(x, y) ? 0 : preshapes().distance(x, SPACE.turnedTo(x, y));
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.of(TangentParts.ofPoints("landmark", count, 3));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return LandmarkTraits.of(3, count, notation, examples);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return new LandmarkPictures(this, 3, notation, traits, examples);
    }

    /**
     * Returns the logarithm of the Jacobian determinant of the exponential map at {@code vector}. The horizontal
     * geodesics from the base fill a great sphere of preshapes, which is normal to the base's infinitesimal rotations.
     * Projecting to shape space multiplies that sphere's volume element by the cosines of the principal angles between
     * the infinitesimal rotations at the base and those at the geodesic's end.
     */
    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        double[] end = preshapes().at(base).exp(vector);
        return (dimension() - 1) * JacobiFields.logStretch(Vectors.dot(vector, vector))
                + logOverlap(base, end)
                - (logOverlap(base, base) + logOverlap(end, end)) / 2;
    }

    @Override
    public TangentSpace at(double[] base) {
        double[] h = Helmert.of(base, 3);
        return new Horizontal(
                base.clone(),
                preshapes().at(base),
                Complement.of(Stream.concat(
                                Stream.of(h), ROTATION_GENERATORS.stream().map(generator -> SPACE.times(generator, h)))
                        .toList()));
    }

    /** Returns the polyline through the landmarks in order, projected on their first two principal axes. */
    @Override
    public List<Polyline> draw(double[] point) {
        return List.of(Polyline.open(SPACE.seenFlat(point)));
    }

    @Override
    public Optional<String> doubtAbout(double[] point, Supplier<double[]> typical) {
        return MirrorImages.doubtAbout(this, 3, point, typical.get());
    }

    @Override
    public Claims claims() {
        return Claims.none()
                .withRadius(1.5)
                .withEquivalents((landmarks, random) -> SPACE.reposed(landmarks, true, random));
    }

    /**
     * Returns log |det G|, where G holds the inner products between the infinitesimal rotations of {@code x} and of
     * {@code y} about the three axes. Up to transposition, G = (tr M) I - M, where M = Σ x_i y_i'.
     */
    private static double logOverlap(double[] x, double[] y) {
        double[][] products = SPACE.moments(x, y);
        double trace = products[0][0] + products[1][1] + products[2][2];
        IntStream.range(0, 3).forEach(axis -> products[axis][axis] -= trace);
        return Math.log(Math.abs(IntStream.range(0, 3)
                .mapToDouble(j -> products[0][j]
                        * (products[1][(j + 1) % 3] * products[2][(j + 2) % 3]
                                - products[1][(j + 2) % 3] * products[2][(j + 1) % 3]))
                .sum()));
    }

    private Sphere preshapes() {
        return Sphere.of(3 * count - 1);
    }

    private record Horizontal(double[] x, TangentSpace sphere, Complement basis) implements TangentSpace {
        @Override
        public double[] exp(double[] vector) {
            return SPACE.centred(sphere.exp(vector));
        }

        @Override
        public double[] log(double[] point) {
            return sphere.log(SPACE.turnedTo(x, point));
        }

        @Override
        public double inner(double[] u, double[] v) {
            return Vectors.dot(u, v);
        }

        /**
         * Returns parallel transport to {@code point}: transport to the Procrustes-aligned copy of {@code point},
         * followed by the rotation from that copy to {@code point} as stored.
         */
        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            double[][] rotation = SPACE.rotation(x, point);
            double[][] inverseRotation = Matrices.transposed(rotation, 3);
            UnaryOperator<double[]> transport = HorizontalTransport.along(x, sphere.log(SPACE.times(rotation, point)));
            return Optional.of(vector -> SPACE.times(inverseRotation, transport.apply(vector)));
        }

        @Override
        public double[] coordinates(double[] vector) {
            return basis.coordinates(Helmert.of(vector, 3));
        }

        @Override
        public double[] vector(double[] coordinates) {
            return Helmert.points(basis.vector(coordinates), 3);
        }
    }
}

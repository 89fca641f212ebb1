package org.bundlemix.grassmann;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.DirectionPictures;
import org.bundlemix.api.kit.DirectionTraits;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.sphere.Sphere;

/**
 * Axial data, that is, unit vectors up to sign: the real projective space, where no distance exceeds π / 2. A point is
 * stored as either of its two unit vectors, and its tangent vectors and their basis are those of the {@link Sphere} at
 * that vector. Every operation costs O(dimension).
 */
record Axes(Sphere sphere) implements Manifold {
    private static final double MIN_COSINE = 1e-10;

    /**
     * Up to this dimension, the leading eigenvector of the points' scatter matrix is cheap enough to serve as the
     * starting point for their Fréchet mean.
     */
    private static final int MAX_DIMENSION_FOR_PRINCIPAL_AXIS = 50;

    @Override
    public Spec spec() {
        return Spec.of("axes").with("dim", dimension());
    }

    @Override
    public int dimension() {
        return sphere.dimension();
    }

    @Override
    public double[] origin() {
        return sphere.origin();
    }

    @Override
    public Optional<String> check(double[] values) {
        return sphere.check(values);
    }

    @Override
    public double[] project(double[] observation) {
        return sphere.project(observation);
    }

    /** Returns whichever of {@code point} and its negative is nearer to {@code like}. */
    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return Vectors.scaled(point, side(like, point));
    }

    @Override
    public double distance(double[] x, double[] y) {
        return sphere.distance(x, Vectors.scaled(y, side(x, y)));
    }

    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        if (dimension() > MAX_DIMENSION_FOR_PRINCIPAL_AXIS) {
            return Manifold.super.mean(points, weights);
        }
        double[] shares = Checks.shares("weight", weights, points.size());
        double[][] rows = new double[shares.length][];
        Arrays.setAll(rows, i -> Vectors.scaled(points.get(i), Math.sqrt(shares[i])));
        return FrechetMean.descend(
                this,
                points,
                weights,
                Matrices.eigen(Matrices.gram(Matrices.transposed(rows, dimension() + 1)))
                        .vectors()[0]);
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return DirectionTraits.ofAxes(notation, dimension() + 1);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        if (dimension() > 2) {
            return Manifold.super.pictures(notation, traits, examples);
        }
        Pictures nets = DirectionPictures.ofAxes(notation, traits, dimension() + 1);
        return new Pictures() {
            @Override
            public List<Polyline> point(double[] point) {
                return draw(point);
            }

            @Override
            public List<Picture> sample(List<Group> groups, List<Integer> named) {
                return nets.sample(groups, named);
            }

            @Override
            public List<Picture> change(Change change) {
                return nets.change(change);
            }
        };
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return sphere.logVolumeDensity(base, vector);
    }

    @Override
    public TangentSpace at(double[] base) {
        return new Tangents(base.clone(), sphere.at(base));
    }

    @Override
    public List<Polyline> draw(double[] point) {
        return Subspaces.drawn(new double[][] {point});
    }

    @Override
    public Claims claims() {
        return Claims.none().withRadius(1.5).withEquivalents((axis, random) -> Vectors.scaled(axis, -1));
    }

    private static double side(double[] x, double[] y) {
        return Vectors.dot(x, y) < 0 ? -1 : 1;
    }

    private record Tangents(double[] x, TangentSpace onSphere) implements TangentSpace {
        @Override
        public double[] exp(double[] vector) {
            return onSphere.exp(vector);
        }

        @Override
        public double[] log(double[] point) {
            return onSphere.log(Vectors.scaled(point, side(x, point)));
        }

        @Override
        public double inner(double[] u, double[] v) {
            return Vectors.dot(u, v);
        }

        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            if (Math.abs(Vectors.dot(x, point)) < MIN_COSINE) {
                throw new BadInputException(
                        "two axes are at a right angle, so there is no unique shortest geodesic between them");
            }
            double side = side(x, point);
            return onSphere.transportTo(Vectors.scaled(point, side))
                    .map(transport -> vector -> Vectors.scaled(transport.apply(vector), side));
        }

        @Override
        public double[] coordinates(double[] vector) {
            return onSphere.coordinates(vector);
        }

        @Override
        public double[] vector(double[] coordinates) {
            return onSphere.vector(coordinates);
        }
    }
}

package org.bundlemix.shape;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Planar;
import org.bundlemix.shape.internal.Spatial;
import org.bundlemix.shape.internal.Superposition;
import org.bundlemix.sphere.Sphere;

/**
 * Kendall's shape space of labelled planar triangles, which is a 2-sphere (of radius ½ in Kendall's metric).
 *
 * <p>An observation lists the vertices as {@code x1, y1, x2, y2, x3, y3}. Read them as complex numbers z1, z2, z3, and
 * let u = (z2 - z1) / √2 and v = (2 z3 - z1 - z2) / √6, scaled so that |u|² + |v|² = 1. The triangle's point is the
 * unit vector (|u|² - |v|², 2 Re ūv, 2 Im ūv), given by the Hopf map. The equilateral triangles are at the poles, and
 * the collinear ones on the equator. Tangent vectors are stored as on the unit {@link Sphere}. Their orthonormal
 * coordinates are those on the unit sphere, multiplied by this manifold's radius.
 */
public final class Triangles implements Manifold {
    private static final Sphere SPHERE = Sphere.of(2);

    private final double radius;

    private Triangles(double radius) {
        this.radius = Checks.positive("the radius of the sphere of triangle shapes", radius);
    }

    /**
     * Returns the shape space of labelled planar triangles, as a 2-sphere of the given radius.
     *
     * @param radius the factor that scales all distances: 0.5 gives Kendall's metric, and 1 gives the scale used by
     *     Wilson et al.
     * @throws BadInputException if {@code radius} is not positive and finite
     */
    public static Triangles of(double radius) {
        return new Triangles(radius);
    }

    @Override
    public Spec spec() {
        return Spec.of("triangle").with("radius", radius);
    }

    @Override
    public int dimension() {
        return 2;
    }

    /** Returns the north pole (0, 0, 1), which is the equilateral triangle whose vertices run anticlockwise. */
    @Override
    public double[] origin() {
        return SPHERE.origin();
    }

    @Override
    public Optional<String> check(double[] values) {
        return SPHERE.check(values);
    }

    @Override
    public double[] project(double[] observation) {
        return observation.length == 3 ? SPHERE.project(observation) : observation.clone();
    }

    /**
     * Converts a triangle to the point of the unit sphere that represents its shape. The observation is either three
     * vertices {@code x1, y1, x2, y2, x3, y3}, or three values that already form a unit vector.
     */
    @Override
    public double[] toPoint(double[] observation) {
        if (observation.length == 3) {
            return Points.nearby(this, observation);
        }
        Points.requireWellFormed(this, observation, 6);
        double[] h = Helmert.of(Helmert.preshape(Planar.centred(observation)), 2);
        return Vectors.unit(new double[] {
            h[0] * h[0] + h[1] * h[1] - h[2] * h[2] - h[3] * h[3],
            2 * (h[0] * h[2] + h[1] * h[3]),
            2 * (h[0] * h[3] - h[1] * h[2])
        });
    }

    /**
     * Converts a point of the sphere of triangle shapes to the vertices of a triangle with that shape. The triangle is
     * centred, has unit centroid size, and has its first side along the x axis.
     */
    @Override
    public double[] toObservation(double[] point) {
        double half = SPHERE.distance(point, new double[] {1, 0, 0}) / 2;
        double phase = Math.atan2(point[2], point[1]);
        return Helmert.points(
                new double[] {Math.cos(half), 0, Math.sin(half) * Math.cos(phase), Math.sin(half) * Math.sin(phase)},
                2);
    }

    @Override
    public double[] toObservationLike(double[] point, double[] like) {
        return like.length == 3
                ? point.clone()
                : new Superposition(new Spatial(2), true).ofLandmarks(toObservation(point), like);
    }

    @Override
    public double distance(double[] x, double[] y) {
        return radius * SPHERE.distance(x, y);
    }

    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        return SPHERE.mean(points, weights);
    }

    @Override
    public List<Polyline> draw(double[] point) {
        return List.of(Polyline.closed(toObservation(point)));
    }

    @Override
    public Optional<double[]> onGlobe(double[] point) {
        return SPHERE.onGlobe(point);
    }

    @Override
    public Claims claims() {
        return Claims.none()
                .withRadius(3 * radius)
                .withEquivalents((vertices, random) -> new Spatial(2).reposed(vertices, true, random));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        UnaryOperator<double[]> vertices =
                observation -> observation.length == 3 ? toObservation(toPoint(observation)) : observation;
        Traits ofVertices = LandmarkTraits.of(
                2, 3, notation, examples.stream().map(vertices).toList());
        return Traits.of(
                        ofVertices.list(),
                        (observation, point) -> ofVertices.measure(vertices.apply(observation), point))
                .withPose(ofVertices.pose().orElseThrow());
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return new LandmarkPictures(this, 2, notation, traits, examples);
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return SPHERE.logVolumeDensity(base, vector);
    }

    @Override
    public TangentSpace at(double[] base) {
        return new Scaled(SPHERE.at(base), radius);
    }

    private record Scaled(TangentSpace unit, double radius) implements TangentSpace {
        @Override
        public double[] exp(double[] vector) {
            return unit.exp(vector);
        }

        @Override
        public double[] log(double[] point) {
            return unit.log(point);
        }

        @Override
        public double inner(double[] u, double[] v) {
            return radius * radius * unit.inner(u, v);
        }

        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] point) {
            return unit.transportTo(point);
        }

        @Override
        public double[] coordinates(double[] vector) {
            return Vectors.scaled(unit.coordinates(vector), radius);
        }

        @Override
        public double[] vector(double[] coordinates) {
            return unit.vector(Vectors.scaled(coordinates, 1 / radius));
        }
    }
}

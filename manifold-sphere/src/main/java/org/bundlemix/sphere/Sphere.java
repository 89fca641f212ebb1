package org.bundlemix.sphere;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Claims;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Spec;
import org.bundlemix.api.TangentParts;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.Angles;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.DirectionPictures;
import org.bundlemix.api.kit.DirectionTraits;
import org.bundlemix.api.kit.JacobiFields;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;

/**
 * The unit sphere of dimension d, whose points are the unit vectors of R^(d+1) and whose distance is arc length in
 * radians. A tangent vector is stored as a vector of R^(d+1).
 *
 * <p>At the two poles of the last coordinate axis, the tangent basis is the first d coordinate axes. At any other
 * point, the basis is parallel transported along the geodesic from the nearer pole. A point on the equator uses the
 * positive pole. Every operation costs O(d).
 */
public final class Sphere implements Manifold {
    /**
     * From this dimension on, the sums in a distance cost more than its arctangent, so it is worth computing only one
     * sum.
     */
    private static final int MANY_DIMENSIONS = 24;

    /**
     * Two points closer than this to being antipodal are treated as antipodal, because rounding error would decide the
     * direction of the geodesic between them.
     */
    private static final double ANTIPODAL = 1e-10;

    private final int dimension;

    private Sphere(int dimension) {
        this.dimension = Checks.between("a sphere's dimension", dimension, 1, Checks.MAX_DIMENSION);
    }

    /**
     * Returns the unit sphere of the given dimension.
     *
     * @param dimension the dimension of the sphere, which is one less than the number of coordinates: 2 for directions
     *     in 3D space
     * @throws BadInputException if {@code dimension} is not from 1 to 1,000,000
     */
    public static Sphere of(int dimension) {
        return new Sphere(dimension);
    }

    @Override
    public Spec spec() {
        return Spec.of("sphere").with("dim", dimension);
    }

    @Override
    public int dimension() {
        return dimension;
    }

    @Override
    public double[] origin() {
        return Vectors.axis(dimension + 1, dimension);
    }

    @Override
    public Optional<String> check(double[] values) {
        double length = Vectors.norm(values);
        return Math.abs(length - 1) <= Points.TOLERANCE
                ? Optional.empty()
                : Optional.of("its length is " + Texts.rounded(length, 10) + ", not 1");
    }

    @Override
    public double[] project(double[] observation) {
        return Vectors.norm(observation) < Double.MIN_NORMAL ? observation.clone() : Vectors.unit(observation);
    }

    /**
     * Returns the angle in radians between two unit vectors. The formula is 2 atan(|x - y| / |x + y|), which stays
     * accurate near 0 and π, where the arccosine of the dot product loses precision.
     */
    @Override
    public double distance(double[] x, double[] y) {
        if (dimension >= MANY_DIMENSIONS) {
            // |x + y|² = 4 - |x - y|², and the subtraction loses no precision for angles up to 90°.
            double square = Vectors.squaredDistance(x, y);
            if (square <= 2) {
                return 2 * Angles.of(Math.sqrt(square), Math.sqrt(4 - square));
            }
        }
        double differenceSquared = 0;
        double sumSquared = 0;
        for (int i = 0; i <= dimension; i++) {
            differenceSquared += (x[i] - y[i]) * (x[i] - y[i]);
            sumSquared += (x[i] + y[i]) * (x[i] + y[i]);
        }
        return 2 * Angles.of(Math.sqrt(differenceSquared), Math.sqrt(sumSquared));
    }

    /**
     * Returns the weighted Fréchet mean of unit vectors, found by gradient descent. The descent starts from the
     * normalised weighted sum of the points, so the start does not depend on their order.
     */
    @Override
    public FrechetMean mean(List<double[]> points, double[] weights) {
        double[] sum = Vectors.combination(points, Checks.shares("weight", weights, points.size()));
        if (Vectors.norm(sum) < 1e-9) {
            // The points sum to zero, so their mean need not be unique. Start away from every coordinate axis, to avoid
            // starting at the antipode of one of the points.
            Arrays.setAll(sum, i -> Math.sqrt(i + 2.0));
        }
        return FrechetMean.descend(this, points, weights, Vectors.unit(sum));
    }

    @Override
    public Claims claims() {
        return Claims.none().withRadius(3);
    }

    @Override
    public Optional<double[]> onGlobe(double[] point) {
        return dimension == 2 ? Optional.of(point.clone()) : Optional.empty();
    }

    @Override
    public Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.of(
                TangentParts.numbered("x", base.length, double[]::clone).namedLike(valueNames));
    }

    @Override
    public Traits traits(Notation notation, List<double[]> examples) {
        return DirectionTraits.ofDirections(notation, dimension + 1);
    }

    @Override
    public Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return DirectionPictures.ofDirections(notation, traits, dimension + 1);
    }

    @Override
    public double logVolumeDensity(double[] base, double[] vector) {
        return (dimension - 1) * JacobiFields.logStretch(Vectors.dot(vector, vector));
    }

    @Override
    public TangentSpace at(double[] base) {
        return new Tangents(base.clone());
    }

    private record Tangents(double[] x) implements TangentSpace {
        @Override
        public double[] exp(double[] v) {
            double angle = Vectors.norm(v);
            return angle == 0
                    ? x.clone()
                    : Vectors.unit(Vectors.sum(Vectors.scaled(x, Math.cos(angle)), Math.sin(angle) / angle, v));
        }

        @Override
        public double[] log(double[] y) {
            double cosine = Vectors.dot(x, y);
            // Subtracting the nearer of x and -x before projecting keeps a small tangent component accurate.
            double[] v = Vectors.sum(y, cosine < 0 ? 1 : -1, x);
            Vectors.add(v, -Vectors.dot(x, v), x);
            double sine = Vectors.norm(v);
            if (cosine < 0) {
                requireNotAntipodal(sine, y);
            }
            double stretch = sine == 0 ? 0 : Angles.of(sine, cosine) / sine;
            for (int i = 0; i < v.length; i++) {
                v[i] *= stretch;
            }
            return v;
        }

        /**
         * Computes the Riemannian logarithms of a block of points at this tangent space's base point, and writes them
         * to {@code coordinates}. A point antipodal to the base point gets NaN. Each logarithm is the point's
         * projection on the tangent space, rescaled from length sin θ to length θ, where θ is the point's angle from
         * the base point.
         */
        @Override
        public void logs(double[][] points, double[][] coordinates) {
            int last = x.length - 1;
            double[] heights = points[last];
            double pole = pole();
            double tilt = 1 / (1 + Math.abs(x[last]));
            for (int i = 0; i < heights.length; i++) {
                double cosine = x[last] * heights[i];
                for (int j = 0; j < last; j++) {
                    cosine += x[j] * points[j][i];
                }
                double along = tilt * (cosine + pole * heights[i]);
                double squares = 0;
                for (int j = 0; j < last; j++) {
                    double value = points[j][i] - along * x[j];
                    coordinates[j][i] = value;
                    squares += value * value;
                }
                double sine = Math.sqrt(squares);
                double stretch =
                        cosine < 0 && sine < ANTIPODAL ? Double.NaN : sine == 0 ? 0 : Angles.of(sine, cosine) / sine;
                for (int j = 0; j < last; j++) {
                    coordinates[j][i] *= stretch;
                }
            }
        }

        @Override
        public double inner(double[] u, double[] v) {
            return Vectors.dot(u, v);
        }

        /**
         * Returns the parallel transport from this tangent space's base point x to {@code y}, which is the reflection
         * in the hyperplane normal to x + y.
         */
        @Override
        public Optional<UnaryOperator<double[]>> transportTo(double[] y) {
            double[] normal = Vectors.sum(x, 1, y);
            double squares = Vectors.dot(normal, normal);
            requireNotAntipodal(Math.sqrt(squares), y);
            return Optional.of(v -> Vectors.sum(v, -2 * Vectors.dot(v, normal) / squares, normal));
        }

        @Override
        public double[] coordinates(double[] v) {
            int last = x.length - 1;
            double along = -pole() * v[last] / (1 + Math.abs(x[last]));
            double[] coordinates = new double[last];
            for (int i = 0; i < last; i++) {
                coordinates[i] = v[i] + along * x[i];
            }
            return coordinates;
        }

        @Override
        public double[] vector(double[] coordinates) {
            int last = x.length - 1;
            double along = Vectors.dot(coordinates, x);
            double[] v = Vectors.sum(Arrays.copyOf(coordinates, x.length), -along / (1 + Math.abs(x[last])), x);
            v[last] = -pole() * along;
            return v;
        }

        private double pole() {
            return x[x.length - 1] < 0 ? -1 : 1;
        }

        private void requireNotAntipodal(double gap, double[] y) {
            if (gap < ANTIPODAL) {
                throw new BadInputException(Texts.brief(x) + " and " + Texts.brief(y)
                        + " are antipodal, so there is no unique shortest geodesic between them");
            }
        }
    }
}

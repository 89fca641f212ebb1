package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.internal.ExpJacobian;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * A Riemannian manifold whose points are represented as one-dimensional {@code double} arrays. An implementation must
 * be immutable and thread-safe. Only {@link #check}, {@link #project} and {@link #toPoint} need to handle arrays that
 * are not valid points; the other methods may assume that their points are valid.
 */
public interface Manifold {
    /**
     * Returns the spec (plugin name and options) from which this manifold can be recreated, with every size given
     * explicitly, as in {@code sphere:dim=2}.
     */
    Spec spec();

    /** Returns the manifold's intrinsic dimension, which may be less than the length of a point's array. */
    int dimension();

    /**
     * Returns a fixed point of the manifold, which serves as a frame's reference point when there are no data. Every
     * point's array has the same length as this one.
     */
    double[] origin();

    /**
     * Checks whether an array is a point of this manifold, and returns the reason if it is not, or empty if it is. The
     * array is already known to have the right length and finite values.
     */
    Optional<String> check(double[] values);

    /** Returns the geodesic distance between the points {@code x} and {@code y}. */
    double distance(double[] x, double[] y);

    /**
     * Returns the tangent space at the point {@code base}, which provides the exponential map, the Riemannian logarithm
     * and the metric there. Precompute here anything that depends only on the base point.
     */
    TangentSpace at(double[] base);

    /**
     * Returns the function that gives the geodesic distance from {@code base} to any point. Override this method if
     * part of the computation depends only on {@code base} and can be done once.
     */
    default ToDoubleFunction<double[]> distanceFrom(double[] base) {
        return point -> distance(base, point);
    }

    /**
     * Returns the point at fraction {@code t} of the way along the shortest geodesic from {@code x} ({@code t = 0}) to
     * {@code y} ({@code t = 1}).
     */
    default double[] geodesic(double[] x, double[] y, double t) {
        TangentSpace space = at(x);
        return space.exp(Vectors.scaled(space.log(y), t));
    }

    /**
     * Returns the point of the manifold nearest to the given values, which are finite but may have any length. If there
     * is no nearest point, as when the length is wrong, returns a copy of the values. The default always returns a
     * copy.
     */
    default double[] project(double[] observation) {
        return observation.clone();
    }

    /**
     * Converts a raw observation to a point of the manifold. The default accepts only an observation that is already a
     * point up to rounding, and returns its {@link #project projection}. The projection may change each value by at
     * most 0.01, or by 1% of the point's largest absolute value if that is more.
     *
     * @throws BadInputException if the observation cannot be converted; the message gives the reason
     */
    default double[] toPoint(double[] observation) {
        return Points.nearby(this, observation);
    }

    /**
     * Converts a point back to the form of a raw observation, such as the vertices of a shape. Applying
     * {@link #toPoint} to the result must give the same point.
     */
    default double[] toObservation(double[] point) {
        return point.clone();
    }

    /**
     * Converts a point to a raw observation in the same form as an example: a quaternion if the example is a
     * quaternion, or a shape with the example's position, size and rotation. This is used to write the image of an
     * observation under an optimal transport map. The default ignores the example and calls {@link #toObservation}.
     *
     * @param like the example, which is an observation that {@link #toPoint} accepts
     */
    default double[] toObservationLike(double[] point, double[] like) {
        return toObservation(point);
    }

    /**
     * Computes the Fréchet mean, the point that minimises the weighted sum of squared geodesic distances to the given
     * points. The default runs gradient descent, starting from the most central of a few of the points.
     *
     * @param weights one non-negative weight for each point; the sum must be positive, but need not be 1
     */
    default FrechetMean mean(List<double[]> points, double[] weights) {
        return FrechetMean.descend(this, points, weights, Descent.centralPoint(this, points, weights));
    }

    /** Returns the geodesic distances between all pairs of the points, computed in parallel on all cores. */
    default DistanceMatrix distances(List<double[]> points) {
        return DistanceMatrix.ofRows(points.size(), i -> {
            ToDoubleFunction<double[]> from = distanceFrom(points.get(i));
            return j -> from.applyAsDouble(points.get(j));
        });
    }

    /**
     * Returns the natural logarithm of the Jacobian determinant (volume density) of the exponential map at a tangent
     * vector. The determinant is 1 in flat space and falls to 0 at a conjugate point. A Gaussian's density in the
     * tangent space is divided by the determinant to give a density on the manifold.
     *
     * <p>The default uses central differences, at the cost of two exponential maps and two Riemannian logarithms per
     * dimension. Above 65 dimensions it extrapolates from 64 fixed pseudo-random directions, which is exact only at
     * constant curvature.
     *
     * @param vector a tangent vector at {@code base}, in the representation that the tangent space from {@link #at}
     *     uses
     * @see org.bundlemix.api.kit.JacobiFields
     */
    default double logVolumeDensity(double[] base, double[] vector) {
        return ExpJacobian.byDifferences(this, base, vector);
    }

    /**
     * Returns the preprocessing step that registers (aligns) all points to a common template, as contours need. The
     * default is empty, for a manifold that needs no registration.
     */
    default Optional<Preparation> preparation() {
        return Optional.empty();
    }

    /**
     * Returns the step that learns statistics from the pooled observations, such as the mean of each coordinate, if
     * {@link #toPoint} depends on such statistics. The default is empty.
     */
    default Optional<Adaptation> adaptation() {
        return Optional.empty();
    }

    /**
     * Returns this manifold's traits: named measurements of one observation, such as an outline's aspect ratio, in
     * terms of which a study describes differences. By default there are no traits, and a study can report that
     * populations differ but not how.
     *
     * @param notation the names, units and conventions of the input data
     * @param examples one or more raw observations, as {@link #toPoint} accepts them, from which to learn conventions
     *     such as the usual pose of a shape
     */
    default Traits traits(Notation notation, List<double[]> examples) {
        return Traits.NONE;
    }

    /**
     * Returns named components of the tangent vectors at {@code base}, such as "landmark 1 x". The components are used
     * in the statistical tests and as columns of the {@link Profiles}, but findings are never described in terms of
     * them. The default is empty, in which case the frame's coordinates are used.
     *
     * @param valueNames the input's names for the values of an observation; may be empty
     */
    default Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.empty();
    }

    /**
     * Returns the object that draws this manifold's data in the HTML report. The default builds its figures from
     * {@link #draw}, or draws nothing if {@code draw} returns no lines.
     *
     * @param notation the names, units and conventions of the input data
     * @param traits the traits that {@link #traits} returned for the study
     * @param examples some of the observations with their points, from which to learn their usual pose; the group may
     *     have no observations
     */
    default Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return draw(origin()).isEmpty() ? Pictures.NONE : new DrawnPoints(this, traits);
    }

    /**
     * Returns a planar line drawing of a point, such as the outline of a shape, which must not depend on the
     * conventions of the input data. The default is an empty list, meaning that points cannot be drawn.
     */
    default List<Polyline> draw(double[] point) {
        return List.of();
    }

    /**
     * Returns the point as a unit vector in R³, if this manifold is a 2-sphere that the report can show as a globe. The
     * default is empty.
     */
    default Optional<double[]> onGlobe(double[] point) {
        return Optional.empty();
    }

    /**
     * Returns the reason why a point looks like a data error compared with the other points, such as a specimen that
     * was digitised as a mirror image, or empty if nothing looks wrong. A study reports the reason as a warning.
     *
     * @param typical supplies a central point of the data; call it only if needed, since the point may be costly to
     *     compute
     */
    default Optional<String> doubtAbout(double[] point, Supplier<double[]> typical) {
        return Optional.empty();
    }

    /**
     * Returns additional properties of this manifold for the test kit to verify, such as the distance up to which the
     * Riemannian logarithm is valid. By default the test kit checks the geometric laws only near the {@link #origin}.
     */
    default Claims claims() {
        return Claims.none();
    }

    /**
     * Returns the spec of the frame to use on this manifold when the user chooses none. The default is
     * {@code parallel}, which needs {@link TangentSpace#transportTo parallel transport}.
     */
    default String defaultFrame() {
        return "parallel";
    }

    /**
     * Returns the spec of the estimator to use on this manifold when the user chooses none. The default is
     * {@code kmeans}.
     */
    default String defaultEstimator() {
        return "kmeans";
    }
}

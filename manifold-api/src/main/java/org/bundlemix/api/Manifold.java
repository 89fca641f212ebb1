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
     * Returns the spec (plugin name and options) from which this manifold can be recreated, as in {@code sphere:dim=2}.
     * The spec must state every option that sets a dimension, so that none is left to be inferred from data.
     */
    Spec spec();

    /** Returns the manifold's intrinsic dimension, which may be less than the length of a point's array. */
    int dimension();

    /**
     * Returns a point of the manifold that is the same on every call. When there are no data, frames (choices of basis
     * at each point) are built from this point. The arrays of all other points must have the same length as the
     * returned array.
     */
    double[] origin();

    /**
     * Checks whether an array is a point of this manifold, and returns the reason if it is not, or empty if it is. An
     * implementation may assume that the array has the right length and that its values are finite.
     */
    Optional<String> check(double[] values);

    /** Returns the geodesic distance between the points {@code x} and {@code y}. */
    double distance(double[] x, double[] y);

    /**
     * Returns the tangent space at the point {@code base}, which provides the exponential map, the Riemannian logarithm
     * and the metric there. An implementation should precompute in this method anything that depends only on the base
     * point.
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
     * Returns the point of the manifold that is nearest to {@code observation}. The values of {@code observation} are
     * finite, but the array may have any length. If there is no nearest point, as when that length is wrong, this
     * method returns a copy of the array. The default implementation always returns a copy.
     */
    default double[] project(double[] observation) {
        return observation.clone();
    }

    /**
     * Converts a raw observation to a point of the manifold. The default accepts only an observation that is already a
     * point up to rounding, and returns its {@link #project projection}. "Up to rounding" means that projecting changes
     * no value by more than 0.01 · max(1, m), where m is the largest absolute value in the projected point.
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
     * Converts a point to a raw observation that has the same form as an example observation. If the example is a
     * quaternion, so is the result. If the example is a geometric shape, the result has the example's position, size
     * and rotation. This method is used to write the image of an observation under an optimal transport map. The
     * default ignores the example and calls {@link #toObservation}.
     *
     * @param like the example, which is an observation that {@link #toPoint} accepts
     */
    default double[] toObservationLike(double[] point, double[] like) {
        return toObservation(point);
    }

    /**
     * Computes the Fréchet mean, the point that minimises the weighted sum of squared geodesic distances to the given
     * points. The default implementation examines a few of the points, and runs gradient descent from the most central
     * one.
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
     * dimension. If the manifold has more than 65 dimensions, the default takes differences along only 64 fixed
     * pseudo-random directions, and extrapolates to the rest. That extrapolation is exact only if the curvature is
     * constant.
     *
     * @param vector a tangent vector at {@code base}, represented as in the tangent space that {@link #at} returns
     * @see org.bundlemix.api.kit.JacobiFields
     */
    default double logVolumeDensity(double[] base, double[] vector) {
        return ExpJacobian.byDifferences(this, base, vector);
    }

    /**
     * Returns the preprocessing step that registers (aligns) all points to a common template. Contours, for example,
     * need such a step. The default is empty, meaning that the manifold needs no registration.
     */
    default Optional<Preparation> preparation() {
        return Optional.empty();
    }

    /**
     * Returns a step that learns statistics from the pooled observations, such as the mean of each coordinate. A
     * manifold needs this step only if its {@link #toPoint} depends on such statistics. The default is empty.
     */
    default Optional<Adaptation> adaptation() {
        return Optional.empty();
    }

    /**
     * Returns this manifold's traits, which are named measurements of one observation, such as an outline's aspect
     * ratio. A study uses the traits to describe how populations differ. By default there are no traits, so a study can
     * report that populations differ but not how.
     *
     * @param notation the names, units and conventions of the input data
     * @param examples one or more raw observations that {@link #toPoint} accepts; they show the conventions of the
     *     data, such as the way in which shapes are usually oriented
     */
    default Traits traits(Notation notation, List<double[]> examples) {
        return Traits.NONE;
    }

    /**
     * Returns a way to express each tangent vector at {@code base} as named coordinates, such as "landmark 1 x". These
     * coordinates are used in statistical tests, and as columns of {@link Profiles}, the table of each population's
     * features. Reported findings are never described in terms of these coordinates. The default is empty, in which
     * case a vector's coordinates in the orthonormal basis of the study's frame are used.
     *
     * @param valueNames the names that the input gave to the values of an observation, such as column headers; the list
     *     may be empty
     */
    default Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.empty();
    }

    /**
     * Returns the object that draws this manifold's data in the HTML report. The default builds its figures from {@link
     * #draw}, or draws nothing if {@code draw} returns no lines.
     *
     * @param notation the names, units and conventions of the input data
     * @param traits the traits that {@link #traits} returned for the study
     * @param examples some of the observations, each with its point on the manifold, which show how the data are
     *     usually oriented; this group may be empty
     */
    default Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return draw(origin()).isEmpty() ? Pictures.NONE : new DrawnPoints(this, traits);
    }

    /**
     * Returns a planar line drawing of a point of the manifold, such as the outline of a shape. The drawing must not
     * depend on the conventions of the input data. The default is an empty list, meaning that points cannot be drawn.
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
     * Checks whether {@code point} looks like a data error when compared with a typical point of the data. For example,
     * a specimen may have been digitised as a mirror image. Returns the reason for suspecting an error, or empty if
     * nothing looks wrong. A study reports the reason as a warning.
     *
     * @param typical supplies a central point of the data; call it only if needed, since the point may be costly to
     *     compute
     */
    default Optional<String> doubtAbout(double[] point, Supplier<double[]> typical) {
        return Optional.empty();
    }

    /**
     * Returns additional properties of this manifold for the test kit to verify, such as the distance up to which the
     * Riemannian logarithm is valid. By default the test kit runs its property tests only near the {@link #origin}.
     */
    default Claims claims() {
        return Claims.none();
    }

    /**
     * Returns the name, with any options, of the frame to use on this manifold when the user chooses none. A frame is a
     * choice of orthonormal basis at each point. The default is {@code parallel}, which requires the manifold to
     * implement {@link TangentSpace#transportTo parallel transport}.
     */
    default String defaultFrame() {
        return "parallel";
    }

    /**
     * Returns the spec (name and options) of the estimator to use on this manifold when the user chooses none. The
     * default is {@code kmeans}.
     */
    default String defaultEstimator() {
        return "kmeans";
    }
}

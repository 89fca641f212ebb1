package org.bundlemix.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.internal.VolumeOfExp;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Vectors;

/**
 * A Riemannian manifold whose points are flat arrays. An implementation is immutable and safe to share between threads.
 * Only {@link #check}, {@link #project} and {@link #toPoint} need to expect arrays that are not points.
 */
public interface Manifold {
    /** Returns the spec that makes this manifold again, with its sizes stated. */
    Spec spec();

    /** Returns the dimension. */
    int dimension();

    /** Returns a fixed point, the reference of a frame when there are no data. Its length is that of every point. */
    double[] origin();

    /** Returns why finite values of a point's length are not a point, or nothing if they are one. */
    Optional<String> check(double[] values);

    /** Returns the geodesic distance. */
    double distance(double[] x, double[] y);

    /** Returns the tangent space at a point, with whatever work there needs computed once. */
    TangentSpace at(double[] base);

    /** Returns the distance from one point as a function, for a geometry that can precompute part of it. */
    default ToDoubleFunction<double[]> distanceFrom(double[] base) {
        return point -> distance(base, point);
    }

    /** Returns the point a fraction {@code t} along the shortest geodesic from x to y. */
    default double[] geodesic(double[] x, double[] y, double t) {
        TangentSpace space = at(x);
        return space.exp(Vectors.scaled(space.log(y), t));
    }

    /** Returns the nearest point to finite values of any length, or the values themselves if they have none. */
    default double[] project(double[] observation) {
        return observation.clone();
    }

    /**
     * Turns an observation into a point. By default it must be one already, but for rounding: {@link #project} may move
     * each value by 0.01, or by 1% of the largest if that is more.
     *
     * @throws BadInputException with the reason, if it cannot be used
     */
    default double[] toPoint(double[] observation) {
        return Points.nearby(this, observation);
    }

    /** Returns an observation that {@link #toPoint} takes to this point, such as a shape's vertices. */
    default double[] toObservation(double[] point) {
        return point.clone();
    }

    /**
     * Returns an observation of a point in the form of another observation: a quaternion for a quaternion, or a shape in the other's position, size and
     * rotation. The image of an observation under a transport map is written so. The default ignores the other.
     *
     * @param like an observation that {@link #toPoint} takes
     */
    default double[] toObservationLike(double[] point, double[] like) {
        return toObservation(point);
    }

    /**
     * Returns the point that minimises the weighted sum of squared distances. The default descends from the most central
     * of a few of the points.
     *
     * @param weights one for each point, not negative, with any positive sum
     */
    default FrechetMean mean(List<double[]> points, double[] weights) {
        return FrechetMean.descend(this, points, weights, Descent.centralPoint(this, points, weights));
    }

    /** Returns the distances between all pairs of points, computed on all cores. */
    default DistanceMatrix distances(List<double[]> points) {
        return DistanceMatrix.ofRows(points.size(), i -> {
            ToDoubleFunction<double[]> from = distanceFrom(points.get(i));
            return j -> from.applyAsDouble(points.get(j));
        });
    }

    /**
     * Returns the logarithm of the volume density of exp: its Jacobian determinant at a tangent, which is 1 in flat space and falls to 0 at a
     * conjugate point. Densities are divided by it. The default takes central differences, at the cost of two exps and two logs for each
     * dimension. Above 65 dimensions it takes them in 64 seeded directions, which is exact only at constant curvature.
     *
     * @param vector a tangent at the base, as {@link #at} writes them
     * @see org.bundlemix.api.kit.JacobiFields
     */
    default double logVolumeDensity(double[] base, double[] vector) {
        return VolumeOfExp.byDifferences(this, base, vector);
    }

    /** Returns the step that registers points to a template, for a geometry that needs one. */
    default Optional<Preparation> preparation() {
        return Optional.empty();
    }

    /** Returns what must be learned from the pooled observations before {@link #toPoint} can be used, if anything. */
    default Optional<Adaptation> adaptation() {
        return Optional.empty();
    }

    /**
     * Returns the measurements in which a study says what differs. By default there are none, and it can only say that something does.
     *
     * @param examples at least one of the observations, as {@link #toPoint} takes them, from which to learn a convention such as their usual pose
     */
    default Traits traits(Notation notation, List<double[]> examples) {
        return Traits.NONE;
    }

    /**
     * Returns the named parts of the tangents at a point. They are tested, and are columns of the profiles, but are never put in words. By default
     * they are the frame's coordinates.
     *
     * @param valueNames what the input calls an observation's values; may be empty
     */
    default Optional<TangentParts> partsAt(double[] base, List<String> valueNames) {
        return Optional.empty();
    }

    /**
     * Returns how the page draws this geometry's data. The default makes what it can of {@link #draw}.
     *
     * @param traits those that {@link #traits} gave for the study
     * @param examples some of the observations with their points, from which to learn their usual pose; there may be none
     */
    default Pictures pictures(Notation notation, Traits traits, Pictures.Group examples) {
        return draw(origin()).isEmpty() ? Pictures.NONE : new DrawnPoints(this, traits);
    }

    /** Returns a drawing of a point that needs no knowledge of the input, or nothing if it has none. */
    default List<Polyline> draw(double[] point) {
        return List.of();
    }

    /** Returns the point as a unit vector of R³, for a geometry that is a 2-sphere and can be shown as a globe. */
    default Optional<double[]> onGlobe(double[] point) {
        return Optional.empty();
    }

    /**
     * Returns why a point looks like a mistake among others, such as a specimen that was mirrored. A study warns of it.
     *
     * @param typical gives a point that is central among them; call it only if needed
     */
    default Optional<String> doubtAbout(double[] point, Supplier<double[]> typical) {
        return Optional.empty();
    }

    /** Returns what the test kit may hold this geometry to, beyond the laws near its origin. */
    default Claims claims() {
        return Claims.none();
    }

    /** Returns the spec of the frame to use when none is chosen. */
    default String defaultFrame() {
        return "parallel";
    }

    /** Returns the spec of the estimator to use when none is chosen. */
    default String defaultEstimator() {
        return "kmeans";
    }
}

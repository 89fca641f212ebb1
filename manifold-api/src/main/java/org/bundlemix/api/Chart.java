package org.bundlemix.api;

import java.util.List;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ComputedList;

/**
 * Riemannian normal coordinates about a centre point. A point's coordinates are its Riemannian logarithm at the centre,
 * expressed in an orthonormal basis of the tangent space there. A frame ({@link Trivialization}) supplies that basis.
 */
public final class Chart {
    private final TangentSpace space;
    private final Basis basis;

    private Chart(TangentSpace space, Basis basis) {
        this.space = space;
        this.basis = basis;
    }

    /**
     * Returns the chart of Riemannian normal coordinates about {@code centre}. Its axes are the orthonormal basis that
     * {@code frame} assigns to that point.
     *
     * @throws BadInputException if the frame is not a frame of the tangent bundle, or is not defined at {@code centre}
     */
    public static Chart of(Trivialization frame, double[] centre) {
        if (!frame.isTangent()) {
            throw new BadInputException("the frame '" + frame.spec()
                    + "' gives bases for vector spaces that are not tangent spaces, so its vectors cannot be mapped to points of the manifold; instead use the frame "
                    + frame.manifold().defaultFrame());
        }
        return new Chart(frame.manifold().at(centre), frame.at(centre));
    }

    /**
     * Returns a point's normal coordinates. Their Euclidean norm is the point's geodesic distance from the chart's
     * centre.
     */
    public double[] coordinates(double[] point) {
        return basis.coordinates(space.log(point));
    }

    /**
     * Returns the normal coordinates of each point, as a lazy list that computes an element whenever the element is
     * read.
     */
    public List<double[]> coordinatesOf(List<double[]> points) {
        BlockGeometry.expectLogs(space, points);
        return ComputedList.of(points.size(), i -> coordinates(points.get(i)));
    }

    /**
     * Returns the point that has the given normal coordinates, by applying the exponential map at the chart's centre.
     */
    public double[] point(double[] coordinates) {
        return space.exp(basis.vector(coordinates));
    }

    /** Converts each array of normal coordinates to a point of the manifold, as {@link #point} does for one array. */
    public List<double[]> pointsOf(List<double[]> coordinates) {
        List<double[]> vectors = coordinates.stream().map(basis::vector).toList();
        BlockGeometry.expectExps(space, vectors);
        return vectors.stream().map(space::exp).toList();
    }
}

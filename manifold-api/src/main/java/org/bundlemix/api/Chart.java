package org.bundlemix.api;

import java.util.List;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ComputedList;

/** Normal coordinates about one point: the log there, written in a frame. */
public final class Chart {
    private final TangentSpace space;
    private final Basis basis;

    private Chart(TangentSpace space, Basis basis) {
        this.space = space;
        this.basis = basis;
    }

    /**
     * Returns the chart of a frame at a point.
     *
     * @throws BadInputException if the frame is not one of the tangent bundle, or does not reach the point
     */
    public static Chart of(Trivialization frame, double[] centre) {
        if (!frame.isTangent()) {
            throw new BadInputException("the fibres of the frame " + frame.spec()
                    + " are not tangent spaces, so its vectors stand for no points; use "
                    + frame.manifold().defaultFrame());
        }
        return new Chart(frame.manifold().at(centre), frame.at(centre));
    }

    /** Returns a point's coordinates. Their length is its distance from the centre. */
    public double[] coordinates(double[] point) {
        return basis.coordinates(space.log(point));
    }

    /** Returns the coordinates of many points, each computed when it is asked for. */
    public List<double[]> coordinatesOf(List<double[]> points) {
        BlockGeometry.expectLogs(space, points);
        return ComputedList.of(points.size(), i -> coordinates(points.get(i)));
    }

    /** Returns the point with these coordinates. */
    public double[] point(double[] coordinates) {
        return space.exp(basis.vector(coordinates));
    }

    /** Returns the points with many coordinates. */
    public List<double[]> pointsOf(List<double[]> coordinates) {
        List<double[]> vectors = coordinates.stream().map(basis::vector).toList();
        BlockGeometry.expectExps(space, vectors);
        return vectors.stream().map(space::exp).toList();
    }
}

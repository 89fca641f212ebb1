package org.bundlemix.shape;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Notation;
import org.bundlemix.api.Picture;
import org.bundlemix.api.Pictures;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.Trait;
import org.bundlemix.api.Traits;
import org.bundlemix.api.kit.DirectionPictures;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.PointPictures;
import org.bundlemix.api.kit.Polylines;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.NearestRotation;
import org.bundlemix.shape.internal.Spatial;

/**
 * Draws outlines and curves by showing typical observations exactly as they were input. A mean shape is smoother than
 * any observation, and a magnified change soon passes through a circle, so means are drawn only when no observations
 * are available, and are never magnified.
 */
final class OutlinePictures implements Pictures {
    /** The number of examples from which the most common orientation of the input is estimated. */
    private static final int POSE_EXAMPLES = 15;

    private static final int MAX_VERTICES = 240;

    /** The radius of the ring that marks the start of a curve, as a fraction of the curve's extent. */
    private static final double START_RING_RADIUS = 0.03;

    private final Manifold manifold;
    private final Traits traits;
    private final Spatial space;
    private final boolean areClosed;
    private final Pictures roses;
    private final String orientation;

    /** The rotation that takes a point's vertices to the most common orientation of the input. */
    private final double[][] rotation;

    /** The indices of the coordinate axes that run across and up the page. */
    private final int[] axes;

    /**
     * Creates the pictures for a manifold of outlines, or of curves in two or more dimensions.
     *
     * @param matched resamples a point's vertices to correspond to an observation's vertices; empty if the manifold's
     *     rotation is fixed
     */
    OutlinePictures(
            Manifold manifold,
            Spatial space,
            boolean areClosed,
            Optional<BinaryOperator<double[]>> matched,
            Notation notation,
            Traits traits,
            Group examples) {
        this.manifold = manifold;
        this.space = space;
        this.areClosed = areClosed;
        roses = DirectionPictures.ofAngles(traits, notation.isGeographic());
        this.traits = traits;
        List<double[]> rotations = matched.stream()
                .flatMap(match -> Arrays.stream(Indices.spread(examples.points().size(), POSE_EXAMPLES))
                        .mapToObj(i -> {
                            double[] given = examples.observations().get(i);
                            double[] own = match.apply(
                                    manifold.toObservation(examples.points().get(i)), given);
                            return Vectors.join(List.of(space.rotation(space.centred(given), space.centred(own))));
                        }))
                .toList();
        int d = space.dimension();
        if (rotations.isEmpty()) {
            rotation = IntStream.range(0, d)
                    .mapToObj(axis -> Vectors.axis(d, axis))
                    .toArray(double[][]::new);
        } else {
            int[] cluster = CommonPose.commonest(rotations, d);
            rotation = NearestRotation.to(Matrices.rows(
                    Vectors.combination(Indices.select(rotations, cluster), Vectors.filled(cluster.length, 1)), d));
        }
        double[] mean = posed(examples.point());
        double[][] squares = space.moments(mean, mean);
        axes = Arrays.stream(Indices.sortedBy(d, axis -> -squares[axis][axis]))
                .limit(2)
                .sorted()
                .toArray();
        orientation = notation.isGeographic() && d == 2
                ? "North is up."
                : "Shapes keep the orientation that they have in the input, with " + name(axes[0])
                        + " to the right and " + name(axes[1]) + " upward.";
    }

    private static String name(int axis) {
        return axis < 3 ? "xyz".substring(axis, axis + 1) : "coordinate " + (axis + 1);
    }

    private double[] posed(double[] point) {
        return space.times(rotation, space.centred(manifold.toObservation(point)));
    }

    @Override
    public List<Polyline> point(double[] point) {
        return List.of(line(posed(point)));
    }

    @Override
    public List<Picture> sample(List<Group> groups, List<Integer> named) {
        List<Picture> typical = PointPictures.rows(
                areClosed ? "Typical outlines" : "Typical curves",
                groups,
                (group, row) -> withStart(line(group.observations().get(row))),
                showsSize(named),
                orientation + (areClosed ? "" : " A ring marks the start of each curve."));
        return Stream.concat(
                        (typical.isEmpty() ? PointPictures.overlay(this, groups) : typical).stream(),
                        named.isEmpty() ? Stream.empty() : roses.sample(groups, named.subList(0, 1)).stream())
                .toList();
    }

    /**
     * Returns whether to draw shapes at their relative sizes. That is done if size is part of the metric (in which case
     * no trait is flagged as a size), or if the first trait that the finding names is a size.
     */
    private boolean showsSize(List<Integer> named) {
        return traits.list().stream().noneMatch(Trait::isSize)
                || named.stream()
                        .limit(1)
                        .anyMatch(trait -> traits.list().get(trait).isSize());
    }

    @Override
    public List<Picture> change(Change change) {
        List<Group> sides = List.of(change.from(), change.to());
        return sides.stream().anyMatch(side -> side.observations().isEmpty())
                ? PointPictures.overlay(this, sides)
                : sample(sides, change.named());
    }

    private Polyline line(double[] vertices) {
        int d = space.dimension();
        int count = vertices.length / d;
        int kept = Math.min(count, MAX_VERTICES);
        double[] projected = new double[2 * kept];
        Arrays.setAll(projected, i -> {
            int vertex = (int) ((count - 1L) * (i / 2) / (kept - 1));
            return vertices[d * vertex + axes[i % 2]];
        });
        return areClosed ? Polyline.closed(projected) : Polyline.open(projected);
    }

    private List<Polyline> withStart(Polyline line) {
        List<Polyline> alone = List.of(line);
        double[] z = line.vertices();
        return areClosed
                ? alone
                : List.of(line, Polyline.circle(z[0], z[1], START_RING_RADIUS * Polylines.extent(alone)));
    }
}

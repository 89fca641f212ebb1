package org.bundlemix.shape;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;

/**
 * The Procrustes mean of some specimens, rotated to the orientation in which most of them were input.
 *
 * @param mean the mean configuration, centred and of unit centroid size
 * @param isShared whether more than half of the specimens were input within 30° of one orientation. If not, the input's
 *     axes have no meaning for the user, and the mean's first principal axis is placed along x
 */
record CommonPose(Spatial space, double[] mean, boolean isShared) {
    private static final double MAX_POSE_ANGLE = Math.toRadians(30);

    /**
     * The number of rounds of generalised Procrustes analysis. Each round gains at least one digit of accuracy, unless
     * the shapes differ too much to have a clear mean.
     */
    private static final int ROUNDS = 12;

    static CommonPose of(Spatial space, List<double[]> specimens) {
        List<double[]> shapes =
                specimens.stream().map(each -> preshape(space, each)).toList();
        double[] mean = shapes.get(0);
        for (int round = 0; round < ROUNDS; round++) {
            mean = meanAbout(space, mean, shapes);
        }
        double[] shape = mean;
        List<double[]> poses =
                shapes.stream().map(each -> space.turnedTo(each, shape)).toList();
        List<double[]> rotations = shapes.stream()
                .map(each -> Vectors.join(List.of(space.rotation(each, shape))))
                .toList();
        int[] cluster = commonest(rotations, space.dimension());
        return 2 * cluster.length > shapes.size()
                ? new CommonPose(
                        space,
                        space.turnedTo(
                                Vectors.combination(Indices.select(poses, cluster), Vectors.filled(cluster.length, 1)),
                                shape),
                        true)
                : new CommonPose(space, alongPrincipalAxes(space, shape), false);
    }

    /**
     * Returns the indices of the largest set of rotations that lie within 30° of one of its members. Each rotation is a
     * matrix, row by row.
     */
    static int[] commonest(List<double[]> rotations, int dimension) {
        // The trace of a rotation by an angle is 2 cos(angle) in 2D, and 2 cos(angle) + 1 in 3D.
        double minTrace = 2 * Math.cos(MAX_POSE_ANGLE) + dimension - 2;
        return rotations.stream()
                .map(own -> IntStream.range(0, rotations.size())
                        .filter(other -> Vectors.dot(own, rotations.get(other)) >= minTrace)
                        .toArray())
                .max(Comparator.comparingInt(near -> near.length))
                .orElseThrow();
    }

    /**
     * Returns a specimen's Procrustes coordinates: centred, scaled to unit centroid size, and rotated to best match the
     * mean.
     */
    double[] aligned(double[] specimen) {
        return space.turnedTo(mean, preshape(space, specimen));
    }

    private static double[] preshape(Spatial space, double[] specimen) {
        return Helmert.preshape(space.centred(specimen));
    }

    private static double[] meanAbout(Spatial space, double[] target, List<double[]> shapes) {
        return Vectors.unit(Vectors.combination(
                shapes.stream().map(each -> space.turnedTo(target, each)).toList(), Vectors.filled(shapes.size(), 1)));
    }

    private static double[] alongPrincipalAxes(Spatial space, double[] shape) {
        int d = space.dimension();
        double[] flat = space.seenFlat(shape);
        return space.turnedTo(
                IntStream.range(0, shape.length)
                        .mapToDouble(i -> i % d < d - 1 ? flat[i / d * 2 + i % d] : 0)
                        .toArray(),
                shape);
    }
}

package org.bundlemix.shape;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.shape.internal.Spatial;

/**
 * The Procrustes mean of some specimens, turned as most of them came.
 *
 * @param mean centred and of unit size
 * @param isShared whether more than half came within 30° of that pose. If not, the axes mean nothing to the user, and the mean's longest lies along x
 */
record UsualPose(Spatial space, double[] mean, boolean isShared) {
    private static final double NEAR = Math.toRadians(30);

    /** Each round of generalised Procrustes analysis gains a digit or more, unless the shapes are too unlike to have a clear mean. */
    private static final int ROUNDS = 12;

    static UsualPose of(Spatial space, List<double[]> specimens) {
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
        int[] most = commonest(rotations, space.dimension());
        return 2 * most.length > shapes.size()
                ? new UsualPose(
                        space,
                        space.turnedTo(
                                Vectors.combination(Indices.select(poses, most), Vectors.filled(most.length, 1)),
                                shape),
                        true)
                : new UsualPose(space, levelled(space, shape), false);
    }

    /** Returns the places of the most rotations that lie near one of them. Each is a matrix, row by row. */
    static int[] commonest(List<double[]> rotations, int dimension) {
        // The trace of a rotation by an angle is 2 cos(angle), and 1 more in space.
        double least = 2 * Math.cos(NEAR) + dimension - 2;
        return rotations.stream()
                .map(own -> IntStream.range(0, rotations.size())
                        .filter(other -> Vectors.dot(own, rotations.get(other)) >= least)
                        .toArray())
                .max(Comparator.comparingInt(near -> near.length))
                .orElseThrow();
    }

    /** Returns a specimen centred, at unit size and turned to the mean. */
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

    private static double[] levelled(Spatial space, double[] shape) {
        int d = space.dimension();
        double[] flat = space.seenFlat(shape);
        return space.turnedTo(
                IntStream.range(0, shape.length)
                        .mapToDouble(i -> i % d < d - 1 ? flat[i / d * 2 + i % d] : 0)
                        .toArray(),
                shape);
    }
}

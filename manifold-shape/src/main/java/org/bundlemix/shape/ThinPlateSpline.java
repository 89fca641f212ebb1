package org.bundlemix.shape;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Polyline;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Polylines;
import org.bundlemix.api.kit.Vectors;

/**
 * The map of the plane that takes some landmarks to others and bends least: an affine map plus Σ w_i r_i² log r_i², where r_i is the distance from
 * landmark i (Bookstein 1989). It costs O(n³) for n landmarks.
 *
 * @param size the unit of the distances, in which the system is well scaled
 * @param coefficients of each kernel and then of 1, x and y, for the displacement in x and in y
 */
record ThinPlateSpline(List<double[]> knots, double size, double[][] coefficients) {
    private static final int CELLS = 14;
    private static final int STEPS_IN_A_CELL = 3;

    /** Landmarks that coincide make the system singular, and eigenvalues below this share of the largest are left out. */
    private static final double RESOLVED = 1e-11;

    static ThinPlateSpline of(List<double[]> from, List<double[]> to) {
        int n = from.size();
        double size = Vectors.maxAbs(Vectors.join(from));
        double[][] system = Matrices.zeros(n + 3, n + 3);
        double[][] moves = Matrices.zeros(n + 3, 2);
        for (int i = 0; i < n; i++) {
            system[i] = basis(from, size, from.get(i));
            moves[i] = Vectors.sum(to.get(i), -1, from.get(i));
            for (int k = n; k < n + 3; k++) {
                system[k][i] = system[i][k];
            }
        }
        Matrices.Eigen eigen = Matrices.eigen(system);
        double least = RESOLVED * Vectors.maxAbs(eigen.values());
        double[][] along = Matrices.times(eigen.vectors(), moves, 2);
        Arrays.setAll(
                along, k -> Vectors.scaled(along[k], Math.abs(eigen.values()[k]) > least ? 1 / eigen.values()[k] : 0));
        return new ThinPlateSpline(from, size, Matrices.times(Matrices.transposed(eigen.vectors(), n + 3), along, 2));
    }

    private static double[] basis(List<double[]> knots, double size, double[] place) {
        return DoubleStream.concat(
                        knots.stream()
                                .mapToDouble(knot -> Vectors.squaredDistance(knot, place) / (size * size))
                                .map(square -> square > 0 ? square * Math.log(square) : 0),
                        DoubleStream.of(1, place[0] / size, place[1] / size))
                .toArray();
    }

    double[] at(double... place) {
        return Vectors.sum(place, 1, Matrices.applyTransposed(coefficients, basis(knots, size, place), 2));
    }

    /** Returns the image of a square grid that covers the landmarks. */
    List<Polyline> grid() {
        List<Polyline> all = List.of(Polyline.open(Vectors.join(knots)));
        double cell = Polylines.extent(all) / CELLS;
        int[] cells = IntStream.of(0, 1)
                .map(axis -> (int) Math.ceil(Polylines.span(all, axis) / cell - 1e-9) + 1)
                .toArray();
        double[] corner = IntStream.of(0, 1)
                .mapToDouble(axis ->
                        Polylines.range(all, axis).getMin() + (Polylines.span(all, axis) - cells[axis] * cell) / 2)
                .toArray();
        return Stream.concat(
                        IntStream.rangeClosed(0, cells[1])
                                .mapToObj(row -> Polylines.traced(
                                        0,
                                        cells[0],
                                        STEPS_IN_A_CELL * cells[0],
                                        t -> at(corner[0] + t * cell, corner[1] + row * cell))),
                        IntStream.rangeClosed(0, cells[0])
                                .mapToObj(column -> Polylines.traced(
                                        0,
                                        cells[1],
                                        STEPS_IN_A_CELL * cells[1],
                                        t -> at(corner[0] + column * cell, corner[1] + t * cell))))
                .map(Polyline::open)
                .toList();
    }
}

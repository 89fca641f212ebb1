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
 * A thin-plate spline: the map of the plane with minimum bending energy that takes one set of landmarks to another. It
 * is an affine map plus Σ w_i r_i² log r_i², where r_i is the distance from landmark i (Bookstein 1989). Fitting costs
 * O(n³) for n landmarks.
 *
 * @param size the length by which distances are divided, to keep the linear system well scaled
 * @param coefficients one row for each landmark's kernel and then for 1, x and y, with columns for the displacement in
 *     x and in y
 */
record ThinPlateSpline(List<double[]> knots, double size, double[][] coefficients) {
    private static final int CELLS = 14;
    private static final int STEPS_PER_CELL = 3;

    /**
     * Coincident landmarks make the system singular, so it is solved by a pseudo-inverse that drops eigenvalues below
     * this fraction of the largest.
     */
    private static final double EIGENVALUE_CUTOFF = 1e-11;

    static ThinPlateSpline of(List<double[]> from, List<double[]> to) {
        int n = from.size();
        double size = Vectors.maxAbs(Vectors.join(from));
        double[][] system = Matrices.zeros(n + 3, n + 3);
        double[][] displacements = Matrices.zeros(n + 3, 2);
        for (int i = 0; i < n; i++) {
            system[i] = basis(from, size, from.get(i));
            displacements[i] = Vectors.sum(to.get(i), -1, from.get(i));
            for (int k = n; k < n + 3; k++) {
                system[k][i] = system[i][k];
            }
        }
        Matrices.Eigen eigen = Matrices.eigen(system);
        double cutoff = EIGENVALUE_CUTOFF * Vectors.maxAbs(eigen.values());
        double[][] along = Matrices.times(eigen.vectors(), displacements, 2);
        Arrays.setAll(
                along, k -> Vectors.scaled(along[k], Math.abs(eigen.values()[k]) > cutoff ? 1 / eigen.values()[k] : 0));
        return new ThinPlateSpline(from, size, Matrices.times(Matrices.transposed(eigen.vectors(), n + 3), along, 2));
    }

    private static double[] basis(List<double[]> knots, double size, double[] position) {
        return DoubleStream.concat(
                        knots.stream()
                                .mapToDouble(knot -> Vectors.squaredDistance(knot, position) / (size * size))
                                .map(square -> square > 0 ? square * Math.log(square) : 0),
                        DoubleStream.of(1, position[0] / size, position[1] / size))
                .toArray();
    }

    double[] at(double... position) {
        return Vectors.sum(position, 1, Matrices.applyTransposed(coefficients, basis(knots, size, position), 2));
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
                                        STEPS_PER_CELL * cells[0],
                                        t -> at(corner[0] + t * cell, corner[1] + row * cell))),
                        IntStream.rangeClosed(0, cells[0])
                                .mapToObj(column -> Polylines.traced(
                                        0,
                                        cells[1],
                                        STEPS_PER_CELL * cells[1],
                                        t -> at(corner[0] + column * cell, corner[1] + t * cell))))
                .map(Polyline::open)
                .toList();
    }
}

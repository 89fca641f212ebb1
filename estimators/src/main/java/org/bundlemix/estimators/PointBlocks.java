package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.UnaryOperator;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Basis;
import org.bundlemix.api.Chart;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.BlockGeometry;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.RowSums;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * Splits the points into blocks, and writes each block's normal coordinates with one row for each axis, so that loops
 * over the points vectorise.
 */
final class PointBlocks {
    /**
     * The number of points in a block, chosen so that a block's coordinates about a few centres fit in the second-level
     * cache.
     */
    static final int SIZE = 512;

    /**
     * Up to this dimension, converting a block of Riemannian logarithms to frame coordinates by one matrix product is
     * cheaper than converting each through the frame.
     */
    private static final int MAX_AXES_FOR_MATRIX = 16;

    private final WeightedPoints cloud;
    private final Trivialization frame;

    private final Optional<FlatPoints> flat;

    /**
     * The points' raw values in blocks, with one row for each value; empty if {@link TangentSpace#logs} is not used.
     */
    private final List<double[][]> blocks;

    /** A pool of idle buffers. Allocating new buffers in each iteration would take longer than the arithmetic. */
    private final Queue<double[][]> spareBuffers = new ConcurrentLinkedQueue<>();

    private final Queue<Workspace> spareWorkspaces = new ConcurrentLinkedQueue<>();

    /**
     * The scratch arrays that one task needs besides its coordinate buffers, each with an entry for every point of a
     * block.
     */
    record Workspace(double[] largest, double[] totals, double[] spare, double[] weights, int[] members) {}

    /** Writes the normal coordinates of blocks of points about one centre. */
    interface Writer {
        /**
         * Writes the coordinates of the given block into {@code byAxis}. A point on the centre's cut locus gets zero
         * coordinates, and its entry in {@code logDensities} becomes -∞.
         */
        void write(int block, double[][] byAxis, double[] logDensities);
    }

    PointBlocks(WeightedPoints cloud, Trivialization frame) {
        this.cloud = cloud;
        this.frame = frame;
        this.flat = FlatPoints.of(cloud);
        this.blocks = flat.isPresent() || frame.rank() > MAX_AXES_FOR_MATRIX
                ? List.of()
                : FlatPoints.blocks(UnaryOperator.identity(), cloud);
    }

    WeightedPoints cloud() {
        return cloud;
    }

    int dimension() {
        return frame.rank();
    }

    /** Returns whether the manifold is flat, so that one gradient step from any start reaches the Fréchet mean. */
    boolean isFlat() {
        return flat.isPresent();
    }

    /**
     * Takes a buffer from the pool. It has one row for each axis plus one extra row, each as long as a block, and its
     * contents are arbitrary.
     */
    double[][] borrow() {
        double[][] buffer = spareBuffers.poll();
        return buffer == null ? Matrices.zeros(dimension() + 1, sizeOf(0)) : buffer;
    }

    void giveBack(double[][] buffer) {
        spareBuffers.add(buffer);
    }

    Workspace borrowWorkspace() {
        int capacity = sizeOf(0);
        return Objects.requireNonNullElseGet(
                spareWorkspaces.poll(),
                () -> new Workspace(
                        new double[capacity],
                        new double[capacity],
                        new double[capacity],
                        new double[capacity],
                        new int[capacity]));
    }

    void giveBack(Workspace workspace) {
        spareWorkspaces.add(workspace);
    }

    int count() {
        return (cloud.size() + SIZE - 1) / SIZE;
    }

    int sizeOf(int block) {
        return Math.min(SIZE, cloud.size() - block * SIZE);
    }

    Writer about(double[] centre, ColumnScales scales) {
        if (flat.isPresent() && frame.at(centre) instanceof FlatTangents) {
            List<double[][]> flatBlocks = flat.get().blocks();
            double[] inChart = flat.get().chart().apply(centre);
            return (block, byAxis, logDensities) -> {
                for (int axis = 0; axis < byAxis.length; axis++) {
                    shift(flatBlocks.get(block)[axis], inChart[axis], scales.factors()[axis], byAxis[axis]);
                }
            };
        }
        if (!blocks.isEmpty()) {
            return byChangeOfBasis(centre, scales);
        }
        ScaledChart chart = new ScaledChart(Chart.of(frame, centre), scales);
        return (block, byAxis, logDensities) -> {
            BlockGeometry.of(cloud.manifold())
                    .expectLogs(centre, cloud.points().subList(block * SIZE, block * SIZE + sizeOf(block)));
            for (int i = 0; i < sizeOf(block); i++) {
                double[] coordinates;
                try {
                    coordinates = chart.coordinates(cloud.points().get(block * SIZE + i));
                } catch (BadInputException onCutLocus) {
                    coordinates = new double[byAxis.length];
                    logDensities[i] = Double.NEGATIVE_INFINITY;
                }
                for (int axis = 0; axis < byAxis.length; axis++) {
                    byAxis[axis][i] = coordinates[axis];
                }
            }
        };
    }

    private Writer byChangeOfBasis(double[] centre, ColumnScales scales) {
        TangentSpace space = cloud.manifold().at(centre);
        Basis basis = frame.at(centre);
        double[][] changeOfBasis = new double[dimension()][];
        Arrays.setAll(
                changeOfBasis,
                axis -> Vectors.scaled(
                        space.coordinates(basis.vector(Vectors.axis(changeOfBasis.length, axis))),
                        scales.factors()[axis]));
        return (block, byAxis, logDensities) -> {
            double[][] buffer = borrow();
            double[][] logs = Arrays.copyOf(buffer, changeOfBasis.length);
            space.logs(blocks.get(block), logs);
            int size = sizeOf(block);
            for (int i = 0; i < size; i++) {
                if (Double.isNaN(logs[0][i])) {
                    logDensities[i] = Double.NEGATIVE_INFINITY;
                    for (double[] axis : logs) {
                        axis[i] = 0;
                    }
                }
            }
            for (int axis = 0; axis < changeOfBasis.length; axis++) {
                Arrays.fill(byAxis[axis], 0);
                RowSums.addRows(byAxis[axis], size, changeOfBasis[axis], logs, 0, changeOfBasis.length);
            }
            giveBack(buffer);
        };
    }

    private static void shift(double[] values, double centre, double factor, double[] result) {
        for (int i = 0; i < values.length; i++) {
            result[i] = (values[i] - centre) * factor;
        }
    }
}

package org.bundlemix.estimators;

import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Matrices;

/** A cloud cut into blocks, whose normal coordinates are written with one row for each axis, so that loops over them vectorise. */
final class PointBlocks {
    /** The coordinates of one block in a few charts stay in the second-level cache. */
    static final int SIZE = 512;

    private final WeightedPoints cloud;
    private final Trivialization frame;

    private final Optional<FlatPoints> flat;

    /** Buffers that no task is using. Allocating them for each iteration would take longer than the arithmetic. */
    private final Queue<double[][]> spareBuffers = new ConcurrentLinkedQueue<>();

    /** Writes the coordinates of blocks about one centre. */
    interface Writer {
        /** Fills a buffer. A point on the cut locus gets zeros there, and -∞ is added to its entry in {@code logDensities}. */
        void write(int block, double[][] byAxis, double[] logDensities);
    }

    PointBlocks(WeightedPoints cloud, Trivialization frame) {
        this.cloud = cloud;
        this.frame = frame;
        this.flat = FlatPoints.of(cloud);
    }

    WeightedPoints cloud() {
        return cloud;
    }

    int dimension() {
        return frame.rank();
    }

    /** Returns whether one step from any start reaches a mean. */
    boolean isFlat() {
        return flat.isPresent();
    }

    /** Returns a row for each axis and one more, each as long as a block, with any content. */
    double[][] borrow() {
        double[][] buffer = spareBuffers.poll();
        return buffer == null ? Matrices.zeros(dimension() + 1, sizeOf(0)) : buffer;
    }

    void giveBack(double[][] buffer) {
        spareBuffers.add(buffer);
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
        ScaledChart chart = new ScaledChart(Chart.of(frame, centre), scales);
        return (block, byAxis, logDensities) -> {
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

    private static void shift(double[] values, double centre, double factor, double[] result) {
        for (int i = 0; i < values.length; i++) {
            result[i] = (values[i] - centre) * factor;
        }
    }
}

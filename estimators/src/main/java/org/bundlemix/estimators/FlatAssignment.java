package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.estimators.Assignment.Centre;
import org.bundlemix.estimators.Assignment.Tally;

/**
 * The faster twin of {@link BoundedAssignment} for a flat manifold. Whole blocks of distances cost less than deciding which
 * of them are needed.
 */
final class FlatAssignment implements Assignment {
    private static final int BLOCKS_A_TASK = 8;

    private final FlatPoints points;
    private final double[] weights;

    FlatAssignment(FlatPoints points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    @Override
    public Tally assign(List<Centre> centres, int[] labels) {
        double[][] inChart = centres.stream()
                .map(centre -> points.chart().apply(centre.point()))
                .toArray(double[][]::new);
        return Parallel.chunks(points.blocks().size(), BLOCKS_A_TASK, (from, to) -> assign(from, to, inChart, labels))
                .stream()
                .reduce(Tally::plus)
                .orElseThrow();
    }

    private Tally assign(int firstBlock, int endBlock, double[][] centres, int[] labels) {
        int dimension = centres[0].length;
        double[][] logs = Matrices.zeros(centres.length, dimension);
        double[] masses = new double[centres.length];
        double inertia = 0;
        double[][] squares = Matrices.zeros(centres.length, points.blocks().get(firstBlock)[0].length);
        for (int b = firstBlock; b < endBlock; b++) {
            double[][] block = points.blocks().get(b);
            for (int k = 0; k < centres.length; k++) {
                squaredDistances(block, centres[k], squares[k]);
            }
            int offset = b * PointBlocks.SIZE;
            for (int i = 0; i < block[0].length; i++) {
                int k = nearest(squares, i, labels[offset + i]);
                double weight = weights[offset + i];
                labels[offset + i] = k;
                masses[k] += weight;
                inertia += weight * squares[k][i];
                double[] log = logs[k];
                double[] centre = centres[k];
                for (int axis = 0; axis < dimension; axis++) {
                    log[axis] += weight * (block[axis][i] - centre[axis]);
                }
            }
        }
        return new Tally(logs, masses, inertia);
    }

    /** A point keeps its label in a tie. Most keep it anyway, so the processor predicts the comparisons. */
    private static int nearest(double[][] squares, int i, int label) {
        int nearest = label;
        double least = squares[label][i];
        for (int k = 0; k < squares.length; k++) {
            if (squares[k][i] < least) {
                least = squares[k][i];
                nearest = k;
            }
        }
        return nearest;
    }

    private static void squaredDistances(double[][] block, double[] centre, double[] squares) {
        Arrays.fill(squares, 0);
        int axis = 0;
        for (; axis + 1 < block.length; axis += 2) {
            addTwoSquares(block[axis], centre[axis], block[axis + 1], centre[axis + 1], squares);
        }
        if (axis < block.length) {
            double[] x = block[axis];
            double a = centre[axis];
            for (int i = 0; i < x.length; i++) {
                squares[i] += (x[i] - a) * (x[i] - a);
            }
        }
    }

    private static void addTwoSquares(double[] x, double a, double[] y, double b, double[] squares) {
        for (int i = 0; i < x.length; i++) {
            squares[i] += (x[i] - a) * (x[i] - a) + (y[i] - b) * (y[i] - b);
        }
    }
}

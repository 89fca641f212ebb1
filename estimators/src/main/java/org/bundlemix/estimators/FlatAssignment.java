package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The faster twin of {@link BoundedAssignment} for a flat manifold. Whole blocks of distances cost less than deciding which of them are needed.
 * After the first call, the sums of logs are only corrected, for the centres' moves and the few points that change their cluster.
 */
final class FlatAssignment implements Assignment {
    private static final int BLOCKS_A_TASK = 20;

    /** In clusters whose radius is below this share of their coordinates, the rounding of corrections could hide that they have converged. */
    private static final double LEAST_RADIUS = 1e-6;

    private final FlatPoints points;
    private final double[] weights;
    private Tally last = new Tally(new double[0][], new double[0], 0);
    private double[][] lastCentres = new double[0][];

    FlatAssignment(FlatPoints points, double[] weights) {
        this.points = points;
        this.weights = weights;
    }

    @Override
    public Tally assign(List<Centre> centres, int[] labels) {
        double[][] inChart = centres.stream()
                .map(centre -> points.chart().apply(centre.point()))
                .toArray(double[][]::new);
        boolean correcting = lastCentres.length > 0;
        Tally tally = tally(inChart, labels, correcting);
        if (correcting
                && tally.inertia()
                        < LEAST_RADIUS * LEAST_RADIUS * Matrices.squares(inChart) * Vectors.total(tally.masses())) {
            tally = tally(inChart, labels, false);
        }
        last = tally;
        lastCentres = inChart;
        return tally;
    }

    private Tally tally(double[][] centres, int[] labels, boolean correcting) {
        Tally tally = Parallel.chunks(
                        points.blocks().size(),
                        BLOCKS_A_TASK,
                        (from, to) -> assign(from, to, centres, labels, correcting))
                .stream()
                .reduce(Tally::plus)
                .orElseThrow();
        for (int k = 0; correcting && k < centres.length; k++) {
            Vectors.add(
                    tally.logs()[k],
                    1,
                    Vectors.sum(last.logs()[k], last.masses()[k], Vectors.sum(lastCentres[k], -1, centres[k])));
        }
        return tally;
    }

    private Tally assign(int firstBlock, int endBlock, double[][] centres, int[] labels, boolean correcting) {
        double[][] logs = Matrices.zeros(centres.length, centres[0].length);
        double[] masses = new double[centres.length];
        double inertia = 0;
        double[][] squares = Matrices.zeros(centres.length, points.blocks().get(firstBlock)[0].length);
        double[] least = new double[squares[0].length];
        for (int b = firstBlock; b < endBlock; b++) {
            double[][] block = points.blocks().get(b);
            Arrays.fill(least, Double.POSITIVE_INFINITY);
            for (int k = 0; k < centres.length; k++) {
                Arrays.fill(squares[k], 0);
                FlatPoints.addSquares(block, centres[k], squares[k]);
                lower(least, squares[k]);
            }
            int offset = b * PointBlocks.SIZE;
            for (int i = 0; i < block[0].length; i++) {
                // A point keeps its label in a tie, and most keep it anyway.
                int before = labels[offset + i];
                int k = squares[before][i] > least[i] ? nearest(squares, i, least[i]) : before;
                double weight = weights[offset + i];
                labels[offset + i] = k;
                masses[k] += weight;
                inertia += weight * least[i];
                if (k != before || !correcting) {
                    addLog(block, i, weight, centres[k], logs[k]);
                }
                if (k != before && correcting) {
                    addLog(block, i, -weight, centres[before], logs[before]);
                }
            }
        }
        return new Tally(logs, masses, inertia);
    }

    private static void addLog(double[][] block, int i, double weight, double[] centre, double[] sum) {
        for (int axis = 0; axis < sum.length; axis++) {
            sum[axis] += weight * (block[axis][i] - centre[axis]);
        }
    }

    private static void lower(double[] least, double[] squares) {
        for (int i = 0; i < least.length; i++) {
            least[i] = Math.min(least[i], squares[i]);
        }
    }

    private static int nearest(double[][] squares, int i, double least) {
        int k = 0;
        while (squares[k][i] > least) {
            k++;
        }
        return k;
    }
}

package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The k-means assignment step for a flat manifold, where it is faster than {@link BoundedAssignment}: computing whole
 * blocks of distances costs less than deciding which are needed. After the first call, the sums of Riemannian
 * logarithms are updated incrementally, for the movement of the centres and for the few points that change cluster.
 */
final class FlatAssignment implements Assignment {
    private static final int BLOCKS_PER_TASK = 20;

    /**
     * If the clusters' radius is below this fraction of the size of the centres' coordinates, the sums are recomputed
     * from scratch, because rounding in the incremental updates could hide convergence.
     */
    private static final double MIN_RADIUS = 1e-6;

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
        boolean incremental = lastCentres.length > 0;
        Tally tally = tally(inChart, labels, incremental);
        if (incremental
                && tally.inertia()
                        < MIN_RADIUS * MIN_RADIUS * Matrices.squares(inChart) * Vectors.total(tally.masses())) {
            tally = tally(inChart, labels, false);
        }
        last = tally;
        lastCentres = inChart;
        return tally;
    }

    private Tally tally(double[][] centres, int[] labels, boolean incremental) {
        Tally tally = Parallel.chunks(
                        points.blocks().size(),
                        BLOCKS_PER_TASK,
                        (from, to) -> assign(from, to, centres, labels, incremental))
                .stream()
                .reduce(Tally::plus)
                .orElseThrow();
        for (int k = 0; incremental && k < centres.length; k++) {
            Vectors.add(
                    tally.logs()[k],
                    1,
                    Vectors.sum(last.logs()[k], last.masses()[k], Vectors.sum(lastCentres[k], -1, centres[k])));
        }
        return tally;
    }

    private Tally assign(int firstBlock, int endBlock, double[][] centres, int[] labels, boolean incremental) {
        double[][] logs = Matrices.zeros(centres.length, centres[0].length);
        double[] masses = new double[centres.length];
        double inertia = 0;
        double[][] squares = Matrices.zeros(centres.length, points.blocks().get(firstBlock)[0].length);
        double[] minSquare = new double[squares[0].length];
        for (int b = firstBlock; b < endBlock; b++) {
            double[][] block = points.blocks().get(b);
            Arrays.fill(minSquare, Double.POSITIVE_INFINITY);
            for (int k = 0; k < centres.length; k++) {
                Arrays.fill(squares[k], 0);
                FlatPoints.addSquares(block, centres[k], squares[k]);
                lower(minSquare, squares[k]);
            }
            int offset = b * PointBlocks.SIZE;
            for (int i = 0; i < block[0].length; i++) {
                // In a tie a point keeps its label. Most points keep it anyway, which saves the search.
                int before = labels[offset + i];
                int k = squares[before][i] > minSquare[i] ? nearest(squares, i, minSquare[i]) : before;
                double weight = weights[offset + i];
                labels[offset + i] = k;
                masses[k] += weight;
                inertia += weight * minSquare[i];
                if (k != before || !incremental) {
                    addLog(block, i, weight, centres[k], logs[k]);
                }
                if (k != before && incremental) {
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

    private static void lower(double[] minSquare, double[] squares) {
        for (int i = 0; i < minSquare.length; i++) {
            minSquare[i] = Math.min(minSquare[i], squares[i]);
        }
    }

    private static int nearest(double[][] squares, int i, double minSquare) {
        int k = 0;
        while (squares[k][i] > minSquare) {
            k++;
        }
        return k;
    }
}

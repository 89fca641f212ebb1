package org.bundlemix.transport;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.Factors;
import org.bundlemix.api.internal.FlatMeans;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The transport maps of a plan's moves in flat space, where each is the affine map x ↦ target + A (x - source), and the
 * Fréchet mean of a point's images is simply their weighted average.
 *
 * @param matrices the matrix A of each move, in row-major order
 */
record AffineMaps(FlatMeans chart, double[][] sources, double[][] targets, double[][] matrices) {
    /** A move whose probability is below this contributes less than the rounding error, and is skipped. */
    private static final double NEGLIGIBLE = 1e-20;

    /**
     * Returns the affine maps of the moves, or empty unless the mixtures are in a flat space whose dimension is low
     * enough to store the matrices.
     */
    static Optional<AffineMaps> of(
            MixturePlan plan, List<TransportPlan.Move> moves, List<UnaryOperator<double[]>> maps) {
        int d = plan.from().frame().rank();
        return FlatMeans.of(plan.from())
                .filter(any -> !Factors.isHighDimension(d))
                .flatMap(from -> FlatMeans.of(plan.to())
                        .map(to -> new AffineMaps(
                                from,
                                moves.stream()
                                        .map(move -> from.centres()[move.from()])
                                        .toArray(double[][]::new),
                                moves.stream()
                                        .map(move -> to.centres()[move.to()])
                                        .toArray(double[][]::new),
                                maps.stream()
                                        .map(map -> IntStream.range(0, d)
                                                .mapToObj(axis -> map.apply(Vectors.axis(d, axis)))
                                                .toArray(double[][]::new))
                                        .map(columns -> Vectors.join(List.of(Matrices.transposed(columns, d))))
                                        .toArray(double[][]::new))));
    }

    List<double[]> averages(List<double[]> points, List<double[]> moveProbabilities) {
        return ComputedList.of(points.size(), i -> average(points.get(i), moveProbabilities.get(i)));
    }

    private double[] average(double[] point, double[] moveProbabilities) {
        double[] x = chart.toChart().apply(point);
        double[] image = new double[x.length];
        for (int m = 0; m < moveProbabilities.length; m++) {
            if (moveProbabilities[m] > NEGLIGIBLE) {
                double[] matrix = matrices[m];
                double[] source = sources[m];
                for (int row = 0, at = 0; row < x.length; row++) {
                    double value = 0;
                    for (int column = 0; column < x.length; column++) {
                        value += matrix[at++] * (x[column] - source[column]);
                    }
                    image[row] += moveProbabilities[m] * (targets[m][row] + value);
                }
            }
        }
        return chart.fromChart().apply(image);
    }
}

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
 * The moves of a plan in flat space, where each is x ↦ target + A (x - source), and the mean of a point's images is their average.
 *
 * @param matrices each A, row by row
 */
record AffineMaps(FlatMeans chart, double[][] sources, double[][] targets, double[][] matrices) {
    /** A less likely move is lost in rounding. */
    private static final double NEGLIGIBLE = 1e-20;

    /** Returns nothing unless the mixtures are in flat space, and its dimension is small enough for matrices. */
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

    List<double[]> averages(List<double[]> points, List<double[]> chances) {
        return ComputedList.of(points.size(), i -> average(points.get(i), chances.get(i)));
    }

    private double[] average(double[] point, double[] chances) {
        double[] x = chart.toChart().apply(point);
        double[] image = new double[x.length];
        for (int m = 0; m < chances.length; m++) {
            if (chances[m] > NEGLIGIBLE) {
                double[] matrix = matrices[m];
                double[] source = sources[m];
                for (int row = 0, at = 0; row < x.length; row++) {
                    double value = 0;
                    for (int column = 0; column < x.length; column++) {
                        value += matrix[at++] * (x[column] - source[column]);
                    }
                    image[row] += chances[m] * (targets[m][row] + value);
                }
            }
        }
        return chart.fromChart().apply(image);
    }
}

package org.bundlemix.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * The items' scores on their leading principal axes, by a few rounds of subspace iteration from a random start (Halko, Martinsson and Tropp 2011).
 * It treats the items alike, so a permutation test on the scores is exact however far they are from converged.
 */
final class LeadingScores {
    private static final int ROUNDS = 4;
    private static final int SPARE_AXES = 4;

    /** An axis with less than this share of the first one's variance is rounding. */
    private static final double RESOLVED = 1e-9;

    private LeadingScores() {}

    /** Takes centred rows, and returns at most so many axes, each with one score for every row. */
    static List<double[]> ofRows(double[][] rows, int count, RandomGenerator random) {
        int columns = rows[0].length;
        double[][] byColumn = Matrices.transposed(rows, columns);
        return of(
                rows.length,
                block -> Matrices.times(Matrices.times(block, rows, columns), byColumn, rows.length),
                count,
                random);
    }

    /** Does the same by classical scaling, and holds no second matrix. */
    static List<double[]> ofDistances(DistanceMatrix distances, int count, RandomGenerator random) {
        int n = distances.size();
        return of(
                n,
                block -> {
                    double[][] centred =
                            Stream.of(block).map(LinearModel::centred).toArray(double[][]::new);
                    List<double[]> byItem = Parallel.map(n, i -> {
                        double[] row = distances.row(i);
                        for (int j = 0; j < n; j++) {
                            row[j] *= -0.5 * row[j];
                        }
                        return Matrices.apply(centred, row);
                    });
                    return Stream.of(Matrices.transposed(byItem.toArray(double[][]::new), block.length))
                            .map(LinearModel::centred)
                            .toArray(double[][]::new);
                },
                count,
                random);
    }

    /** Takes the product of some vectors with the items' inner products. */
    private static List<double[]> of(int items, UnaryOperator<double[][]> product, int count, RandomGenerator random) {
        double[][] images = Stream.generate(() -> Randoms.normal(items, random))
                .limit(Math.min(items, count + SPARE_AXES))
                .toArray(double[][]::new);
        double[][] basis = images;
        for (int round = 0; round < ROUNDS; round++) {
            List<double[]> orthonormal = new ArrayList<>();
            TermSpace.extend(orthonormal, List.of(images));
            if (orthonormal.isEmpty()) {
                return List.of();
            }
            basis = orthonormal.toArray(double[][]::new);
            images = product.apply(basis);
        }
        Matrices.Eigen small = Matrices.eigen(Matrices.timesTransposed(basis, images));
        double[][] axes = Matrices.times(small.vectors(), basis, items);
        double[] values = small.values();
        return IntStream.range(0, Math.min(count, values.length))
                .filter(k -> values[k] > RESOLVED * Math.abs(values[0]))
                .mapToObj(k -> Vectors.scaled(axes[k], Math.sqrt(values[k])))
                .toList();
    }

    /** Returns scores on about the leading axis, in any unit, by a few rounds of power iteration from the longest row. */
    static double[] roughly(double[][] rows) {
        double[] scores =
                Matrices.apply(rows, Collections.max(List.of(rows), Comparator.comparingDouble(Vectors::norm)));
        for (int round = 0; round < 4; round++) {
            scores = Matrices.apply(
                    rows,
                    Matrices.applyTransposed(
                            rows,
                            Vectors.scaled(scores, 1 / (Vectors.norm(scores) + Double.MIN_NORMAL)),
                            rows[0].length));
        }
        return scores;
    }
}

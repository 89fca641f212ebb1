package org.bundlemix.inference.internal.linear;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.internal.PrincipalAxes;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Gower's centred matrix -½ J D² J, where D² holds the squared distances and J is the centring matrix. Its entries are
 * the inner products of the items about their centroid. Non-Euclidean distances make some eigenvalues negative.
 */
public record Gram(double[][] entries, double trace) {
    public static Gram of(DistanceMatrix distances) {
        double[][] entries = DistancePowers.powers(distances, 2);
        int n = entries.length;
        double[] means =
                Stream.of(entries).mapToDouble(row -> Vectors.total(row) / n).toArray();
        double grandMean = Vectors.total(means) / n;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                entries[i][j] = (means[i] + means[j] - grandMean - entries[i][j]) / 2;
            }
        }
        return new Gram(entries, n * grandMean / 2);
    }

    /**
     * Returns the items' first {@code count} principal coordinates, approximated by
     * {@link PrincipalAxes#sketchedScores randomised sketching}, without storing a second n by n matrix.
     */
    public static List<double[]> sketchedScores(DistanceMatrix distances, int count, RandomGenerator random) {
        return PrincipalAxes.sketchedScores(distances.size(), block -> times(distances, block), count, random);
    }

    private static double[][] times(DistanceMatrix distances, double[][] block) {
        double[][] centred = Stream.of(block).map(LinearModel::centred).toArray(double[][]::new);
        List<double[]> byItem = Parallel.map(distances.size(), i -> {
            double[] row = distances.row(i);
            for (int j = 0; j < row.length; j++) {
                row[j] *= -0.5 * row[j];
            }
            return Matrices.apply(centred, row);
        });
        return Stream.of(Matrices.transposed(byItem.toArray(double[][]::new), block.length))
                .map(LinearModel::centred)
                .toArray(double[][]::new);
    }
}

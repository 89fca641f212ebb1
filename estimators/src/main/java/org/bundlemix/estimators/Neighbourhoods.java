package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.bundlemix.api.Fit;
import org.bundlemix.api.kit.Vectors;

/** Finds the k-modes modes of n weighted items from their distances, for any radius. Each method costs O(n²). */
final class Neighbourhoods {
    private static final double TIE = 1e-9;

    final double[][] distances;

    /** The items' weights, scaled to have mean 1, so that a sum of weights is a number of points. */
    final double[] weights;

    Neighbourhoods(double[][] distances, double[] weights) {
        this.distances = distances;
        this.weights = Vectors.scaled(weights, weights.length / Vectors.total(weights));
    }

    int[] modes(double radius) {
        int n = weights.length;
        double[] remaining = weights.clone();
        double[] neighbours = new double[n];
        for (int i = 0; i < n; i++) {
            count(neighbours, i, radius, weights[i]);
        }
        IntStream.Builder modes = IntStream.builder();
        while (true) {
            double maxNeighbours = IntStream.range(0, n)
                    .filter(i -> remaining[i] > 0)
                    .mapToDouble(i -> neighbours[i])
                    .max()
                    .orElse(0);
            if (maxNeighbours < Math.max(3, 0.05 * n) - TIE) {
                return modes.build().toArray();
            }
            int mode = tightest(i -> remaining[i] > 0 && neighbours[i] >= maxNeighbours - TIE, remaining, radius);
            modes.add(mode);
            for (int i = 0; i < n; i++) {
                if (remaining[i] > 0 && distances[mode][i] <= radius) {
                    count(neighbours, i, radius, -remaining[i]);
                    remaining[i] = 0;
                }
            }
        }
    }

    int medoid() {
        return tightest(i -> true, weights, Double.POSITIVE_INFINITY);
    }

    int[] labels(int[] modes, double radius) {
        return labels(Arrays.stream(modes).mapToObj(mode -> distances[mode]).toList(), weights.length, radius);
    }

    /**
     * Labels each item with its nearest mode within the radius, or as an outlier. {@code fromModes} holds each mode's
     * distances to all items.
     */
    static int[] labels(List<double[]> fromModes, int size, double radius) {
        int[] labels = new int[size];
        for (int i = 0; i < size; i++) {
            labels[i] = Fit.OUTLIER;
            double nearest = Math.nextUp(radius);
            for (int k = 0; k < fromModes.size(); k++) {
                if (fromModes.get(k)[i] < nearest) {
                    nearest = fromModes.get(k)[i];
                    labels[i] = k;
                }
            }
        }
        return labels;
    }

    private void count(double[] neighbours, int item, double radius, double weight) {
        double[] row = distances[item];
        for (int j = 0; j < row.length; j++) {
            neighbours[j] += row[j] <= radius ? weight : 0;
        }
    }

    /**
     * Returns the candidate with the smallest weighted sum of distances to its neighbours, where {@code remaining}
     * holds the weights of the items not yet removed.
     */
    private int tightest(IntPredicate candidate, double[] remaining, double radius) {
        int best = -1;
        double minSum = Double.POSITIVE_INFINITY;
        for (int i = 0; i < remaining.length; i++) {
            if (candidate.test(i)) {
                double sum = 0;
                for (int j = 0; j < remaining.length; j++) {
                    sum += distances[i][j] <= radius ? remaining[j] * distances[i][j] : 0;
                }
                if (best < 0 || sum < minSum) {
                    minSum = sum;
                    best = i;
                }
            }
        }
        return best;
    }
}

package org.bundlemix.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bundlemix.api.DistanceMatrix;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.inference.internal.linear.DistancePowers;
import org.bundlemix.inference.internal.linear.Gram;
import org.bundlemix.inference.internal.linear.LinearModel;

/**
 * Whether steps or a steady drift explain a series better. E-divisive cuts a drift at arbitrary places, so its change
 * points mark events only if the steps win.
 *
 * <p>Both are linear models of the items in the space that their distances imply: one level for each segment, or the
 * better of a line and a parabola in time. Each is scored by the share of the variance that it predicts when every item
 * is left out in turn, which can be negative. The steps also pay for having been placed where they fit best.
 *
 * @param verdict the better explanation
 * @param stepScore the steps' share
 * @param driftScore the drift's share
 */
public record Trend(Verdict verdict, double stepScore, double driftScore) {
    /** The better explanation. */
    public enum Verdict {
        /** No change point is significant. */
        NONE,
        /** The series jumps at its change points. */
        STEP,
        /** The series moves steadily. */
        DRIFT
    }

    /** Placing a step where it fits best flatters it by about as much as three ordinary parameters would, at 2 each. */
    private static final double PLACEMENT = 6;

    /** Compares the segmentation's steps with a drift, in O(n²) for each segment. */
    public static Trend of(DistanceMatrix distances, Segmentation segmentation) {
        return of(distances, segmentation, PLACEMENT);
    }

    /** Does the same with the search's allowance for dependence, under which a step that fits best is flattered more. */
    public static Trend of(DistanceMatrix distances, Segmentation segmentation, EDivisive search) {
        return of(
                distances,
                segmentation,
                PLACEMENT
                        * search.allowedFor(DistancePowers.powers(distances, search.alpha()), segmentation)
                                .inflation(1));
    }

    private static Trend of(DistanceMatrix distances, Segmentation segmentation, double placement) {
        int n = distances.size();
        Gram gram = Gram.of(distances);
        int[] boundaries = segmentation.boundaries();
        if (n < 4 || gram.trace() == 0) {
            return new Trend(Verdict.NONE, 0, 0);
        }
        List<double[]> steps = Arrays.stream(boundaries)
                .mapToObj(boundary -> IntStream.range(0, n)
                        .mapToDouble(t -> t >= boundary ? 1 : 0)
                        .toArray())
                .toList();
        double[] time =
                IntStream.range(0, n).mapToDouble(t -> t - (n - 1) / 2.0).toArray();
        double[] square = Arrays.stream(time).map(t -> t * t).toArray();
        double step = predicted(gram, steps) - placement * alongSteps(gram, boundaries) / gram.trace();
        double drift = Math.max(predicted(gram, List.of(time)), predicted(gram, List.of(time, square)));
        return new Trend(
                boundaries.length == 0 ? Verdict.NONE : step >= drift ? Verdict.STEP : Verdict.DRIFT, step, drift);
    }

    /** Sums, over the steps, the variance within the two segments along the line that joins their centroids. */
    private static double alongSteps(Gram gram, int[] boundaries) {
        int n = gram.entries().length;
        double sum = 0;
        for (int b = 0; b < boundaries.length; b++) {
            int from = b == 0 ? 0 : boundaries[b - 1];
            int to = b == boundaries.length - 1 ? n : boundaries[b + 1];
            double[] contrast = new double[n];
            Arrays.fill(contrast, from, boundaries[b], -1.0 / (boundaries[b] - from));
            Arrays.fill(contrast, boundaries[b], to, 1.0 / (to - boundaries[b]));
            double[] along = Matrices.apply(gram.entries(), contrast);
            double[] left = LinearModel.centred(Arrays.copyOfRange(along, from, boundaries[b]));
            double[] right = LinearModel.centred(Arrays.copyOfRange(along, boundaries[b], to));
            double squaredLength = Vectors.dot(contrast, along);
            sum += squaredLength > 0
                    ? (Vectors.dot(left, left) + Vectors.dot(right, right)) / squaredLength / Math.max(1, to - from - 2)
                    : 0;
        }
        return sum;
    }

    /** A left-out residual is the plain one over 1 - leverage, and its square is a diagonal entry of (I - H) G (I - H). */
    private static double predicted(Gram gram, List<double[]> columns) {
        int n = gram.entries().length;
        double[][] basis = LinearModel.centredBasis(columns);
        double[][] images = Matrices.times(basis, gram.entries(), n);
        double[][] inner = Matrices.timesTransposed(basis, images);
        double[][] loadings = Matrices.transposed(basis, n);
        double[][] imageLoadings = Matrices.transposed(images, n);
        double residuals = 0;
        for (int i = 0; i < n; i++) {
            double[] q = loadings[i];
            double square = gram.entries()[i][i]
                    - 2 * Vectors.dot(q, imageLoadings[i])
                    + Vectors.dot(q, Matrices.apply(inner, q));
            residuals += square / Math.pow(Math.max(1e-6, 1 - 1.0 / n - Vectors.dot(q, q)), 2);
        }
        return 1 - residuals / (gram.trace() * Math.pow(n / (n - 1.0), 2));
    }
}

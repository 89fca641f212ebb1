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
 * A comparison of two explanations of a series: steps at the change points found by {@link EDivisive}, or a steady
 * drift. E-divisive splits a drift at arbitrary points, so its change points mark real events only if steps explain the
 * series better than a drift does.
 *
 * <p>Both explanations are linear models for the items' principal coordinates. The step model has one mean per segment,
 * and the drift model is the better of a line and a parabola in time. Each model is scored by its leave-one-out
 * cross-validated R², which can be negative. The step model is also penalised, because its change points were chosen to
 * fit the data.
 *
 * @param verdict the model that explains the series better
 * @param stepScore the cross-validated R² of the step model, minus its penalty
 * @param driftScore the cross-validated R² of the drift model
 */
public record Trend(Verdict verdict, double stepScore, double driftScore) {
    /** Which model explains a series better: steps or a steady drift. */
    public enum Verdict {
        /** No change point is significant. */
        NONE,
        /** The series jumps at its change points. */
        STEP,
        /** The series changes gradually, so its change points do not mark events. */
        DRIFT
    }

    /**
     * The penalty for each step, in units of the residual variance. Choosing a step's location to fit the data causes
     * about as much optimism as three ordinary parameters, at 2 each as in Mallows's Cp.
     */
    private static final double SELECTION_PENALTY = 6;

    /**
     * Compares steps at the significant change points of {@code segmentation} with a steady drift. Costs O(n²) per
     * segment for n items.
     */
    public static Trend of(DistanceMatrix distances, Segmentation segmentation) {
        return of(distances, segmentation, SELECTION_PENALTY);
    }

    /**
     * Compares a step model with a steady drift, like {@link #of(DistanceMatrix, Segmentation)}, but allows for
     * autocorrelation. If {@code search} adjusts for serial dependence, the step model is penalised more heavily,
     * because a step placed at its best location can fit autocorrelated noise well.
     */
    public static Trend of(DistanceMatrix distances, Segmentation segmentation, EDivisive search) {
        return of(
                distances,
                segmentation,
                SELECTION_PENALTY
                        * search.adjustedDependence(DistancePowers.powers(distances, search.alpha()), segmentation)
                                .inflation(1));
    }

    private static Trend of(DistanceMatrix distances, Segmentation segmentation, double penalty) {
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
        double step = leaveOneOutRSquared(gram, steps) - penalty * varianceAlongSteps(gram, boundaries) / gram.trace();
        double drift =
                Math.max(leaveOneOutRSquared(gram, List.of(time)), leaveOneOutRSquared(gram, List.of(time, square)));
        return new Trend(
                boundaries.length == 0 ? Verdict.NONE : step >= drift ? Verdict.STEP : Verdict.DRIFT, step, drift);
    }

    /**
     * Returns the sum over the steps of the pooled variance within the two adjacent segments, measured along the line
     * that joins their centroids.
     */
    private static double varianceAlongSteps(Gram gram, int[] boundaries) {
        int n = gram.entries().length;
        double sum = 0;
        for (int b = 0; b < boundaries.length; b++) {
            int from = b == 0 ? 0 : boundaries[b - 1];
            int to = b == boundaries.length - 1 ? n : boundaries[b + 1];
            double[] contrast = new double[n];
            Arrays.fill(contrast, from, boundaries[b], -1.0 / (boundaries[b] - from));
            Arrays.fill(contrast, boundaries[b], to, 1.0 / (to - boundaries[b]));
            double[] scores = Matrices.apply(gram.entries(), contrast);
            double[] left = LinearModel.centred(Arrays.copyOfRange(scores, from, boundaries[b]));
            double[] right = LinearModel.centred(Arrays.copyOfRange(scores, boundaries[b], to));
            double squaredLength = Vectors.dot(contrast, scores);
            sum += squaredLength > 0
                    ? (Vectors.dot(left, left) + Vectors.dot(right, right)) / squaredLength / Math.max(1, to - from - 2)
                    : 0;
        }
        return sum;
    }

    /**
     * Returns the leave-one-out R² of a linear model. A deleted residual is the ordinary residual divided by 1 -
     * leverage, and the squared ordinary residuals are the diagonal of (I - H) G (I - H), for hat matrix H and Gram
     * matrix G.
     */
    private static double leaveOneOutRSquared(Gram gram, List<double[]> columns) {
        int n = gram.entries().length;
        double[][] basis = LinearModel.centredBasis(columns);
        double[][] images = Matrices.times(basis, gram.entries(), n);
        double[][] inner = Matrices.timesTransposed(basis, images);
        double[][] loadings = Matrices.transposed(basis, n);
        double[][] imageLoadings = Matrices.transposed(images, n);
        double press = 0;
        for (int i = 0; i < n; i++) {
            double[] q = loadings[i];
            double square = gram.entries()[i][i]
                    - 2 * Vectors.dot(q, imageLoadings[i])
                    + Vectors.dot(q, Matrices.apply(inner, q));
            press += square / Math.pow(Math.max(1e-6, 1 - 1.0 / n - Vectors.dot(q, q)), 2);
        }
        return 1 - press / (gram.trace() * Math.pow(n / (n - 1.0), 2));
    }
}

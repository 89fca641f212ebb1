package org.bundlemix.api.internal;

import java.io.Serializable;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.TangentSpace;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;

/**
 * Computes a Fréchet mean by Riemannian gradient descent on half the mean squared distance (Karcher 1977), with the
 * step sizes of Barzilai and Borwein (1988). Each step evaluates one Riemannian logarithm per point.
 */
public final class Descent {
    private static final int MAX_STEPS = 500;
    private static final int CHUNK = 512;

    /**
     * For points with at least this many values, Riemannian logarithms are costly enough to compute in parallel,
     * {@link #BATCH} at a time. They are still summed in index order.
     */
    private static final int LONG_POINT = 1024;

    private static final int BATCH = 16;

    /**
     * The descent stops when the gradient's norm falls to this fraction of the points' root-mean-square distance from
     * the current estimate.
     */
    private static final double TARGET = 1e-13;

    /**
     * A looser relative tolerance on the gradient, which still counts as convergence when rounding error prevents
     * further progress.
     */
    private static final double ACCEPTABLE = 1e-7;

    /**
     * The number of consecutive failed steps allowed once the gradient is {@link #ACCEPTABLE}. Until then,
     * {@link #MAX_FAILURES} are allowed.
     */
    private static final int FAILURES_WHEN_ACCEPTABLE = 2;

    private static final int MAX_FAILURES = 30;

    private Descent() {}

    /**
     * The negative gradient and the objective at one base point.
     *
     * @param direction the weighted sum of the points' Riemannian logarithms, which is the direction of steepest
     *     descent
     * @param squares the weighted sum of the squared norms of those logarithms
     */
    public record Gradient(double[] direction, double squares) implements Serializable {
        public Gradient plus(Gradient other) {
            return new Gradient(Vectors.sum(direction, 1, other.direction), squares + other.squares);
        }
    }

    /**
     * Returns the weighted sums of the points' Riemannian logarithms and of their squared norms. The sums are taken in
     * fixed chunks, so that rounding does not depend on the number of threads.
     */
    public static Gradient gradient(TangentSpace space, List<double[]> points, double[] weights) {
        BlockGeometry.expectLogs(space, points);
        List<Gradient> parts = Parallel.chunks(points.size(), CHUNK, (from, to) -> {
            double[] direction = new double[0];
            double squares = 0;
            int batch = points.get(from).length < LONG_POINT ? 1 : BATCH;
            List<double[]> logs = List.of();
            for (int i = from; i < to; i++) {
                int first = i;
                if (batch > 1 && (i - from) % batch == 0) {
                    logs = Parallel.map(
                            Math.min(batch, to - i),
                            k -> weights[first + k] == 0 ? new double[0] : space.log(points.get(first + k)));
                }
                if (weights[i] != 0) {
                    double[] log = batch > 1 ? logs.get((i - from) % batch) : space.log(points.get(i));
                    direction = direction.length == 0 ? new double[log.length] : direction;
                    Vectors.add(direction, weights[i], log);
                    squares += weights[i] * space.inner(log, log);
                }
            }
            return new Gradient(direction, squares);
        });
        return parts.stream()
                .filter(part -> part.direction.length > 0)
                .reduce(Gradient::plus)
                .orElseThrow();
    }

    /**
     * Runs gradient descent from {@code start}.
     *
     * @param gradientAt returns the gradient at any point, for weights that sum to 1
     */
    public static FrechetMean run(Manifold manifold, double[] start, Function<double[], Gradient> gradientAt) {
        try (Meter meter = Meter.open("Finding the mean")) {
            return run(manifold, start, gradientAt, meter);
        }
    }

    private static FrechetMean run(
            Manifold manifold, double[] start, Function<double[], Gradient> gradientAt, Meter meter) {
        double[] point = start;
        TangentSpace space = manifold.at(point);
        Gradient gradient = gradientAt.apply(point);
        double slope = length(space, gradient.direction);
        double resolution = 4 * Math.ulp(Math.max(1, Vectors.maxAbs(start)));
        double firstSlope = slope;
        double step = 1;
        int steps = 0;
        int failures = 0;
        while (steps < MAX_STEPS && slope > TARGET * Math.sqrt(Math.abs(gradient.squares))) {
            boolean acceptable = slope <= ACCEPTABLE * Math.sqrt(Math.abs(gradient.squares));
            if (failures > (acceptable ? FAILURES_WHEN_ACCEPTABLE : MAX_FAILURES)) {
                break;
            }
            steps++;
            double[] next = space.exp(Vectors.scaled(gradient.direction, step));
            TangentSpace nextSpace;
            Gradient nextGradient;
            try {
                nextSpace = manifold.at(next);
                nextGradient = gradientAt.apply(next);
            } catch (BadInputException overshot) {
                step /= 2;
                failures++;
                continue;
            }
            double nextSlope = length(nextSpace, nextGradient.direction);
            // Near the minimum the objective is flat to rounding, and only the gradient shows progress.
            double noise = 1e-7 * Math.abs(gradient.squares);
            if (nextGradient.squares < gradient.squares - noise
                    || (nextGradient.squares <= gradient.squares + noise && nextSlope < slope)
                    || (!acceptable && nextGradient.squares < gradient.squares)) {
                // The secant of the directional derivative along the step estimates the curvature (Barzilai and
                // Borwein).
                double remaining =
                        -nextSpace.inner(nextGradient.direction, nextSpace.log(point)) / (step * slope * slope);
                step = remaining < 1 ? Math.max(1e-3, step / (1 - remaining)) : 2 * step;
                // For points spread over a whole sphere the objective is nearly flat, so allow long steps, but bound
                // them.
                step = Math.min(
                        step, Math.max(1, Math.min(1e4, Math.sqrt(Math.abs(nextGradient.squares)) / 8 / nextSlope)));
                point = next;
                space = nextSpace;
                gradient = nextGradient;
                slope = nextSlope;
                failures = 0;
                meter.converge(firstSlope, slope, TARGET * Math.sqrt(Math.abs(gradient.squares)));
            } else {
                step /= step > 8 ? 4 : 2;
                failures++;
                if (slope <= resolution) {
                    // The gradient is below the rounding error of the point, so no shorter step can do better.
                    break;
                }
            }
        }
        double spread = Math.sqrt(Math.abs(gradient.squares));
        return FrechetMean.of(point, slope <= ACCEPTABLE * spread || slope <= 1e-12 || isStuck(space, gradient), steps);
    }

    /**
     * Returns whether a full gradient step would move the point by no more than the rounding error of its coordinates.
     */
    private static boolean isStuck(TangentSpace space, Gradient gradient) {
        double[] here = space.exp(new double[gradient.direction.length]);
        return Vectors.maxAbs(Vectors.sum(space.exp(gradient.direction), -1, here))
                <= 2 * Math.ulp(Vectors.maxAbs(here));
    }

    /**
     * Returns a starting point for the descent: of up to 8 evenly spaced candidates, the one with the smallest weighted
     * sum of squared distances to up to 32 evenly spaced points.
     */
    public static double[] centralPoint(Manifold manifold, List<double[]> points, double[] weights) {
        double[] shares = Checks.shares("weight", weights, points.size());
        int[] counted =
                IntStream.range(0, shares.length).filter(i -> shares[i] > 0).toArray();
        double[] best = points.get(counted[0]);
        List<double[]> others = Indices.select(points, Indices.select(counted, Indices.spread(counted.length, 32)));
        double minSum = Double.POSITIVE_INFINITY;
        for (int candidate : Indices.spread(counted.length, 8)) {
            ToDoubleFunction<double[]> from = manifold.distanceFrom(points.get(counted[candidate]));
            BlockGeometry.of(manifold).expectDistances(points.get(counted[candidate]), others);
            double sum = 0;
            for (int other : Indices.spread(counted.length, 32)) {
                double distance = from.applyAsDouble(points.get(counted[other]));
                sum += shares[counted[other]] * distance * distance;
            }
            if (sum < minSum) {
                minSum = sum;
                best = points.get(counted[candidate]);
            }
        }
        return best;
    }

    private static double length(TangentSpace space, double[] vector) {
        return Math.sqrt(Math.max(0, space.inner(vector, vector)));
    }
}

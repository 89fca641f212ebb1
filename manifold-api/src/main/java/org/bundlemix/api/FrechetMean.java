package org.bundlemix.api;

import java.util.List;
import org.bundlemix.api.internal.Descent;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * The result of computing a Fréchet mean, the point that minimises a weighted sum of squared geodesic distances. It
 * holds the point found and whether the iteration converged.
 */
public final class FrechetMean {
    private final double[] point;
    private final boolean converged;
    private final int iterations;

    private FrechetMean(double[] point, boolean converged, int iterations) {
        this.point = point.clone();
        this.converged = converged;
        this.iterations = iterations;
    }

    /**
     * Wraps a Fréchet mean that has already been computed, either by a manifold's own iterative algorithm or in closed
     * form.
     */
    public static FrechetMean of(double[] point, boolean converged, int iterations) {
        return new FrechetMean(point, converged, iterations);
    }

    /**
     * Computes a weighted Fréchet mean by Riemannian gradient descent from {@code start}, with step sizes that adapt to
     * the curvature. The result is a local minimum. Each step evaluates one Riemannian logarithm per point.
     *
     * @throws BadInputException if there are no points, or a weight is negative
     */
    public static FrechetMean descend(Manifold manifold, List<double[]> points, double[] weights, double[] start) {
        double[] shares = Checks.shares("weight", weights, points.size());
        return Descent.run(manifold, start, base -> Descent.gradient(manifold.at(base), points, shares));
    }

    /** Returns the Fréchet mean or, if the iteration did not converge, the best point that it found. */
    public double[] point() {
        return point.clone();
    }

    /**
     * Returns whether the algorithm that computed this mean converged to a stationary point of the sum of squared
     * distances.
     */
    public boolean converged() {
        return converged;
    }

    /** Returns the number of iterations used to compute the mean. */
    public int iterations() {
        return iterations;
    }

    @Override
    public String toString() {
        return "FrechetMean[" + Texts.brief(point) + (converged ? ", converged in " : ", not converged in ")
                + Texts.counted(iterations, "step") + "]";
    }
}

package org.bundlemix.cli.internal.bridge;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Clusters;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Manifold;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;

/**
 * The result of an estimator written in another language: cluster labels, a mixture or both, and optionally the
 * estimator's own density.
 */
public final class GivenFit {
    /**
     * The finite-difference step, as a fraction of each axis of a covariance, for converting that covariance from
     * observation coordinates to frame coordinates.
     */
    private static final double STEP = 1e-3;

    /** A probability density that is evaluated in the caller's language. */
    public interface Density {
        /**
         * Returns the log-density of each observation. The observations are concatenated, with {@code width} values
         * each. An empty array means that the evaluation failed.
         */
        double[] logDensities(double[] observations, int width);
    }

    private record Parameters(double[] weights, double[] means, double[] covariances) {}

    private Optional<int[]> labels = Optional.empty();
    private Optional<Parameters> parameters = Optional.empty();
    private Optional<Density> density = Optional.empty();

    /** Creates an empty fit. A fit that is given neither labels nor a mixture means that the estimator failed. */
    public GivenFit() {}

    /** Sets the cluster index of each observation, with -1 for an outlier. */
    public void setLabels(int[] labels) {
        this.labels = Optional.of(labels.clone());
    }

    /**
     * Sets the fitted mixture, with the components' means and covariances each concatenated into one array. A
     * covariance with one row for each value of an observation is taken to be in observation coordinates, and any other
     * in the coordinates of the manifold's default frame.
     */
    public void setMixture(double[] weights, double[] means, double[] covariances) {
        parameters = Optional.of(new Parameters(weights.clone(), means.clone(), covariances.clone()));
    }

    /** Sets the density with which held-out points are scored. */
    public void setDensity(Density density) {
        this.density = Optional.of(density);
    }

    boolean isEmpty() {
        return labels.isEmpty() && parameters.isEmpty();
    }

    Fit on(Sample sample, Trivialization frame, Plugins plugins) {
        labels.ifPresent(given -> Checks.count("labels (one for each observation)", given.length, sample.size()));
        Fit fit = parameters
                .map(given -> mixture(given, frame, plugins))
                .map(mixture -> Fit.of(
                        mixture,
                        labels.orElseGet(() -> sample.points().stream()
                                .mapToInt(mixture.density()::assign)
                                .toArray()),
                        Diagnostics.EXACT))
                .orElseGet(() -> Clusters.of(sample, labels.orElseThrow()).fit(frame, Diagnostics.EXACT));
        return density.map(own -> fit.withLogDensities(points -> {
                    List<double[]> observations = observations(sample.manifold(), points);
                    return own.logDensities(Vectors.join(observations), observations.get(0).length);
                }))
                .orElse(fit);
    }

    static List<double[]> observations(Manifold manifold, List<double[]> points) {
        return points.stream().map(manifold::toObservation).toList();
    }

    private static GaussianMixture mixture(Parameters given, Trivialization frame, Plugins plugins) {
        Manifold manifold = frame.manifold();
        int count = Checks.atLeast("the number of components in a given mixture", given.weights.length, 1);
        int width = manifold.toObservation(manifold.origin()).length;
        Checks.count("values in each component's mean", given.means.length / count, width);
        int side = (int) Math.round(Math.sqrt((double) given.covariances.length / count));
        boolean inFrame = side != width;
        if (inFrame && side != frame.rank()) {
            throw new BadInputException(
                    "a covariance has " + side + " rows, but on the manifold " + manifold.spec() + " it needs "
                            + frame.rank() + " rows if it is written in the moving frame (a tangent basis), or " + width
                            + " rows if it is written in the observations' coordinates");
        }
        Trivialization own = inFrame ? plugins.frame(manifold) : frame;
        double[][] means = Matrices.rows(given.means, width);
        double[][] matrices = Matrices.rows(given.covariances, side * side);
        List<Gaussian> components = IntStream.range(0, count)
                .mapToObj(k -> {
                    Covariance covariance = Covariance.ofMatrix(Matrices.rows(matrices[k], side));
                    double[] mean = pointNear(manifold, means[k]);
                    return Gaussian.of(
                            mean, inFrame ? covariance : pushedForward(covariance, means[k], Chart.of(own, mean), own));
                })
                .toList();
        return GaussianMixture.of(own, given.weights, components).inFrame(frame);
    }

    /**
     * Converts a covariance of observations around {@code mean} to frame coordinates, by linearising the projection of
     * observations onto the manifold (the delta method).
     */
    private static Covariance pushedForward(Covariance covariance, double[] mean, Chart chart, Trivialization frame) {
        Function<double[], double[]> coordinates = values -> chart.coordinates(pointNear(frame.manifold(), values));
        return Covariance.ofFactor(
                frame.rank(),
                Stream.of(covariance.fullFactor())
                        .map(axis -> Vectors.scaled(
                                Vectors.sum(
                                        coordinates.apply(Vectors.sum(mean, STEP, axis)),
                                        -1,
                                        coordinates.apply(Vectors.sum(mean, -STEP, axis))),
                                0.5 / STEP))
                        .toArray(double[][]::new));
    }

    private static double[] pointNear(Manifold manifold, double[] observation) {
        return manifold.toPoint(manifold.project(observation));
    }
}

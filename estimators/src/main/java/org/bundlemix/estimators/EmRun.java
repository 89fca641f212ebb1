package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.FrechetMean;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Vectors;
import org.jspecify.annotations.Nullable;

/** One run of expectation-maximisation. */
final class EmRun {
    private static final double LEAST_MASS = 2;

    /**
     * A small component can gain an axis, lose the points that allowed it, and so go round for ever. Once the score has fallen
     * so often, no component gains an axis.
     */
    private static final int FALLS_OF_A_CYCLE = 8;

    private record Component(double mass, double[] mean, CovarianceStructure.FittedCovariance shape) {}

    /** What stays the same in all the runs of one search. */
    record Model(Trivialization frame, CovarianceStructure structure, double pooledVariance, ColumnScales scales) {
        ScaledChart chart(double[] mean) {
            return new ScaledChart(Chart.of(frame, mean), scales);
        }
    }

    private final WeightedPoints cloud;
    private final @Nullable PointBlocks blocks;
    private final Model model;
    private final double mass;
    private final double price;

    private List<Component> components = List.of();
    private Expectation expectation = new Expectation(new double[0][], Double.NEGATIVE_INFINITY, List.of());
    private double score;
    private int iterations;
    private int falls;
    private boolean converged;
    private boolean fullMeans;

    private EmRun(WeightedPoints cloud, Model model) {
        this.cloud = cloud;
        this.model = model;
        this.blocks =
                BlockExpectation.repays(cloud.size(), model.frame.rank()) ? new PointBlocks(cloud, model.frame) : null;
        this.mass = cloud.mass();
        this.price = Math.log(mass) / 2;
    }

    static EmRun from(Partition partition, WeightedPoints cloud, Model model) {
        EmRun run = new EmRun(cloud, model);
        run.expectation = Expectation.of(partition);
        run.maximise(partition.centres());
        run.expect();
        return run;
    }

    /** Returns this run continued on other points. */
    EmRun on(WeightedPoints other) {
        EmRun run = new EmRun(other, model);
        run.components = components;
        run.iterations = iterations;
        run.fullMeans = fullMeans;
        run.expect();
        return run;
    }

    /** Returns the log-likelihood less the BIC penalty. */
    double score() {
        return score;
    }

    /** Iterates until the score changes by less than the tolerance for each point. */
    EmRun converge(double tolerance, int cap) {
        converged = false;
        while (!converged && iterations < cap) {
            double before = score;
            int size = components.size();
            maximise(components.stream().map(Component::mean).toList());
            expect();
            iterations++;
            converged = Math.abs(score - before) <= tolerance * mass;
            // Under strong negative curvature one gradient step overshoots the mean.
            fullMeans |=
                    size == components.size() && score < before - 0.01 * mass && (blocks == null || !blocks.isFlat());
            falls += size == components.size() && score < before - tolerance * mass ? 1 : 0;
        }
        return this;
    }

    Fit fit(Shrinkage shrinkage) {
        int[] order = Indices.sortedBy(components.size(), k -> -components.get(k).mass);
        GaussianMixture mixture = GaussianMixture.of(
                model.frame,
                Arrays.stream(order).mapToDouble(k -> components.get(k).mass).toArray(),
                Arrays.stream(order)
                        .mapToObj(k -> Gaussian.of(
                                components.get(k).mean,
                                model.scales.unscaled(components.get(k).shape.covariance(intensity(shrinkage, k)))))
                        .toList());
        return Fit.of(mixture, expectation.labels(order), Diagnostics.of("EM", converged, iterations));
    }

    private double intensity(Shrinkage shrinkage, int k) {
        if (shrinkage == Shrinkage.NONE) {
            return 0;
        }
        WeightedPoints own = expectation.members(cloud, k);
        if (own.size() == 0) {
            return 0;
        }
        Covariance shrunk = shrinkage.covariance(
                own.points().stream()
                        .map(model.chart(components.get(k).mean)::coordinates)
                        .toList(),
                own.weights());
        return shrunk.trace() == 0 ? 0 : Math.min(1, shrunk.noise() * shrunk.dimension() / shrunk.trace());
    }

    private void expect() {
        double total = components.stream().mapToDouble(Component::mass).sum();
        List<Expectation.Term> terms = components.stream()
                .map(c -> new Expectation.Term(Math.log(c.mass / total), c.mean, c.shape.density()))
                .toList();
        expectation = blocks == null
                ? Expectation.of(cloud, model.frame, model.scales, terms)
                : BlockExpectation.of(blocks, model.scales, terms, expectation.responsibilities());
        score = expectation.logLikelihood()
                + mass * model.scales.logDeterminant()
                - price
                        * components.stream()
                                .mapToDouble(c -> c.shape.parameters())
                                .sum();
    }

    private void maximise(List<double[]> means) {
        double[] masses = new double[means.size()];
        Arrays.setAll(masses, k -> expectation.mass(cloud, k));
        int[] kept = IntStream.range(0, masses.length)
                .filter(k -> masses[k] >= LEAST_MASS - 1e-9 || k == Vectors.argMax(masses))
                .toArray();
        IntFunction<CovarianceStructure> structure = k -> falls < FALLS_OF_A_CYCLE
                ? model.structure
                : model.structure.withAtMost(components.get(k).shape.axes().length);
        components = fullMeans || expectation.scatters().isEmpty()
                ? Parallel.map(
                        kept.length,
                        j -> fromPoints(
                                expectation.members(cloud, kept[j]), means.get(kept[j]), structure.apply(kept[j])))
                : Arrays.stream(kept)
                        .mapToObj(k -> fromSums(expectation.scatters().get(k), means.get(k), structure.apply(k)))
                        .toList();
    }

    private Component fromPoints(WeightedPoints own, double[] mean, CovarianceStructure structure) {
        ScaledChart chart = model.chart(
                fullMeans
                        ? FrechetMean.descend(cloud.manifold(), own.points(), own.weights(), mean)
                                .point()
                        : mean);
        CovarianceStructure.FittedCovariance shape = structure.fit(
                own.points().stream().map(chart::coordinates).toList(), own.weights(), model.pooledVariance, price);
        return new Component(own.mass(), chart.point(shape.average()), shape);
    }

    private Component fromSums(Scatter scatter, double[] mean, CovarianceStructure structure) {
        CovarianceStructure.FittedCovariance shape = structure.fit(scatter, model.pooledVariance, price);
        return new Component(scatter.mass(), model.chart(mean).point(shape.average()), shape);
    }
}

package org.bundlemix.estimators;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bundlemix.api.Chart;
import org.bundlemix.api.Covariance;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.ColumnScales;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.internal.NormalDensity;
import org.bundlemix.api.kit.FlatTangents;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Matrices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Maximisation.Component;
import org.jspecify.annotations.Nullable;

/** One run of expectation-maximisation. */
final class EmRun {
    private static final double MIN_MASS = 2;

    /**
     * A small component can gain a principal axis, lose the points that justified the axis, and so cycle for ever. Once
     * the score has decreased this many times, no component's rank may increase.
     */
    private static final int MAX_SCORE_DECREASES = 8;

    /**
     * While a run iterates, the cached {@link LogVolumes} of a mean are reused until the mean has moved by this
     * multiple of the pooled standard deviation.
     */
    private static final double STALE_VOLUMES = 0.3;

    /** The settings that stay fixed during a run, and that runs from different starts share. */
    record Model(Trivialization frame, CovarianceFamily family, double pooledVariance, ColumnScales scales) {
        ScaledChart chart(double[] mean) {
            return new ScaledChart(Chart.of(frame, mean), scales);
        }
    }

    private final WeightedPoints cloud;
    private final @Nullable PointBlocks blocks;
    private final Model model;
    private final double mass;
    private final double penalty;
    private final boolean flat;

    private List<Component> components = List.of();
    private Expectation expectation = new Expectation(new double[0][], Double.NEGATIVE_INFINITY, List.of());
    private List<LogVolumes> volumes = List.of();
    private Optional<Background> background = Optional.empty();
    private double score;
    private int iterations;
    private int scoreDecreases;
    private boolean converged;
    private boolean fullMeans;

    private EmRun(WeightedPoints cloud, Model model) {
        this.cloud = cloud;
        this.model = model;
        this.blocks = BlockExpectation.isWorthwhile(cloud.size(), model.frame.rank())
                ? new PointBlocks(cloud, model.frame)
                : null;
        this.mass = cloud.mass();
        this.penalty = Math.log(mass) / 2;
        this.flat = cloud.manifold().at(cloud.points().get(0)) instanceof FlatTangents;
    }

    static EmRun from(Partition partition, WeightedPoints cloud, Model model) {
        EmRun run = new EmRun(cloud, model);
        run.expectation = Expectation.of(partition);
        run.maximise(partition.centres());
        run.expect();
        return run;
    }

    /** Returns a new run of the model {@code other}, initialised with this run's responsibilities. */
    EmRun restartedAs(Model other) {
        EmRun run = new EmRun(cloud, other);
        run.expectation =
                new Expectation(Matrices.copy(expectation.responsibilities()), Double.NEGATIVE_INFINITY, List.of());
        run.fullMeans = fullMeans;
        run.maximise(components.stream().map(Component::mean).toList());
        run.expect();
        return run;
    }

    /** Returns a run that continues from this run's components, on the points {@code other}. */
    EmRun on(WeightedPoints other) {
        return on(other, background.map(own -> own.on(other, model.frame)));
    }

    /**
     * Like {@link #on(WeightedPoints)}, but with the given background component, which must have been evaluated on the
     * points {@code other}.
     */
    EmRun on(WeightedPoints other, Optional<Background> otherBackground) {
        EmRun run = new EmRun(other, model);
        run.background = otherBackground;
        run.components = components;
        run.iterations = iterations;
        run.fullMeans = fullMeans;
        run.expect();
        return run;
    }

    /** Returns the log-likelihood minus the BIC penalty, so that higher is better. */
    double score() {
        return score;
    }

    int size() {
        return components.size();
    }

    /**
     * Returns the score minus {@code entropyWeight} times the entropy of the responsibilities. This is the BIC at
     * weight 0, and the integrated completed likelihood (ICL) at weight 1.
     */
    double criterion(double entropyWeight) {
        return score - entropyWeight * expectation.entropy(cloud.weights());
    }

    double backgroundShare() {
        return background.map(Background::share).orElse(0.0);
    }

    /**
     * Iterates until the score changes by at most {@code tolerance} per point, or the run has made
     * {@code maxIterations} iterations in all.
     */
    EmRun converge(double tolerance, int maxIterations) {
        try (Meter meter = Meter.open("Fitting by EM")) {
            return converge(tolerance, maxIterations, meter);
        }
    }

    private EmRun converge(double tolerance, int maxIterations, Meter meter) {
        double largestGain = 0;
        converged = false;
        while (!converged && iterations < maxIterations) {
            double before = score;
            int size = components.size();
            maximise(components.stream().map(Component::mean).toList());
            expect();
            iterations++;
            double gain = Math.abs(score - before);
            converged = gain <= tolerance * mass;
            largestGain = Math.max(largestGain, gain);
            meter.converge(largestGain, gain, tolerance * mass);
            meter.reach((double) iterations / maxIterations);
            // Under strong negative curvature one gradient step overshoots the Fréchet mean, so if the score drops,
            // iterate each mean to convergence from now on.
            fullMeans |=
                    size == components.size() && score < before - 0.01 * mass && (blocks == null || !blocks.isFlat());
            scoreDecreases += size == components.size() && score < before - tolerance * mass ? 1 : 0;
        }
        if (!flat) {
            expect(0);
        }
        return this;
    }

    /**
     * Returns the run's result as a fit, with the heaviest component first. A point is labelled an outlier if the
     * components that are kept have a total responsibility for it below one half.
     *
     * @param broadest if present, components wider than this Gaussian are treated as background and left out, provided
     *     that the remaining components hold more than half of the weight
     */
    Fit fit(Shrinkage shrinkage, Optional<Gaussian> broadest) {

        int[] heaviestFirst =
                Indices.sortedBy(components.size(), k -> -components.get(k).mass());
        int[] order = broadest.map(whole -> narrowerThan(whole, heaviestFirst)).orElse(heaviestFirst);
        double[] intensities = intensities(shrinkage);
        GaussianMixture mixture = GaussianMixture.of(
                model.frame,
                Arrays.stream(order).mapToDouble(k -> components.get(k).mass()).toArray(),
                Arrays.stream(order)
                        .mapToObj(k -> Gaussian.of(
                                components.get(k).mean(),
                                model.scales.unscaled(components.get(k).shape().covariance(intensities[k]))))
                        .toList());
        int[] labels = expectation.labels(order);
        if (background.isPresent() || order.length < components.size()) {
            double[] left = expectation.remainingResponsibility(order);
            Arrays.setAll(labels, i -> left[i] > 0.5 ? Fit.OUTLIER : labels[i]);
        }
        return Fit.of(mixture, labels, Diagnostics.of("EM", converged, iterations));
    }

    private int[] narrowerThan(Gaussian whole, int[] order) {
        double logPeak = NormalDensity.of(whole.covariance()).logPeak() - model.scales.logDeterminant();
        int[] narrow = Arrays.stream(order)
                .filter(k -> components.get(k).shape().density().logPeak() > logPeak)
                .toArray();
        return Arrays.stream(narrow).mapToDouble(k -> components.get(k).mass()).sum()
                        > (1 - Background.MAX_SHARE) * mass
                ? narrow
                : order;
    }

    /**
     * Returns each component's shrinkage intensity. Tied or proportional covariances all get the weighted mean
     * intensity, so that they stay tied or proportional.
     */
    private double[] intensities(Shrinkage shrinkage) {
        double[] own = IntStream.range(0, components.size())
                .mapToDouble(k -> intensity(shrinkage, k))
                .toArray();
        double[] masses = components.stream().mapToDouble(Component::mass).toArray();
        return model.family.sharing() == CovarianceFamily.Sharing.NOTHING
                ? own
                : Vectors.filled(own.length, Vectors.dot(own, masses) / Vectors.total(masses));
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
                        .map(model.chart(components.get(k).mean())::coordinates)
                        .toList(),
                own.weights());
        return shrunk.trace() == 0 ? 0 : Math.min(1, shrunk.noise() * shrunk.dimension() / shrunk.trace());
    }

    private void expect() {
        expect(STALE_VOLUMES * Math.sqrt(model.pooledVariance));
    }

    /**
     * Runs the expectation step, reusing the cached {@link LogVolumes} of each mean that has moved by less than the
     * distance {@code stale}.
     */
    private void expect(double stale) {
        double total = components.stream().mapToDouble(Component::mass).sum() / (1 - backgroundShare());
        List<Expectation.Term> terms = components.stream()
                .map(c -> new Expectation.Term(
                        Math.log(c.mass() / total), c.mean(), c.shape().density()))
                .toList();
        List<LogVolumes> earlier = volumes;
        volumes = IntStream.range(0, flat ? 0 : terms.size())
                .mapToObj(k -> earlier.size() == terms.size()
                        ? earlier.get(k).near(terms.get(k).mean(), stale)
                        : new LogVolumes(cloud, terms.get(k).mean()))
                .toList();
        Expectation.Density density =
                new Expectation.Density(terms, volumes, background.map(own -> own.terms(model.scales)));
        expectation = blocks == null
                ? Expectation.of(cloud, model.frame, model.scales, density)
                : BlockExpectation.of(blocks, model.scales, density, expectation.responsibilities());
        score = expectation.logLikelihood()
                + mass * model.scales.logDeterminant()
                - penalty
                        * components.stream()
                                .mapToDouble(c -> c.shape().parameters())
                                .sum()
                - (background.isPresent() ? penalty * Background.PARAMETERS : 0);
    }

    private void maximise(List<double[]> means) {
        double[] masses = new double[means.size()];
        Arrays.setAll(masses, k -> expectation.mass(cloud, k));
        int[] kept = IntStream.range(0, masses.length)
                .filter(k -> masses[k] >= MIN_MASS - 1e-9 || k == Vectors.argMax(masses))
                .toArray();
        background = background.map(own -> {
            double[] left = expectation.remainingResponsibility(
                    IntStream.range(0, masses.length).toArray());
            Arrays.setAll(left, i -> left[i] * cloud.weights()[i]);
            return own.fittedTo(left, mass);
        });
        IntFunction<CovarianceFamily> family = k -> scoreDecreases < MAX_SCORE_DECREASES
                ? model.family
                : model.family.withMaxRank(components.get(k).shape().axes().length);
        components = new Maximisation(cloud, model, expectation, penalty, fullMeans).components(kept, means, family);
    }
}

package org.bundlemix.estimators;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Gaussian;
import org.bundlemix.api.GaussianMixture;
import org.bundlemix.api.MixtureDensity;
import org.bundlemix.api.Sample;
import org.bundlemix.api.Shrinkage;
import org.bundlemix.api.Spec;
import org.bundlemix.api.Trivialization;
import org.bundlemix.api.internal.Meter;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Texts;

/**
 * Fits a Gaussian mixture by expectation-maximisation (EM). The likelihood is that of {@link MixtureDensity}: each
 * component is a Gaussian in the normal coordinates at its own mean, divided by the volume density (Jacobian
 * determinant) of the exponential map. EM works with log-densities, and starts from a k-means partition.
 *
 * <p>An iteration costs one Riemannian logarithm for each point and component, and moves each mean by one gradient
 * step. Covariances are maximum-likelihood estimates, regularised so that none can collapse. To regularise them, each
 * component gets a pseudo-observation of weight 0.1 that has the pooled within-cluster variance. A component whose
 * weight falls below that of two points is dropped. Unless the covariances are {@link Structure#SPHERICAL}, EM first
 * rescales any coordinate whose variance is below a hundredth of the pooled variance, so that it has the pooled
 * variance. EM then also tries extra initialisations, chosen in the rescaled coordinates.
 */
public final class ExpectationMaximization implements Estimator {
    /**
     * The constraint that expectation-maximisation (EM) imposes on the covariance matrices of a mixture's components.
     */
    public enum Structure {
        /**
         * A low-rank covariance plus isotropic noise (probabilistic PCA). The BIC chooses the rank of each component,
         * from 0 to full.
         */
        AUTO,
        /** An unconstrained covariance for each component. */
        FULL,
        /**
         * A diagonal covariance for each component. The fit then depends on the frame, which supplies the coordinate
         * axes of each tangent space.
         */
        DIAGONAL,
        /** An isotropic covariance: each component has one variance for all directions. */
        SPHERICAL,
        /**
         * A covariance with a fixed number of principal axes, set by {@link ExpectationMaximization#withRank}, and one
         * variance for all other directions.
         */
        LOW_RANK,
        /**
         * One unconstrained covariance matrix that all components share. The matrix is expressed in the frame (the
         * chosen tangent basis) at each component's mean.
         */
        TIED,
        /**
         * The covariance structure that has the best BIC. The candidates are spherical, diagonal and {@link #AUTO}
         * covariances. Each candidate is tried with the components' covariances equal, proportional to each other, and
         * unrelated. Diagonal covariances are not tried if the frame (the tangent basis at each point) is built from a
         * reference point, because its axes are then arbitrary.
         */
        BEST;

        /**
         * Returns the number of free parameters (weights, means and covariances) that the BIC counts for a mixture
         * whose covariances have this structure. Under {@link #AUTO}, {@link #LOW_RANK} and {@link #BEST}, each
         * covariance is counted according to its own rank.
         */
        public long parameters(GaussianMixture mixture) {
            long d = mixture.frame().rank();
            long k = mixture.size();
            long full = d * (d + 1) / 2;
            long ofCovariances =
                    switch (this) {
                        case FULL -> k * full;
                        case TIED -> full;
                        case DIAGONAL -> k * d;
                        case SPHERICAL -> k;
                        case AUTO, LOW_RANK, BEST ->
                            mixture.components().stream()
                                    .mapToLong(
                                            component -> component.covariance().factor().length)
                                    .map(rank -> Math.min(full, rank * d - rank * (rank - 1) / 2 + 1))
                                    .sum();
                    };
            return k - 1 + k * mixture.manifold().dimension() + ofCovariances;
        }
    }

    /** The convergence tolerance of the final run, as a gain in log-likelihood per point. */
    private static final double FINAL_TOLERANCE = 1e-6;

    /**
     * The default entropy weight under {@link Structure#BEST}. It is midway between the BIC (0), which splits a cluster
     * that is not Gaussian, and the ICL (1), which merges clusters that overlap.
     */
    private static final double ENTROPY_WEIGHT_OF_BEST = 0.5;

    private final ComponentCount count;
    private final CovarianceStructure form;
    private final int restarts;
    private final int iterations;
    private final Shrinkage shrinkage;
    private final boolean outliers;
    private final OptionalDouble entropy;

    private ExpectationMaximization(
            ComponentCount count,
            CovarianceStructure form,
            int restarts,
            int iterations,
            Shrinkage shrinkage,
            boolean outliers,
            OptionalDouble entropy) {
        this.count = count;
        this.form = form;
        this.restarts = Checks.atLeast("the number of restarts", restarts, 1);
        this.iterations = Checks.atLeast("the maximum number of iterations", iterations, 1);
        this.shrinkage = shrinkage;
        this.outliers = outliers;
        this.entropy = entropy;
    }

    /**
     * Returns an EM estimator that fits {@code k} components.
     *
     * @throws BadInputException if {@code k} is less than 1
     */
    public static ExpectationMaximization of(int k) {
        return with(new ComponentCount(k, true));
    }

    /**
     * Returns an EM estimator that chooses the number of components, from 1 to {@code maxK}, by the BIC.
     *
     * @throws BadInputException if {@code maxK} is less than 1
     */
    public static ExpectationMaximization upTo(int maxK) {
        return with(new ComponentCount(maxK, false));
    }

    private static ExpectationMaximization with(ComponentCount count) {
        return new ExpectationMaximization(
                count,
                new CovarianceStructure(Structure.AUTO, 2),
                3,
                1000,
                Shrinkage.NONE,
                false,
                OptionalDouble.empty());
    }

    /** Returns a copy of this estimator with the given covariance structure. The default is {@link Structure#AUTO}. */
    public ExpectationMaximization withStructure(Structure structure) {
        return new ExpectationMaximization(
                count,
                new CovarianceStructure(structure, form.rank()),
                restarts,
                iterations,
                shrinkage,
                outliers,
                entropy);
    }

    /**
     * Returns a copy of this estimator with the covariance structure {@link Structure#LOW_RANK} and {@code rank}
     * principal axes per component. If {@code LOW_RANK} is selected without this method, the rank is 2.
     *
     * @throws BadInputException if {@code rank} is negative
     */
    public ExpectationMaximization withRank(int rank) {
        return new ExpectationMaximization(
                count,
                new CovarianceStructure(
                        Structure.LOW_RANK, Checks.atLeast("the rank of a low-rank covariance", rank, 0)),
                restarts,
                iterations,
                shrinkage,
                outliers,
                entropy);
    }

    /**
     * Returns a copy of this estimator that runs EM {@code restarts} times, from different initialisations, and keeps
     * the best fit. One run starts from the k-means partition. The other runs start directly from centres chosen by
     * k-means++ seeding. The default is 3.
     *
     * @throws BadInputException if {@code restarts} is less than 1
     */
    public ExpectationMaximization withRestarts(int restarts) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /**
     * Returns a copy of this estimator that makes at most {@code iterations} EM iterations from each initialisation.
     * The default is 1,000.
     *
     * @throws BadInputException if {@code iterations} is less than 1
     */
    public ExpectationMaximization withIterations(int iterations) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /**
     * Returns a copy of this estimator that applies the given shrinkage to the covariances after EM has finished. The
     * default is no shrinkage.
     */
    public ExpectationMaximization withShrinkage(Shrinkage shrinkage) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /**
     * Returns a copy of this estimator that may label points as outliers, if {@code outliers} is true. The default is
     * false.
     *
     * <p>Outliers are absorbed by a background component, which is used only if it improves the BIC. The background is
     * a single Gaussian fitted to the whole sample, with its covariance inflated. When the number of components is
     * chosen automatically, any component wider than the whole sample also counts as background. The background holds
     * less than half of the points, and is not part of the returned mixture.
     */
    public ExpectationMaximization withOutliers(boolean outliers) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /**
     * Returns a copy of this estimator with the given stopping rule for choosing the number of components, K. The
     * estimator tries increasing values of K, and stops once {@code counts} values in a row have failed to improve the
     * BIC. The default is 4, but under {@link Structure#BEST} the default is to try every K up to the maximum.
     *
     * @throws BadInputException if {@code counts} is less than 1
     */
    public ExpectationMaximization withPatience(int counts) {
        return new ExpectationMaximization(
                count.withPatience(counts), form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /**
     * Returns a copy of this estimator that penalises overlapping components when it chooses their number K. The
     * penalty subtracts {@code weight} times the entropy of the responsibilities from the BIC score.
     *
     * <p>At weight 0 the BIC alone chooses K, which suits density estimation. At weight 1 the criterion is the
     * integrated completed likelihood (ICL) of Biernacki, Celeux and Govaert (2000), which favours well-separated
     * clusters. The penalised criterion considers only values of K from 2 up to the K that the BIC chooses. The default
     * is 0, or 0.5 under {@link Structure#BEST}.
     *
     * @throws BadInputException if {@code weight} is negative or not finite
     */
    public ExpectationMaximization withEntropyWeight(double weight) {
        return new ExpectationMaximization(
                count,
                form,
                restarts,
                iterations,
                shrinkage,
                outliers,
                OptionalDouble.of(Checks.notNegative("the weight of the entropy term (the option 'entropy')", weight)));
    }

    @Override
    public Fit fit(Sample sample, Trivialization frame, long seed) {
        try (Meter meter = Meter.open("Fitting by EM")) {
            return fit(sample, frame, seed, meter);
        }
    }

    private Fit fit(Sample sample, Trivialization frame, long seed, Meter meter) {
        Optional<Gaussian> whole = whole(sample, frame);
        if (whole.isEmpty()) {
            Fit single = KMeans.of(1).fit(sample, frame, seed);
            return count.withCountWarning(
                    ComponentCount.warned(
                            single,
                            Optional.of(
                                    "all the points coincide, so EM returns one component with zero covariance, which has no density")),
                    Optional.empty());
        }
        WeightedPoints cloud = WeightedPoints.of(sample);
        WeightedPoints trial =
                cloud.subsample(Math.max(KMeans.CHOICE_SIZE, Math.min(count.maximum(), 100_000) * 100), seed);
        EmSearch search = new EmSearch(trial, frame, whole.get(), form, count, restarts, iterations, seed);
        Optional<OutlierSearch> robust = outliers ? Optional.of(new OutlierSearch(search)) : Optional.empty();
        ComponentCount counts =
                form.kind() == Structure.BEST && count.patience().isEmpty()
                        ? count.withPatience(count.maximum())
                        : count;
        List<EmRun> tried = new ArrayList<>();
        IntFunction<EmRun> best = k -> {
            tried.add(robust.isPresent() ? robust.get().best(k) : search.best(k));
            return tried.get(tried.size() - 1);
        };
        double chosen = 0.9 * ComponentCount.shareOfTrials(trial, cloud, restarts * counts.expectedFits());
        ComponentCount.Choice<EmRun> choice = chosenByEntropy(
                tried, meter.part(0, chosen, () -> counts.choose(trial, best, EmRun::score, search::rough)));
        Fit fit = meter.part(chosen, 1, () -> choice.model().on(cloud).converge(FINAL_TOLERANCE, iterations))
                .fit(shrinkage, robust.filter(any -> !count.fixed()).map(OutlierSearch::whole));
        fit = outliers ? fit : ComponentCount.warned(fit, FarPoints.warning(cloud, fit));
        return count.withCountWarning(
                ComponentCount.warned(fit, WrappedMass.warning(fit.mixture())), choice.searchWarning());
    }

    /**
     * Returns the run with the best entropy-penalised score, among those with from two components up to the BIC's
     * choice. A single component is excluded because its entropy is zero, so it would beat any clusters that overlap.
     */
    private ComponentCount.Choice<EmRun> chosenByEntropy(List<EmRun> tried, ComponentCount.Choice<EmRun> byBic) {
        double weight = entropy.orElse(form.kind() == Structure.BEST ? ENTROPY_WEIGHT_OF_BEST : 0);
        int maximum = byBic.model().size();
        return tried.stream()
                .filter(run -> weight > 0 && run.size() > 1 && run.size() < maximum)
                .max(Comparator.comparingDouble(run -> run.criterion(weight)))
                .filter(run -> run.criterion(weight) > byBic.model().criterion(weight))
                .map(run -> new ComponentCount.Choice<>(run, searchWarning(run, byBic)))
                .orElse(byBic);
    }

    /**
     * Returns the warning for a run that the entropy penalty preferred to the BIC's choice. It includes any warning
     * about the BIC's search, which may have stopped too early whichever run was then chosen.
     */
    private Optional<String> searchWarning(EmRun chosen, ComponentCount.Choice<EmRun> byBic) {
        int maximum = byBic.model().size();
        return Stream.of(
                        Optional.of(
                                        "the estimator chose " + chosen.size()
                                                + " components, which overlap less than the " + maximum
                                                + " components that the BIC prefers; to estimate a density rather than find separate clusters, set the estimator's option entropy=0")
                                .filter(any -> entropy.isEmpty()),
                        Optional.of(
                                        "the BIC chose the maximum number of components allowed; raise the estimator's option max-k to consider more")
                                .filter(any -> maximum == count.maximum())
                                .or(byBic::searchWarning))
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + ". Also, " + second);
    }

    /** Returns the single Gaussian fitted to the whole sample, or empty if all the points coincide. */
    static Optional<Gaussian> whole(Sample sample, Trivialization frame) {
        return Optional.of(KMeans.of(1)
                        .fit(sample, frame, 0)
                        .mixture()
                        .components()
                        .get(0))
                .filter(whole -> whole.covariance().trace() >= 1e-28);
    }

    @Override
    public String describe() {
        Spec spec = count.spec("em").with("covariance", Texts.word(form.kind()));
        spec = entropy.isPresent() ? spec.with("entropy", entropy.getAsDouble()) : spec;
        spec = outliers ? spec.with("outliers", "yes") : spec;
        return (form.kind() == Structure.LOW_RANK ? spec.with("rank", form.rank()) : spec)
                .with("restarts", restarts)
                .with("iterations", iterations)
                .with("shrinkage", Texts.word(shrinkage))
                .toString();
    }

    @Override
    public String toString() {
        return describe();
    }
}

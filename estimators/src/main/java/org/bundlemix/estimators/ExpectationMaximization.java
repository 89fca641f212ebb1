package org.bundlemix.estimators;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.Stream;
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
 * Expectation-maximisation for the density that {@link MixtureDensity} states: each component is a Gaussian in the normal
 * coordinates at its own mean, over the volume density of exp. It works in log space, and starts from k-means.
 *
 * <p>An iteration costs one log for each point and component, and moves each mean by one gradient step. Covariances are
 * those of maximum likelihood, after a tenth of a point with the pooled variance is added to each component so that none
 * can collapse. A component left with fewer than two points' weight is dropped. A coordinate whose variance is below a hundredth
 * of the pooled one is first scaled up to it, under every structure but the spherical, and further starts are then drawn on that scale.
 */
public final class ExpectationMaximization implements Estimator {
    /** The form of each covariance. */
    public enum Structure {
        /** Low rank plus noise, at the rank from 0 to full that the BIC prefers for each component. */
        AUTO,
        /** Any covariance. */
        FULL,
        /** Diagonal in the frame's coordinates, so that the result depends on the frame's basis. */
        DIAGONAL,
        /** One variance. */
        SPHERICAL,
        /** A given number of principal axes, and one variance for all other directions. */
        LOW_RANK,
        /** One full covariance for all components, in the frame's coordinates. */
        TIED,
        /**
         * The BIC's choice among spherical, diagonal and {@link #AUTO} covariances that are tied, multiples of one, or each component's own. The
         * diagonal ones are left out in a frame that has a reference point, whose axes mean nothing.
         */
        BEST;

        /** Returns the free parameters of a mixture whose covariances have this form, as the BIC counts them. Under a form that is chosen, each counts by its own rank. */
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

    /** The gain in log-likelihood a point at which the winning run stops. */
    private static final double FINE = 1e-6;

    /** The BIC cuts a cluster that is not Gaussian in pieces, and the ICL joins clusters that overlap. This is midway. */
    private static final double ENTROPY_OF_BEST = 0.5;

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
        this.iterations = Checks.atLeast("the cap on iterations", iterations, 1);
        this.shrinkage = shrinkage;
        this.outliers = outliers;
        this.entropy = entropy;
    }

    /** Returns EM with k components. */
    public static ExpectationMaximization of(int k) {
        return with(new ComponentCount(k, true));
    }

    /** Returns EM that chooses from 1 to {@code maxK} components by the BIC. */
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

    /** Sets the form of the covariances; the default is {@link Structure#AUTO}. */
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

    /** Sets the form {@link Structure#LOW_RANK} with so many axes; its default is 2. */
    public ExpectationMaximization withRank(int rank) {
        return new ExpectationMaximization(
                count,
                new CovarianceStructure(Structure.LOW_RANK, Checks.atLeast("the rank", rank, 0)),
                restarts,
                iterations,
                shrinkage,
                outliers,
                entropy);
    }

    /** Sets the number of starts, 3 by default: one from k-means, and the others from bare k-means++ seeds. */
    public ExpectationMaximization withRestarts(int restarts) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /** Sets the cap on the iterations of one start; the default is 1,000. */
    public ExpectationMaximization withIterations(int iterations) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /** Sets the shrinkage of the final covariances; the default is none. */
    public ExpectationMaximization withShrinkage(Shrinkage shrinkage) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /**
     * Sets whether outliers may be set aside; by default they are not. A background component then takes them, if the BIC prefers one: the
     * Gaussian of the whole sample, inflated. Where K is chosen, a component that is wider than the whole sample is background too. The background has
     * less than half of the points, and is no part of the mixture.
     */
    public ExpectationMaximization withOutliers(boolean outliers) {
        return new ExpectationMaximization(count, form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /** Sets how many counts in a row may fail to beat the best before the search for K ends. The default is 4, and {@link Structure#BEST} tries them all. */
    public ExpectationMaximization withPatience(int counts) {
        return new ExpectationMaximization(
                count.withPatience(counts), form, restarts, iterations, shrinkage, outliers, entropy);
    }

    /**
     * Sets how much the entropy of the responsibilities counts against a K. At 0, the default, K is chosen by the BIC, which suits a density. At 1, a count from 2 up to the BIC's is
     * chosen by the ICL (Biernacki, Celeux and Govaert 2000), which counts only clusters that stand apart. {@link Structure#BEST} takes 0.5 by default.
     */
    public ExpectationMaximization withEntropyWeight(double weight) {
        return new ExpectationMaximization(
                count,
                form,
                restarts,
                iterations,
                shrinkage,
                outliers,
                OptionalDouble.of(Checks.notNegative("the weight of the entropy", weight)));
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
            return count.reviewed(
                    ComponentCount.warned(single, Optional.of("the points coincide, so there is no density")),
                    Optional.empty());
        }
        WeightedPoints cloud = WeightedPoints.of(sample);
        WeightedPoints trial =
                cloud.subsample(Math.max(KMeans.CHOICE_SIZE, Math.min(count.most(), 100_000) * 100), seed);
        EmSearch search = new EmSearch(trial, frame, whole.get(), form, count, restarts, iterations, seed);
        Optional<OutlierSearch> robust = outliers ? Optional.of(new OutlierSearch(search)) : Optional.empty();
        ComponentCount counts =
                form.kind() == Structure.BEST && count.patience().isEmpty() ? count.withPatience(count.most()) : count;
        List<EmRun> tried = new ArrayList<>();
        IntFunction<EmRun> best = k -> {
            tried.add(robust.isPresent() ? robust.get().best(k) : search.best(k));
            return tried.get(tried.size() - 1);
        };
        double chosen = 0.9 * ComponentCount.shareOfTrials(trial, cloud, restarts * counts.usualFits());
        ComponentCount.Choice<EmRun> choice =
                clearest(tried, meter.part(0, chosen, () -> counts.choose(trial, best, EmRun::score, search::rough)));
        Fit fit = meter.part(chosen, 1, () -> choice.model().on(cloud).converge(FINE, iterations))
                .fit(shrinkage, robust.filter(any -> !count.fixed()).map(OutlierSearch::whole));
        fit = outliers ? fit : ComponentCount.warned(fit, FarPoints.warning(cloud, fit));
        return count.reviewed(ComponentCount.warned(fit, WrappedMass.warning(fit.mixture())), choice.doubt());
    }

    /** One component has no entropy, and would win over any clusters that overlap. So the entropy only chooses from two up to the BIC's count. */
    private ComponentCount.Choice<EmRun> clearest(List<EmRun> tried, ComponentCount.Choice<EmRun> byBic) {
        double weight = entropy.orElse(form.kind() == Structure.BEST ? ENTROPY_OF_BEST : 0);
        int most = byBic.model().size();
        return tried.stream()
                .filter(run -> weight > 0 && run.size() > 1 && run.size() < most)
                .max(Comparator.comparingDouble(run -> run.criterion(weight)))
                .filter(run -> run.criterion(weight) > byBic.model().criterion(weight))
                .map(run -> new ComponentCount.Choice<>(run, doubt(run, byBic)))
                .orElse(byBic);
    }

    /** The BIC's search may have ended too soon, whatever the entropy then chose. */
    private Optional<String> doubt(EmRun chosen, ComponentCount.Choice<EmRun> byBic) {
        int most = byBic.model().size();
        return Stream.of(
                        Optional.of("chose " + chosen.size() + " components that overlap less than the BIC's " + most
                                        + "; for a density, give entropy=0")
                                .filter(any -> entropy.isEmpty()),
                        Optional.of("the BIC chose the most that were allowed; raise max-k to consider more")
                                .filter(any -> most == count.most())
                                .or(byBic::doubt))
                .flatMap(Optional::stream)
                .reduce((first, second) -> first + ". Also, " + second);
    }

    /** Returns the Gaussian of a whole sample, unless its points coincide. */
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

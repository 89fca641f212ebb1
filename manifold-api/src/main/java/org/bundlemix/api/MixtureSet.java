package org.bundlemix.api;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.bundlemix.api.internal.Randoms;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Parallel;
import org.bundlemix.api.kit.Points;
import org.bundlemix.api.kit.Texts;
import org.jspecify.annotations.Nullable;

/**
 * An ordered list of named mixtures, typically one for each population, that are all expressed in the same frame. The
 * set also records how the observations were preprocessed, such as the template that they were registered to.
 */
public final class MixtureSet {
    private final List<String> names;
    private final List<GaussianMixture> mixtures;
    private final double @Nullable [] template;

    private final Optional<PooledModel> model;
    private final Optional<Recentred> recentred;
    private final List<String> columns;

    /** The cached result of {@link #sharesComponents()}, or null until the first call. */
    private volatile @Nullable Boolean sharesComponents;

    private MixtureSet(
            List<String> names,
            List<GaussianMixture> mixtures,
            double @Nullable [] template,
            Optional<PooledModel> model,
            Optional<Recentred> recentred,
            List<String> columns) {
        this.columns = List.copyOf(columns);
        this.recentred = recentred;
        this.model = model;
        this.names = List.copyOf(names);
        this.mixtures = List.copyOf(mixtures);
        this.template = template;
    }

    /**
     * Creates a set of named mixtures, with no registration template and no pooled model.
     *
     * @throws BadInputException if there are no mixtures, a name is repeated, or the mixtures are not all in the same
     *     frame
     */
    public static MixtureSet of(List<String> names, List<GaussianMixture> mixtures) {
        Checks.atLeast("the number of mixtures", mixtures.size(), 1);
        Checks.count("names", names.size(), mixtures.size());
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            if (!seen.add(names.get(i))) {
                throw new BadInputException("two mixtures are named '" + names.get(i) + "'");
            }
            if (!mixtures.get(i).frame().isSameAs(mixtures.get(0).frame())) {
                throw new BadInputException("the mixtures '" + names.get(i) + "' and '" + names.get(0)
                        + "' are in different frames, so their covariances cannot be compared");
            }
        }
        return new MixtureSet(names, mixtures, null, Optional.empty(), Optional.empty(), List.of());
    }

    /**
     * Concatenates sets of mixtures that have the same frame and the same registration template. If any mixture name
     * occurs twice, every mixture is renamed {@code SOURCE:NAME}.
     *
     * @param sources a name for each set, such as the file that it was read from
     * @throws BadInputException if two sets are not comparable; the message names their sources
     */
    public static MixtureSet join(List<String> sources, List<MixtureSet> sets) {
        MixtureSet joined = MixtureSets.joined(sources, sets, Optional.empty());
        return sets.size() == 1 ? sets.get(0) : joined;
    }

    /**
     * Concatenates sets of mixtures like {@link #join(List, List)}, but first converts every mixture to the given
     * frame, so the sets' own frames may differ.
     */
    public static MixtureSet join(List<String> sources, List<MixtureSet> sets, Trivialization frame) {
        return MixtureSets.joined(sources, sets, Optional.of(frame));
    }

    /**
     * Returns a copy that records the template to which the observations were registered by the manifold's
     * {@link Preparation}.
     */
    public MixtureSet withTemplate(double[] template) {
        Points.require(frame().manifold(), template, "the template");
        return new MixtureSet(names, mixtures, template.clone(), model, recentred, columns);
    }

    /**
     * Returns a copy that records the pooled model under which a {@link JointEstimator} fitted the mixtures.
     *
     * @throws BadInputException if the model is in a different frame from the mixtures
     */
    public MixtureSet withModel(PooledModel model) {
        if (!model.mixture().frame().isSameAs(frame())) {
            throw new BadInputException(
                    "the pooled model and the mixtures are in different frames, so they cannot be stored together");
        }
        return new MixtureSet(names, mixtures, template, Optional.of(model), recentred, columns);
    }

    /**
     * Returns a set of the given mixtures that keeps this set's registration template, batch recentring and column
     * names, but not its pooled model.
     */
    public MixtureSet withMixtures(List<String> names, List<GaussianMixture> mixtures) {
        MixtureSet bare = of(names, mixtures).withColumns(columns);
        MixtureSet set = recentred.map(bare::withRecentred).orElse(bare);
        return template == null ? set : set.withTemplate(template);
    }

    /**
     * Returns a copy which records that the observations were corrected for batch effects, by moving each batch's mean
     * to a common centre.
     */
    public MixtureSet withRecentred(Recentred recentred) {
        Points.require(frame().manifold(), recentred.centre(), "the common centre of the recentred batches");
        return new MixtureSet(names, mixtures, template, model, Optional.of(recentred), columns);
    }

    /**
     * Returns a copy that records the names of the input columns, one for each value of an observation. A study that
     * reuses the set rejects new data in which one of these names is at a different position.
     */
    public MixtureSet withColumns(List<String> columns) {
        return new MixtureSet(names, mixtures, template, model, recentred, columns);
    }

    /**
     * Returns the names of the input columns, one for each value of an observation, or an empty list if they were not
     * recorded.
     */
    public List<String> columns() {
        return columns;
    }

    /** Returns the batch correction that was applied to the observations before fitting, or empty if there was none. */
    public Optional<Recentred> recentred() {
        return recentred;
    }

    /** Returns the names of the mixtures, in order. */
    public List<String> names() {
        return names;
    }

    /** Returns the mixtures, in the same order as their {@link #names}. */
    public List<GaussianMixture> mixtures() {
        return mixtures;
    }

    /**
     * Returns the mixture with the given name.
     *
     * @throws BadInputException if no mixture has that name
     */
    public GaussianMixture get(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new BadInputException("no mixture is named '" + name + "'; the names are "
                    + String.join(", ", names.subList(0, Math.min(20, names.size())))
                    + (names.size() > 20 ? ", ..." : ""));
        }
        return mixtures.get(index);
    }

    /** Returns the frame in which all the mixtures' covariances are expressed. */
    public Trivialization frame() {
        return mixtures.get(0).frame();
    }

    /**
     * Returns a copy of the template point to which the observations were registered (aligned), or empty if the set has
     * no template.
     */
    public Optional<double[]> template() {
        return Optional.ofNullable(template).map(double[]::clone);
    }

    /**
     * Returns the pooled model that a {@link JointEstimator} learned from all the populations, or empty if the set has
     * no such model.
     */
    public Optional<PooledModel> model() {
        return model;
    }

    /**
     * Returns whether components correspond across the mixtures, so that component k represents the same cluster in all
     * of them. This requires a pooled {@link #model}. In addition, component k of every mixture must have zero weight,
     * or have a covariance {@link Covariance#scaled scaled} from that of the model's component k, or be at least as
     * near to the model's component k as to the model's other components.
     */
    public boolean sharesComponents() {
        Boolean known = sharesComponents;
        if (known == null) {
            known = model.isPresent() && mixtures.stream().allMatch(model.get()::isFollowedBy);
            sharesComponents = known;
        }
        return known;
    }

    /**
     * Draws a population of {@code count} observations from each mixture. Each observation is labelled with the
     * component that generated it.
     */
    public List<Population> sample(int count, long seed) {
        return Parallel.map(
                names.size(),
                m -> Population.ofSample(
                        names.get(m),
                        mixtures.get(m).sample(count, Randoms.stream(seed, m).nextLong())));
    }

    @Override
    public String toString() {
        return "MixtureSet[" + Texts.counted(names.size(), "mixture") + " on "
                + frame().manifold().spec() + "]";
    }
}

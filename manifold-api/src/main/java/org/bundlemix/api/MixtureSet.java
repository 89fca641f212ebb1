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
 * An ordered list of named mixtures, typically one for each population. All their covariances are expressed in the same
 * frame (a choice of orthonormal basis at each point). The set also records how the observations were preprocessed,
 * such as the template to which they were aligned.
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
     * Creates a set of named mixtures. The new set records neither a template to which observations were aligned, nor a
     * model learned from all populations together.
     *
     * @throws BadInputException if there are no mixtures, a name is repeated, or the mixtures are not all in the same
     *     frame
     */
    public static MixtureSet of(List<String> names, List<GaussianMixture> mixtures) {
        Checks.atLeast("the number of mixtures", mixtures.size(), 1);
        Checks.count("names (one for each mixture)", names.size(), mixtures.size());
        Set<String> seen = new HashSet<>();
        for (int i = 0; i < names.size(); i++) {
            if (!seen.add(names.get(i))) {
                throw new BadInputException("two mixtures are named '" + names.get(i) + "'");
            }
            if (!mixtures.get(i).frame().isSameAs(mixtures.get(0).frame())) {
                throw new BadInputException(
                        "the mixtures '" + names.get(i) + "' and '" + names.get(0)
                                + "' express their covariances in different frames (choices of basis), so the covariances cannot be compared");
            }
        }
        return new MixtureSet(names, mixtures, null, Optional.empty(), Optional.empty(), List.of());
    }

    /**
     * Concatenates sets of mixtures. The sets must use the same frame (choice of basis at each point), and their
     * observations must have been aligned to the same template, if any. If two mixtures have the same name, every
     * mixture is renamed {@code SOURCE:NAME}, where SOURCE is its set's entry in {@code sources}.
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
     * Returns a copy of this set that records a template. The template is the point to which the manifold's {@link
     * Preparation} aligned the observations before the mixtures were fitted.
     */
    public MixtureSet withTemplate(double[] template) {
        Points.require(frame().manifold(), template, "the template for aligning observations");
        return new MixtureSet(names, mixtures, template.clone(), model, recentred, columns);
    }

    /**
     * Returns a copy of this set that records a pooled model. This is the model that a {@link JointEstimator} learned
     * from all the populations, and then used to fit each mixture.
     *
     * @throws BadInputException if the model is in a different frame from the mixtures
     */
    public MixtureSet withModel(PooledModel model) {
        if (!model.mixture().frame().isSameAs(frame())) {
            throw new BadInputException(
                    "a set of mixtures cannot store a pooled model whose covariances are expressed in a different frame (choice of basis) from those of the mixtures");
        }
        return new MixtureSet(names, mixtures, template, Optional.of(model), recentred, columns);
    }

    /**
     * Returns a set of the given mixtures that keeps this set's record of preprocessing: the template used for
     * alignment, the batch correction, and the names of the input columns. The new set does not keep this set's pooled
     * {@link #model}.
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
        Points.require(
                frame().manifold(), recentred.centre(), "the common centre to which batch correction moved each batch");
        return new MixtureSet(names, mixtures, template, model, Optional.of(recentred), columns);
    }

    /**
     * Returns a copy that records the names of the input columns, one for each value of an observation. If a later
     * study reuses this set with new data, it rejects data that have one of these columns at a different position.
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
            throw new BadInputException("no mixture is named '" + name + "' in this set of mixtures; the names are "
                    + String.join(", ", names.subList(0, Math.min(20, names.size())))
                    + (names.size() > 20 ? ", ..." : ""));
        }
        return mixtures.get(index);
    }

    /**
     * Returns the frame (a choice of orthonormal basis at each point) in which the covariances of all these mixtures
     * are expressed.
     */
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
     * of them. This requires a pooled {@link #model}, learned from all the populations together. In addition, component
     * k of every mixture must meet at least one of three conditions:
     * <ul>
     * <li>its weight is zero;
     * <li>its covariance was {@link Covariance#scaled scaled} from that of the model's component k;
     * <li>no component of the model is nearer to it than the model's component k.
     * </ul>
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

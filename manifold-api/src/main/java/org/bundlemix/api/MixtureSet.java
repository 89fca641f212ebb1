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

/** Named mixtures in one frame, in order, with the template that their observations were registered to, if any. */
public final class MixtureSet {
    private final List<String> names;
    private final List<GaussianMixture> mixtures;
    private final double @Nullable [] template;

    private final Optional<PooledModel> model;
    private final Optional<Recentred> recentred;
    private final List<String> columns;

    /** Kept once it has been asked for. */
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
     * Returns a set with no template.
     *
     * @throws BadInputException if it would be empty, a name repeats, or the frames differ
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
                throw new BadInputException(
                        "'" + names.get(i) + "' and '" + names.get(0) + "' are in different frames");
            }
        }
        return new MixtureSet(names, mixtures, null, Optional.empty(), Optional.empty(), List.of());
    }

    /**
     * Joins sets that are in one frame, with one template. If a name repeats, every mixture is called {@code SOURCE:NAME}.
     *
     * @param sources one name for each set, such as its file
     * @throws BadInputException naming the sources, if two sets cannot be compared
     */
    public static MixtureSet join(List<String> sources, List<MixtureSet> sets) {
        MixtureSet joined = MixtureSets.joined(sources, sets, Optional.empty());
        return sets.size() == 1 ? sets.get(0) : joined;
    }

    /** Joins sets as {@link #join(List, List)} does, after writing them all in a given frame. */
    public static MixtureSet join(List<String> sources, List<MixtureSet> sets, Trivialization frame) {
        return MixtureSets.joined(sources, sets, Optional.of(frame));
    }

    /** Returns this set with the template of its manifold's {@link Preparation}. */
    public MixtureSet withTemplate(double[] template) {
        Points.require(frame().manifold(), template, "the template");
        return new MixtureSet(names, mixtures, template.clone(), model, recentred, columns);
    }

    /**
     * Returns this set with the model that its mixtures were fitted under.
     *
     * @throws BadInputException if the model is in another frame
     */
    public MixtureSet withModel(PooledModel model) {
        if (!model.mixture().frame().isSameAs(frame())) {
            throw new BadInputException("the model and the mixtures are in different frames");
        }
        return new MixtureSet(names, mixtures, template, Optional.of(model), recentred, columns);
    }

    /** Returns other mixtures under this set's template, with no model. */
    public MixtureSet withMixtures(List<String> names, List<GaussianMixture> mixtures) {
        MixtureSet bare = of(names, mixtures).withColumns(columns);
        MixtureSet set = recentred.map(bare::withRecentred).orElse(bare);
        return template == null ? set : set.withTemplate(template);
    }

    /** Returns this set with the place that its observations' batches were moved to. */
    public MixtureSet withRecentred(Recentred recentred) {
        Points.require(frame().manifold(), recentred.centre(), "the centre of the batches");
        return new MixtureSet(names, mixtures, template, model, Optional.of(recentred), columns);
    }

    /** Returns this set with the names of its observations' values. A study refuses later observations that have one of those names at another place. */
    public MixtureSet withColumns(List<String> columns) {
        return new MixtureSet(names, mixtures, template, model, recentred, columns);
    }

    /** Returns the names of the observations' values, or none. */
    public List<String> columns() {
        return columns;
    }

    /** Returns the place that the batches were moved to, if they were. */
    public Optional<Recentred> recentred() {
        return recentred;
    }

    /** Returns the names. */
    public List<String> names() {
        return names;
    }

    /** Returns the mixtures. */
    public List<GaussianMixture> mixtures() {
        return mixtures;
    }

    /**
     * Returns the mixture with a name.
     *
     * @throws BadInputException if there is none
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

    /** Returns the frame that all share. */
    public Trivialization frame() {
        return mixtures.get(0).frame();
    }

    /** Returns the template. */
    public Optional<double[]> template() {
        return Optional.ofNullable(template).map(double[]::clone);
    }

    /** Returns what a {@link JointEstimator} learned from all the populations, if one fitted them. */
    public Optional<PooledModel> model() {
        return model;
    }

    /**
     * Returns whether component k stands for the same thing in every mixture: there is a model, and in each mixture that component
     * has a {@link Covariance#scaled multiple} of the covariance of the model's component k, or no weight, or is nearer to that one
     * than to the model's others.
     */
    public boolean sharesComponents() {
        Boolean known = sharesComponents;
        if (known == null) {
            known = model.isPresent() && mixtures.stream().allMatch(model.get()::isFollowedBy);
            sharesComponents = known;
        }
        return known;
    }

    /** Draws a population of so many observations from each mixture, labelled with their components. */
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

package org.bundlemix.study;

import com.google.common.primitives.Ints;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Labelling;
import org.bundlemix.api.Message;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservedTraits;
import org.bundlemix.api.Profiles;
import org.bundlemix.api.internal.ComputedList;
import org.bundlemix.api.internal.MessageTexts;
import org.bundlemix.study.internal.fitting.FitPass;
import org.bundlemix.study.internal.fitting.Profiling;
import org.bundlemix.study.internal.visits.Recipe;
import org.bundlemix.study.internal.visits.Visit;
import org.bundlemix.study.internal.warnings.Warnings;

/**
 * The result of {@link Study#fit(List)}: one Gaussian mixture for each population, with the prepared data that it was
 * fitted to.
 */
public final class Fitted {
    private final Prepared prepared;
    private final List<FitPass.Outcome> outcomes;
    private final MixtureSet mixtures;
    private final Profiling profiling;
    private final List<Labelling> labellings;
    private final List<ObservedTraits> traits;
    private final boolean givesLabels;

    /**
     * Creates the result. {@code labellings} has an entry for every population or for none. Populations held in memory
     * always have labellings, which {@link #labellings} exposes only if {@code givesLabels} is true.
     */
    Fitted(
            Prepared prepared,
            List<FitPass.Outcome> outcomes,
            Profiling profiling,
            List<Labelling> labellings,
            List<ObservedTraits> traits,
            boolean givesLabels) {
        this.traits = traits;
        this.profiling = profiling;
        this.prepared = prepared;
        this.outcomes = outcomes;
        this.labellings = labellings;
        this.givesLabels = givesLabels;
        Recipe recipe = prepared.visits().recipe();
        this.mixtures = recipe.setOf(
                        prepared.visits().names(),
                        outcomes.stream()
                                .map(outcome -> outcome.mixture().open(prepared.frame(), recipe.model()))
                                .toList())
                .withColumns(prepared.coordinateNames());
    }

    /**
     * Returns the prepared data that the mixtures were fitted to: the observations as points on the manifold, and the
     * moving frame in which covariances are expressed.
     */
    public Prepared prepared() {
        return prepared;
    }

    /**
     * Returns each population's fit: its mixture, its observations' component labels and the diagnostics. Each element
     * of the list is built only when it is accessed. If the study discarded the component labels, accessing an element
     * fits that population again.
     */
    public List<Fit> fits() {
        return labellings.isEmpty()
                ? prepared.visits().onDemand(Visit::fit)
                : ComputedList.of(
                        outcomes.size(),
                        p -> Fit.of(
                                mixtures.mixtures().get(p),
                                labellings.get(p).labels(),
                                outcomes.get(p).diagnostics()));
    }

    /**
     * Returns, for each population, the mixture component that each observation was assigned to. Each element is loaded
     * when it is accessed. The list is empty if {@link Settings#withLabels} was set to false.
     */
    public List<Labelling> labellings() {
        return givesLabels ? labellings : List.of();
    }

    /**
     * Returns, for each population, every observation's traits (named measurements) and the type (cluster) that it was
     * assigned to. Each element is loaded when it is accessed. The list is empty if {@link Settings#withLabels} was set
     * to false.
     */
    public List<ObservedTraits> traits() {
        return traits;
    }

    /**
     * Returns observations to plot from the population at the given index. The result is empty for populations on a
     * cluster. If the populations are read one at a time instead of being held in memory, the result is present for at
     * most {@link Excerpt#MOST_POPULATIONS} of them.
     */
    public Optional<Excerpt> excerpt(int population) {
        if (prepared.visits().areHeld()) {
            return Optional.of(new Excerpt(
                    prepared.populations().get(population),
                    prepared.samples().get(population),
                    Ints.asList(labellings.get(population).labels())));
        }
        return Optional.ofNullable(outcomes.get(population).excerpt())
                .map(excerpt -> new Excerpt(
                        excerpt.selection().observations(),
                        prepared.visits().pointsOf(excerpt.selection()),
                        Ints.asList(excerpt.labels())));
    }

    /** Returns the fitted mixtures, each named after its population. */
    public MixtureSet mixtures() {
        return mixtures;
    }

    /**
     * Returns a table with one profile (a row of features) for each population. The features include means, and the
     * proportion of observations of each type (a cluster, such as a cell type).
     */
    public Profiles profiles() {
        return profiling.profiles();
    }

    /** Returns a summary of each population's fit, in the order of the populations. */
    public List<PopulationSummary> summaries() {
        return IntStream.range(0, outcomes.size())
                .mapToObj(p -> new PopulationSummary(
                        mixtures.names().get(p),
                        outcomes.get(p).survey().size(),
                        mixtures.mixtures().get(p).size(),
                        outcomes.get(p).outliers(),
                        outcomes.get(p).diagnostics()))
                .toList();
    }

    /** Returns the text of the warnings from preparing the data and from fitting the mixtures. */
    public List<String> warnings() {
        return MessageTexts.of(messages());
    }

    /**
     * Returns the {@link #warnings} as {@link Message} objects, so that a front end can name any suggested setting in
     * its own syntax, such as a command-line option.
     */
    public List<Message> messages() {
        return Stream.of(
                        prepared.messages(),
                        MessageTexts.plain(mixtures.model()
                                .map(model -> model.diagnostics().warnings())
                                .orElse(List.of())),
                        Warnings.ofFits(summaries()),
                        Warnings.ofCorrespondence(mixtures))
                .flatMap(List::stream)
                .toList();
    }

    /**
     * Returns the estimator that fitted the populations, so that a new sample can be fitted in the same way. If the
     * study first learned a common model from all populations pooled, the returned estimator fits under that model.
     */
    public Estimator estimator() {
        return prepared.visits().recipe().fitting().orElseThrow().each();
    }

    @Override
    public String toString() {
        return "Fitted[" + mixtures + "]";
    }

    Profiling profiling() {
        return profiling;
    }
}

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

/** Prepared populations with one fit each. */
public final class Fitted {
    private final Prepared prepared;
    private final List<FitPass.Outcome> outcomes;
    private final MixtureSet mixtures;
    private final Profiling profiling;
    private final List<Labelling> labellings;
    private final List<ObservedTraits> traits;
    private final boolean givesLabels;

    /** Takes the labellings of all populations or of none. Those of held populations are there even if they are not to be given. */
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

    /** Returns what was fitted. */
    public Prepared prepared() {
        return prepared;
    }

    /** Returns one fit for each population. Each is made when it is asked for, by fitting again if its labels were not kept. */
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

    /** Returns each population's labels, read one at a time; none if {@link Settings#withLabels} declined them. */
    public List<Labelling> labellings() {
        return givesLabels ? labellings : List.of();
    }

    /** Returns the traits and the found types of each population's observations, read one at a time; none if {@link Settings#withLabels} declined them. */
    public List<ObservedTraits> traits() {
        return traits;
    }

    /** Returns observations of one population to draw. A cluster sends none. */
    public Optional<Excerpt> excerpt(int population) {
        if (prepared.visits().areHeld()) {
            return Optional.of(new Excerpt(
                    prepared.populations().get(population),
                    prepared.samples().get(population),
                    Ints.asList(labellings.get(population).labels())));
        }
        return Optional.ofNullable(outcomes.get(population).shown())
                .map(shown -> new Excerpt(
                        shown.selection().observations(),
                        prepared.visits().pointsOf(shown.selection()),
                        Ints.asList(shown.labels())));
    }

    /** Returns the mixtures, under their populations' names. */
    public MixtureSet mixtures() {
        return mixtures;
    }

    /** Returns the populations' profiles. */
    public Profiles profiles() {
        return profiling.profiles();
    }

    /** Returns one summary for each population. */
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

    /** Returns the warnings of the preparation and of the fits. */
    public List<String> warnings() {
        return MessageTexts.of(messages());
    }

    /** Returns the warnings as messages, whose remedies a front end can word as its own options. */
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

    /** Returns what fitted each population, and would fit any other in the same way. */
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

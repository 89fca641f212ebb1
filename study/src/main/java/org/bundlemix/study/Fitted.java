package org.bundlemix.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.PooledModel;
import org.bundlemix.api.Population;

/** Prepared populations with one fit each. */
public final class Fitted {
    private final Prepared prepared;
    private final List<Fit> fits;
    private final MixtureSet mixtures;

    private final Estimator estimator;

    Fitted(Prepared prepared, List<Fit> fits, Estimator estimator, Optional<PooledModel> model) {
        this.estimator = estimator;
        this.prepared = prepared;
        this.fits = fits;
        MixtureSet set = MixtureSet.of(
                prepared.populations().stream().map(Population::name).toList(),
                fits.stream().map(Fit::mixture).toList());
        set = prepared.template().map(set::withTemplate).orElse(set);
        this.mixtures = model.map(set::withModel).orElse(set);
    }

    /** Returns what was fitted. */
    public Prepared prepared() {
        return prepared;
    }

    /** Returns one fit for each population. */
    public List<Fit> fits() {
        return fits;
    }

    /** Returns the mixtures, under their populations' names. */
    public MixtureSet mixtures() {
        return mixtures;
    }

    /** Returns one summary for each population. */
    public List<PopulationSummary> summaries() {
        return IntStream.range(0, fits.size())
                .mapToObj(p -> PopulationSummary.of(mixtures.names().get(p), fits.get(p)))
                .toList();
    }

    /** Returns the warnings of the preparation and of the fits. */
    public List<String> warnings() {
        return Stream.concat(commonWarnings().stream(), Warnings.ofFits(summaries()).stream())
                .toList();
    }

    @Override
    public String toString() {
        return "Fitted[" + mixtures + "]";
    }

    /** Returns the warnings that are about no one population's fit. */
    List<String> commonWarnings() {
        return Stream.concat(
                        prepared.warnings().stream(),
                        mixtures.model().stream().flatMap(model -> model.diagnostics().warnings().stream()))
                .toList();
    }

    /** Returns what fitted each population, and would fit any other in the same way. */
    public Estimator estimator() {
        return estimator;
    }
}

package org.bundlemix.study;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.Fit;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;
import org.bundlemix.study.internal.Steps;

/** Prepared populations with one fit each. */
public final class Fitted {
    private final Prepared prepared;
    private final List<Fit> fits;
    private final MixtureSet mixtures;

    Fitted(Prepared prepared, List<Fit> fits) {
        this.prepared = prepared;
        this.fits = fits;
        MixtureSet set = MixtureSet.of(
                prepared.populations().stream().map(Population::name).toList(),
                fits.stream().map(Fit::mixture).toList());
        this.mixtures = prepared.template().map(set::withTemplate).orElse(set);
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
        return Stream.concat(prepared.warnings().stream(), Steps.warnings(summaries()).stream())
                .toList();
    }
}

package org.bundlemix.study.internal.fitting;

import java.io.Serializable;
import java.util.Arrays;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Fit;
import org.bundlemix.api.Labelling;
import org.bundlemix.api.ObservedTraits;
import org.bundlemix.api.Population;
import org.bundlemix.api.kit.Checks;
import org.bundlemix.api.kit.Indices;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.internal.profiles.ProfileSums;
import org.bundlemix.estimators.internal.profiles.Profiler;
import org.bundlemix.study.Selection;
import org.bundlemix.study.internal.visits.MixtureParcel;
import org.bundlemix.study.internal.visits.SelectedRows;
import org.bundlemix.study.internal.visits.Visit;
import org.jspecify.annotations.Nullable;

/**
 * The task that fits one population and, in the same pass, collects everything else that the study needs from it.
 *
 * @param keepsLabels whether each observation's component label and traits are returned
 * @param excerptIndices the indices of the populations that return an excerpt for plotting, in increasing order
 * @param excerptSize the maximum number of observations in an excerpt
 */
public record FitPass(Profiler profiler, boolean keepsLabels, int[] excerptIndices, int excerptSize)
        implements Visit.Work<FitPass.Outcome> {
    /** An evenly spaced subset of a population's observations for plotting, with their component labels. */
    public record ExcerptRows(Selection selection, int[] labels) implements Serializable {}

    /** The result of fitting one population, as it is returned to the study. */
    public record Outcome(
            MixtureParcel mixture,
            int outliers,
            Diagnostics diagnostics,
            PopulationSurvey survey,
            ProfileSums profile,
            @Nullable Labelling labelling,
            @Nullable ObservedTraits traits,
            @Nullable ExcerptRows excerpt)
            implements Serializable {
        public Outcome withoutLabelling() {
            return new Outcome(mixture, outliers, diagnostics, survey, profile, null, null, excerpt);
        }
    }

    @Override
    public Outcome on(Visit visit) {
        Fit fit = visit.fit();
        Population population = visit.population();
        Checks.count(
                "labels from the estimator for population '" + population.name() + "'",
                fit.labels().length,
                population.size());
        Profiler.Pass pass = Profiling.pass(profiler, visit, keepsLabels);
        return new Outcome(
                MixtureParcel.of(fit.mixture(), visit.model()),
                fit.outliers(),
                fit.diagnostics(),
                PopulationSurvey.of(visit),
                pass.sums(),
                keepsLabels ? Labelling.of(population, fit) : null,
                keepsLabels ? pass.observed() : null,
                Arrays.binarySearch(excerptIndices, visit.index()) < 0 ? null : excerpt(population, fit));
    }

    /**
     * Selects observations for plotting. Their weights are reset to 1, because in so small a subset they could all be
     * zero.
     */
    private ExcerptRows excerpt(Population population, Fit fit) {
        int[] rows = Indices.spread(population.size(), excerptSize);
        return new ExcerptRows(
                new SelectedRows(population.select(rows).withWeights(Vectors.filled(rows.length, 1)), null),
                Indices.select(fit.labels(), rows));
    }
}

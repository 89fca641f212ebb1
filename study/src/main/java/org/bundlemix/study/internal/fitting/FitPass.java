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
 * The visit that fits a population, and takes all else that the study needs of it.
 *
 * @param keepsLabels whether each observation's component is sent back
 * @param shown the places of the populations that give an excerpt, in rising order
 * @param excerptSize the most observations in one of those
 */
public record FitPass(Profiler profiler, boolean keepsLabels, int[] shown, int excerptSize)
        implements Visit.Work<FitPass.Outcome> {
    /** Some evenly spaced observations, and their components. */
    public record Shown(Selection selection, int[] labels) implements Serializable {}

    /** What one population sends back. */
    public record Outcome(
            MixtureParcel mixture,
            int outliers,
            Diagnostics diagnostics,
            PopulationSurvey survey,
            ProfileSums profile,
            @Nullable Labelling labelling,
            @Nullable ObservedTraits traits,
            @Nullable Shown shown)
            implements Serializable {
        public Outcome withoutLabelling() {
            return new Outcome(mixture, outliers, diagnostics, survey, profile, null, null, shown);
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
                Arrays.binarySearch(shown, visit.index()) < 0 ? null : excerpt(population, fit));
    }

    /** The weights are dropped, since those of so few could all be zero. */
    private Shown excerpt(Population population, Fit fit) {
        int[] rows = Indices.spread(population.size(), excerptSize);
        return new Shown(
                new SelectedRows(population.select(rows).withWeights(Vectors.filled(rows.length, 1)), null),
                Indices.select(fit.labels(), rows));
    }
}

package org.bundlemix.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.bundlemix.api.Diagnostics;
import org.bundlemix.api.Estimator;
import org.bundlemix.api.Fit;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.Population;
import org.bundlemix.api.Sample;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.study.PopulationSummary;
import org.bundlemix.study.Skipped;
import org.bundlemix.study.Study;
import org.bundlemix.study.internal.Steps;

/**
 * One population's results, as they travel and are saved.
 *
 * @param mixtures a mixtures file
 * @param labels a labels file
 * @param omitted the population, id, place and reason of each skipped observation
 */
record SavedFit(
        String name,
        int size,
        int components,
        int outliers,
        boolean converged,
        int iterations,
        List<String> warnings,
        List<String> readWarnings,
        List<List<String>> omitted,
        String mixtures,
        String labels)
        implements Serializable {
    /** Fits as {@link Study#fit} does. */
    static SavedFit of(Job job, String table) {
        List<String> readWarnings = new ArrayList<>();
        MixtureSet setting = Job.mixtures(job.setting(), job.plugins());
        Steps.Converted converted = job.converted(table, readWarnings::add);
        Population population = converted.population();
        Sample sample = setting.template().map(converted.sample()::registeredTo).orElse(converted.sample());
        Estimator estimator = job.plugins().estimator(Steps.estimatorSpec(job.settings(), sample.manifold()));
        Fit fit = Steps.blamed(population, () -> estimator.fit(sample, setting.frame(), job.seed()));
        return new SavedFit(
                population.name(),
                population.size(),
                fit.mixture().size(),
                fit.outliers(),
                fit.diagnostics().converged(),
                fit.diagnostics().iterations(),
                fit.diagnostics().warnings(),
                readWarnings,
                converted.skipped().stream()
                        .map(each -> List.of(each.population(), each.id(), each.place(), each.reason()))
                        .toList(),
                MixturesFile.content(setting.withMixtures(List.of(population.name()), List.of(fit.mixture())))
                        .text(),
                PopulationTables.labels(List.of(population), List.of(fit)).text());
    }

    SavedFit withoutLabels() {
        return new SavedFit(
                name, size, components, outliers, converged, iterations, warnings, readWarnings, omitted, mixtures, "");
    }

    PopulationSummary summary() {
        return new PopulationSummary(
                name, size, components, outliers, new Diagnostics(converged, iterations, warnings));
    }

    List<Skipped> skipped() {
        return omitted.stream()
                .map(each -> new Skipped(each.get(0), each.get(1), each.get(2), each.get(3)))
                .toList();
    }
}

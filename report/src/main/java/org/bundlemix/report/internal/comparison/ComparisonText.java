package org.bundlemix.report.internal.comparison;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.report.ComparisonFiles;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.PairedDifference;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Summary;
import org.bundlemix.study.compare.Trial;

/** Formats the tables of a comparison of estimators for a person to read. The first row of each table is its header. */
public final class ComparisonText {
    static final double LEVEL = 0.05;

    private static final Map<Measure, String> SHORT_TITLES = Map.of(
            Measure.MW2, "MW2", Measure.ARI, "ARI", Measure.COMPONENTS, "K", Measure.LIKELIHOOD, "Log-likelihood");
    private static final Map<Measure, Integer> DECIMALS =
            Map.of(Measure.ARI, 2, Measure.COMPONENTS, 1, Measure.LIKELIHOOD, 2, Measure.SECONDS, 2);
    private static final int USUAL_DECIMALS = 3;
    private static final List<String> KEY = List.of("Scenario", "n", "Estimator");

    private ComparisonText() {}

    /**
     * Returns the table of means, the table of paired differences if there are any, and the table of mean ranks if
     * there are several estimators.
     */
    public static List<ComparisonFiles.Table> tables(Results results, String baseline) {
        List<ComparisonFiles.Table> tables = new ArrayList<>();
        tables.add(new ComparisonFiles.Table("Mean ± standard deviation over the random seeds.", means(results)));
        List<PairedDifference> differences = results.differences(baseline);
        if (!differences.isEmpty()) {
            tables.add(new ComparisonFiles.Table(
                    "Difference from " + baseline
                            + " on the same samples, with its 95% interval. The p-value is from a paired t test, with Holm's correction for all "
                            + Texts.counted(differences.size(), "difference") + "; * marks p ≤ " + LEVEL + ".",
                    paired(differences, results)));
        }
        if (results.estimators().size() > 1) {
            long blocks = results.summaries().stream()
                    .map(summary -> List.of(summary.scenario(), summary.size()))
                    .distinct()
                    .count();
            tables.add(new ComparisonFiles.Table(
                    "Mean rank over " + Texts.counted(blocks, "combination")
                            + " of scenario and sample size; 1 is the best. An estimator ranks last in a combination where it failed or has no value of the measure.",
                    ranks(results)));
        }
        return tables;
    }

    public static List<List<String>> means(Results results) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(ComparisonTables.joined(KEY, titles(results.measures()), List.of("")));
        for (Summary summary : results.summaries()) {
            rows.add(ComparisonTables.joined(
                    ComparisonTables.key(summary.scenario(), summary.size(), summary.estimator()),
                    results.measures().stream()
                            .map(measure -> summary.spread(measure)
                                    .map(spread -> shown(measure, spread))
                                    .orElse("-"))
                            .toList(),
                    List.of(remark(summary))));
        }
        return rows;
    }

    private static List<List<String>> paired(List<PairedDifference> differences, Results results) {
        List<Measure> measures = results.measures().stream()
                .filter(measure ->
                        differences.stream().anyMatch(each -> each.measure().equals(measure)))
                .toList();
        Map<List<String>, List<PairedDifference>> byRow = differences.stream()
                .collect(Collectors.groupingBy(
                        each -> ComparisonTables.key(each.scenario(), each.size(), each.estimator()),
                        LinkedHashMap::new,
                        Collectors.toList()));
        List<List<String>> rows = new ArrayList<>();
        rows.add(ComparisonTables.joined(KEY, List.of("Pairs"), titles(measures)));
        byRow.forEach((key, own) -> rows.add(ComparisonTables.joined(
                key,
                List.of(Integer.toString(own.get(0).pairs())),
                measures.stream()
                        .map(measure -> own.stream()
                                .filter(each -> each.measure().equals(measure))
                                .findFirst()
                                .map(ComparisonText::shown)
                                .orElse("-"))
                        .toList())));
        return rows;
    }

    private static List<List<String>> ranks(Results results) {
        List<Measure> measures = ranked(results);
        List<Map<String, Double>> ranks =
                measures.stream().map(results::meanRanks).toList();
        List<List<String>> rows = new ArrayList<>();
        rows.add(ComparisonTables.joined(List.of("Estimator"), titles(measures)));
        results.estimators()
                .forEach(name -> rows.add(ComparisonTables.joined(
                        List.of(name),
                        ranks.stream()
                                .map(own -> Optional.ofNullable(own.get(name))
                                        .map(rank -> Texts.fixed(rank, 2))
                                        .orElse("-"))
                                .toList())));
        return rows;
    }

    /**
     * Returns the measures that estimators are ranked by: those for which lower or higher is better, and that at least
     * one estimator has a value of. Wall-clock time is omitted in favour of processor time.
     */
    static List<Measure> ranked(Results results) {
        List<Summary> summaries = results.summaries();
        return results.measures().stream()
                .filter(measure -> measure.goal() != Measure.Goal.NONE && !measure.equals(Measure.SECONDS))
                .filter(measure -> summaries.stream()
                        .anyMatch(summary -> summary.spread(measure).isPresent()))
                .toList();
    }

    static String title(Measure measure) {
        return SHORT_TITLES.getOrDefault(measure, measure.title());
    }

    private static List<String> titles(List<Measure> measures) {
        return measures.stream().map(ComparisonText::title).toList();
    }

    static String remark(Summary summary) {
        boolean failed = !summary.failures().isEmpty();
        List<Trial> noted = failed
                ? summary.failures()
                : summary.trials().stream()
                        .filter(trial -> !trial.note().isEmpty())
                        .toList();
        return noted.isEmpty()
                ? ""
                : noted.size() + " of " + summary.trials().size() + (failed ? " " : " warned: ")
                        + noted.get(0).note();
    }

    /**
     * Formats a measure as its mean ± its standard deviation. A measure with no fixed number of decimals gets enough of
     * them to show two significant digits of a small mean.
     */
    static String shown(Measure measure, Summary.Spread spread) {
        int decimals = DECIMALS.getOrDefault(measure, Math.max(USUAL_DECIMALS, decimalsOfTwoDigits(spread.mean())));
        return Texts.fixed(spread.mean(), decimals) + " ± " + Texts.fixed(spread.deviation(), decimals);
    }

    private static String shown(PairedDifference difference) {
        double margin = difference.upper() - difference.mean();
        if (margin == 0 && difference.mean() == 0) {
            return "0 in every pair";
        }
        int decimals = decimalsOfTwoDigits(margin > 1e-6 * Math.abs(difference.mean()) ? margin : difference.mean());
        double p = difference.adjustedPValue();
        return Texts.fixed(difference.mean(), decimals) + " (" + Texts.fixed(difference.lower(), decimals) + " to "
                + Texts.fixed(difference.upper(), decimals) + "), "
                + (p < 0.001 ? "p < 0.001" : "p = " + Texts.rounded(p, 2))
                + (p <= LEVEL ? " *" : "");
    }

    private static int decimalsOfTwoDigits(double value) {
        return value == 0 ? 0 : Math.max(0, Math.min(15, 1 - (int) Math.floor(Math.log10(Math.abs(value)))));
    }
}

package org.bundlemix.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.report.internal.comparison.ComparisonTables;
import org.bundlemix.study.compare.Journal;
import org.bundlemix.study.compare.Measure;
import org.bundlemix.study.compare.Results;
import org.bundlemix.study.compare.Trial;

/**
 * The output folder of a comparison of estimators. It saves each trial (one run of one estimator on one sample) as soon as the trial finishes. The file {@code runs.csv} is
 * rewritten in full after each trial, so a run that is killed keeps all its finished trials and can be resumed.
 *
 * <pre>{@code
 * ComparisonFolder folder = ComparisonFolder.resuming(path, RunOutput.reading(List.of()));
 * Results results = comparison.withJournal(folder).run();
 * output.write(path, folder.files(results, "em"));
 * }</pre>
 */
public final class ComparisonFolder implements Journal {
    private static final String VERSION = "; bundlemix " + ResultFiles.version();

    private final Path folder;
    private final RunOutput output;
    private final boolean resumes;
    private List<Entry> kept = List.of();

    private ComparisonFolder(Path folder, RunOutput output, boolean resumes) {
        output.requireFolder(folder, ComparisonFiles.names());
        this.folder = folder;
        this.output = output;
        this.resumes = resumes;
    }

    /**
     * Returns an output folder for a comparison that starts afresh. The results of any earlier run in {@code folder}
     * are replaced as soon as the new comparison finishes its first trial (one run of one estimator).
     *
     * @throws BadInputException if the results would overwrite a file that no earlier run wrote, or one that has been
     *     edited since it was written
     */
    public static ComparisonFolder replacing(Path folder, RunOutput output) {
        return new ComparisonFolder(folder, output, false);
    }

    /**
     * Returns an output folder for a comparison that continues an earlier run. Trials that are already recorded in the
     * folder's {@code runs.csv}, if that file exists, are not run again.
     *
     * @throws BadInputException if the results would overwrite a file that no earlier run wrote, or one that has been
     *     edited since it was written
     */
    public static ComparisonFolder resuming(Path folder, RunOutput output) {
        return new ComparisonFolder(folder, output, true);
    }

    @Override
    public List<Entry> earlier(List<Measure> measures) {
        Path file = folder.resolve(ComparisonTables.RUNS);
        if (resumes && Files.exists(file)) {
            try {
                kept = read(Csv.read(file), measures);
            } catch (BadInputException e) {
                throw e.at(file.toString());
            }
        }
        return kept;
    }

    @Override
    public void keep(List<Measure> measures, List<Entry> entries) {
        kept = List.copyOf(entries);
        output.write(folder, Map.of(ComparisonTables.RUNS, runs(measures)));
    }

    /**
     * Returns the output files of the comparison by file name, like {@link ComparisonFiles#of(Results, String)}. If
     * this folder recorded every trial of {@code results}, {@code runs.csv} also has the columns that a later run needs
     * in order to resume.
     */
    public Map<String, Content> files(Results results, String baseline) {
        Map<String, Content> files = new TreeMap<>(ComparisonFiles.of(results, baseline));
        Map<Trial, Entry> byTrial = kept.stream().collect(Collectors.toMap(Entry::trial, entry -> entry));
        kept = results.trials().stream()
                .flatMap(trial -> Stream.ofNullable(byTrial.get(trial)))
                .toList();
        if (kept.size() == results.trials().size()) {
            files.put(ComparisonTables.RUNS, runs(results.measures()));
        }
        return files;
    }

    private Content runs(List<Measure> measures) {
        List<Entry> entries = kept;
        return ComparisonTables.runs(
                measures,
                entries.stream().map(Entry::trial).toList(),
                List.of("draw", "settings"),
                row -> List.of(entries.get(row).draw(), entries.get(row).settings() + VERSION));
    }

    private static List<Entry> read(List<List<String>> rows, List<Measure> measures) {
        List<String> header = rows.isEmpty() ? List.of() : rows.get(0);
        if (!header.containsAll(List.of("draw", "settings"))) {
            throw new BadInputException(
                    "the file does not record the settings of its trials, so the comparison cannot be resumed; run it again without resuming");
        }
        List<String> recorded = header.subList(header.indexOf("seed") + 1, header.indexOf("note"));
        if (!recorded.equals(measures.stream().map(Measure::name).toList())) {
            throw new BadInputException("the file records the performance measures " + recorded + ", but this run has "
                    + measures + "; use the same measures, or run the comparison again without resuming");
        }
        return rows.stream()
                .skip(1)
                .map(row -> entry(column -> Csv.unguarded(row.get(header.indexOf(column))), measures))
                .toList();
    }

    private static Entry entry(UnaryOperator<String> cell, List<Measure> measures) {
        String settings = cell.apply("settings");
        if (!settings.endsWith(VERSION)) {
            throw new BadInputException(
                    "another version of bundlemix wrote the file, and the fits recorded there may differ from this version's; run the comparison again without resuming");
        }
        Map<Measure, Double> values = new LinkedHashMap<>();
        measures.stream()
                .filter(measure -> !cell.apply(measure.name()).isEmpty())
                .forEach(measure -> values.put(measure, Parsing.parse(cell.apply(measure.name()))));
        return new Entry(
                new Trial(
                        cell.apply("scenario"),
                        Integer.parseInt(cell.apply("n")),
                        cell.apply("estimator"),
                        Long.parseLong(cell.apply("seed")),
                        values,
                        cell.apply("note")),
                cell.apply("draw"),
                settings.substring(0, settings.length() - VERSION.length()));
    }
}

package org.bundlemix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservedTraits;
import org.bundlemix.api.Populations;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.formats.internal.output.RunInputs;
import org.bundlemix.report.internal.FindingsJson;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.report.internal.ResultTables;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.PopulationSummary;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/**
 * Builds the output files of a study, as maps from file name to content. Pass such a map to {@link RunOutput} or
 * {@link OutputFiles} to write the files.
 */
public final class ResultFiles {
    /**
     * The maximum number of observations for which {@code found-types.csv} is written. Type names are long, so beyond
     * this the table would be the largest output of a run.
     */
    private static final int MAX_TYPED_ROWS = 1_000_000;

    private ResultFiles() {}

    /** Returns the version of bundlemix, which {@code result.json} records as part of how a result was produced. */
    public static String version() {
        return ResultJson.version();
    }

    /**
     * Returns the names of the files that fitting mixtures with these settings may write. Files whose presence depends
     * on the data are left out; {@link #namesOfData} lists those. Pass the names to {@link RunOutput#requireFolder} to
     * check the output folder before the fit starts.
     */
    public static List<String> namesOfFit(Settings settings) {
        List<String> names = new ArrayList<>(List.of("mixtures.json", "profiles.csv"));
        if (settings.keepsLabels()) {
            names.add("labels.csv");
            if (!settings.labelsAreTypes()) {
                names.add("found-types.csv");
            }
        }
        if (settings.fitsJointly()) {
            names.add("abundances.csv");
        }
        return names;
    }

    /**
     * Returns the names of the extra output files that these populations call for, which cannot be known until the data
     * are read. The list is either {@code traits.csv} alone, or empty.
     */
    public static List<String> namesOfData(Settings settings, Populations populations) {
        return settings.keepsLabels() && Study.of(settings).derivesTraits(populations)
                ? List.of("traits.csv")
                : List.of();
    }

    /**
     * Returns the names of the standard files that an analysis with these settings may write. Files whose presence
     * depends on the data are left out; {@link #namesOfData} lists those. For an analysis of individual specimens, the
     * list is complete only if that kind of analysis was requested with {@link Settings#withQuestion}.
     */
    public static List<String> namesOfAnalysis(Settings settings) {
        List<String> names = new ArrayList<>(namesOfFit(settings));
        names.addAll(List.of("result.json", "findings.csv", "report.html", "distances.csv"));
        if (settings.question().equals(Optional.of(Question.Kind.SPECIMENS))) {
            names.add("coordinates.csv");
        } else if (settings.design().isPresent() && settings.fitsJointly()) {
            names.add("groups.csv");
        }
        return names;
    }

    /**
     * Returns the output files of a fit, by file name. They always include {@code mixtures.json} and {@code
     * profiles.csv}. If the fit recorded which mixture component each observation belongs to, they also include {@code
     * labels.csv}. In that case {@code traits.csv} and {@code found-types.csv} are added where they apply. If the
     * mixtures share components, they include {@code abundances.csv}.
     */
    public static Map<String, Content> of(Fitted fitted) {
        Map<String, Content> files = ofMixtures(fitted.mixtures());
        files.put("profiles.csv", PopulationTables.profiles(fitted.profiles()));
        if (!fitted.labellings().isEmpty()) {
            files.put("labels.csv", PopulationTables.labels(fitted.labellings()));
            ObservedTraits first = fitted.traits().get(0);
            if (!first.columns().isEmpty()) {
                files.put(
                        "traits.csv",
                        ResultTables.ofObservations(
                                fitted,
                                first.columns(),
                                (traits, row) ->
                                        Arrays.stream(traits.values(row)).mapToObj(Csv::number)));
            }
            if (!first.types().isEmpty()
                    && fitted.summaries().stream()
                                    .mapToLong(PopulationSummary::size)
                                    .sum()
                            <= MAX_TYPED_ROWS) {
                Map<String, String> cells = new ConcurrentHashMap<>();
                files.put(
                        "found-types.csv",
                        ResultTables.ofObservations(
                                fitted,
                                List.of("type"),
                                (traits, row) -> Stream.of(
                                        cells.computeIfAbsent(traits.types().get(row), Csv::cell))));
            }
        }
        return files;
    }

    private static Map<String, Content> ofMixtures(MixtureSet mixtures) {
        Map<String, Content> files = new TreeMap<>(Map.of("mixtures.json", MixturesFile.content(mixtures)));
        if (mixtures.sharesComponents()) {
            files.put("abundances.csv", PopulationTables.abundances(mixtures));
        }
        return files;
    }

    /**
     * Returns the output files of an analysis, by file name. They are {@code result.json}, {@code findings.csv}, {@code
     * distances.csv}, {@code report.html} and the {@link #of(Fitted) files of the fit}. If the analysis started from
     * stored mixtures rather than observations, the fit contributes only {@code mixtures.json}, plus {@code
     * abundances.csv} if the mixtures share components.
     *
     * <p>If the mixtures share components and the analysis tests a design, there is also {@code groups.csv}. An
     * analysis of individual specimens adds {@code coordinates.csv}. Its {@code profiles.csv} and {@code distances.csv}
     * then describe specimens rather than populations.
     *
     * @param digests the SHA-256 digest of each input file, by the file's name
     * @param readOptions the options with which the inputs were read, to be recorded in the provenance
     */
    public static Map<String, Content> of(
            Analysis analysis, Map<String, String> digests, Map<String, String> readOptions) {
        return of(analysis, digests, readOptions, Progress.NONE);
    }

    /**
     * Returns the output files of an analysis, like {@link #of(Analysis, Map, Map)}. The {@code progress} listener
     * receives updates while {@code report.html} is being written.
     */
    public static Map<String, Content> of(
            Analysis analysis, Map<String, String> digests, Map<String, String> readOptions, Progress progress) {
        Map<String, Content> files =
                analysis.fitted().map(ResultFiles::of).orElseGet(() -> ofMixtures(analysis.mixtures()));
        List<Presented<?>> findings = Presented.of(analysis);
        findings.forEach(each -> files.putAll(each.files()));
        files.put("findings.csv", out -> FindingRow.table(Report.rows(analysis)).writeTo(out));
        files.put(
                "result.json",
                new RunInputs.Provenance(
                        digests.keySet(),
                        out -> Json.write(
                                ResultJson.of(
                                        analysis,
                                        Report.finding(analysis),
                                        keys(analysis, findings),
                                        digests,
                                        readOptions),
                                out)));
        files.put("report.html", Report.of(analysis, digests.keySet(), progress));
        return files;
    }

    private static Map<String, Object> keys(Analysis analysis, List<Presented<?>> findings) {
        Map<String, Object> keys = new LinkedHashMap<>();
        findings.forEach(each -> each.keys().forEach(keys::putIfAbsent));
        analysis.fitted().map(Fitted::profiles).ifPresent(profiles -> {
            keys.put("types", FindingsJson.types(profiles.types(), profiles.coordinates()));
            keys.put("regions", FindingsJson.types(profiles.regions(), profiles.coordinates()));
        });
        return keys;
    }
}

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

/** The files that a study's results are stored as. Hand them to {@link RunOutput} or {@link OutputFiles}. */
public final class ResultFiles {
    /** A type's name is long, and for more observations than this its table would be the largest part of a run. */
    private static final int MOST_TYPED_ROWS = 1_000_000;

    private ResultFiles() {}

    /** Returns the version of bundlemix that the provenance gives. */
    public static String version() {
        return ResultJson.version();
    }

    /** Returns the names of the files of a fit under some settings, for {@link RunOutput#requireFolder} to check before it starts. */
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

    /** Returns the further names that depend on the data, once those are read: {@code traits.csv}, or none. */
    public static List<String> namesOfData(Settings settings, Populations populations) {
        return settings.keepsLabels() && Study.of(settings).derivesTraits(populations)
                ? List.of("traits.csv")
                : List.of();
    }

    /** Returns the names of the files of an analysis. If it is of specimens, the settings must {@link Settings#withQuestion say so}. */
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

    /** Returns {@code mixtures.json}, {@code profiles.csv}, if the labels were kept {@code labels.csv} with any {@code traits.csv} and {@code found-types.csv} and, with shared components, {@code abundances.csv}, by name. */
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
                            <= MOST_TYPED_ROWS) {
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
     * Returns the files of the fit, or {@code mixtures.json} alone if there are no observations, with {@code result.json}, {@code findings.csv}, {@code distances.csv}
     * and {@code report.html}; with shared components and a design also {@code groups.csv}. For specimens there is also {@code coordinates.csv}, and the profiles and distances are theirs.
     *
     * @param digests each input's SHA-256, by its name
     * @param readOptions what was said about how to read the inputs, for the provenance
     */
    public static Map<String, Content> of(
            Analysis analysis, Map<String, String> digests, Map<String, String> readOptions) {
        return of(analysis, digests, readOptions, Progress.NONE);
    }

    /** Does the same, and tells how far the report has come while it is written. */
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

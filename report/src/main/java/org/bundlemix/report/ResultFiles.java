package org.bundlemix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bundlemix.api.MixtureSet;
import org.bundlemix.api.ObservationShape;
import org.bundlemix.formats.Content;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.formats.MixturesFile;
import org.bundlemix.formats.OutputFiles;
import org.bundlemix.formats.PopulationTables;
import org.bundlemix.formats.RunOutput;
import org.bundlemix.formats.internal.Csv;
import org.bundlemix.formats.internal.Json;
import org.bundlemix.formats.internal.output.RunInputs;
import org.bundlemix.report.internal.ResultJson;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Fitted;
import org.bundlemix.study.GroupFindings;
import org.bundlemix.study.Progress;
import org.bundlemix.study.Question;
import org.bundlemix.study.Settings;
import org.bundlemix.study.specimens.SpecimenFindings;

/** The files that a study's results are stored as. Hand them to {@link RunOutput} or {@link OutputFiles}. */
public final class ResultFiles {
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
        }
        if (settings.fitsJointly()) {
            names.add("abundances.csv");
        }
        return names;
    }

    /** Does the same for an analysis. If it is of specimens, the settings must {@link Settings#withQuestion say so}. */
    public static List<String> namesOfAnalysis(Settings settings) {
        List<String> names = new ArrayList<>(namesOfFit(settings));
        names.addAll(List.of("result.json", "report.html", "distances.csv"));
        if (settings.question().equals(Optional.of(Question.Kind.SPECIMENS))) {
            names.add("coordinates.csv");
        } else if (settings.design().isPresent() && settings.fitsJointly()) {
            names.add("groups.csv");
        }
        return names;
    }

    /** Returns {@code mixtures.json}, {@code profiles.csv}, {@code labels.csv} if the labels were kept and, with shared components, {@code abundances.csv}, by name. */
    public static Map<String, Content> of(Fitted fitted) {
        Map<String, Content> files = ofMixtures(fitted.mixtures());
        files.put("profiles.csv", PopulationTables.profiles(fitted.profiles()));
        if (!fitted.labellings().isEmpty()) {
            files.put("labels.csv", PopulationTables.labels(fitted.labellings()));
        }
        return files;
    }

    private static Content shares(GroupFindings groups) {
        return out -> Csv.write(
                out,
                List.of("term", "component", "group", "share", "lower", "upper", "pValue", "adjustedPValue"),
                groups.shares().stream()
                        .flatMap(difference -> difference.groups().stream()
                                .map(group -> Stream.concat(
                                                Stream.of(
                                                                difference
                                                                        .test()
                                                                        .name(),
                                                                Integer.toString(difference.component()),
                                                                group.name())
                                                        .map(Csv::guarded),
                                                DoubleStream.of(
                                                                group.share(),
                                                                group.lower(),
                                                                group.upper(),
                                                                difference
                                                                        .test()
                                                                        .pValue(),
                                                                difference.adjustedPValue())
                                                        .mapToObj(Csv::number))
                                        .toList())));
    }

    private static Content coordinates(Analysis analysis, SpecimenFindings specimens) {
        return out -> {
            List<double[]> aligned = specimens.aligned();
            double[][] scores = specimens.components().scores();
            int width = aligned.get(0).length;
            ObservationShape shape = analysis.compared().observationShape();
            int space = shape.vertexDimension();
            List<String> given = analysis.fitted().orElseThrow().prepared().coordinateNames();
            Stream<String> names = shape.kind().isPlanar() && space <= 3
                    ? IntStream.range(0, width)
                            .mapToObj(j -> "xyz".substring(j % space, j % space + 1) + (j / space + 1))
                    : given.size() == width
                            ? given.stream().map(Csv::guarded)
                            : IntStream.rangeClosed(1, width).mapToObj(j -> "x" + j);
            Csv.write(
                    out,
                    Stream.of(
                                    Stream.of("id"),
                                    names,
                                    IntStream.rangeClosed(1, scores[0].length).mapToObj(k -> "PC" + k))
                            .flatMap(each -> each)
                            .toList(),
                    IntStream.range(0, scores.length)
                            .mapToObj(row -> Stream.concat(
                                            Stream.of(Csv.guarded(
                                                    specimens.sheet().rows().get(row))),
                                            DoubleStream.concat(
                                                            Arrays.stream(aligned.get(row)), Arrays.stream(scores[row]))
                                                    .mapToObj(Csv::number))
                                    .toList()));
        };
    }

    private static Map<String, Content> ofMixtures(MixtureSet mixtures) {
        Map<String, Content> files = new TreeMap<>(Map.of("mixtures.json", MixturesFile.content(mixtures)));
        if (mixtures.sharesComponents()) {
            files.put("abundances.csv", PopulationTables.abundances(mixtures));
        }
        return files;
    }

    /**
     * Returns {@code result.json}, {@code mixtures.json}, {@code distances.csv}, {@code report.html} and, if the analysis
     * has the observations, {@code profiles.csv} and {@code labels.csv}; with shared components also {@code abundances.csv}, and with a design as well {@code groups.csv}. For specimens there is also {@code coordinates.csv}, and the profiles and distances are theirs.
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
        analysis.groups()
                .filter(groups -> !groups.shares().isEmpty())
                .ifPresent(groups -> files.put("groups.csv", shares(groups)));
        analysis.specimens()
                .ifPresentOrElse(
                        specimens -> {
                            files.put("profiles.csv", PopulationTables.profiles(specimens.profiles()));
                            files.put("coordinates.csv", coordinates(analysis, specimens));
                            specimens
                                    .distances()
                                    .ifPresent(distances -> files.put("distances.csv", MatrixFile.content(distances)));
                        },
                        () -> files.put("distances.csv", MatrixFile.content(analysis.distances())));
        files.put(
                "result.json",
                new RunInputs.Provenance(
                        digests.keySet(), out -> Json.write(ResultJson.of(analysis, digests, readOptions), out)));
        files.put("report.html", Report.of(analysis, progress));
        return files;
    }
}

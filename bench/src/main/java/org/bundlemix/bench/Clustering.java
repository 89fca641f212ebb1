package org.bundlemix.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bundlemix.api.Fit;
import org.bundlemix.api.ObservationKind;
import org.bundlemix.api.Plugins;
import org.bundlemix.api.Sample;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.bundlemix.estimators.Labels;
import org.bundlemix.formats.InputFiles;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Settings;
import org.bundlemix.study.Study;

/**
 * Measures how well {@code em:covariance=best}, mclust and scikit-learn recover the labels of a folder of public data
 * sets, by the adjusted Rand index.
 */
final class Clustering {
    /**
     * When a method chooses the number of clusters, it may try up to this many more than the true number. Nine is the
     * number of values that mclust tries by default.
     */
    private static final int BEYOND = 9;

    /** The time limit for one run of another library, because mclust can iterate forever. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private Clustering() {}

    static void run(Path folder) throws IOException, InterruptedException {
        Bench.header(
                "Data set",
                "True number of clusters, K",
                "Adjusted Rand index of bundlemix, K given",
                "mclust, K given",
                "scikit-learn, K given",
                "bundlemix, K chosen",
                "mclust, K chosen",
                "scikit-learn, K chosen");
        List<double[]> complete = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                Sample sample = Sample.pool(Study.of(Settings.of("euclidean"))
                        .prepare(InputFiles.read(List.of(file), ObservationKind.COORDINATES, ReadOptions.defaults())
                                .populations())
                        .samples());
                long count =
                        Arrays.stream(sample.labels().orElseThrow()).distinct().count();
                List<String> arguments = List.of(file.toString(), Long.toString(count), Long.toString(count + BEYOND));
                double[] mclust = peer("Rscript", "clustering.R", arguments);
                double[] sklearn = peer(
                        System.getenv().getOrDefault("PYTHONS", "python3").split(" ", -1)[0],
                        "clustering.py",
                        arguments);
                double[] row = {
                    ours(sample, "k=" + count),
                    mclust[0],
                    sklearn[0],
                    ours(sample, "max-k=" + (count + BEYOND)),
                    mclust[1],
                    sklearn[1]
                };
                print(String.valueOf(file.getFileName()).replaceFirst("\\..*", ""), Long.toString(count), row, 2);
                if (Vectors.isFinite(row)) {
                    complete.add(row);
                }
            }
        }
        if (!complete.isEmpty()) {
            print(
                    "Mean of " + complete.size(),
                    "",
                    Vectors.combination(complete, Vectors.filled(complete.size(), 1.0 / complete.size())),
                    3);
        }
    }

    private static void print(String name, String count, double[] row, int decimals) {
        Bench.row(Stream.concat(
                        Stream.of(name, count),
                        Arrays.stream(row)
                                .mapToObj(value -> Double.isNaN(value) ? "failed" : Texts.fixed(value, decimals)))
                .toArray());
    }

    private static double ours(Sample sample, String count) {
        Plugins plugins = Plugins.installed();
        Fit fit = plugins.estimator("em:covariance=best," + count).fit(sample, plugins.frame(sample.manifold()), 0);
        return Labels.adjustedRandIndex(sample.labels().orElseThrow(), fit.labels());
    }

    private static double[] peer(String program, String script, List<String> arguments)
            throws IOException, InterruptedException {
        Path copy = Files.createTempFile("bundlemix-", script);
        try (InputStream text = Objects.requireNonNull(Clustering.class.getResourceAsStream(script))) {
            Files.write(copy, text.readAllBytes());
            Process process = new ProcessBuilder(Stream.concat(Stream.of(program, copy.toString()), arguments.stream())
                            .toList())
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
                process.destroyForcibly();
                return Vectors.filled(2, Double.NaN);
            }
            return Parsing.numbers(
                    new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip(), ' ');
        } finally {
            Files.delete(copy);
        }
    }
}

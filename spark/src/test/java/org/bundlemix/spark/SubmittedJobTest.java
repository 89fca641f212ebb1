package org.bundlemix.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bundlemix.api.Plugins;
import org.bundlemix.formats.MatrixFile;
import org.bundlemix.formats.ReadOptions;
import org.bundlemix.study.Analysis;
import org.bundlemix.study.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged job under Spark's own launcher, with two executors in JVMs of their own, on loopback. */
class SubmittedJobTest {
    private static final String OUT = "my results";

    @TempDir
    Path folder;

    @Test
    void agreesWithTheLocalRunOnTheVideo() throws Exception {
        submit(List.of("--master", "local-cluster[2,1,1024]"), Examples.video(), "--manifold", "contour");
        assertWrote(Examples.local(Examples.video(), Settings.of("contour"), Plugins.installed()));
    }

    @Test
    void agreesOnAPluginManifoldWhenATaskFailsOnce() throws Exception {
        Plugins plugins = Plugins.installed().with(Examples.hyperbolicJar());
        Path csv = Examples.series(plugins.manifold("hyperbolic:dim=2"), folder);
        Path calls = Files.createDirectory(folder.resolve("calls"));
        String log = submit(
                List.of("--master", "local-cluster[2,1,1024]"),
                csv,
                "--manifold",
                "hyperbolic",
                "--plugin",
                Examples.hyperbolicJar(),
                "--plugin",
                FlakyProvider.jar(folder),
                "--estimator",
                "flaky:failing=3,folder=" + calls);
        assertThat(log).contains("a planned failure", "executor 0", "executor 1");
        assertThat(calls.toFile().list()).hasSize(12);
        assertWrote(Examples.local(csv, Settings.of("hyperbolic").withEstimator("kmeans:k=2"), plugins));
    }

    @Test
    void agreesUnderKryoAndRunsAgainInTheInputsOwnFolder() throws Exception {
        Path data = Files.createDirectory(folder.resolve(OUT));
        Path csv = Examples.series(Plugins.installed().manifold("sphere:dim=2"), data);
        Analysis local = Examples.local(csv, Settings.of("sphere"), Plugins.installed());
        List<String> kryo = List.of("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer");
        submit(
                Stream.concat(Stream.of("--master", "local-cluster[2,1,1024]"), kryo.stream())
                        .toList(),
                data,
                "--manifold",
                "sphere");
        assertWrote(local);
        // A part of a table goes to Spark's own reader, whose rows are shuffled.
        Files.move(csv, data.resolve("part-00000"));
        submit(kryo, data, "--manifold", "sphere");
        assertWrote(local);
    }

    @Test
    void runsOnAllLocalCoresByDefault() throws Exception {
        Plugins plugins = Plugins.installed().with(Examples.hyperbolicJar());
        Path csv = Examples.series(plugins.manifold("hyperbolic:dim=2"), folder);
        assertThat(submit(List.of(), csv, "--manifold", "hyperbolic", "--plugin", Examples.hyperbolicJar()))
                .contains("executor driver");
        assertWrote(Examples.local(csv, Settings.of("hyperbolic"), plugins));
    }

    @Test
    void readsAWorkbookWithTheLibrariesOfItsOwnJar() throws Exception {
        submit(
                List.of(),
                Examples.ROOT.resolve("formats/src/test/resources/points.xlsx").toAbsolutePath(),
                "--manifold",
                "euclidean",
                "--period",
                "month");
        assertThat(folder.resolve(OUT).resolve("distances.csv")).content().startsWith(",2024-01,2024-02");
        assertThat(folder.resolve(OUT).resolve("fits")).isNotEmptyDirectory();
    }

    private void assertWrote(Analysis local) throws IOException {
        Examples.assertAgree(
                local,
                MatrixFile.read(folder.resolve(OUT).resolve("distances.csv"), ReadOptions.defaults()),
                Files.readString(folder.resolve(OUT).resolve("labels.csv")));
    }

    /** Lays out a Spark home from the libraries on the class path, less our own, and returns the job's log. */
    private String submit(List<String> master, Object... arguments) throws Exception {
        Path jars =
                Files.createDirectory(Files.createTempDirectory(folder, "spark").resolve("jars"));
        Files.createFile(jars.resolveSibling("RELEASE"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            Path library = Path.of(entry);
            if (entry.endsWith(".jar")
                    && !library.startsWith(Examples.ROOT)
                    && !entry.matches(".*(bundlemix|ejml|picocli|guice|fastcsv|fastexcel|aalto).*")) {
                Files.createSymbolicLink(
                        jars.resolve(jars.toFile().list().length + "-" + library.getFileName()), library);
            }
        }
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", jars + File.separator + "*", "org.apache.spark.deploy.SparkSubmit"));
        command.addAll(master);
        command.add(Path.of("target/bundlemix-spark.jar").toAbsolutePath().toString());
        Stream.concat(Stream.of(arguments), Stream.of("--out", OUT))
                .forEach(argument -> command.add(argument.toString()));
        Path log = folder.resolve("log");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().putAll(Map.of("SPARK_HOME", jars.getParent().toString(), "SPARK_SCALA_VERSION", "2.13"));
        Process process = builder.start();
        try {
            assertThat(process.waitFor(10, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        assertThat(process.exitValue())
                .as(String.join(
                        "\n",
                        Files.readAllLines(log).stream()
                                .filter(line -> !line.contains(" INFO "))
                                .toList()))
                .isZero();
        return Files.readString(log);
    }
}

package org.bundlemix.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bundlemix.api.internal.Parsing;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.formats.internal.Json;

/**
 * Runs the other libraries (the peers) on one thread. Each Python interpreter listed in the environment variable {@code
 * PYTHONS} uses its fastest OpenBLAS kernel. If several interpreters have a library, the fastest time is reported.
 */
final class Peers implements AutoCloseable {
    /** The exit status of a script whose library is not installed. */
    private static final int MISSING = 3;

    /** A peer's result, with the time in seconds of one operation. */
    record Timing(String library, double seconds, double[] answer) {}

    private record Python(String program, String kernel, Timing product) {}

    private final Path folder = Files.createTempDirectory("bundlemix-bench");
    private final List<Python> pythons = new ArrayList<>();

    Peers() throws IOException, InterruptedException {
        for (String script : List.of("peers.py", "peers.R")) {
            try (InputStream text = Objects.requireNonNull(Peers.class.getResourceAsStream(script))) {
                Files.copy(text, folder.resolve(script));
            }
        }
        Files.writeString(folder.resolve("inputs.json"), "{}");
        for (String program : System.getenv()
                .getOrDefault("PYTHONS", "python3 /usr/bin/python3")
                .split(" ", -1)) {
            List<Python> choices = new ArrayList<>();
            for (String kernel : List.of("", "SkylakeX", "Haswell")) {
                // A kernel that this processor does not support crashes, and is skipped.
                run(List.of(program, "peers.py", "product"), kernel, false)
                        .ifPresent(timing -> choices.add(new Python(program, kernel, timing)));
            }
            choices.stream()
                    .min(Comparator.comparingDouble(choice -> choice.product.seconds))
                    .ifPresent(pythons::add);
        }
    }

    static String library(Workload.Peer peer) {
        return Map.of(
                        "bures",
                        "NumPy",
                        "elastic",
                        "fdasrsf",
                        "gaussians",
                        "scikit-learn",
                        "lloyd",
                        "scikit-learn",
                        "curves",
                        "fdasrsf",
                        "edivisive",
                        "R ecp",
                        "kmeans",
                        "pyRiemann",
                        "lp",
                        "POT")
                .getOrDefault(peer.task(), "POT 0.9.5 or later");
    }

    /**
     * Describes each interpreter's speed on a large matrix product, which is as close as any code gets to the
     * processor's peak arithmetic rate.
     */
    String describeBlas() {
        return pythons.stream()
                .map(python -> python.product.library + " with the "
                        + (python.kernel.isEmpty() ? "default" : python.kernel) + " kernel multiplies matrices at "
                        + Texts.rounded(2 / python.product.seconds, 3) + " GFLOP/s")
                .reduce((a, b) -> a + "; " + b)
                .orElse("no NumPy");
    }

    Optional<Timing> time(Workload.Peer peer) throws IOException, InterruptedException {
        if (peer.inputs().get("series") instanceof double[][] series) {
            Files.write(
                    folder.resolve("series.txt"),
                    Stream.of(series)
                            .map(row ->
                                    Arrays.stream(row).mapToObj(Texts::exact).collect(Collectors.joining(" ")))
                            .toList());
            return run(List.of("Rscript", "peers.R"), "", true);
        }
        Files.writeString(folder.resolve("inputs.json"), Json.compact(peer.inputs()));
        List<Timing> timings = new ArrayList<>();
        for (Python python : pythons) {
            run(List.of(python.program, "peers.py", peer.task()), python.kernel, true)
                    .ifPresent(timings::add);
        }
        return timings.stream().min(Comparator.comparingDouble(Timing::seconds));
    }

    /**
     * Runs a peer's script and parses the three lines that it prints: the library, the time in seconds, and the result.
     */
    private Optional<Timing> run(List<String> command, String kernel, boolean mustWork)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectError(folder.resolve("errors").toFile());
        builder.environment().keySet().removeIf(name -> name.startsWith("OPENBLAS_"));
        builder.environment()
                .putAll(Map.of("OPENBLAS_NUM_THREADS", "1", "OMP_NUM_THREADS", "1", "MKL_NUM_THREADS", "1"));
        builder.environment().putAll(kernel.isEmpty() ? Map.of() : Map.of("OPENBLAS_CORETYPE", kernel));
        Process process;
        try {
            process = builder.start();
        } catch (IOException noInterpreter) {
            return Optional.empty();
        }
        List<String> lines = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList();
        int status = process.waitFor();
        if (status != 0 && status != MISSING && mustWork) {
            throw new IOException(command + " failed: " + Files.readString(folder.resolve("errors")));
        }
        return status != 0
                ? Optional.empty()
                : Optional.of(new Timing(
                        lines.get(0),
                        Parsing.parse(lines.get(1).strip()),
                        Stream.of(lines.get(2).strip().split(" ", -1))
                                .mapToDouble(Parsing::parse)
                                .toArray()));
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            files.sorted(Comparator.reverseOrder())
                    .forEach(file -> file.toFile().delete());
        }
    }
}

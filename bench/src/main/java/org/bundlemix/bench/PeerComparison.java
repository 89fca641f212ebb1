package org.bundlemix.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.bundlemix.api.kit.Texts;
import org.bundlemix.api.kit.Vectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times each workload with JMH and, immediately afterwards, the same computation in another library (its peer) on the
 * same inputs. Both sides report their median time.
 */
final class PeerComparison {
    private PeerComparison() {}

    /**
     * Compares the workloads whose names match {@code filter}, and returns whether every result that could be compared
     * agreed with the peer's.
     */
    static boolean run(String filter) throws IOException, InterruptedException, RunnerException {
        boolean agreed = true;
        try (Peers peers = new Peers()) {
            System.out.println("Java " + Runtime.version() + "; " + peers.describeBlas() + "\n");
            Bench.header(
                    "Workload",
                    "bundlemix's time",
                    "First call in a new JVM",
                    "Memory allocated",
                    "GFLOP/s",
                    "Peer library",
                    "Peer's time",
                    "Peer's time ÷ bundlemix's",
                    "Mean relative difference of the results");
            for (String name : KernelBenchmark.names()) {
                if (Pattern.compile(filter).matcher(name).find()) {
                    agreed &= compare(name, peers);
                }
            }
        }
        return agreed;
    }

    private static boolean compare(String name, Peers peers) throws IOException, InterruptedException, RunnerException {
        Workload workload = Workloads.named(name);
        RunResult result = new Runner(new OptionsBuilder()
                        .include(KernelBenchmark.class.getSimpleName())
                        .param("work", name)
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle();
        double seconds = result.getPrimaryResult().getStatistics().getPercentile(50) / 1e6 / workload.operations();
        double bytes = Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                        .getScore()
                / workload.operations();
        List<String> cells = new ArrayList<>(List.of(
                name,
                Bench.time(seconds),
                Bench.time(coldSeconds(name) / workload.operations()),
                Texts.rounded(bytes / 1000, 3) + " kB",
                workload.flops() == 0 ? "" : Texts.rounded(workload.flops() / seconds / 1e9, 2)));
        Optional<Peers.Timing> timing =
                workload.peer().isPresent() ? peers.time(workload.peer().get()) : Optional.empty();
        boolean agreed = true;
        if (timing.isPresent()) {
            double difference = difference(workload.ours().get(), timing.get().answer());
            boolean failed = !Vectors.isFinite(timing.get().answer());
            agreed = failed || difference <= workload.peer().orElseThrow().tolerance();
            cells.addAll(List.of(
                    timing.get().library(),
                    Bench.time(timing.get().seconds()),
                    Texts.rounded(timing.get().seconds() / seconds, 3) + "x",
                    failed ? "the peer gives NaN" : (agreed ? "" : "DIFFER by ") + Texts.rounded(difference, 1)));
        } else {
            cells.addAll(List.of(
                    workload.peer()
                            .map(peer -> Peers.library(peer) + " is not installed")
                            .orElse(""),
                    "",
                    "",
                    ""));
        }
        Bench.row(cells.toArray());
        return agreed;
    }

    /** Returns the time in seconds of a workload's first call in a new JVM. */
    private static double coldSeconds(String name) throws RunnerException {
        return new Runner(new OptionsBuilder()
                                .include(KernelBenchmark.class.getSimpleName())
                                .param("work", name)
                                .mode(Mode.SingleShotTime)
                                .warmupIterations(0)
                                .measurementIterations(1)
                                .shouldFailOnError(true)
                                .verbosity(VerboseMode.SILENT)
                                .build())
                        .runSingle()
                        .getPrimaryResult()
                        .getScore()
                / 1e6;
    }

    static double difference(double[] ours, double[] theirs) {
        return ours.length != theirs.length
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, ours.length)
                        .mapToDouble(i -> Math.abs(ours[i] / theirs[i] - 1))
                        .average()
                        .orElse(Double.POSITIVE_INFINITY);
    }
}

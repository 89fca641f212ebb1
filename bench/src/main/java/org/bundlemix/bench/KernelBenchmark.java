package org.bundlemix.bench;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * The JMH benchmark that times one call of each {@link Workload}, after warm-up, on one thread, and with the JVM flags
 * of the process that starts it.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:ActiveProcessorCount=1")
public class KernelBenchmark {
    /** The name of the workload, which gives its kind and its sizes; see {@link Workloads}. */
    @Param({
        "distance-d2-k3",
        "costs-d10-r10-k10",
        "costs-d79-r25-k3",
        "bures-25x79",
        "bures-70x79",
        "bures-161x161",
        "bures-plain-25x79",
        "bures-plain-70x79",
        "bures-plain-161x161",
        "lp-4",
        "lp-16",
        "lp-128",
        "lp-1000",
        "lp-2000",
        "elastic-40",
        "elastic-single-40",
        "curve-40-d2",
        "curve-40-d3",
        "edivisive-600",
        "kmeans-spd-1500x8",
        "mean-sphere-1000x79",
        "mean-spd-100x28",
        "kmeans-1000",
        "kmodes-1000",
        "em-1000",
        "em-full-100000x10",
        "kmeans-flat-100000x10"
    })
    public String work = "";

    private Supplier<double[]> call = () -> new double[0];

    /** Generates the workload's inputs, outside the timed section. */
    @Setup
    public void prepare() {
        call = Workloads.named(work).ours();
    }

    /** Runs the workload once, and returns its result. */
    @Benchmark
    public double[] run() {
        return call.get();
    }

    static List<String> names() {
        try {
            return List.of(Objects.requireNonNull(
                            KernelBenchmark.class.getField("work").getAnnotation(Param.class))
                    .value());
        } catch (NoSuchFieldException e) {
            throw new IllegalStateException(e);
        }
    }
}

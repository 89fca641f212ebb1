package org.bundlemix.study.compare;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.bundlemix.api.BadInputException;
import org.bundlemix.api.Fit;
import org.bundlemix.api.kit.Texts;

/**
 * A fit with its wall-clock and CPU times. The fit runs in a dedicated thread pool, and the CPU time is summed over
 * that pool's threads, which excludes the JIT compiler, the garbage collector and other programs.
 */
record TimedFit(Fit fit, double seconds, double processorSeconds) {
    /** How long to wait for a fit to stop after it has exceeded the time limit. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /**
     * Runs and times a fit, on as many threads as the caller's parallel loops would use.
     *
     * @throws BadInputException if the fit exceeds {@code limit}
     * @throws CancellationException if the calling thread is interrupted
     */
    static TimedFit of(Supplier<Fit> fitting, Optional<Duration> limit) {
        ThreadMXBean clocks = ManagementFactory.getThreadMXBean();
        List<Thread> workers = new CopyOnWriteArrayList<>();
        ForkJoinPool pool = pool(workers);
        FutureTask<TimedFit> task = new FutureTask<>(() -> {
            long processorBefore = processorTime(clocks, workers);
            long start = System.nanoTime();
            Fit fit = fitting.get();
            return new TimedFit(
                    fit,
                    (double) (System.nanoTime() - start) / 1e9,
                    clocks.isThreadCpuTimeSupported() && clocks.isThreadCpuTimeEnabled()
                            ? (double) (processorTime(clocks, workers) - processorBefore) / 1e9
                            : Double.NaN);
        });
        try {
            pool.execute(task);
            return limit.isPresent() ? task.get(limit.get().toNanos(), TimeUnit.NANOSECONDS) : task.get();
        } catch (TimeoutException e) {
            throw new BadInputException("the fit exceeded the time limit of " + inSeconds(limit.orElseThrow())
                    + (stops(pool) ? "" : ", and could not be stopped"));
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the work was stopped");
        } finally {
            pool.shutdownNow();
        }
    }

    static String inSeconds(Duration duration) {
        return Texts.exact((double) duration.toNanos() / 1e9) + " s";
    }

    /**
     * Creates a pool that adds its threads to {@code workers}. They stay alive as long as the pool, because the CPU
     * time of a finished thread cannot be read.
     */
    private static ForkJoinPool pool(List<Thread> workers) {
        int threads = ForkJoinTask.inForkJoinPool()
                ? ForkJoinTask.getPool().getParallelism()
                : Runtime.getRuntime().availableProcessors();
        ClassLoader loader = Thread.currentThread().getContextClassLoader();
        ForkJoinPool.ForkJoinWorkerThreadFactory factory = pool -> {
            ForkJoinWorkerThread worker = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(pool);
            worker.setContextClassLoader(loader);
            workers.add(worker);
            return worker;
        };
        return new ForkJoinPool(
                threads, factory, (thread, death) -> {}, false, threads, threads, 1, full -> true, 365, TimeUnit.DAYS);
    }

    /**
     * Returns the workers' total CPU time in nanoseconds. It uses the deprecated {@code getId}, because
     * {@code threadId} needs Java 19.
     */
    @SuppressWarnings("deprecation")
    private static long processorTime(ThreadMXBean clocks, List<Thread> workers) {
        return clocks.isThreadCpuTimeSupported()
                ? workers.stream()
                        .mapToLong(worker -> Math.max(0, clocks.getThreadCpuTime(worker.getId())))
                        .sum()
                : 0;
    }

    private static boolean stops(ForkJoinPool pool) {
        pool.shutdownNow();
        try {
            return pool.awaitTermination(GRACE.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}

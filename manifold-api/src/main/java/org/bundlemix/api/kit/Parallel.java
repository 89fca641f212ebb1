package org.bundlemix.api.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Loops on all cores, or in the caller's fork-join pool when it runs in one. Results keep their order, and of several
 * failures the first in that order is thrown, so the thread count changes nothing.
 */
public final class Parallel {
    private Parallel() {}

    /** Work on the indices from {@code from} up to {@code to}. */
    public interface Chunk<T> {
        T apply(int from, int to);
    }

    /** Runs a task for each index below the count. */
    public static void forEach(int count, IntConsumer task) {
        forEach(count, Integer.MAX_VALUE, task);
    }

    /** Does the same with no more than so many tasks at once, as when each needs much memory. */
    public static void forEach(int count, int mostAtOnce, IntConsumer task) {
        int workers = Math.min(Math.min(count, mostAtOnce), threads());
        if (workers <= 1) {
            for (int i = 0; i < count; i++) {
                requireRunning();
                task.accept(i);
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        // Noting a failure must allocate nothing, since the failure may be that memory ran out.
        Throwable[] failures = new Throwable[workers];
        int[] failedAt = new int[workers];
        Arrays.fill(failedAt, Integer.MAX_VALUE);
        IntFunction<ForkJoinTask<?>> worker = w -> ForkJoinTask.adapt(() -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                try {
                    requireRunning();
                    task.accept(i);
                } catch (RuntimeException | Error e) {
                    next.set(count);
                    failures[w] = e;
                    failedAt[w] = i;
                }
            }
        });
        ForkJoinTask.invokeAll(IntStream.range(0, workers).mapToObj(worker).toList());
        int first = 0;
        for (int w = 1; w < workers; w++) {
            first = failedAt[w] < failedAt[first] ? w : first;
        }
        if (failedAt[first] < count) {
            throw unchecked(failures[first]);
        }
    }

    /** Returns the result of a task for each index below the count. */
    public static <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, task.apply(i)));
        return Collections.unmodifiableList(results);
    }

    /** Cuts the indices below {@code count} into runs of {@code chunk}, and returns one result for each run. */
    public static <T> List<T> chunks(int count, int chunk, Chunk<T> task) {
        return map(
                (int) (((long) count + chunk - 1) / chunk),
                c -> task.apply(c * chunk, (int) Math.min(count, (c + 1L) * chunk)));
    }

    /** Runs work, and every loop within it, on so many threads. */
    public static <T> T on(int threads, Supplier<T> work) {
        if (ForkJoinTask.inForkJoinPool() && threads() == threads) {
            return work.get();
        }
        // The pool may not grow while a worker waits for another.
        ForkJoinPool pool = new ForkJoinPool(
                threads,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                // An idle worker can die when memory runs out. The work's own failure reaches the caller.
                (thread, death) -> {},
                false,
                threads,
                threads,
                1,
                full -> true,
                1,
                TimeUnit.MINUTES);
        FutureTask<T> task = new FutureTask<>(work::get);
        try {
            pool.execute(task);
            return task.get();
        } catch (ExecutionException e) {
            throw unchecked(Objects.requireNonNullElse(e.getCause(), e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** An interrupt of {@link #on} stops its pool, and the loops in that then end at their next task. */
    private static void requireRunning() {
        if (Thread.currentThread() instanceof ForkJoinWorkerThread worker
                && worker.getPool().isTerminating()) {
            throw new CancellationException("the work was stopped");
        }
    }

    private static int threads() {
        return ForkJoinTask.inForkJoinPool()
                ? ForkJoinTask.getPool().getParallelism()
                : Runtime.getRuntime().availableProcessors();
    }

    private static RuntimeException unchecked(Throwable failure) {
        if (failure instanceof Error error) {
            throw error;
        }
        return failure instanceof RuntimeException e ? e : new IllegalStateException(failure);
    }
}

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
 * Parallel loops whose outcome does not depend on the number of threads. Results are returned in index order, and if
 * several tasks fail, the loop throws the exception from the failed task with the lowest index. The loops use all
 * cores, or the caller's fork-join pool if the caller is running in one.
 */
public final class Parallel {
    private Parallel() {}

    /**
     * A task that processes the range of indices from {@code from} (inclusive) to {@code to} (exclusive), and returns
     * one result for the range.
     */
    public interface Chunk<T> {
        T apply(int from, int to);
    }

    /** Runs a task in parallel for each index from 0 to {@code count - 1}, and waits for all the tasks to finish. */
    public static void forEach(int count, IntConsumer task) {
        forEach(count, Integer.MAX_VALUE, task);
    }

    /**
     * Runs a task in parallel for each index from 0 to {@code count - 1}, with at most {@code mostAtOnce} tasks running
     * at a time. Use the limit when each task needs a lot of memory.
     */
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
        // Recording a failure must not allocate, since the failure may be an OutOfMemoryError.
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

    /** Runs a task in parallel for each index from 0 to {@code count - 1}, and returns the results in index order. */
    public static <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        forEach(count, i -> results.set(i, task.apply(i)));
        return Collections.unmodifiableList(results);
    }

    /**
     * Splits the indices 0 to {@code count - 1} into consecutive ranges of at most {@code chunk} indices, runs the task
     * on the ranges in parallel, and returns the results in order.
     */
    public static <T> List<T> chunks(int count, int chunk, Chunk<T> task) {
        return map(
                (int) (((long) count + chunk - 1) / chunk),
                c -> task.apply(c * chunk, (int) Math.min(count, (c + 1L) * chunk)));
    }

    /**
     * Runs {@code work} in a pool of {@code threads} threads, and returns its result. Every loop of this class that is
     * started inside {@code work} uses the same pool.
     */
    public static <T> T on(int threads, Supplier<T> work) {
        if (ForkJoinTask.inForkJoinPool() && threads() == threads) {
            return work.get();
        }
        // The pool must not add threads while one worker waits for another.
        ForkJoinPool pool = new ForkJoinPool(
                threads,
                ForkJoinPool.defaultForkJoinWorkerThreadFactory,
                // An idle worker can die when memory runs out. Ignore that: the work's own failure reaches the caller.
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

    /**
     * Throws if the current pool is shutting down. Interrupting {@link #on} shuts its pool down, so the loops in that
     * pool stop before their next task.
     */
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

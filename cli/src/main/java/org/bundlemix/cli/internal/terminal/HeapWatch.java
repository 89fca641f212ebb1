package org.bundlemix.cli.internal.terminal;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.bundlemix.api.internal.Heap;

/**
 * Ends a run whose heap is so full that it spends nearly all its time collecting garbage. Without this check, the JVM
 * can thrash for many minutes.
 */
public final class HeapWatch {
    /**
     * The state of the heap and the garbage collectors at one moment. Times are in milliseconds, and {@code fullness}
     * is the fraction of the maximum heap that is in use.
     */
    public record Reading(long time, long collectingTime, long collections, double fullness) {}

    private static final long MILLIS_BETWEEN_READINGS = 250;

    /**
     * A run is ended only when the three thresholds below are all met over a window of at least this length. One long
     * collection, or a heap that is merely full, is not enough.
     */
    private static final long WINDOW_MILLIS = 3000;

    private static final int MIN_COLLECTIONS = 4;
    private static final double MIN_SHARE_OF_TIME = 0.85;
    private static final double MIN_FULLNESS = 0.6;

    private final Deque<Reading> readings = new ArrayDeque<>();

    public static void start() {
        Thread watcher = new Thread(HeapWatch::watch, "heap watch");
        watcher.setDaemon(true);
        watcher.start();
    }

    public static String advice() {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        return "out of memory with a heap of " + heap + " MiB. Raise it, as in " + Heap.raising(4 * heap + "m")
                + ", or use fewer --threads or less data";
    }

    /** Records the next reading, and returns whether the JVM is thrashing, so that the run should be ended. */
    public boolean isThrashing(Reading now) {
        if (now.fullness < MIN_FULLNESS) {
            readings.clear();
            return false;
        }
        readings.addFirst(now);
        for (Reading then : readings) {
            if (now.time - then.time >= WINDOW_MILLIS && now.collections - then.collections >= MIN_COLLECTIONS) {
                while (!readings.getLast().equals(then)) {
                    readings.removeLast();
                }
                return (double) (now.collectingTime - then.collectingTime)
                        >= MIN_SHARE_OF_TIME * (double) (now.time - then.time);
            }
        }
        return false;
    }

    private static void watch() {
        try {
            // The first reading is delayed, so that a short run never loads the classes that measure the heap.
            Thread.sleep(4 * MILLIS_BETWEEN_READINGS);
            byte[] message = ("bundlemix: " + advice() + System.lineSeparator()).getBytes(StandardCharsets.UTF_8);
            List<GarbageCollectorMXBean> collectors = ManagementFactory.getGarbageCollectorMXBeans();
            HeapWatch watch = new HeapWatch();
            while (!watch.isThrashing(reading(collectors))) {
                Thread.sleep(MILLIS_BETWEEN_READINGS);
            }
            System.err.write(message, 0, message.length);
            System.exit(2);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (OutOfMemoryError e) {
            // The command's own thread will run out of memory too, and will report it.
        }
    }

    private static Reading reading(List<GarbageCollectorMXBean> collectors) {
        long time = 0;
        long count = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            // ZGC and Shenandoah also list their concurrent cycles, which do not pause the program and are not counted.
            if (!collector.getName().endsWith("Cycles")) {
                time += collector.getCollectionTime();
                count += collector.getCollectionCount();
            }
        }
        Runtime runtime = Runtime.getRuntime();
        return new Reading(
                System.nanoTime() / 1_000_000,
                time,
                count,
                (double) (runtime.totalMemory() - runtime.freeMemory()) / (double) runtime.maxMemory());
    }
}

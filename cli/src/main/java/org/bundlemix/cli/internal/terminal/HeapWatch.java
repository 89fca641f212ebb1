package org.bundlemix.cli.internal.terminal;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.bundlemix.api.internal.Heap;

/** Ends a run whose heap is so full that it does little but collect garbage. The JVM alone can go on so for many minutes. */
public final class HeapWatch {
    /** The state of the heap at one moment, with the times in milliseconds. */
    public record Reading(long time, long collectingTime, long collections, double fullness) {}

    private static final long MILLIS_BETWEEN_READINGS = 250;

    /** A run is given up when all of these hold together, for so long. One long collection, or a heap that is only full, is no cause. */
    private static final long PATIENCE_MILLIS = 3000;

    private static final int FEWEST_COLLECTIONS = 4;
    private static final double SHARE_OF_TIME = 0.85;
    private static final double FULL = 0.6;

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

    /** Takes the next reading, and returns whether the run should be given up. */
    public boolean isThrashing(Reading now) {
        if (now.fullness < FULL) {
            readings.clear();
            return false;
        }
        readings.addFirst(now);
        for (Reading then : readings) {
            if (now.time - then.time >= PATIENCE_MILLIS && now.collections - then.collections >= FEWEST_COLLECTIONS) {
                while (!readings.getLast().equals(then)) {
                    readings.removeLast();
                }
                return (double) (now.collectingTime - then.collectingTime)
                        >= SHARE_OF_TIME * (double) (now.time - then.time);
            }
        }
        return false;
    }

    private static void watch() {
        try {
            // A short run ends before the classes that measure the heap are loaded.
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
            // The work runs out too, and says so itself.
        }
    }

    private static Reading reading(List<GarbageCollectorMXBean> collectors) {
        long time = 0;
        long count = 0;
        for (GarbageCollectorMXBean collector : collectors) {
            // ZGC and Shenandoah also list their cycles, which run beside the work.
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
